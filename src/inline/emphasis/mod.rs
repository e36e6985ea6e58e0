//! The emphasis pass. It pairs the delimiters that the scan found.

mod cjk_flanking;
mod flanking;
mod slots;
mod stack;
mod untangle;

pub(super) use flanking::flanks;
pub(super) use untangle::untangle;

use super::token::{Token, TokenKind};
use super::tokens::Tokens;
use crate::constructs::{MARKED, Pairing};
use crate::options::dialects::{Emphasis, Rules};
use crate::text::grammar::Spanned;
use crate::{Kind, Span};

/// A run of markers that could open or close something.
#[derive(Clone, Copy, Debug)]
pub(super) struct Delimiter {
    /// A run of `*` or `_` has that of `Emphasis`, though it may also make strong emphasis.
    pub(super) style: Kind,
    pub(super) marker: u8,
    pub(super) can_open: bool,
    pub(super) can_close: bool,
    pub(super) length: u32,
    /// The index of its token.
    pub(super) token: u32,
    /// The offsets between which its markers are still unused. Closing takes from the left, and opening from the right.
    pub(super) left: u32,
    pub(super) right: u32,
}

impl Delimiter {
    /// `around` is the content before and after the run, and `token` the index of its token.
    #[inline(always)]
    pub(super) fn of_run(
        run: Spanned<u8>,
        style: Kind,
        around: (&str, &str),
        token: u32,
        rules: &Rules,
    ) -> Option<Self> {
        let (marker, length, left) = (run.value, run.span.len() as u32, run.span.start() as u32);
        let minds_only_spaces = match style {
            Kind::Emphasis => marker == b'*' && matches!(rules.emphasis, Emphasis::Slots { .. }),
            _ => style.pairing() == Some(Pairing::Word),
        };
        let is_solid = |byte: Option<&u8>| byte.is_some_and(|&b| !is_space(b));
        let (can_open, can_close) = if minds_only_spaces {
            (is_solid(around.1.as_bytes().first()), is_solid(around.0.as_bytes().last()))
        } else {
            flanks(marker, around, rules)
        };
        (can_open || can_close).then_some(Self {
            style,
            marker,
            can_open,
            can_close,
            length,
            token,
            left,
            right: left + length,
        })
    }

    pub(super) fn of_slot(
        Spanned { value: opens, span }: Spanned<bool>,
        style: Kind,
        token: u32,
    ) -> Self {
        let (left, right) = (span.start() as u32, span.end() as u32);
        Self {
            style,
            marker: 0,
            can_open: opens,
            can_close: !opens,
            length: right - left,
            token,
            left,
            right,
        }
    }

    fn unused(&self) -> u32 {
        self.right - self.left
    }
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Pairs the delimiters of `text`. Returns whether the pairs may overlap.
pub(super) fn resolve(
    runs: &mut [Delimiter],
    tokens: &mut Tokens,
    text: &[u8],
    rules: &Rules,
) -> bool {
    let only_emphasis = runs.iter().all(|run| run.style == Kind::Emphasis);
    let is_slot = |style: Kind| style.pairing() == Some(Pairing::Slot);
    let mut has_slots = false;
    if !only_emphasis {
        for &style in MARKED.iter().filter(|&&style| is_slot(style)) {
            has_slots |= slots::pair_style(runs, tokens, style);
        }
    }
    match rules.emphasis {
        Emphasis::Stack { triples_pair } => {
            stack::pair(runs, tokens, text, triples_pair, |style| !has_slots || !is_slot(style));
            has_slots
        }
        Emphasis::Slots { uneven_pair } => {
            slots::pair_asterisks(runs, tokens, uneven_pair);
            if !only_emphasis {
                stack::pair(runs, tokens, text, true, |style| {
                    style != Kind::Emphasis && !is_slot(style)
                });
            }
            runs.len() > 2
        }
    }
}

/// Makes an element of the innermost `width` markers of two runs.
#[inline]
fn join(
    tokens: &mut Tokens,
    opener: &mut Delimiter,
    closer: &mut Delimiter,
    width: u32,
    style: Kind,
) {
    opener.right -= width;
    let marker = |kind, start: u32| Token {
        kind,
        span: Span::new(start as usize, (start + width) as usize),
    };
    tokens.use_marker(opener.token, marker(TokenKind::Open(style), opener.right));
    tokens.use_marker(closer.token, marker(TokenKind::Close(style), closer.left));
    closer.left += width;
}
