//! Files for MkDocs. Its reader, Python-Markdown, counts four columns for each level of a list,
//! whatever the width of the marker.

use super::layout::{Layout, Leaf};
use super::{Owner, Region};
use crate::{Extension, Kind, Node};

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

/// The blocks whose tidy form would be another page to Python-Markdown.
pub(super) fn immovable(layout: &Layout<'_>) -> impl Iterator<Item = Region> {
    let reads_admonitions = layout.document.options().rules.has(Extension::Admonitions);
    let is_immovable = move |leaf: &&Leaf<'_>| {
        let typed = &layout.source[leaf.span];
        let is_indented = typed.starts_with([' ', '\t']);
        match leaf.node.kind() {
            // In an item, it counts less of the indentation as content than we do.
            Kind::CodeBlock | Kind::HtmlBlock if is_indented && leaf.item.is_some() => true,
            // Not every site reads a fence in an admonition, or after syntax that we do not know.
            Kind::CodeBlock if is_indented => reads_admonitions,
            // A fence that is never closed is text to it.
            Kind::CodeBlock if reads_admonitions && !typed.trim_end().ends_with(['`', '~']) => true,
            // The file that a snippet brings in may hold the usual fence.
            Kind::CodeBlock => {
                (typed.starts_with('~') || typed.starts_with("````")) && typed.contains("--8<--")
            }
            // A pipe within code ends no cell, so it must not be padded.
            Kind::Table => typed.contains('`') && leaf.node.descendants().any(has_stray_backtick),
            _ => false,
        }
    };
    let region =
        |leaf: &Leaf<'_>| Region { span: leaf.span, owner: Owner::MkDocs, is_pinned: true };
    layout.leaves.iter().filter(is_immovable).map(region)
}

fn has_stray_backtick(node: Node<'_>) -> bool {
    node.kind() == Kind::Text && node.value().is_some_and(|text| text.contains('`'))
}
