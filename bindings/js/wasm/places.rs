//! Turns the library's byte offsets into the UTF-16 units that index a JavaScript string.

use serde_json::{Value as Json, json};
use spanmark::{LineIndex, Position, Span, Unit};

/// A stride has as many bytes as a mask has bits.
const STRIDE: usize = u64::BITS as usize;
/// So many bytes are passed over at once if they are all ASCII, and so lack these bits.
const GROUP: usize = size_of::<u64>();
const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; GROUP]);

/// An index of a text's lines and units. A tree needs several lookups for each node, so none
/// searches further than its stride.
pub(crate) struct Places {
    /// In units.
    line_starts: Vec<usize>,
    strides: Vec<Stride>,
}

/// In UTF-16, a byte that continues a character counts for nothing, and one that starts a character
/// of four bytes for two units.
#[derive(Clone, Copy, Default)]
struct Stride {
    /// The line of its first byte.
    line: usize,
    units_before: usize,
    continuations: u64,
    starts_of_four: u64,
}

impl Stride {
    fn new(units_before: usize, bytes: &[u8]) -> Self {
        let mut stride = Self { units_before, ..Self::default() };
        for (at, group) in (0..).step_by(GROUP).zip(bytes.chunks(GROUP)) {
            if group.first_chunk().is_some_and(|&all| u64::from_ne_bytes(all) & HIGH_BITS == 0) {
                continue;
            }
            for (bit, &byte) in (at..).zip(group) {
                stride.continuations |= u64::from(byte & 0xc0 == 0x80) << bit;
                stride.starts_of_four |= u64::from(byte >= 0xf0) << bit;
            }
        }
        stride
    }

    /// The units up to the end of its first `length` bytes.
    fn units(&self, length: usize) -> usize {
        let count = |mask: u64| mask.unbounded_shl((STRIDE - length) as u32).count_ones() as usize;
        self.units_before + length - count(self.continuations) + count(self.starts_of_four)
    }
}

impl Places {
    pub(crate) fn new(source: &str) -> Self {
        let (mut strides, mut units) = (Vec::with_capacity(source.len() / STRIDE + 2), 0);
        for bytes in source.as_bytes().chunks(STRIDE).chain([&[][..]]) {
            let stride = Stride::new(units, bytes);
            units = stride.units(bytes.len());
            strides.push(stride);
        }
        let (mut places, lines) =
            (Self { line_starts: Vec::new(), strides }, LineIndex::new(source));
        let starts = (1..).map_while(|line| lines.offset(Position::new(line, 1), Unit::Bytes));
        places.line_starts = starts.map(|start| places.units(start)).collect();
        let mut line = 1;
        for stride in &mut places.strides {
            line = line_at(stride.units_before, line, &places.line_starts);
            stride.line = line;
        }
        places
    }

    /// How many units precede a byte offset.
    pub(crate) fn units(&self, offset: usize) -> usize {
        self.strides[offset / STRIDE].units(offset % STRIDE)
    }

    /// The line, the column and the index in the string of a byte offset.
    pub(crate) fn locate(&self, offset: usize) -> [usize; 3] {
        let units = self.units(offset);
        let line = line_at(units, self.strides[offset / STRIDE].line, &self.line_starts);
        // The first line starts after a byte-order mark.
        [line, units.saturating_sub(self.line_starts[line - 1]) + 1, units]
    }

    pub(crate) fn point(&self, offset: usize) -> Json {
        let [line, column, offset] = self.locate(offset);
        json!({ "line": line, "column": column, "offset": offset })
    }

    pub(crate) fn position(&self, span: Span) -> Json {
        json!({ "start": self.point(span.start()), "end": self.point(span.end()) })
    }
}

/// The line that holds the unit at `index`, which is `line` or a later one.
fn line_at(index: usize, mut line: usize, line_starts: &[usize]) -> usize {
    while line_starts.get(line).is_some_and(|&start| start <= index) {
        line += 1;
    }
    line
}
