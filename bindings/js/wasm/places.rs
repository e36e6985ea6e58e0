//! Turns the library's byte offsets into the UTF-16 units that index a JavaScript string.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};
use spanmark::{LineIndex, Position, Unit};

/// Chosen offsets of a text, all converted in one walk over it.
pub(crate) struct Places<'a> {
    lines: LineIndex<'a>,
    units_before: BTreeMap<usize, usize>,
}

impl<'a> Places<'a> {
    pub(crate) fn new(source: &'a str, offsets: impl IntoIterator<Item = usize>) -> Self {
        let mut units_before = BTreeMap::new();
        for offset in offsets {
            units_before.insert(offset, 0);
        }
        let (mut previous, mut total) = (0, 0);
        for (&offset, units) in &mut units_before {
            total += source[previous..offset].encode_utf16().count();
            (previous, *units) = (offset, total);
        }
        Self { lines: LineIndex::new(source), units_before }
    }

    /// The line, the column and the offset of one of the chosen offsets.
    pub(crate) fn point(&self, offset: usize) -> Json {
        let position = self.lines.position(offset, Unit::Utf16);
        json!({
            "line": position.map(Position::line),
            "column": position.map(Position::column),
            "offset": self.units_before.get(&offset),
        })
    }
}
