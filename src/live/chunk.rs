//! A chunk: whole lines that the driver reads alike whatever comes before them. It is most often one
//! top-level block, with the blank lines after it.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::block::{self, BlockKind, Container, Outline};
use crate::html::part::{Body, Claim, Reference};
use crate::options::error::Exceeded;
use crate::{Extension, Options, Span};

/// Names a chunk through all edits to it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key(pub(super) u64);

impl Key {
    /// Stands for the section of footnotes, which is no chunk.
    pub(super) const FOOTNOTES: Self = Self(0);
}

pub(super) struct Chunk {
    pub(super) key: Key,
    pub(super) read: Read,
    pub(super) written: Written,
}

/// What depends on the chunk's text alone.
#[derive(Default)]
pub(super) struct Read {
    pub(super) text: String,
    pub(super) outline: Box<Outline>,
    /// The text has a `$$` at which the search for the end of an earlier math block would stop.
    pub(super) has_math_fence: bool,
}

/// What the chunk took from the rest of the document, and gave to it, when it was last written.
#[derive(Default)]
pub(super) struct Written {
    /// The id that each heading wants, and the one that it has in HTML.
    pub(super) slugs: Vec<(String, Claim)>,
    pub(super) ids: Vec<Option<String>>,
    pub(super) headings_before: usize,
    /// The footnote of each reference, and its number.
    pub(super) footnotes: Vec<u32>,
    pub(super) references: Vec<Reference>,
    pub(super) references_before: usize,
    pub(super) bodies: Vec<Body>,
    /// The labels and the fragments that were looked up, one on each line.
    pub(super) names: String,
    pub(super) expansion: usize,
}

impl Read {
    pub(super) fn new(text: String, outline: Box<Outline>, options: &Options) -> Self {
        let has_math_fence = has_math_fence(&text, options);
        Self { text, outline, has_math_fence }
    }

    /// From the start of its first block to the end of its last.
    pub(super) fn extent(&self) -> Span {
        let ends = self.outline.blocks.first().zip(self.outline.blocks.last());
        ends.map_or_else(Span::default, |(first, last)| first.span.with_end(last.span.end()))
    }

    /// Whether it has a `$$` that later text could turn into the start of a block.
    pub(super) fn awaits_math_fence(&self) -> bool {
        self.outline.read_ahead.last().is_some_and(|search| search.span.end() == self.text.len())
    }

    /// Whether a paragraph after it would join it on becoming a term.
    pub(super) fn ends_in_definition_list(&self) -> bool {
        let last = self.outline.blocks.last().map(|block| block.kind);
        matches!(last, Some(BlockKind::End(Container::DefinitionList { .. })))
    }
}

pub(super) fn outline_of(
    text: &str,
    starts_document: bool,
    options: &Options,
) -> Result<Box<Outline>, Exceeded> {
    let mut outline = Box::default();
    block::parse_part(text, starts_document, options, &mut outline).map(|()| outline)
}

pub(super) fn has_math_fence(text: &str, options: &Options) -> bool {
    options.rules.has(Extension::Math) && text.contains("$$")
}

/// A map whose keys are counted out by us, and so need no keyed hash.
pub(super) type Map<K, V> = HashMap<K, V, BuildHasherDefault<CounterHasher>>;

#[derive(Default)]
pub(super) struct CounterHasher(u64);

impl Hasher for CounterHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, number: u64) {
        self.0 = (self.0 ^ number).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26);
    }
}
