//! Widens each match to all that must stay as typed for it to keep its meaning.

use std::cmp::Reverse;

use super::columns::width;
use super::layout::{Layout, Leaf};
use super::nodes::is_fence;
use super::{Owner, Purpose, Region};
use crate::text::order;
use crate::{Kind, Span};

/// The regions for `matches`, in order and not overlapping.
pub(super) fn widen_and_merge(
    mut matches: Vec<Region>,
    layout: &Layout<'_>,
    purpose: Purpose,
) -> Vec<Region> {
    let in_order = |region: &Region| (region.span.start(), Reverse(region.span.end()));
    order::sort_by_key(&mut matches, in_order);
    let mut regions: Vec<Region> = Vec::new();
    for found in matches {
        let is_covered = |last: &Region| found.span.end() <= last.span.end();
        if found.owner == Owner::Author || !regions.last().is_some_and(is_covered) {
            regions.extend(widened(found, layout, purpose));
        }
    }
    order::sort_by_key(&mut regions, in_order);
    regions.dedup_by(|next, region| {
        let overlaps = next.span.start() < region.span.end();
        if overlaps && next.span.end() > region.span.end() {
            let end = next.span.end();
            let end = if region.is_pinned { layout.line_end(end) } else { end };
            region.span = region.span.with_end(end);
        }
        if overlaps {
            region.owner = region.owner.max(next.owner);
        }
        overlaps
    });
    regions
}

fn widened(found: Region, layout: &Layout<'_>, purpose: Purpose) -> Option<Region> {
    let (start, end) = (found.span.start(), found.span.end());
    let has_lines = memchr::memchr2(b'\n', b'\r', layout.source[found.span].as_bytes()).is_some();
    let is_block = found.is_pinned
        && layout.margin_before(start).is_some()
        && (has_lines || layout.ends_line(end));
    let (first, last) = (layout.leaf_at(start), layout.leaf_at(end - 1));
    let within = first.filter(|leaf| end <= leaf.span.end());
    let is_in_literal = layout.literal_at(start).is_some_and(|literal| end <= literal.end());

    // Tidying copies code as typed, and at most changes the indentation of a fence's lines. So a
    // template tag in code needs no region, unless it has several lines.
    let is_fenced = within.is_some_and(|leaf| is_fence(leaf.node));
    if found.owner == Owner::Template && is_in_literal && !has_lines && (!is_block || is_fenced) {
        return (purpose == Purpose::Migrating).then_some(Region { is_pinned: false, ..found });
    }
    let can_be_cut = |leaf: &Leaf<'_>| match leaf.node.kind() {
        Kind::Paragraph | Kind::Term | Kind::ContainerTitle => true,
        _ if within.is_none() => false,
        Kind::HtmlBlock => found.owner != Owner::Author,
        // Padding a table would pad the pipes of a formula or a tag too.
        Kind::Table if !is_block && purpose != Purpose::Migrating => {
            !has_lines && !splits_cell(&layout.source[found.span])
        }
        Kind::Table => !has_lines,
        _ => !has_lines && !is_block,
    };
    let around = |leaf: Option<Leaf<'_>>, offset| {
        let whole = leaf.filter(|leaf| !can_be_cut(leaf)).map(|leaf| leaf.span);
        whole.or_else(|| layout.literal_at(offset))
    };
    let outer = [around(first, start), around(last, end - 1)];
    let span = Span::new(
        outer[0].map_or(start, |outer| outer.start().min(start)),
        outer[1].map_or(end, |outer| outer.end().max(end)),
    );
    let is_whole_leaf = first.is_some_and(|leaf| !can_be_cut(&leaf));
    // The span of indented code or of HTML starts with a part of its indentation.
    let text_start = span.end() - layout.source[span].trim_start_matches([' ', '\t']).len();
    match layout.margin_before(text_start).filter(|_| is_block || is_whole_leaf) {
        Some(margin) => {
            Some(Region { span: pinned(span, width(margin), layout), is_pinned: true, ..found })
        }
        None => Some(Region { span, is_pinned: false, ..found }),
    }
}

fn splits_cell(text: &str) -> bool {
    text.match_indices('|').any(|(at, _)| !text[..at].ends_with('\\'))
}

/// The whole lines of `span`, which starts at `column`, and the lines whose place depends on them.
fn pinned(span: Span, column: usize, layout: &Layout<'_>) -> Span {
    let (mut start, mut end) = (span.start(), layout.line_end(span.end()));
    // The opening line of a container is in no leaf, so the next leaf of the same item is asked.
    let shares_item = |leaf: &Leaf<'_>| {
        leaf.item.and_then(|item| item.span()).is_some_and(|it| it.contains(start))
    };
    let leaf = layout.leaf_from(start).filter(shares_item);
    // Tidying would move the rest of the item out from under a line that is indented further.
    if let Some(item) = leaf.filter(|leaf| column > leaf.tidy_column).and_then(|leaf| leaf.item) {
        let second = item.children().nth(1).and_then(|block| block.span()).map(Span::start);
        start = second
            .filter(|&it| layout.margin_before(it).is_some())
            .map_or(start, |it| it.min(start));
        end = end.max(item.span().unwrap_or_default().end());
    }
    let Some(below) = layout.lines_after(end).next().filter(|line| !line.text.is_empty()) else {
        return Span::new(start, layout.line_end(end));
    };
    let Some(next) = layout.leaf_at(below.text.start()) else { return Span::new(start, end) };
    // The writer does not see a list item or a quote that opens within the pinned lines, and would
    // not indent its later lines. So all of it is pinned.
    let container = next.node.parent().and_then(|parent| next.item.unwrap_or(parent).span());
    if let Some(container) =
        container.filter(|it| start < it.start() && it.start() < end && !below.margin.is_empty())
    {
        return Span::new(start, layout.line_end(container.end()));
    }
    // A line such as `:::` ends a list for its own reader, but to us the text below it goes on
    // with the last item, and would be indented.
    let is_outdented = |above: Leaf<'_>| {
        let below_it = || layout.lines_after(layout.line_end(above.span.end())).next();
        let adjoins = || {
            above.span.contains(start) || below_it().is_some_and(|line| line.text.contains(start))
        };
        column < above.tidy_column && adjoins()
    };
    let is_lazy = layout.document.options().rules.lazy_continuation
        && next.node.kind() == Kind::Paragraph
        && layout.leaf_before(start).is_some_and(is_outdented);
    // The pinned lines are text to the writer, so they must not be given an underline.
    let is_underline =
        next.node.kind() == Kind::ThematicBreak && layout.source[next.span].starts_with('-');
    Span::new(start, layout.line_end(if is_lazy || is_underline { next.span.end() } else { end }))
}
