//! The emphasis pass. It pairs the delimiters that the scan found, by rewriting their tokens.

mod slots;
mod stack;
mod untangle;

pub(super) use untangle::untangle;

use super::token::{Style, Token, TokenKind};
use crate::Span;
use crate::grammar::Spanned;
use crate::rules::{Emphasis, Rules};
use crate::unicode::{is_punctuation, is_whitespace};

const SPOILER: u8 = b'!';

/// A run of markers that could open or close something.
#[derive(Clone, Copy, Debug)]
pub(super) struct Delimiter {
    marker: u8,
    can_open: bool,
    can_close: bool,
    length: u32,
    /// The tokens that are still unused. Closing takes from the left, and opening from the right.
    left: u32,
    right: u32,
}

impl Delimiter {
    /// `around` is the content before and after the run, and `token` the index of its first token.
    #[inline]
    pub(super) fn of_run(
        run: Spanned<u8>,
        around: (&str, &str),
        token: usize,
        rules: &Rules,
    ) -> Option<Self> {
        let (marker, length, left) = (run.value, run.span.len() as u32, token as u32);
        let (can_open, can_close) = match (marker, rules.emphasis) {
            (b'*', Emphasis::Slots { .. }) => {
                let is_solid =
                    |byte: Option<&u8>| byte.is_some_and(|&b| !matches!(b, b' ' | b'\t'..=b'\r'));
                (is_solid(around.1.as_bytes().first()), is_solid(around.0.as_bytes().last()))
            }
            (b'~', _) if length > 2 => return None,
            _ => flanks(marker, around, rules.strikethrough),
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

    pub(super) fn of_spoiler(opens: bool, token: usize) -> Self {
        let left = token as u32;
        Self {
            marker: SPOILER,
            can_open: opens,
            can_close: !opens,
            length: 1,
            left,
            right: left + 1,
        }
    }

    fn unused(&self) -> u32 {
        self.right - self.left
    }
}

/// Whether a run can open and whether it can close, by CommonMark's flanking rules. On GitHub, a
/// run looks past the tildes beside it.
#[inline]
fn flanks(marker: u8, (before, after): (&str, &str), skip_tildes: bool) -> (bool, bool) {
    let counts = |&character: &char| !(skip_tildes && character == '~');
    let class = |neighbour: Option<char>| {
        neighbour.map_or((true, false), |c| (is_whitespace(c), is_punctuation(c)))
    };
    let (space_before, punctuation_before) = class(before.chars().rfind(counts));
    let (space_after, punctuation_after) = class(after.chars().find(counts));
    let left = !space_after && (!punctuation_after || space_before || punctuation_before);
    let right = !space_before && (!punctuation_before || space_after || punctuation_after);
    if marker == b'_' {
        (left && (!right || punctuation_before), right && (!left || punctuation_after))
    } else {
        (left, right)
    }
}

/// Pairs the delimiters of one text. Returns whether the pairs may overlap.
pub(super) fn resolve(delimiters: &mut [Delimiter], tokens: &mut [Token], rules: &Rules) -> bool {
    if rules.spoilers {
        slots::pair_spoilers(delimiters, tokens);
    }
    match rules.emphasis {
        Emphasis::Stack { triples_pair } => {
            stack::pair(delimiters, tokens, triples_pair, |marker| marker != SPOILER);
            rules.spoilers
        }
        Emphasis::Slots { uneven_pair } => {
            let may_overlap = delimiters.len() > 2;
            slots::pair_asterisks(delimiters, tokens, uneven_pair);
            if rules.strikethrough {
                stack::pair(delimiters, tokens, true, |marker| marker == b'~');
            }
            may_overlap || rules.spoilers || rules.strikethrough
        }
    }
}

/// Makes an element of the innermost `width` markers of two runs.
#[inline]
fn join(
    delimiters: &mut [Delimiter],
    (opener, closer): (usize, usize),
    width: u32,
    style: Style,
    tokens: &mut [Token],
) {
    delimiters[opener].right -= width;
    mark(
        &mut tokens[delimiters[opener].right as usize..][..width as usize],
        TokenKind::Open(style),
    );
    mark(
        &mut tokens[delimiters[closer].left as usize..][..width as usize],
        TokenKind::Close(style),
    );
    delimiters[closer].left += width;
}

/// The first token takes the whole marker, and leaves the second empty.
#[inline]
fn mark(tokens: &mut [Token], kind: TokenKind) {
    tokens[0].kind = kind;
    if let [first, second] = tokens {
        first.span = first.span.with_end(second.span.end());
        second.span = Span::empty_at(second.span.end());
    }
}
