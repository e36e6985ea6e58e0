//! CommonMark's pairing: each closer takes the nearest opener that suits it.

use super::{Delimiter, join};
use crate::inline::token::{Style, Token};

/// For each class of closer, the height of the stack below which it has no opener.
#[derive(Default)]
struct Floors([[u32; 6]; 3]);

impl Floors {
    fn of(&mut self, closer: &Delimiter) -> &mut u32 {
        let marker = usize::from(closer.marker == b'_') + 2 * usize::from(closer.marker == b'~');
        &mut self.0[marker][closer.length as usize % 3 + 3 * usize::from(closer.can_open)]
    }

    fn lower_to(&mut self, height: usize) {
        self.0.as_flattened_mut().iter_mut().for_each(|floor| *floor = (*floor).min(height as u32));
    }
}

/// The stack of openers grows in the part of `delimiters` that has been read, which destroys it.
pub(super) fn pair(
    delimiters: &mut [Delimiter],
    tokens: &mut [Token],
    triples_pair: bool,
    takes: impl Fn(u8) -> bool,
) {
    let (mut height, mut floors) = (0, Floors::default());
    for closer in 0..delimiters.len() {
        if !takes(delimiters[closer].marker) {
            continue;
        }
        while delimiters[closer].can_close && delimiters[closer].unused() > 0 {
            let floor = floors.of(&delimiters[closer]);
            let suits =
                |&opener: &usize| suits(&delimiters[opener], &delimiters[closer], triples_pair);
            let Some(opener) = (*floor as usize..height).rfind(suits) else {
                *floor = height as u32;
                break;
            };
            close(delimiters, (opener, closer), tokens);
            height = opener + usize::from(delimiters[opener].unused() > 0);
            floors.lower_to(height);
        }
        if delimiters[closer].can_open && delimiters[closer].unused() > 0 {
            delimiters[height] = delimiters[closer];
            height += 1;
        }
    }
}

/// The rule of three: where either run could go both ways, their lengths must not add up to a
/// multiple of three.
fn suits(opener: &Delimiter, closer: &Delimiter, triples_pair: bool) -> bool {
    opener.marker == closer.marker
        && (!(opener.can_close || closer.can_open)
            || !(opener.length + closer.length).is_multiple_of(3)
            || triples_pair && closer.length.is_multiple_of(3))
}

fn close(delimiters: &mut [Delimiter], pair: (usize, usize), tokens: &mut [Token]) {
    let (opener, closer) = (delimiters[pair.0], delimiters[pair.1]);
    match closer.marker {
        b'~' if opener.length == closer.length => {
            join(delimiters, pair, closer.length, Style::Strikethrough, tokens)
        }
        // On GitHub, tildes of different lengths use each other up.
        b'~' => (delimiters[pair.0].right, delimiters[pair.1].left) = (opener.left, closer.right),
        _ if opener.unused() >= 2 && closer.unused() >= 2 => {
            join(delimiters, pair, 2, Style::Strong, tokens)
        }
        _ => join(delimiters, pair, 1, Style::Emphasis, tokens),
    }
}
