//! The emphasis pass. It pairs the delimiters that the scan found.

mod flanking;
mod slots;
mod stack;
mod untangle;

pub(super) use untangle::untangle;

use super::sink::Runs;
use super::token::{Style, TokenKind};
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
    /// The tokens that are still unused. Closing takes from the left, and opening from the right.
    pub(super) left: u32,
    pub(super) right: u32,
}

impl Delimiter {
    /// `around` is the content before and after the run, and `token` the number of its first token.
    #[inline(always)]
    pub(super) fn of_run(
        run: Spanned<u8>,
        around: (&str, &str),
        token: u32,
        rules: &Rules,
    ) -> Option<Self> {
        let (marker, length, left) = (run.value, run.span.len() as u32, token);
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
            left,
            right: left + length,
        })
    }

    pub(super) fn of_spoiler(opens: bool, left: u32) -> Self {
        Self {
            marker: SPOILER,
            can_open: opens,
            can_close: !opens,
            length: 1,
            left,
            right: left + 1,
        }
    }

    pub(super) fn is_spoiler(&self) -> bool {
        self.marker == SPOILER
    }

    fn unused(&self) -> u32 {
        self.right - self.left
    }
}

/// Pairs the delimiters of one text, which are those from `first` on. Returns whether the pairs may
/// overlap.
pub(super) fn resolve(runs: &mut impl Runs, first: usize, rules: &Rules) -> bool {
    if rules.spoilers {
        slots::pair_spoilers(runs, first);
    }
    match rules.emphasis {
        Emphasis::Stack { triples_pair } => {
            stack::pair(runs, first, triples_pair, |marker| marker != SPOILER);
            rules.spoilers
        }
        Emphasis::Slots { uneven_pair } => {
            let may_overlap = runs.count() - first > 2;
            slots::pair_asterisks(runs, first, uneven_pair);
            if rules.strikethrough {
                stack::pair(runs, first, true, |marker| marker == b'~');
            }
            may_overlap || rules.spoilers || rules.strikethrough
        }
    }
}

/// Makes an element of the innermost `width` markers of two runs.
#[inline(always)]
fn join(
    runs: &mut impl Runs,
    opener: &mut Delimiter,
    closer: &mut Delimiter,
    width: u32,
    style: Style,
) {
    opener.right -= width;
    runs.mark(opener.right, width, TokenKind::Open(style));
    runs.mark(closer.left, width, TokenKind::Close(style));
    closer.left += width;
}
