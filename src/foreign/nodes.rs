//! The foreign syntax that an extension has read. The tree knows its extent better than a search.

use super::layout::Layout;
use super::{Owner, Purpose, Region};
use crate::{Kind, Node, Notation, Part, Span};

pub(super) fn read_by_extensions(layout: &Layout<'_>, purpose: Purpose) -> Vec<Region> {
    let region = |node: &Node<'_>| {
        let span = node.span()?;
        let (span, owner, is_pinned) = match node.kind() {
            Kind::Container => (span.with_end(layout.line_end(span.start())), Owner::Site, true),
            Kind::Link | Kind::Image => (span, Owner::Site, false),
            // Tidying does to a `math` fence only what it does to any fence.
            _ if purpose != Purpose::Migrating && is_fence(*node) => return None,
            kind => (span, Owner::Math, kind != Kind::Math),
        };
        Some(Region { span, owner, is_pinned })
    };
    layout.owned.iter().filter_map(region).collect()
}

/// Whether [`read_by_extensions`] is about such a node.
pub(super) fn is_owned(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Math | Kind::DisplayMath | Kind::MathBlock => true,
        Kind::Container => node.notation() == Some(Notation::Colons),
        Kind::CodeBlock => node.info() == Some("math"),
        Kind::Link | Kind::Image => node.is_wiki_link(),
        _ => false,
    }
}

/// Whether a block of code or a formula is between backticks or tildes.
pub(super) fn is_fence(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::CodeBlock | Kind::MathBlock)
        && node.span().is_some_and(|span| node.document().source()[span].starts_with(['`', '~']))
}

/// What opens or closes an element, if the writer copies that. The table then need not find it.
#[inline]
pub(super) fn own_syntax(node: Node<'_>, part: Part) -> Option<Span> {
    node.notation().filter(|it| !matches!(it, Notation::Colons | Notation::Alert))?;
    node.part(part)
}

/// Whether `node` is a title that lies in such syntax.
pub(super) fn is_in_opening(node: Node<'_>) -> bool {
    node.kind() == Kind::ContainerTitle
        && node.parent().is_some_and(|it| own_syntax(it, Part::Opening).is_some())
}
