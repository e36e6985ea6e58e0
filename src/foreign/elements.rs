//! Indented text inside an open HTML element. To its author it is more HTML, and not code.

use std::collections::HashMap;

use super::layout::{Layout, Leaf};
use super::{Owner, Region};
use crate::block::production::html::is_block_level;
use crate::inline::production::tag::{any_tag, tag_name};
use crate::{Kind, Node};

/// The elements that have no end tag.
const VOID: [&str; 14] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source",
    "track", "wbr",
];

pub(super) fn indented_within(layout: &Layout<'_>) -> Vec<Region> {
    let (mut open, mut regions) = (OpenElements::default(), Vec::new());
    let mut unread = layout.html.iter().peekable();
    let leaves = if layout.html.is_empty() { &[][..] } else { &layout.leaves };
    for (leaf, block) in
        leaves.iter().filter_map(|leaf| Some((leaf, indented_block(leaf, layout)?)))
    {
        let is_before =
            |html: &&Node<'_>| html.span().is_some_and(|it| it.start() < leaf.span.start());
        while let Some(html) = unread.next_if(is_before) {
            open.read(*html);
        }
        let span = block.span().filter(|_| !open.names.is_empty());
        regions.extend(span.map(|span| Region { span, owner: Owner::Site, is_pinned: true }));
    }
    regions
}

/// The block to keep, if tidying would take away indentation that `leaf` has. A list is kept whole.
fn indented_block<'d>(leaf: &Leaf<'d>, layout: &Layout<'d>) -> Option<Node<'d>> {
    let (text, before) = (&layout.source[leaf.span], |node: Node<'_>| {
        &layout.source[..node.span().unwrap_or_default().start()]
    });
    if let Some(list) = leaf.item.and_then(|item| item.parent())
        && list.parent() == Some(layout.document.root())
        && before(list).ends_with([' ', '\t'])
    {
        return (leaf.item == list.first_child() && leaf.item?.first_child() == Some(leaf.node))
            .then_some(list);
    }
    let is_indented = match leaf.node.kind() {
        Kind::HtmlBlock => false,
        Kind::CodeBlock if text.starts_with([' ', '\t']) => true,
        _ if leaf.tidy_column > 0 => false,
        Kind::Paragraph if text.contains("\n ") || text.contains("\n\t") => true,
        _ => before(leaf.node).ends_with([' ', '\t']),
    };
    is_indented.then_some(leaf.node)
}

#[derive(Default)]
struct OpenElements {
    names: Vec<String>,
    /// How often each is among `names`, so that a stray end tag costs no search.
    counts: HashMap<String, usize>,
}

impl OpenElements {
    fn read(&mut self, node: Node<'_>) {
        let html = node.value().unwrap_or_default();
        if html.trim_ascii_start().starts_with("<!--") {
            return;
        }
        for (at, _) in html.match_indices('<') {
            let rest = &html.as_bytes()[at + 1..];
            let Ok((_, name)) = tag_name(rest.strip_prefix(b"/").unwrap_or(rest)) else { continue };
            let name = String::from_utf8_lossy(name).to_ascii_lowercase();
            let length = any_tag(&html.as_bytes()[at..])
                .map_or(0, |(after, _)| html.len() - at - after.len());
            let is_empty = VOID.contains(&name.as_str()) || html[at..at + length].ends_with("/>");
            // Within a sentence, a tag is as likely to be a placeholder such as `<name>`.
            let starts_block = node.kind() == Kind::HtmlBlock
                || node.previous_sibling().is_none() && is_block_level(name.as_bytes());
            if rest.starts_with(b"/") {
                self.close(&name);
            } else if starts_block && !is_empty {
                *self.counts.entry(name.clone()).or_default() += 1;
                self.names.push(name);
            }
        }
    }

    /// An end tag also closes what was opened after its start tag.
    fn close(&mut self, name: &str) {
        let is_open = self.counts.get(name).is_some_and(|&count| count > 0);
        while is_open && let Some(inner) = self.names.pop() {
            self.counts.entry(inner.clone()).and_modify(|count| *count -= 1);
            if inner == name {
                break;
            }
        }
    }
}
