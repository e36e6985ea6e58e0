//! The markers of emphasis, and those of the constructs that are only a row of the table.

use super::emphasis::Delimiter;
use super::production::delimiter::{delimiter_run, slot_marker};
use super::scan::Scan;
use super::token::TokenKind;
use crate::Kind;
use crate::constructs::{MARKED, Pairing};
use crate::options::dialects::Rules;
use crate::simd::ByteSet;
use crate::text::grammar::{Spanned, found};

/// For each of [`MARKED`], the bytes that start its markers.
const FIRST_BYTES: [ByteSet; MARKED.len()] = {
    let (mut sets, mut index) = ([ByteSet::of(b""); MARKED.len()], 0);
    while index < MARKED.len() {
        let mut markers = MARKED[index].construct().markers;
        while let [(open, close), rest @ ..] = markers {
            sets[index] = sets[index].with(&[open.as_bytes()[0], close.as_bytes()[0]]);
            markers = rest;
        }
        index += 1;
    }
    sets
};

/// For each ASCII byte, bit `n` is set if a marker of row `n` of [`MARKED`] starts with it.
const ROWS_BY_BYTE: [u32; 128] = {
    let (mut rows, mut index) = ([0; 128], 0);
    while index < 128 * MARKED.len() {
        let (row, byte) = (index / 128, index % 128);
        rows[byte] |= (FIRST_BYTES[row].contains(byte as u8) as u32) << row;
        index += 1;
    }
    rows
};

/// The bytes at which [`Scan::marker`] may find something.
#[inline]
pub(super) fn stops(rules: &Rules) -> ByteSet {
    let add =
        |stops: ByteSet, (kind, bytes): (&Kind, ByteSet)| stops.union_if(kind.is_in(rules), bytes);
    MARKED.iter().zip(FIRST_BYTES).fold(ByteSet::of(b""), add)
}

/// The style that a whole `run` marks. A style's usual marker goes before another's second one.
pub(crate) fn style_of_run(run: &str, rules: &Rules) -> Option<Kind> {
    let rank = |kind: Kind| kind.construct().markers.iter().position(|&(open, _)| open == run);
    let styles = MARKED.iter().filter(|kind| kind.is_in(rules) && kind.pairing().is_some());
    styles.filter_map(|&kind| Some((rank(kind)?, kind))).min_by_key(|it| it.0).map(|it| it.1)
}

impl Scan<'_, '_> {
    #[inline(always)]
    pub(super) fn emphasis_run(&mut self, at: usize) -> usize {
        let Some(run) = found(delimiter_run(self.input(at))) else { return at + 1 };
        self.push_run(run, Kind::Emphasis)
    }

    /// Reads what a row of the table says starts at `at`, and returns where to go on.
    pub(super) fn marker(&mut self, at: usize) -> Option<usize> {
        let mut rows = *ROWS_BY_BYTE.get(usize::from(self.bytes[at]))?;
        while let Some(&kind) = MARKED.get(rows.trailing_zeros() as usize) {
            let next = match kind.pairing() {
                _ if !kind.is_in(self.rules) => None,
                Some(Pairing::Slot) => self.slot_marker(at, kind),
                Some(_) => self.style_run(at),
                None => self.literal(at),
            };
            if next.is_some() {
                return next;
            }
            rows &= rows - 1;
        }
        None
    }

    fn style_run(&mut self, at: usize) -> Option<usize> {
        let run = found(delimiter_run(self.input(at)))?;
        // `[^` starts a footnote's label, whether or not that is defined.
        let starts_label = run.value == b'^' && self.bytes[self.start..at].ends_with(b"[");
        let style = style_of_run(&self.text[run.span], self.rules).filter(|_| !starts_label);
        Some(style.map_or(run.span.end(), |style| self.push_run(run, style)))
    }

    #[inline(always)]
    fn push_run(&mut self, run: Spanned<u8>, style: Kind) -> usize {
        let around = (&self.text[self.start..run.span.start()], &self.text[run.span.end()..]);
        if let Some(delimiter) =
            Delimiter::of_run(run, style, around, self.next_token(), self.rules)
        {
            self.inlines.delimiters.push(delimiter);
            self.push(TokenKind::Unused, run.span);
        }
        run.span.end()
    }

    fn slot_marker(&mut self, at: usize, style: Kind) -> Option<usize> {
        let marker = found(slot_marker(self.input(at), style.construct().markers[0]))
            .filter(|marker| marker.value || self.open_slot == Some(style))?;
        self.open_slot = marker.value.then_some(style);
        self.inlines.delimiters.push(Delimiter::of_slot(marker, style, self.next_token()));
        Some(self.push(TokenKind::Verbatim, marker.span))
    }
}
