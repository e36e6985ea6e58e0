//! The literal spans of the table of constructs, such as formulas.

use super::production::delimiter::delimiter_run;
use super::production::formula::{bracket_formula, is_tex, wary_formula};
use super::production::literal::{has_open_group, literal, text_before, tight_literal};
use super::scan::Scan;
use super::token::TokenKind;
use crate::constructs::MARKED;
use crate::text::grammar::{Spanned, found, trim};
use crate::{Kind, Span};

/// The attempts that have read far and failed, so that no later one in the leaf does so again.
#[derive(Default)]
pub(super) struct FailedLiterals {
    /// Two bits for each row of the table. One is set if nothing closes that pair of its markers.
    unclosed: u64,
    /// A search past the markers between braces has failed.
    groups: bool,
}

impl Scan<'_, '_> {
    /// Reads the literal span that the run of markers at `at` opens, or else skips the run.
    pub(super) fn literal(&mut self, at: usize) -> Option<usize> {
        let run = found(delimiter_run(self.input(at)))?;
        for (row, &kind) in MARKED.iter().enumerate().filter(|(_, kind)| kind.is_literal()) {
            // The usual markers come last, since the others may start with them.
            for (nth, &markers) in kind.construct().markers.iter().enumerate().rev() {
                let open = markers.0.as_bytes();
                let opens = kind.is_in(self.rules)
                    && open.iter().take_while(|&&byte| byte == run.value).count() == run.span.len()
                    && self.bytes[at..].starts_with(open);
                let span = match open {
                    _ if !opens => None,
                    &[marker] => self.tight_literal(at, marker),
                    _ => self.loose_literal(at, markers, 1 << (2 * row + nth)),
                };
                if let Some(span) = span {
                    return Some(
                        self.push(TokenKind::Literal { kind, inset: open.len() as u8 }, span),
                    );
                }
            }
        }
        Some(run.span.end())
    }

    /// Reads the formula that the backslash at `at` opens.
    pub(super) fn bracket_formula(&mut self, at: usize) -> Option<usize> {
        let Spanned { value: kind, span } = found(bracket_formula(self.input(at)))?;
        let is_alone = matches!(self.bytes[self.start..at], [] | [.., b'\n'])
            && matches!(trim(&self.bytes[span.end()..]), [] | [b'\n', ..]);
        let is_formula = kind == Kind::Math || is_tex(&self.bytes[span.inset(2).range()], is_alone);
        is_formula.then(|| self.push(TokenKind::Literal { kind, inset: 2 }, span))
    }

    fn loose_literal(&mut self, at: usize, markers: (&str, &str), bit: u64) -> Option<Span> {
        if self.failed_literals.unclosed & bit != 0 {
            return None;
        }
        let literal = found(literal(self.input(at), markers));
        let is_empty = self.text[at + markers.0.len()..].starts_with(markers.1);
        self.failed_literals.unclosed |= if literal.is_none() && !is_empty { bit } else { 0 };
        Some(literal?.span)
    }

    fn tight_literal(&mut self, at: usize, marker: u8) -> Option<Span> {
        let (input, is_wary) = (self.input(at), self.rules.wary_dollars && marker == b'$');
        let read = |groups| {
            let literal = if is_wary {
                wary_formula(input, groups)
            } else {
                tight_literal(input, marker, groups)
            };
            found(literal).map(|it| it.span)
        };
        let plain = read(false);
        let first_stretch = match plain {
            Some(span) => &self.bytes[span.inset(1).range()],
            None => text_before(&self.bytes[at + 1..], &[marker]).ok()?.1,
        };
        if self.failed_literals.groups || !has_open_group(first_stretch) {
            return plain;
        }
        let grouped = read(true);
        self.failed_literals.groups = grouped.is_none();
        grouped.or(plain)
    }
}
