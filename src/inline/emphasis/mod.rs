//! The emphasis pass. It pairs the delimiters that the scan found.

mod flanking;
mod slots;
mod stack;
mod untangle;

pub(super) use untangle::untangle;

use super::token::{Style, Token, TokenKind};
use super::tokens::Tokens;
use crate::Span;
use crate::grammar::Spanned;
use crate::rules::{Emphasis, Rules};

const SPOILER: u8 = b'!';

/// A run of markers that could open or close something.
#[derive(Clone, Copy, Debug)]
pub(super) struct Delimiter {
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
        around: (&str, &str),
        token: u32,
        rules: &Rules,
    ) -> Option<Self> {
        let (marker, length, left) = (run.value, run.span.len() as u32, run.span.start() as u32);
        let (can_open, can_close) = match (marker, rules.emphasis) {
            (b'*', Emphasis::Slots { .. }) => {
                let is_solid =
                    |byte: Option<&u8>| byte.is_some_and(|&b| !matches!(b, b' ' | b'\t'..=b'\r'));
                (is_solid(around.1.as_bytes().first()), is_solid(around.0.as_bytes().last()))
            }
            (b'~', _) if length > 2 => return None,
            _ => flanking::flanks(marker, around, rules.strikethrough),
        };
        (can_open || can_close).then_some(Self {
            marker,
            can_open,
            can_close,
            length,
            token,
            left,
            right: left + length,
        })
    }

    pub(super) fn of_spoiler(Spanned { value: opens, span }: Spanned<bool>, token: u32) -> Self {
        let (left, right) = (span.start() as u32, span.end() as u32);
        Self { marker: SPOILER, can_open: opens, can_close: !opens, length: 2, token, left, right }
    }

    fn unused(&self) -> u32 {
        self.right - self.left
    }
}

/// Pairs the delimiters of one text. Returns whether the pairs may
/// overlap.
pub(super) fn resolve(runs: &mut [Delimiter], tokens: &mut Tokens, rules: &Rules) -> bool {
    if rules.spoilers {
        slots::pair_spoilers(runs, tokens);
    }
    match rules.emphasis {
        Emphasis::Stack { triples_pair } => {
            stack::pair(runs, tokens, triples_pair, |marker| marker != SPOILER);
            rules.spoilers
        }
        Emphasis::Slots { uneven_pair } => {
            let may_overlap = runs.len() > 2;
            slots::pair_asterisks(runs, tokens, uneven_pair);
            if rules.strikethrough {
                stack::pair(runs, tokens, true, |marker| marker == b'~');
            }
            may_overlap || rules.spoilers || rules.strikethrough
        }
    }
}

/// Makes an element of the innermost `width` markers of two runs.
#[inline(always)]
fn join(
    tokens: &mut Tokens,
    opener: &mut Delimiter,
    closer: &mut Delimiter,
    width: u32,
    style: Style,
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
