//! Finds the footnotes of a tree, where labels may have been edited, and writes their section.

use std::collections::{BTreeMap, HashMap};

use super::footnotes::{Numbering, Reference};
use super::from_tree::Walk;
use super::hooks::Overrides;
use crate::text::unicode::label_key;
use crate::{Document, Kind, Node, NodeId, Notation};

#[derive(Default)]
pub(super) struct TreeFootnotes<'d> {
    /// The definitions that are referred to, in that order, each with its last reference.
    used: Vec<(Node<'d>, Reference)>,
    /// Each reference, with its label as the definition spells it.
    references: BTreeMap<NodeId, (&'d str, Reference)>,
}

/// The footnote that is being written.
#[derive(Clone, Copy)]
pub(super) struct OpenFootnote<'d> {
    pub(super) definition: Node<'d>,
    pub(super) label: &'d str,
    pub(super) last_reference: Reference,
    /// The paragraph that ends it, which takes the links back.
    pub(super) last_paragraph: Option<Node<'d>>,
}

/// A reference that has a footnote. Both numbers count from 1.
#[cfg(feature = "links")]
pub(crate) struct NumberedReference<'d> {
    pub(crate) node: Node<'d>,
    pub(crate) definition: Node<'d>,
    pub(crate) label: &'d str,
    /// That of the footnote.
    pub(crate) number: u32,
    /// Which of the references to the footnote it is.
    pub(crate) nth: u32,
}

#[cfg(feature = "links")]
impl Document<'_> {
    pub(crate) fn footnote_references(&self) -> Vec<NumberedReference<'_>> {
        let TreeFootnotes { used, references } = TreeFootnotes::of(self);
        let numbered = |(id, (label, Reference { number, nth }))| {
            let (definition, _) = used[number as usize - 1];
            Some(NumberedReference { node: self.node(id)?, definition, label, number, nth })
        };
        references.into_iter().filter_map(numbered).collect()
    }
}

impl<'d> TreeFootnotes<'d> {
    #[inline]
    pub(super) fn of(document: &'d Document<'d>) -> Self {
        if document.may_have_footnotes() { Self::number(document) } else { Self::default() }
    }

    pub(super) fn refer(&mut self, node: Node<'d>, label: &'d str, reference: Reference) {
        self.references.insert(node.id(), (label, reference));
    }

    fn number(document: &'d Document<'d>) -> Self {
        // An inline footnote is both a definition and a reference.
        let is_a = |node: &Node<'_>, kind| {
            node.kind() == kind || node.notation() == Some(Notation::Footnote)
        };
        let is_either = |it: &Node<'_>| {
            it.kind() == Kind::FootnoteDefinition || is_a(it, Kind::FootnoteReference)
        };
        let nodes: Vec<_> = document.root().descendants().filter(is_either).collect();
        let of_kind = |kind| nodes.iter().copied().filter(move |node| is_a(node, kind));
        let key = |node: &Node<'_>| label_key(node.footnote_label());
        let definitions: Vec<_> = of_kind(Kind::FootnoteDefinition).collect();
        let mut indices = HashMap::new();
        for (index, definition) in (0..).zip(&definitions) {
            indices.entry(key(definition)).or_insert(index);
        }
        let mut numbering = Numbering::default();
        let number = |node: Node<'_>| {
            let index = *indices.get(&key(&node))?;
            Some((
                node.id(),
                (definitions[index as usize].footnote_label(), numbering.refer(index)),
            ))
        };
        let references = of_kind(Kind::FootnoteReference).filter_map(number).collect();
        let used = numbering.used().map(|(index, last)| (definitions[index as usize], last));
        Self { used: used.collect(), references }
    }
}

impl<'d, Hook: Overrides<'d>> Walk<'d, Hook> {
    pub(super) fn write_footnotes(&mut self) {
        if self.footnotes.used.is_empty() {
            return;
        }
        self.writer.open_footnotes();
        for index in 0..self.footnotes.used.len() {
            let (definition, last_reference) = self.footnotes.used[index];
            self.write_footnote(definition, last_reference);
        }
        self.writer.close_footnotes();
    }

    /// Writes a footnote's item.
    pub(super) fn write_footnote(&mut self, definition: Node<'d>, last_reference: Reference) {
        let is_shown =
            |child: &Node<'_>| !matches!(child.kind(), Kind::Definition | Kind::FootnoteDefinition);
        let last = definition.children().filter(is_shown).last();
        self.footnote = Some(OpenFootnote {
            definition,
            label: definition.footnote_label(),
            last_reference,
            last_paragraph: last.filter(|last| last.kind() == Kind::Paragraph),
        });
        self.write(definition);
        self.footnote = None;
    }

    /// Writes the reference that stands for `^[text]`, and returns `false`; or in the section of
    /// footnotes, opens its item and returns `true`.
    pub(super) fn open_inline_footnote(&mut self, node: Node<'d>) -> bool {
        let is_in_section = self.footnote.is_some_and(|open| open.definition == node);
        if is_in_section {
            self.writer.open_footnote(node.footnote_label());
            self.writer.open_paragraph();
        } else {
            self.footnote_reference(node);
        }
        is_in_section
    }

    pub(super) fn close_inline_footnote(&mut self) {
        if let Some(open) = self.footnote {
            self.writer.close_paragraph_with_links_back(open.label, open.last_reference);
        }
        self.writer.close_item();
    }

    pub(super) fn footnote_reference(&mut self, node: Node<'d>) {
        let Some(&(label, reference)) = self.footnotes.references.get(&node.id()) else {
            return self.writer.text(&format!("[^{}]", node.label().unwrap_or_default()));
        };
        self.writer.footnote_reference(label, reference);
    }
}
