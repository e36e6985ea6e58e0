//! Sanemark's pairing: one slot for an open `em`, one for a `strong`, and one for each style
//! that pairs by slot in every dialect.

use super::{Delimiter, join};
use crate::Kind;
use crate::inline::tokens::Tokens;

pub(super) fn pair_asterisks(runs: &mut [Delimiter], tokens: &mut Tokens, uneven_pair: bool) {
    let (mut em, mut strong): (Option<usize>, Option<usize>) = (None, None);
    let mut last_em_closer = None;
    for index in 0..runs.len() {
        let Delimiter { marker: b'*', can_open, can_close, length, .. } = runs[index] else {
            continue;
        };
        let (has_em, has_strong) = (length != 2, length != 1);
        let (em_was_free, strong_was_free) = (em.is_none(), strong.is_none());
        if can_close {
            let mut closing = [
                strong.take_if(|_| has_strong).map(|opener| (opener, 2, Kind::Strong)),
                em.take_if(|_| has_em).map(|opener| (opener, 1, Kind::Emphasis)),
            ];
            if let [Some((strong, ..)), Some((em, ..))] = closing
                && em > strong
            {
                closing.reverse();
            }
            for (opener, width, style) in closing.into_iter().flatten() {
                join_at(runs, tokens, (opener, index), width, style);
                if style == Kind::Emphasis {
                    last_em_closer = Some(index);
                }
            }
        }
        if can_open && has_em && em_was_free {
            em = Some(index);
        }
        if can_open && has_strong && strong_was_free {
            strong = Some(index);
        }
    }
    if uneven_pair {
        let is_after_last_em = |&waiting: &usize| last_em_closer < Some(waiting);
        let pair_from = |waiting: Option<usize>, length| {
            uneven(runs, waiting.filter(is_after_last_em)?, length)
        };
        if let Some(pair) = pair_from(em, 1).or_else(|| pair_from(strong, 2)) {
            join_at(runs, tokens, pair, 1, Kind::Emphasis);
        }
    }
}

/// A `waiting` run of one or two, and the first unused run of two or one that can close it.
fn uneven(runs: &[Delimiter], waiting: usize, length: u32) -> Option<(usize, usize)> {
    let closes = |run: &Delimiter| {
        run.marker == b'*'
            && run.can_close
            && run.length == 3 - length
            && run.unused() == run.length
    };
    let closer = (waiting + 1..runs.len()).find(|&index| closes(&runs[index]))?;
    (runs[waiting].length == length).then_some((waiting, closer))
}

/// Returns whether there is any marker of `style`.
pub(super) fn pair_style(runs: &mut [Delimiter], tokens: &mut Tokens, style: Kind) -> bool {
    let (mut open, mut has_marker) = (None, false);
    for index in 0..runs.len() {
        let Delimiter { can_open, length, .. } = runs[index];
        if runs[index].style != style {
            continue;
        }
        has_marker = true;
        if can_open {
            open = open.or(Some(index));
        } else if let Some(opener) = open.take() {
            join_at(runs, tokens, (opener, index), length, style);
        }
    }
    has_marker
}

#[inline]
fn join_at(
    runs: &mut [Delimiter],
    tokens: &mut Tokens,
    (first, last): (usize, usize),
    width: u32,
    style: Kind,
) {
    let (before, after) = runs.split_at_mut(last);
    join(tokens, &mut before[first], &mut after[0], width, style);
}
