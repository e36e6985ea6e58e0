//! The literal spans of the table of constructs, such as formulas.

use super::production::delimiter::delimiter_run;
use super::production::literal::{has_open_group, literal, text_before, tight_literal};
use super::scan::Scan;
use super::token::TokenKind;
use crate::Span;
use crate::constructs::MARKED;
use crate::text::grammar::found;

/// The attempts that have read far and failed, so that no later one in the leaf does so again.
#[derive(Default)]
pub(super) struct FailedLiterals {
    /// Each pair of markers in the table has one bit, which is set if nothing closes it.
    unclosed: u32,
    /// A search past the markers between braces has failed.
    groups: bool,
}

impl Scan<'_, '_> {
    /// Reads the literal span that the run of markers at `at` opens, or else skips the run.
    pub(super) fn literal(&mut self, at: usize) -> Option<usize> {
        let (rules, text, run) =
            (self.rules, self.text, found(delimiter_run(self.input(at)))?.span);
        let kinds = MARKED.iter().filter(|kind| kind.is_literal() && kind.is_in(rules));
        // The usual markers come last, since the others may start with them.
        let spellings = kinds.flat_map(|&kind| {
            kind.construct().markers.iter().rev().map(move |&markers| (kind, markers))
        });
        for (bit, (kind, markers @ (open, _))) in spellings.enumerate() {
            let opens = open.starts_with(&text[run]) && text[at..].starts_with(open);
            let span = match open.as_bytes() {
                _ if !opens => None,
                &[marker] => self.tight_literal(at, marker),
                _ => self.loose_literal(at, markers, 1 << bit),
            };
            if let Some(span) = span {
                return Some(self.push(TokenKind::Literal { kind, inset: open.len() as u8 }, span));
            }
        }
        Some(run.end())
    }

    fn loose_literal(&mut self, at: usize, markers: (&str, &str), bit: u32) -> Option<Span> {
        if self.failed_literals.unclosed & bit != 0 {
            return None;
        }
        let literal = found(literal(self.input(at), markers));
        let is_empty = self.text[at + markers.0.len()..].starts_with(markers.1);
        self.failed_literals.unclosed |= if literal.is_none() && !is_empty { bit } else { 0 };
        Some(literal?.span)
    }

    fn tight_literal(&mut self, at: usize, marker: u8) -> Option<Span> {
        let (_, first_stretch) = text_before(&self.bytes[at + 1..], &[marker]).ok()?;
        if !self.failed_literals.groups && has_open_group(first_stretch) {
            match found(tight_literal(self.input(at), marker, true)) {
                Some(literal) => return Some(literal.span),
                None => self.failed_literals.groups = true,
            }
        }
        Some(found(tight_literal(self.input(at), marker, false))?.span)
    }
}
