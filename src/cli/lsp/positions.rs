//! Between byte offsets and the protocol's positions.

use lsp_types::{Position, Range, TextEdit};

use crate::text::position::mark_length;
use crate::{Edit, LineIndex, Span, Unit};

pub(super) struct Lines<'a> {
    text: &'a str,
    index: LineIndex<'a>,
    unit: Unit,
    /// The columns of a byte-order mark. An editor counts one only if it has sent it.
    mark: usize,
}

impl<'a> Lines<'a> {
    /// For the text that the editor has sent.
    pub(super) fn of_open(text: &'a str, unit: Unit) -> Self {
        Self { mark: unit.count(&text[..mark_length(text)]), ..Self::of_saved(text, unit) }
    }

    pub(super) fn of_saved(text: &'a str, unit: Unit) -> Self {
        Self { text, index: LineIndex::new(text), unit, mark: 0 }
    }

    /// A position past the end of its line or of the text stands for that end, and one within a
    /// character for its start.
    pub(super) fn offset(&self, Position { line, character }: Position) -> usize {
        let first_column = crate::Position::new(line as usize + 1, 1);
        let start = match line {
            0 if self.mark > 0 => 0,
            _ => self.index.offset(first_column, Unit::Bytes).unwrap_or(self.text.len()),
        };
        let mut left = character as usize;
        let fitting = |c: char| {
            left = left.checked_sub(self.unit.count(c.encode_utf8(&mut [0; 4])))?;
            (!matches!(c, '\n' | '\r')).then_some(c.len_utf8())
        };
        start + self.text[start..].chars().map_while(fitting).sum::<usize>()
    }

    pub(super) fn offsets(&self, Range { start, end }: Range) -> std::ops::Range<usize> {
        self.offset(start.min(end))..self.offset(end.max(start))
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let position = self.index.locate(offset.min(self.text.len()), self.unit);
        let mark = if position.line() == 1 && offset > 0 { self.mark } else { 0 };
        Position::new(position.line() as u32 - 1, (mark + position.column() - 1) as u32)
    }

    pub(super) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start()), self.position(span.end()))
    }

    pub(super) fn edits(&self, edits: &[Edit]) -> Vec<TextEdit> {
        edits
            .iter()
            .map(|edit| TextEdit::new(self.range(edit.span()), edit.text().into()))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    const TEXT: &str = "\u{feff}😀a\r\né\rb";

    #[rstest]
    #[case::utf16(Unit::Utf16, (0, 3), 7)]
    #[case::utf8(Unit::Bytes, (0, 7), 7)]
    #[case::before_the_mark(Unit::Utf16, (0, 0), 0)]
    #[case::after_crlf(Unit::Bytes, (1, 2), 12)]
    #[case::after_cr(Unit::Chars, (2, 1), 14)]
    fn both_ways(#[case] unit: Unit, #[case] (line, column): (u32, u32), #[case] offset: usize) {
        let (lines, position) = (Lines::of_open(TEXT, unit), Position::new(line, column));
        assert_eq!((lines.offset(position), lines.position(offset)), (offset, position));
    }

    #[rstest]
    #[case::within_a_character((0, 2), 3)]
    #[case::past_the_line((0, u32::MAX), 8)]
    #[case::past_the_text((u32::MAX, 0), 14)]
    fn no_position_is_refused(#[case] (line, column): (u32, u32), #[case] offset: usize) {
        assert_eq!(Lines::of_open(TEXT, Unit::Utf16).offset(Position::new(line, column)), offset);
    }

    #[test]
    fn the_mark_of_a_saved_file_takes_no_column() {
        assert_eq!(Lines::of_saved(TEXT, Unit::Utf16).position(7), Position::new(0, 2));
    }
}
