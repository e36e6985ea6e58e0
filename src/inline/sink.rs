//! Where the scan and the emphasis pass put what they find.

use super::emphasis::Delimiter;
use super::token::{Link, TokenKind};
use crate::Span;

/// There are two: the [tokens](super::Tokens) that output is made from, and the
/// [gauge](super::Gauge) that only checks the limits.
///
/// A sink numbers its tokens as it likes, so long as the numbers rise, by one within a run.
pub(super) trait Sink: Runs {
    /// Comes before the first token of a leaf.
    fn begin(&mut self) {}
    /// Comes after the last token of `text[start..]`, and after the emphasis pass.
    fn finish(&mut self, text: &str, start: usize, loose_ends: LooseEnds);

    /// The number of the next token, if that starts `at` this offset.
    fn next_token(&self, at: usize) -> u32;
    fn start_of(&self, token: u32) -> usize;
    /// Where the last token ends.
    fn end(&self) -> Option<usize>;

    fn push(&mut self, kind: TokenKind, span: Span);
    /// `span` is a run of markers, or one marker of a spoiler.
    fn push_delimiter(&mut self, delimiter: Delimiter, span: Span);
    /// `text` is the part of `span` that is shown.
    fn push_autolink(&mut self, link: Link, span: Span, text: Span);
    /// Makes a link from the `bracket` token to a new one at `tail`.
    fn make_link(&mut self, link: Link, bracket: u32, tail: Span, shows_destination: bool);
    /// Takes back `token` and those after it, none of which has been paired.
    fn forget_from(&mut self, token: u32);
}

/// What the scan leaves for passes over its tokens.
#[derive(Clone, Copy, Default)]
pub(super) struct LooseEnds {
    pub(super) may_overlap: bool,
    pub(super) may_hold_email: bool,
}

/// The delimiters that wait for the emphasis pass.
pub(super) trait Runs {
    fn count(&self) -> usize;
    fn get(&self, index: usize) -> Delimiter;
    /// Notes which markers of a run are still unused.
    fn update(&mut self, index: usize, run: Delimiter);
    fn copy(&mut self, from: usize, to: usize);
    fn truncate(&mut self, count: usize);
    /// Makes one token of `kind` from `width` markers.
    fn mark(&mut self, first: u32, width: u32, kind: TokenKind);

    /// Whether the rest of the content no longer matters.
    #[inline(always)]
    fn is_done(&self) -> bool {
        false
    }
}
