//! CommonMark's pairing: each closer takes the nearest opener that suits it.

use super::{Delimiter, is_space, join};
use crate::Kind;
use crate::constructs::{MARKED, Pairing};
use crate::inline::tokens::Tokens;

/// For each class of closer, the token before which it has no opener.
struct Floors([[u32; 6]; MARKED.len() + 2]);

impl Floors {
    fn of(&mut self, closer: &Delimiter) -> &mut u32 {
        let row = MARKED.iter().position(|&style| style == closer.style);
        let marker = row.unwrap_or(MARKED.len() + usize::from(closer.marker == b'_'));
        &mut self.0[marker][closer.length as usize % 3 + 3 * usize::from(closer.can_open)]
    }
}

/// The stack of openers grows in the part of `runs` that has been read, which destroys it.
pub(super) fn pair(
    runs: &mut [Delimiter],
    tokens: &mut Tokens,
    text: &[u8],
    triples_pair: bool,
    takes: impl Fn(Kind) -> bool,
) {
    let (mut height, mut floors) = (0, Floors([[0; 6]; MARKED.len() + 2]));
    for index in 0..runs.len() {
        let mut run = runs[index];
        if !takes(run.style) {
            continue;
        }
        while run.can_close && run.unused() > 0 {
            let floor = floors.of(&run);
            let mut openers = (0..height).rev().take_while(|&place| runs[place].token >= *floor);
            let nearest = openers.find(|&place| suits(&runs[place], &run, triples_pair));
            let Some(place) = nearest.filter(|&place| may_enclose(&runs[place], &run, text)) else {
                *floor = run.token;
                break;
            };
            close(tokens, &mut runs[place], &mut run);
            height = place + usize::from(runs[place].unused() > 0);
        }
        if run.can_open && run.unused() > 0 {
            runs[height] = run;
            height += 1;
        }
    }
}

/// The rule of three: where either run could go both ways, their lengths must not add up to a
/// multiple of three.
fn suits(opener: &Delimiter, closer: &Delimiter, triples_pair: bool) -> bool {
    (opener.marker, opener.style) == (closer.marker, closer.style)
        && (!(opener.can_close || closer.can_open)
            || !(opener.length + closer.length).is_multiple_of(3)
            || triples_pair && closer.length.is_multiple_of(3))
}

/// Whether the style can hold what lies between two runs.
#[inline]
fn may_enclose(opener: &Delimiter, closer: &Delimiter, text: &[u8]) -> bool {
    closer.style == Kind::Emphasis
        || closer.style.pairing() != Some(Pairing::Word)
        || !text[opener.right as usize..closer.left as usize].iter().copied().any(is_space)
}

/// Nests elements until one of the two runs is used up.
#[inline]
fn close(tokens: &mut Tokens, opener: &mut Delimiter, closer: &mut Delimiter) {
    if closer.style == Kind::Emphasis {
        while opener.unused() >= 2 && closer.unused() >= 2 {
            join(tokens, opener, closer, 2, Kind::Strong);
        }
        if opener.unused() > 0 && closer.unused() > 0 {
            join(tokens, opener, closer, 1, Kind::Emphasis);
        }
    } else if opener.length == closer.length {
        join(tokens, opener, closer, closer.length, closer.style);
    } else {
        // On GitHub, tildes of different lengths use each other up.
        (opener.right, closer.left) = (opener.left, closer.right);
    }
}
