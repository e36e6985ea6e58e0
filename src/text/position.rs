//! Lines and columns, computed on demand from byte offsets.

use std::fmt;
use std::sync::OnceLock;

use unicode_segmentation::UnicodeSegmentation;

use super::choices::named_choices;
use crate::Span;

named_choices! {
    /// What a column counts.
    Unit, "unit", {
        /// Bytes of UTF-8.
        Bytes = "bytes",
        /// Unicode scalar values.
        Chars = "chars",
        /// UTF-16 code units, as JavaScript and the Language Server Protocol count.
        Utf16 = "utf16",
        /// Extended grapheme clusters: what a reader takes for one character.
        Graphemes = "graphemes",
    }
}

/// A line and a column, both counted from 1. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    line: usize,
    column: usize,
}

impl Unit {
    /// How many of these `text` has.
    pub(crate) fn count(self, text: &str) -> usize {
        match self {
            Self::Bytes => text.len(),
            Self::Chars => text.chars().count(),
            Self::Utf16 => text.chars().count() + text.bytes().filter(|&byte| byte >= 0xf0).count(),
            Self::Graphemes => text.graphemes(true).count(),
        }
    }

    /// Where the first `count` of these end in `text`, unless that is inside a character.
    pub(crate) fn offset_after(self, text: &str, count: usize) -> Option<usize> {
        if self == Self::Graphemes {
            return text.grapheme_indices(true).map(|(at, _)| at).chain([text.len()]).nth(count);
        }
        let (mut characters, mut counted) = (text.chars(), 0);
        while counted < count {
            counted += self.count(characters.next()?.encode_utf8(&mut [0; 4]));
        }
        (counted == count).then(|| text.len() - characters.as_str().len())
    }
}

impl Position {
    /// The position at `line` and `column`.
    pub const fn new(line: usize, column: usize) -> Self {
        Self { line, column }
    }

    /// The line, from 1.
    pub const fn line(self) -> usize {
        self.line
    }

    /// The column, from 1.
    pub const fn column(self) -> usize {
        self.column
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into lines and columns, and back. A lookup does not slow down with the
/// length of the line.
///
/// Lines end in LF, CRLF or CR. A leading byte-order mark takes no column.
///
/// ```
/// use spanmark::{LineIndex, Position, Unit};
///
/// let index = LineIndex::new("a\n😀b");
/// assert_eq!(index.position(6, Unit::Utf16), Some(Position::new(2, 3)));
/// assert_eq!(index.offset(Position::new(2, 2), Unit::Chars), Some(6));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'a> {
    source: &'a str,
    line_starts: Vec<usize>,
    /// For characters, UTF-16 units and graphemes, each built when first asked for.
    milestones: [OnceLock<Vec<Milestone>>; 3],
}

/// How many units precede an offset. A lookup counts on from the nearest one.
#[derive(Clone, Copy, Debug)]
struct Milestone {
    offset: usize,
    count: usize,
}

const MILESTONE_SPACING: usize = 64;
const SHORT_LINE: usize = 512;

impl<'a> LineIndex<'a> {
    /// Indexes `source`.
    pub fn new(source: &'a str) -> Self {
        let line_starts = line_starts(source).collect();
        Self { source, line_starts, milestones: Default::default() }
    }

    /// The position of the byte at `offset`, or of the character or grapheme that holds it.
    /// `None` past the end of the source.
    pub fn position(&self, offset: usize, unit: Unit) -> Option<Position> {
        (offset <= self.source.len()).then(|| self.locate(offset, unit))
    }

    /// The byte offset of a position. `None` if there is no such line, if the column is beyond
    /// the line's ending, or if it falls inside a character.
    pub fn offset(&self, position: Position, unit: Unit) -> Option<usize> {
        let line_start = *self.line_starts.get(position.line.checked_sub(1)?)?;
        let wanted = self.count(line_start, unit).checked_add(position.column.checked_sub(1)?)?;
        let offset = match self.milestones(unit) {
            None => wanted,
            Some(milestones) => {
                let from = milestones[milestones.partition_point(|at| at.count <= wanted) - 1];
                let mut steps = self.steps(from, unit);
                steps.find(|at| at.count >= wanted).filter(|at| at.count == wanted)?.offset
            }
        };
        let on_the_line = self.line_starts.get(position.line).is_none_or(|&next| offset < next);
        (on_the_line && self.source.is_char_boundary(offset)).then_some(offset)
    }

    pub(crate) fn locate(&self, offset: usize, unit: Unit) -> Position {
        let offset = offset.max(self.line_starts[0]);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        // Counting a short line spares a few findings the milestones of a whole file.
        let before = match self.source.get(start..offset) {
            Some(text) if text.len() <= SHORT_LINE && unit != Unit::Graphemes => unit.count(text),
            _ => self.count(offset, unit) - self.count(start, unit),
        };
        Position { line, column: before + 1 }
    }

    /// `line:column-line:column` with an inclusive end, as cmark writes a position.
    pub(crate) fn sourcepos(&self, span: Span, unit: Unit) -> String {
        let (start, end) = (self.locate(span.start(), unit), self.locate(span.end(), unit));
        format!("{start}-{}:{}", end.line, end.column - 1)
    }

    /// The position just past `text`, in characters, without the memory of an index.
    pub(crate) fn end_of(text: &str) -> Position {
        let (line, start) = (1..).zip(line_starts(text)).last().unwrap_or((1, 0));
        Position { line, column: text[start..].chars().count() + 1 }
    }

    /// How many whole units precede `offset`.
    pub(crate) fn count(&self, offset: usize, unit: Unit) -> usize {
        let Some(milestones) = self.milestones(unit) else { return offset };
        let next = milestones.partition_point(|at| at.offset <= offset);
        let from = milestones[next - 1];
        match milestones.get(next) {
            Some(to) if to.offset - from.offset == to.count - from.count => {
                from.count + offset - from.offset
            }
            // One grapheme, which may be very long.
            Some(to) if to.count == from.count + 1 => from.count,
            _ => {
                let before = self.steps(from, unit).take_while(|at| at.offset <= offset);
                before.last().map_or(from.count, |at| at.count)
            }
        }
    }

    fn milestones(&self, unit: Unit) -> Option<&[Milestone]> {
        let slot = match unit {
            Unit::Bytes => return None,
            Unit::Chars => 0,
            Unit::Utf16 => 1,
            Unit::Graphemes => 2,
        };
        Some(self.milestones[slot].get_or_init(|| {
            let mut previous = Milestone { offset: self.line_starts[0], count: 0 };
            let mut milestones = vec![Milestone { offset: 0, count: 0 }, previous];
            let mut last_kept = previous.offset;
            for step in self.steps(previous, unit) {
                if step.offset - previous.offset >= MILESTONE_SPACING {
                    milestones.push(previous);
                }
                if step.offset - last_kept >= MILESTONE_SPACING {
                    milestones.push(step);
                    last_kept = step.offset;
                }
                previous = step;
            }
            // Every container that is never closed ends here, so that lookup must not count.
            milestones.push(previous);
            milestones
        }))
    }

    /// `from`, and then the end of each character or grapheme after it.
    fn steps(&self, from: Milestone, unit: Unit) -> impl Iterator<Item = Milestone> {
        let text = &self.source[from.offset..];
        let (mut chars, mut graphemes) = (text.chars(), text.graphemes(true));
        let mut at = from;
        std::iter::once(from).chain(std::iter::from_fn(move || {
            let (bytes, units) = match unit {
                Unit::Bytes => chars.next().map(|c| (c.len_utf8(), c.len_utf8()))?,
                Unit::Chars => (chars.next()?.len_utf8(), 1),
                Unit::Utf16 => chars.next().map(|c| (c.len_utf8(), c.len_utf16()))?,
                Unit::Graphemes => (graphemes.next()?.len(), 1),
            };
            at = Milestone { offset: at.offset + bytes, count: at.count + units };
            Some(at)
        }))
    }
}

/// The length of the byte-order mark that starts `source`, if one does.
pub(crate) fn mark_length(source: &str) -> usize {
    if source.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 }
}

fn line_starts(source: &str) -> impl Iterator<Item = usize> {
    let bytes = source.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
    let starts = ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).map(|at| at + 1);
    std::iter::once(mark_length(source)).chain(starts)
}
