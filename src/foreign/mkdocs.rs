//! Files for MkDocs. Its reader, Python-Markdown, counts four columns for each level of a list,
//! whatever the width of the marker.

use super::layout::{Layout, Leaf};
use super::{Owner, Region};
use crate::Kind;

pub(crate) fn has_mkdocs_syntax(regions: &[Region]) -> bool {
    regions.iter().any(|region| region.owner == Owner::MkDocs)
}

/// The tags such as `<div markdown>`, which show that a file is for MkDocs.
pub(super) fn marked_as_markdown(layout: &Layout<'_>) -> impl Iterator<Item = Region> {
    let blocks = layout.html.iter().filter(|node| node.kind() == Kind::HtmlBlock);
    blocks.filter_map(|node| node.span()).filter_map(|span| {
        let tag = &layout.source[span.start()..span.start() + layout.source[span].find('>')?];
        let span = span.with_end(span.start() + tag.len() + 1);
        (tag.ends_with(" markdown") && !tag.contains(['\n', '\r'])).then_some(Region {
            span,
            owner: Owner::MkDocs,
            is_pinned: false,
        })
    })
}

/// Indented code and indented HTML blocks in list items. Python-Markdown counts less of their
/// indentation as content than we do, so rewriting them would change its page.
pub(super) fn immovable_in_items(layout: &Layout<'_>) -> impl Iterator<Item = Region> {
    let is_immovable = |leaf: &&Leaf<'_>| {
        leaf.item.is_some()
            && matches!(leaf.node.kind(), Kind::CodeBlock | Kind::HtmlBlock)
            && layout.source[leaf.span].starts_with([' ', '\t'])
    };
    let region =
        |leaf: &Leaf<'_>| Region { span: leaf.span, owner: Owner::MkDocs, is_pinned: true };
    layout.leaves.iter().filter(is_immovable).map(region)
}
