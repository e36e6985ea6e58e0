//! The chunks in document order, and where each one starts.

use std::ops::{Deref, DerefMut, Range};

use super::chunk::{Chunk, Key, Map};
use crate::Unit;

/// The units in which offsets are kept.
const KEPT_UNITS: [Unit; 3] = [Unit::Bytes, Unit::Chars, Unit::Utf16];

type Offsets = [u32; KEPT_UNITS.len()];

pub(super) struct Chunks {
    list: Vec<Chunk>,
    /// Where each chunk starts, and last where the text ends.
    starts: Vec<Offsets>,
    places: Map<Key, usize>,
}

impl Default for Chunks {
    fn default() -> Self {
        Self { list: Vec::new(), starts: vec![Offsets::default()], places: Map::default() }
    }
}

impl Deref for Chunks {
    type Target = [Chunk];

    fn deref(&self) -> &[Chunk] {
        &self.list
    }
}

impl DerefMut for Chunks {
    fn deref_mut(&mut self) -> &mut [Chunk] {
        &mut self.list
    }
}

impl Chunks {
    /// The length of the text in bytes.
    pub(super) fn size(&self) -> usize {
        self.start(self.list.len())
    }

    /// The length without the end of a stream that waits.
    pub(super) fn shown_size(&self) -> usize {
        let unfinished = self.list.last().and_then(|chunk| chunk.read.unfinished);
        self.size() - unfinished.map_or(0, |it| it.waiting)
    }

    /// The places of all the chunks of the block that the one at `place` is in.
    pub(super) fn block_at(&self, place: usize) -> Range<usize> {
        let block = self.list[place].block;
        let is_in_block = |chunk: &Chunk| chunk.block == block;
        let start = self.place_of(block).unwrap_or(place);
        match self.list.get(place + 1).filter(|next| is_in_block(next)) {
            Some(_) => start..place + self.list[place..].partition_point(is_in_block),
            None => start..place + 1,
        }
    }

    pub(super) fn start(&self, place: usize) -> usize {
        self.starts[place][0] as usize
    }

    pub(super) fn place_of(&self, key: Key) -> Option<usize> {
        self.places.get(&key).copied()
    }

    /// The chunk that holds the byte at `offset`, or the last one, and the offset within it.
    pub(super) fn locate(&self, offset: usize) -> (usize, usize) {
        let place = self.place_at(offset, 0);
        (place, offset - self.start(place))
    }

    fn place_at(&self, count: usize, unit: usize) -> usize {
        let later = &self.starts[1..self.list.len()];
        match later.last() {
            Some(last) if count < last[unit] as usize => {
                later.partition_point(|start| start[unit] as usize <= count)
            }
            _ => later.len(),
        }
    }

    pub(super) fn is_char_boundary(&self, offset: usize) -> bool {
        let (place, within) = self.locate(offset);
        self.list[place].read.text().is_char_boundary(within)
    }

    pub(super) fn count(&self, offset: usize, unit: Unit) -> Option<usize> {
        let (place, within) = self.locate(offset);
        let before = match KEPT_UNITS.iter().position(|&kept| kept == unit) {
            Some(kept) => self.starts[place][kept] as usize,
            None => self.list[..place].iter().map(|chunk| unit.count(chunk.read.text())).sum(),
        };
        Some(before + unit.count(self.list[place].read.text().get(..within)?))
    }

    pub(super) fn offset(&self, count: usize, unit: Unit) -> Option<usize> {
        let (first, mut left) = match KEPT_UNITS.iter().position(|&kept| kept == unit) {
            Some(kept) => {
                let place = self.place_at(count, kept);
                (place, count - self.starts[place][kept] as usize)
            }
            None => (0, count),
        };
        for (place, chunk) in self.list.iter().enumerate().skip(first) {
            let own = unit.count(chunk.read.text());
            if left <= own {
                return Some(self.start(place) + unit.offset_after(chunk.read.text(), left)?);
            }
            left -= own;
        }
        None
    }

    /// Puts `new` in place of a range of the chunks, and returns those.
    pub(super) fn splice(&mut self, range: Range<usize>, mut new: Vec<Chunk>) -> Vec<Chunk> {
        let mut previous = self.list[..range.start].last().map(|chunk| chunk.block);
        for chunk in &mut new {
            chunk.block = previous.filter(|_| chunk.read.joint.is_some()).unwrap_or(chunk.key);
            previous = Some(chunk.block);
        }
        let (count, old_end) = (new.len(), self.starts[range.end]);
        let mut end = self.starts[range.start];
        let ends = new.iter().map(|chunk| {
            let text = chunk.read.text();
            let sizes = if text.is_ascii() {
                [text.len(); 3]
            } else {
                KEPT_UNITS.map(|unit| unit.count(text))
            };
            end = std::array::from_fn(|unit| end[unit] + sizes[unit] as u32);
            end
        });
        self.starts.splice(range.start + 1..=range.end, ends);
        let shift: Offsets = std::array::from_fn(|unit| end[unit].wrapping_sub(old_end[unit]));
        for start in &mut self.starts[range.start + count + 1..] {
            *start = std::array::from_fn(|unit| start[unit].wrapping_add(shift[unit]));
        }
        for chunk in &self.list[range.clone()] {
            self.places.remove(&chunk.key);
        }
        if count != range.len() && range.end < self.list.len() {
            let later = self.places.values_mut().filter(|place| **place >= range.end);
            later.for_each(|place| *place = *place + count - range.len());
        }
        self.places.extend(new.iter().map(|chunk| chunk.key).zip(range.start..));
        self.list.splice(range, new).collect()
    }
}
