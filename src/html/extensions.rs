//! How formulas and definition lists are spelled in HTML.

use super::writer::Writer;
use crate::Kind;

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
