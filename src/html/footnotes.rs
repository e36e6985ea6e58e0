//! Footnotes, numbered and written as GitHub does.

use std::fmt::Write;

use super::writer::Writer;

/// Numbers footnotes in the order of their first references.
#[derive(Default)]
pub(crate) struct Numbering {
    /// For each footnote, its number or 0.
    numbers: Vec<u32>,
    /// For each number, the footnote and its count of references.
    used: Vec<(u32, u32)>,
}

/// One reference to a footnote. Both fields count from 1.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Reference {
    pub(crate) number: u32,
    pub(crate) nth: u32,
}

/// The HTML of a footnote's blocks.
#[derive(Clone, Default)]
pub(super) struct Body {
    pub(super) html: String,
    /// The links back to the references go inside a final paragraph.
    pub(super) ends_in_paragraph: bool,
}

impl Numbering {
    pub(crate) fn refer(&mut self, footnote: u32) -> Reference {
        self.numbers.resize(self.numbers.len().max(footnote as usize + 1), 0);
        let number = &mut self.numbers[footnote as usize];
        if *number == 0 {
            self.used.push((footnote, 0));
            *number = self.used.len() as u32;
        }
        let count = &mut self.used[*number as usize - 1].1;
        *count += 1;
        Reference { number: *number, nth: *count }
    }

    /// Takes back the last reference.
    pub(crate) fn undo(&mut self, Reference { number, nth }: Reference) {
        let (footnote, count) = &mut self.used[number as usize - 1];
        *count = nth - 1;
        if nth == 1 {
            self.numbers[*footnote as usize] = 0;
            self.used.pop();
        }
    }

    /// Each footnote that is referred to, in order, with its last reference.
    pub(crate) fn used(&self) -> impl Iterator<Item = (u32, Reference)> {
        (1..)
            .zip(&self.used)
            .map(|(number, &(footnote, nth))| (footnote, Reference { number, nth }))
    }
}

/// Whether a footnote or a reference to one could have this id, before the id prefix.
pub(crate) fn is_footnote_id(id: &str, is_label: impl Fn(&str) -> bool) -> bool {
    let is_later_reference = |rest: &str| {
        let (label, nth) = rest.rsplit_once('-').unwrap_or_default();
        nth.parse::<u32>().is_ok_and(|nth| nth > 1) && is_label(label)
    };
    id.strip_prefix("fn-").is_some_and(&is_label)
        || id.strip_prefix("fnref-").is_some_and(|rest| is_label(rest) || is_later_reference(rest))
}

impl Writer<'_> {
    pub(super) fn footnote_reference(&mut self, label: &str, Reference { number, nth }: Reference) {
        self.raw("<sup class=\"footnote-ref\"><a href=\"#");
        self.footnote_id("fn-", label, 1);
        self.raw("\" id=\"");
        self.footnote_id("fnref-", label, nth);
        // Writing to a string cannot fail.
        let _ = write!(self.out, "\" data-footnote-ref>{number}</a></sup>");
    }

    pub(super) fn open_footnotes(&mut self) {
        self.raw("<section class=\"footnotes\" data-footnotes>\n<ol>\n");
    }

    pub(super) fn close_footnotes(&mut self) {
        self.raw("</ol>\n</section>\n");
    }

    /// Writes the section from each footnote's label, body and last reference, if there is any.
    pub(super) fn footnotes<'f>(
        &mut self,
        footnotes: impl Iterator<Item = (&'f str, &'f Body, Reference)>,
    ) {
        let start = self.out.len();
        for (label, body, last) in footnotes {
            if self.out.len() == start {
                self.open_footnotes();
            }
            self.open_footnote(label);
            match body.html.strip_suffix("</p>\n").filter(|_| body.ends_in_paragraph) {
                Some(html) => {
                    self.raw(html);
                    self.close_paragraph_with_links_back(label, last);
                }
                None => {
                    self.raw(&body.html);
                    self.line_of_links_back(label, last);
                }
            }
            self.close_item();
        }
        if self.out.len() > start {
            self.close_footnotes();
        }
    }

    pub(super) fn open_footnote(&mut self, label: &str) {
        self.raw("<li id=\"");
        self.footnote_id("fn-", label, 1);
        self.raw("\"");
        self.end_tag(">\n");
    }

    pub(super) fn close_paragraph_with_links_back(&mut self, label: &str, last: Reference) {
        self.raw(" ");
        self.links_back(label, last);
        self.close_paragraph();
    }

    pub(super) fn line_of_links_back(&mut self, label: &str, last: Reference) {
        self.links_back(label, last);
        self.raw("\n");
    }

    fn links_back(&mut self, label: &str, Reference { number, nth: count }: Reference) {
        for nth in 1..=count {
            let (name, mark) = match nth {
                1 => (number.to_string(), String::new()),
                _ => {
                    (format!("{number}-{nth}"), format!("<sup class=\"footnote-ref\">{nth}</sup>"))
                }
            };
            self.raw(if nth == 1 { "<a href=\"#" } else { " <a href=\"#" });
            self.footnote_id("fnref-", label, nth);
            let _ = write!(
                self.out,
                "\" class=\"footnote-backref\" data-footnote-backref data-footnote-backref-idx=\"{name}\" \
                 aria-label=\"Back to reference {name}\">↩{mark}</a>"
            );
        }
    }

    fn footnote_id(&mut self, kind: &str, label: &str, nth: u32) {
        let options = self.options;
        self.url(&options.id_prefix);
        self.raw(kind);
        self.url(label);
        if nth > 1 {
            let _ = write!(self.out, "-{nth}");
        }
    }
}
