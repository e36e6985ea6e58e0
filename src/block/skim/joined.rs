//! Joins lines without a map to the source, which can be sixteen times their size.

use crate::Span;
use crate::content::{Rewrites, Segment, push_rewritten};
use crate::growth::push_str_sparingly;
use crate::scan::ByteSet;

/// Appends each segment, and a line ending after it.
pub(super) fn join(joined: &mut String, source: &str, segments: &[Segment], rewrites: Rewrites) {
    let mut push = |text: &str, _: Span| push_str_sparingly(joined, text);
    for segment in segments {
        let rest = push_rewritten(source, segment.span, rewrites, &mut push);
        push(&source[rest], rest);
        push("\n", rest);
    }
}

/// Where in `typed` the marker is that lies `at` this offset of the text `joined` from it. Both have
/// the same characters in the same order, but for those that joining can drop.
#[cold]
pub(super) fn realign(typed: &str, joined: &str, at: usize) -> usize {
    const DROPPED: ByteSet = ByteSet::of(b" \t\n\r>\\");
    const CHUNK: usize = 4096;
    let is_kept = |character: char| !u8::try_from(character).is_ok_and(|it| DROPPED.contains(it));
    let count = |text: &str| text.chars().count() - DROPPED.count(text.as_bytes());
    // A spoiler's marker starts with one that can be dropped.
    let lead = joined[at..].find(is_kept).unwrap_or(0);
    let (mut before, mut start) = (count(&joined[..at]), 0);
    while let Some(end) = (start + CHUNK..typed.len()).find(|&end| typed.is_char_boundary(end))
        && let Some(rest) = before.checked_sub(count(&typed[start..end]))
    {
        (before, start) = (rest, end);
    }
    typed[start..].match_indices(is_kept).nth(before).map_or(0, |(at, _)| start + at - lead)
}
