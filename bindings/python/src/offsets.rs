//! Converts between the library's byte offsets and the indices of a Python string.

use spanmark::{LineIndex, Span, Unit};

const STRIDE: usize = 64;

/// A lookup does not slow down with the length of the text.
pub(crate) struct Offsets<'a> {
    bytes: &'a [u8],
    /// How many characters start before each multiple of [`STRIDE`] bytes.
    counts: Vec<usize>,
    lines: LineIndex<'a>,
}

fn starts_character(byte: u8) -> bool {
    !(0x80..0xc0).contains(&byte)
}

fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| starts_character(byte)).count()
}

impl<'a> Offsets<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let totals = text.as_bytes().chunks(STRIDE).scan(0, |total, chunk| {
            *total += count_characters(chunk);
            Some(*total)
        });
        let counts = std::iter::once(0).chain(totals).collect();
        Self { bytes: text.as_bytes(), counts, lines: LineIndex::new(text) }
    }

    pub(crate) fn index(&self, offset: usize) -> usize {
        let stride = offset / STRIDE;
        self.counts[stride] + count_characters(&self.bytes[stride * STRIDE..offset])
    }

    pub(crate) fn indices(&self, span: Span) -> (usize, usize) {
        (self.index(span.start()), self.index(span.end()))
    }

    /// The byte offset of the character at `index`, if there is one.
    pub(crate) fn offset(&self, index: usize) -> Option<usize> {
        let stride = self.counts.partition_point(|&count| count <= index) - 1;
        let starts = stride * STRIDE..self.bytes.len();
        starts.filter(|&at| starts_character(self.bytes[at])).nth(index - self.counts[stride])
    }

    pub(crate) fn line_and_column(&self, offset: usize) -> Option<(usize, usize)> {
        self.lines.position(offset, Unit::Chars).map(|at| (at.line(), at.column()))
    }
}
