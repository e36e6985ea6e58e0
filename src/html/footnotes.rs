//! Footnotes, numbered and written as GitHub does.

use std::collections::{BTreeMap, HashMap};

use super::from_tree::{CustomHtml, Walk};
use crate::text::unicode::label_key;
use crate::{Document, Kind, Node, NodeId};

#[derive(Default)]
pub(super) struct Footnotes<'d> {
    /// The definitions that are referred to, in that order, each with its count of references.
    used: Vec<(Node<'d>, usize)>,
    /// For each reference, its index in `used`, and which of that footnote's references it is.
    references: BTreeMap<NodeId, (usize, usize)>,
    /// The index of the one being written.
    current: usize,
}

impl<'d> Footnotes<'d> {
    #[inline]
    pub(super) fn of(document: &'d Document<'d>) -> Self {
        if document.may_have_footnotes() { Self::number(document) } else { Self::default() }
    }

    fn number(document: &'d Document<'d>) -> Self {
        let labelled = |kind| {
            let nodes = document.root().descendants().filter(move |node| node.kind() == kind);
            nodes.map(|node| (label_key(node.label().unwrap_or_default()), node))
        };
        let mut definitions = HashMap::new();
        for (key, definition) in labelled(Kind::FootnoteDefinition) {
            definitions.entry(key).or_insert((definition, None));
        }
        let (mut used, mut references) = (Vec::new(), BTreeMap::new());
        for (key, reference) in labelled(Kind::FootnoteReference) {
            let Some((definition, index)) = definitions.get_mut(&key) else { continue };
            let index = *index.get_or_insert_with(|| {
                used.push((*definition, 0));
                used.len() - 1
            });
            used[index].1 += 1;
            references.insert(reference.id(), (index, used[index].1));
        }
        Self { used, references, current: 0 }
    }
}

impl<'d, Hook: FnMut(Node<'d>) -> Option<CustomHtml>> Walk<'d, Hook> {
    pub(super) fn write_footnotes(&mut self) {
        if self.footnotes.used.is_empty() {
            return;
        }
        self.writer.raw("<section class=\"footnotes\" data-footnotes>\n<ol>\n");
        for index in 0..self.footnotes.used.len() {
            let definition = self.footnotes.used[index].0;
            let shown = definition.children().filter(|child| {
                !matches!(child.kind(), Kind::Definition | Kind::FootnoteDefinition)
            });
            let last_paragraph = shown.last().filter(|last| last.kind() == Kind::Paragraph);
            self.footnote = Some((definition, last_paragraph.map(|paragraph| paragraph.id())));
            self.footnotes.current = index;
            self.write(definition);
        }
        self.writer.raw("</ol>\n</section>\n");
    }

    pub(super) fn footnote_reference(&mut self, node: Node<'d>) {
        let numbered = self.footnotes.references.get(&node.id());
        let Some(&(index, nth)) = numbered else {
            return self.writer.text(&format!("[^{}]", node.label().unwrap_or_default()));
        };
        self.writer.raw("<sup class=\"footnote-ref\"><a href=\"#");
        self.id("fn-", index, 1);
        self.writer.raw("\" id=\"");
        self.id("fnref-", index, nth);
        self.writer.raw(&format!("\" data-footnote-ref>{}</a></sup>", index + 1));
    }

    pub(super) fn open_footnote(&mut self) {
        self.writer.raw("<li id=\"");
        self.id("fn-", self.footnotes.current, 1);
        self.writer.raw("\"");
        self.writer.end_tag(">\n");
    }

    pub(super) fn close_footnote(&mut self) {
        if let Some((_, None)) = self.footnote {
            self.links_back();
            self.writer.raw("\n");
        }
        self.writer.close_item();
    }

    pub(super) fn links_back(&mut self) {
        let index = self.footnotes.current;
        for nth in 1..=self.footnotes.used[index].1 {
            let (number, mark) = match nth {
                1 => ((index + 1).to_string(), String::new()),
                _ => (
                    format!("{}-{nth}", index + 1),
                    format!("<sup class=\"footnote-ref\">{nth}</sup>"),
                ),
            };
            self.writer.raw(if nth == 1 { "<a href=\"#" } else { " <a href=\"#" });
            self.id("fnref-", index, nth);
            self.writer.raw(&format!(
                "\" class=\"footnote-backref\" data-footnote-backref data-footnote-backref-idx=\"{number}\" \
                 aria-label=\"Back to reference {number}\">↩{mark}</a>"
            ));
        }
    }

    fn id(&mut self, kind: &str, index: usize, nth: usize) {
        let options = self.writer.options;
        self.writer.url(&options.id_prefix);
        self.writer.raw(kind);
        self.writer.url(self.footnotes.used[index].0.label().unwrap_or_default());
        if nth > 1 {
            self.writer.raw(&format!("-{nth}"));
        }
    }
}
