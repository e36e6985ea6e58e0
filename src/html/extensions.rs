//! How formulas, alerts, named containers and definition lists are spelled in HTML.

use super::writer::Writer;
use crate::Kind;
use crate::block::production::alert::alert_named;

impl Writer<'_> {
    pub(super) fn literal(&mut self, kind: Kind, value: &str) {
        #[cfg(feature = "mathml")]
        if self.mathml(kind, value) {
            return;
        }
        let (before, after) = kind.construct().tags;
        self.raw(before);
        self.text(value);
        self.raw(after);
    }

    pub(super) fn math_block(&mut self, tex: &str) {
        #[cfg(feature = "mathml")]
        if self.mathml(Kind::MathBlock, tex) {
            return;
        }
        self.block_tag("<div class=\"math display\"", ">\\[");
        self.text(tex);
        self.raw("\\]</div>\n");
    }

    pub(super) fn open_alert(&mut self, name: &str) {
        let (name, title) = alert_named(name.as_bytes()).unwrap_or_default();
        self.start_line();
        self.out.extend(["<div class=\"markdown-alert markdown-alert-", name, "\""]);
        self.end_tag(">\n");
        self.out.extend(["<p class=\"markdown-alert-title\">", title, "</p>\n"]);
    }

    pub(super) fn open_container(&mut self, name: &str) {
        self.start_line();
        self.raw("<div");
        self.attribute(" class", name);
        self.end_tag(">\n");
    }

    /// Closes an alert or a named container.
    pub(super) fn close_division(&mut self) {
        self.start_line();
        self.raw("</div>\n");
    }

    /// The title is closed by `close_paragraph`.
    pub(super) fn open_container_title(&mut self) {
        self.block_tag("<p class=\"container-title\"", ">");
    }

    pub(super) fn open_definition_list(&mut self) {
        self.block_tag("<dl", ">\n");
    }

    pub(super) fn close_definition_list(&mut self) {
        self.raw("</dl>\n");
    }

    pub(super) fn open_term(&mut self) {
        self.block_tag("<dt", ">");
    }

    pub(super) fn close_term(&mut self) {
        self.raw("</dt>\n");
    }

    pub(super) fn open_description(&mut self) {
        self.block_tag("<dd", ">");
    }

    pub(super) fn close_description(&mut self) {
        self.raw("</dd>\n");
    }
}
