//! What the cursor is on.

use super::Page;
use super::anchors::Anchor;
use crate::links::labels::{is_definition, key_of};
use crate::{Destination, Kind, Node, Part, Span};

pub(super) enum Subject<'p> {
    /// A reference, a definition or a footnote.
    Label(Node<'p>),
    Destination(&'p Destination),
    /// A heading, or an id that the author typed.
    Anchor(Anchor),
}

impl Page<'_> {
    /// A cursor at the end of something is still on it.
    pub(super) fn subject_at(&self, offset: usize) -> Option<Subject<'_>> {
        let bytes = || [offset, offset.saturating_sub(1)].into_iter();
        let link = bytes().find_map(|at| self.link_at(at));
        link.or_else(|| bytes().find_map(|at| self.anchor_at(at)).map(Subject::Anchor))
    }

    fn anchor_at(&self, offset: usize) -> Option<Anchor> {
        let (source, mut anchors) = (self.source(), self.anchors_for(self));
        anchors.retain(|anchor| anchor.span.contains(offset));
        let is_typed_here = |anchor: &Anchor| {
            // One block of raw HTML may have many ids, and is not searched for each.
            let id = anchor.name.id.as_bytes();
            let mut starts = offset.saturating_sub(id.len())..=offset;
            starts.any(|start| source.as_bytes()[start..].starts_with(id))
                && anchor.typed(source).is_some_and(|typed| typed.contains(offset))
        };
        let heading = || anchors.iter().position(|anchor| anchor.heading.is_some());
        let index = anchors.iter().position(is_typed_here).or_else(heading)?;
        Some(anchors.swap_remove(index))
    }

    fn link_at(&self, offset: usize) -> Option<Subject<'_>> {
        if let Some(destination) = self.destination_at(offset) {
            return Some(Subject::Destination(destination));
        }
        let innermost = self.document.node_at(offset)?;
        [innermost].into_iter().chain(innermost.ancestors()).find_map(|node| match node.kind() {
            Kind::FootnoteDefinition if offset > node.part(Part::Label)?.end() => None,
            _ if node.label().is_some() => Some(Subject::Label(node)),
            _ => self.destination_of(node).map(Subject::Destination),
        })
    }

    fn destination_at(&self, offset: usize) -> Option<&Destination> {
        let destinations = self.destinations();
        let next = destinations.partition_point(|it| it.span().end() <= offset);
        destinations.get(next).filter(|it| it.span().contains(offset))
    }

    /// That of a link, a picture or a definition.
    pub(super) fn destination_of(&self, node: Node<'_>) -> Option<&Destination> {
        self.destination_at(node.part(Part::Destination)?.start())
    }

    /// The references and the definitions that have the label of `node`.
    pub(super) fn namesakes(&self, node: Node<'_>) -> impl Iterator<Item = Node<'_>> + use<'_> {
        let key = key_of(node);
        self.document.root().descendants().filter(move |&other| key_of(other) == key)
    }

    /// The definition or the footnote that counts for the label of `node`.
    pub(super) fn definition_of(&self, node: Node<'_>) -> Option<Node<'_>> {
        self.namesakes(node).find(is_definition)
    }
}

/// Where the label of `node` is typed. In `[label]` and `[label][]`, that is its text.
pub(super) fn label_span(node: Node<'_>) -> Span {
    node.part(Part::Label).or(node.span()).unwrap_or_default()
}
