//! CommonMark's pairing: each closer takes the nearest opener that suits it.

use super::{Delimiter, join};
use crate::inline::sink::Runs;
use crate::inline::token::Style;

/// For each class of closer, the height of the stack below which it has no opener.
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

/// The stack of openers grows in the part of `runs` that has been read, which destroys it.
pub(super) fn pair(
    runs: &mut impl Runs,
    first: usize,
    triples_pair: bool,
    takes: impl Fn(u8) -> bool,
) {
    let (mut height, mut floors) = (first, Floors([[first as u32; 6]; 3]));
    for index in first..runs.count() {
        if runs.is_done() {
            return;
        }
        let mut run = runs.get(index);
        if !takes(run.marker) {
            continue;
        }
        while run.can_close && run.unused() > 0 && !runs.is_done() {
            let floor = floors.of(&run);
            let mut openers = (*floor as usize..height).map(|place| (place, runs.get(place)));
            let Some((place, mut opener)) = openers.rfind(|(_, it)| suits(it, &run, triples_pair))
            else {
                *floor = height as u32;
                break;
            };
            close(runs, &mut opener, &mut run);
            runs.update(place, opener);
            height = place + usize::from(opener.unused() > 0);
            floors.lower_to(height);
        }
        if run.can_open && run.unused() > 0 {
            runs.copy(index, height);
            runs.update(height, run);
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

/// Nests elements until one of the two runs is used up.
#[inline(always)]
fn close(runs: &mut impl Runs, opener: &mut Delimiter, closer: &mut Delimiter) {
    match closer.marker {
        b'~' if opener.length == closer.length => {
            join(runs, opener, closer, closer.length, Style::Strikethrough)
        }
        // On GitHub, tildes of different lengths use each other up.
        b'~' => (opener.right, closer.left) = (opener.left, closer.right),
        _ => {
            while opener.unused() >= 2 && closer.unused() >= 2 && !runs.is_done() {
                join(runs, opener, closer, 2, Style::Strong);
            }
            if opener.unused() > 0 && closer.unused() > 0 {
                join(runs, opener, closer, 1, Style::Emphasis);
            }
        }
    }
}
