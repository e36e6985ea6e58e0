//! A parsed document: the owner of its nodes and their strings.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::record::{CodeRecord, LinkRecord, Record, Stored};
use super::{Node, NodeId};
use crate::constructs::{Element, Fault};
use crate::text::content::{Run, Segment};
use crate::{Alignment, Options, Span};

/// A tree of [`Node`]s that borrows its source. [`parse`](crate::parse) makes one.
///
/// Nothing that it does recurses, so any depth is safe on any stack.
#[derive(Clone)]
pub struct Document<'a> {
    pub(super) source: Cow<'a, str>,
    pub(super) options: Options,
    pub(super) tables: Box<Tables>,
}

#[derive(Clone, Default)]
pub(super) struct Tables {
    /// In document order, until an edit moves one.
    pub(super) records: Vec<Record>,
    pub(super) codes: Vec<CodeRecord>,
    /// The definitions come first, in their order.
    pub(super) links: Vec<LinkRecord>,
    pub(super) alignments: Vec<Option<Alignment>>,
    /// By the index of the node: the elements, and the other nodes that have attributes.
    pub(super) elements: BTreeMap<u32, Element>,
    pub(super) faults: Vec<Fault>,
    /// The values that are not a slice of the source.
    pub(super) strings: String,
    /// Where the texts among `strings` came from.
    pub(super) runs: Vec<Run>,
    /// The lines of the leaves, without the prefixes of their containers.
    pub(super) segments: Vec<Segment>,
    /// The indentation that lines of MDX paragraphs have lost.
    pub(super) indents: Vec<Span>,
    /// The nodes whose value or children an edit has changed.
    pub(super) touched: BTreeSet<u32>,
    pub(super) rearranged: bool,
    pub(super) may_have_footnotes: bool,
    pub(super) may_have_attributes: bool,
}

impl<'a> Document<'a> {
    /// The node of kind [`Document`](crate::Kind::Document).
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node::new(self, super::record::ROOT)
    }

    /// The node with this id, even if an edit has removed it. `None` if the document never had it.
    pub fn node(&self, id: NodeId) -> Option<Node<'_>> {
        ((id.0 as usize) < self.tables.records.len()).then(|| Node::new(self, id.0))
    }

    /// The innermost node whose span holds the byte at `offset`. `None` from the source's end on.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        let holds = |node: &Node<'_>| node.span().is_some_and(|span| span.contains(offset));
        if self.tables.rearranged {
            let nodes = std::iter::once(self.root()).chain(self.root().descendants());
            return nodes
                .filter(holds)
                .min_by_key(|node| (node.record().span.len(), std::cmp::Reverse(node.id())));
        }
        let after = self.tables.records.partition_point(|record| record.span.start() <= offset);
        std::iter::successors(Some(Node::new(self, after as u32 - 1)), Node::parent).find(holds)
    }

    /// The text that was parsed. Edits do not change it.
    #[inline]
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The options that it was parsed with, which its writers follow too.
    #[inline]
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Copies the source, so that the document can outlive it.
    pub fn into_owned(self) -> Document<'static> {
        Document {
            source: Cow::Owned(self.source.into_owned()),
            options: self.options,
            tables: self.tables,
        }
    }

    #[inline]
    pub(crate) fn string(&self, stored: Stored) -> &str {
        let (text, start) = self.string_in_context(stored);
        &text[start..]
    }

    /// A text that ends with the string, and where in it the string starts.
    #[inline]
    pub(crate) fn string_in_context(&self, Stored(span): Stored) -> (&str, usize) {
        match span.start().checked_sub(self.source.len()) {
            None => (&self.source[..span.end()], span.start()),
            Some(start) => (&self.tables.strings[..start + span.len()], start),
        }
    }

    /// Gives back the room for more nodes, for a tree that stays while another is built.
    pub(crate) fn compacted(mut self) -> Self {
        self.tables.records.shrink_to_fit();
        self
    }

    pub(crate) fn is_edited(&self) -> bool {
        !self.tables.touched.is_empty()
    }

    pub(crate) fn may_have_footnotes(&self) -> bool {
        self.tables.may_have_footnotes
    }

    pub(crate) fn may_have_attributes(&self) -> bool {
        self.tables.may_have_attributes
    }

    /// From the first to the last line of content of the leaf at `span`.
    pub(super) fn lines_within(&self, span: Span) -> Option<Span> {
        let segments = &self.tables.segments;
        let before = |offset| segments.partition_point(|segment| segment.span.start() < offset);
        let lines = &segments[before(span.start())..before(span.end())];
        Some(lines.first()?.span.with_end(lines.last()?.span.end()))
    }

    /// What the author typed in a part of one leaf, without the prefixes of its containers and the
    /// indentation of its lines, and with LF as the line ending.
    pub(crate) fn typed(&self, span: Span) -> String {
        typed_lines(&self.source, &self.tables.segments, &[], span)
    }

    /// The same for JavaScript or a JSX tag, whose lines keep their indentation.
    pub(crate) fn typed_script(&self, span: Span) -> String {
        typed_lines(&self.source, &self.tables.segments, &self.tables.indents, span)
    }
}

/// The parts of `segments` that lie within `span`, each after its own of `indents` if it has one.
pub(super) fn typed_lines(
    source: &str,
    segments: &[Segment],
    indents: &[Span],
    span: Span,
) -> String {
    let text = &source[span.range()];
    if memchr::memchr2(b'\n', b'\r', text.as_bytes()).is_none() {
        return text.into();
    }
    let first = segments.partition_point(|segment| segment.span.end() < span.start());
    let mut typed = String::with_capacity(text.len() + 1);
    let mut end = span.start();
    for segment in segments[first..].iter().map(|segment| segment.span) {
        if segment.start() > span.end() {
            break;
        }
        if segment.start() > span.start() {
            typed.push('\n');
            let indent = indents.binary_search_by_key(&segment.start(), |indent| indent.end());
            typed.push_str(indent.map_or("", |index| &source[indents[index]]));
        }
        end = segment.end().min(span.end());
        typed.push_str(&source[segment.start().max(span.start())..end]);
    }
    if source[end..span.end()].ends_with(['\n', '\r']) {
        typed.push('\n');
    }
    typed
}

impl Tables {
    /// The name and the attributes of a node, which it gets if it has none.
    pub(super) fn element_mut(&mut self, node: u32) -> &mut Element {
        let notation = self.records[node as usize].value.usual_notation();
        self.elements.entry(node).or_insert_with(|| Element { notation, ..Element::default() })
    }

    /// Adds a string to a document whose source has `source_length` bytes.
    #[inline]
    pub(super) fn store(&mut self, text: &str, source_length: usize) -> Stored {
        let start = source_length + self.strings.len();
        self.strings.push_str(text);
        Stored(Span::new(start, start + text.len()))
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_tree_view())
    }
}
