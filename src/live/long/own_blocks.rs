//! Takes out of a chunk's outline what belongs to the other chunks of its block.

use crate::block::{BlockKind, Indices, Outline};
use crate::live::draft::{Draft, outline_of};
use crate::text::content::Segment;
use crate::{Options, Span};

/// A block that reaches beyond `own` keeps its span, which tells the writer to leave its tag out there.
pub(in crate::live) fn keep_own_blocks(draft: &mut Draft, own: Span, options: &Options) {
    if draft.outline.expansion > 0 {
        let expansion_before = |end: usize| {
            let outline =
                outline_of(&draft.source[..end.min(draft.shown)], draft.starts_document, options);
            outline.map_or(0, |outline| outline.expansion)
        };
        draft.outline.expansion =
            expansion_before(own.end()).saturating_sub(expansion_before(own.start()));
    }
    let own = if own.end() < draft.source.len() { own } else { own.with_end(own.end() + 1) };
    let Outline { blocks, segments, .. } = &mut *draft.outline;
    // Whether each open container is kept.
    let mut kept = Vec::new();
    blocks.retain_mut(|block| {
        let is_own = own.start() < block.span.end() && block.span.start() < own.end();
        match &mut block.kind {
            BlockKind::End(_) => return kept.pop() == Some(true),
            BlockKind::Paragraph(content) if is_own => {
                content.lines = restricted(segments, content.lines, |it| words_within(it, own));
            }
            BlockKind::Code { lines, .. } if is_own => {
                *lines = restricted(segments, *lines, |it| lines_within(it, own));
            }
            kind => kept.extend((kind.nesting() > 0).then_some(is_own)),
        }
        is_own
    });
}

/// Those of a leaf's `lines` that come before the line that starts at `end`.
pub(in crate::live) fn lines_before(
    segments: &mut [Segment],
    lines: Indices,
    end: usize,
) -> Indices {
    restricted(segments, lines, |it| lines_within(it, Span::new(0, end)))
}

/// Shortens the segments of a leaf to the `part` that each keeps, and returns those that keep any.
fn restricted(
    segments: &mut [Segment],
    lines: Indices,
    part: impl Fn(Segment) -> Option<Segment>,
) -> Indices {
    let mut kept = None;
    for index in lines.range() {
        if let Some(part) = part(segments[index]) {
            segments[index] = part;
            kept.get_or_insert(index..index).end = index + 1;
        }
    }
    Indices::new(kept.unwrap_or_default())
}

/// If `own` ends where a line starts, an empty segment stays there and keeps the line ending.
pub(super) fn words_within(segment: Segment, own: Span) -> Option<Segment> {
    let (start, end) = (segment.span.start().max(own.start()), segment.span.end().min(own.end()));
    (start <= end).then(|| Segment { span: Span::new(start, end), ..segment })
}

/// `own` is whole lines. A segment lacks its last line ending, and holds no other but an LF.
fn lines_within(segment: Segment, own: Span) -> Option<Segment> {
    let padding = if segment.span.start() < own.start() { 0 } else { segment.padding };
    words_within(Segment { padding, ..segment }, own.with_end(own.end().checked_sub(1)?))
}
