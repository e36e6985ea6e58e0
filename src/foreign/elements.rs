//! Indented text inside an open HTML element. To its author it is more HTML, and not code.

use std::collections::{HashMap, HashSet};

use super::columns::column_of;
use super::layout::{Layout, Leaf};
use super::{Owner, Region};
use crate::block::production::html::is_block_level;
use crate::inline::production::tag::{any_tag, tag_name};
use crate::{Kind, Node, Span};

/// The elements that have no end tag.
const VOID: [&str; 14] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source",
    "track", "wbr",
];

pub(super) fn indented_within(layout: &Layout<'_>) -> Vec<Region> {
    let indented = layout.leaves.iter().filter_map(|leaf| indented_block(leaf, layout)?.span());
    let mut indented = indented.peekable();
    if layout.html.is_empty() || indented.peek().is_none() {
        return Vec::new();
    }
    let tags: Vec<_> = layout.html.iter().flat_map(|&node| tags_in(node)).collect();
    // An unknown name that is never closed is a placeholder, such as `<name>`.
    let closed: HashSet<_> = tags.iter().filter(|tag| tag.is_end).map(|tag| &tag.name).collect();
    let is_element = |tag: &&Tag| closed.contains(&tag.name) || is_block_level(tag.name.as_bytes());
    let (mut unread, mut open) =
        (tags.iter().filter(is_element).peekable(), OpenElements::default());
    let is_within = |block: &Span| {
        while let Some(tag) = unread.next_if(|tag| tag.offset < block.start()) {
            open.read(tag);
        }
        !open.names.is_empty()
    };
    indented
        .filter(is_within)
        .map(|span| Region { span, owner: Owner::Site, is_pinned: true })
        .collect()
}

/// The block to keep, if tidying would take away indentation that `leaf` has. A list is kept whole.
fn indented_block<'d>(leaf: &Leaf<'d>, layout: &Layout<'d>) -> Option<Node<'d>> {
    let is_indented = |block: Node<'_>| column_of(block).is_some_and(|column| column > 0);
    if let Some(list) = leaf.item.and_then(|item| item.parent())
        && list.parent() == Some(layout.document.root())
        && is_indented(list)
    {
        return (list.first_child()?.first_child() == Some(leaf.node)).then_some(list);
    }
    let text = &layout.source[leaf.span];
    let has_indented_line = || {
        memchr::memchr_iter(b'\n', text.as_bytes())
            .any(|at| text[at + 1..].starts_with([' ', '\t']))
    };
    let loses_indentation = match leaf.node.kind() {
        Kind::HtmlBlock => false,
        Kind::CodeBlock if text.starts_with([' ', '\t']) => true,
        _ if leaf.tidy_column > 0 => false,
        kind => is_indented(leaf.node) || kind == Kind::Paragraph && has_indented_line(),
    };
    loses_indentation.then_some(leaf.node)
}

struct Tag {
    /// Where the node that holds it starts.
    offset: usize,
    name: String,
    is_end: bool,
}

/// The end tags in a node of raw HTML, and the start tags that may hold blocks.
fn tags_in(node: Node<'_>) -> impl Iterator<Item = Tag> {
    let html = node
        .value()
        .filter(|html| !html.trim_ascii_start().starts_with("<!--"))
        .unwrap_or_default();
    html.match_indices('<').filter_map(move |(at, _)| {
        let (whole, is_end) = (&html.as_bytes()[at..], html[at..].starts_with("</"));
        let (_, name) = tag_name(&whole[1 + usize::from(is_end)..]).ok()?;
        let name = String::from_utf8_lossy(name).to_ascii_lowercase();
        let closes_itself = || {
            any_tag(whole)
                .is_ok_and(|(after, _)| whole[..whole.len() - after.len()].ends_with(b"/>"))
        };
        let starts_block = node.kind() == Kind::HtmlBlock
            || node.previous_sibling().is_none() && is_block_level(name.as_bytes());
        let counts = is_end || starts_block && !VOID.contains(&name.as_str()) && !closes_itself();
        counts.then_some(Tag { offset: node.span()?.start(), name, is_end })
    })
}

#[derive(Default)]
struct OpenElements<'t> {
    names: Vec<&'t str>,
    /// How often each is among `names`, so that a stray end tag costs no search.
    counts: HashMap<&'t str, usize>,
}

impl<'t> OpenElements<'t> {
    fn read(&mut self, tag: &'t Tag) {
        let count = self.counts.entry(&tag.name).or_default();
        if !tag.is_end {
            *count += 1;
            return self.names.push(&tag.name);
        }
        // An end tag also closes what was opened after its start tag.
        let is_open = *count > 0;
        while is_open && let Some(inner) = self.names.pop() {
            self.counts.entry(inner).and_modify(|count| *count -= 1);
            if inner == tag.name {
                break;
            }
        }
    }
}
