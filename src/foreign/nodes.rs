//! The foreign syntax that an extension has read. The tree knows its extent better than a search.

use super::layout::Layout;
use super::{Owner, Purpose, Region};
use crate::{Kind, Node};

pub(super) fn read_by_extensions(layout: &Layout<'_>, purpose: Purpose) -> Vec<Region> {
    let region = |node: &Node<'_>| {
        let span = node.span()?;
        let (span, owner, is_pinned) = match node.kind() {
            Kind::Container => (span.with_end(layout.line_end(span.start())), Owner::Site, true),
            Kind::Link | Kind::Image => (span, Owner::Site, false),
            // Tidying does to a `math` fence only what it does to any fence.
            _ if purpose != Purpose::Migrating && !layout.source[span].starts_with('$') => {
                return None;
            }
            kind => (span, Owner::Math, kind != Kind::Math),
        };
        Some(Region { span, owner, is_pinned })
    };
    layout.owned.iter().filter_map(region).collect()
}

/// Whether [`read_by_extensions`] is about such a node.
pub(super) fn is_owned(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Math | Kind::DisplayMath | Kind::MathBlock | Kind::Container => true,
        Kind::CodeBlock => node.info() == Some("math"),
        Kind::Link | Kind::Image => node.is_wiki_link(),
        _ => false,
    }
}
