//! A chunk: a stretch of the text that is read and written by itself. It is most often one top-level
//! block with the blank lines after it. A [long block](super::long) is several chunks.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasherDefault, Hasher};
use std::ops::Range;

use super::long::Joint;
use crate::block::{BlockKind, Container, Outline};
use crate::html::part::{Claim, Colours, Footnote, Item, Reference};
use crate::inline::{Growing, Inlines};
use crate::options::error::Exceeded;
use crate::tree::Counts;
use crate::{Document, Options, Span, tree};

/// Names a chunk through all edits to it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key(pub(super) u64);

impl Key {
    /// Stands for the section of footnotes, which is no chunk.
    pub(super) const FOOTNOTES: Self = Self(0);
}

pub(super) struct Chunk {
    pub(super) key: Key,
    /// The key of the first chunk of its block.
    pub(super) block: Key,
    pub(super) read: Read,
    pub(super) written: Written,
    /// Where its HTML is in that of its block.
    pub(super) html: Range<usize>,
}

/// What depends on the chunk's text alone.
#[derive(Default)]
pub(super) struct Read {
    /// What was parsed. Within a long block, that is more than the chunk's own text.
    pub(super) source: String,
    pub(super) own: Span,
    /// The blocks of its own text, and the containers around them.
    pub(super) outline: Box<Outline>,
    /// How it goes on from the chunk before it, if both are in one block.
    pub(super) joint: Option<Box<Joint>>,
    /// Set for the last chunk of a stream.
    pub(super) unfinished: Option<Unfinished>,
}

/// How the end of a stream has been read.
#[derive(Clone, Copy)]
pub(super) struct Unfinished {
    /// The bytes at the end that wait, and that the outline lacks.
    pub(super) waiting: usize,
    /// The leaf that later text may add to, by its index in the outline.
    pub(super) growing: Option<(usize, Growing)>,
}

/// What the chunk took from the rest of the document, and gave to it, when it was last written.
#[derive(Default)]
pub(super) struct Written {
    /// The id that each heading wants, and the one that it has in HTML.
    pub(super) slugs: Vec<(String, Claim)>,
    pub(super) ids: Vec<Option<String>>,
    pub(super) headings_before: usize,
    /// The footnote of each reference, and its number.
    pub(super) footnotes: Vec<Footnote>,
    pub(super) references: Vec<Reference>,
    pub(super) references_before: usize,
    /// The footnotes that it defines and that are referred to.
    pub(super) items: BTreeMap<Footnote, Item>,
    /// The labels and the fragments that were looked up, one on each line.
    pub(super) names: String,
    pub(super) expansion: usize,
    /// Of the elements that are numbered through the document, before it and after it.
    pub(super) counts: [Counts; 2],
    /// The colours at its end, if that is within code.
    pub(super) colours: Colours,
}

impl Chunk {
    /// It starts a block until [`Chunks::splice`](super::chunks::Chunks::splice) finds otherwise.
    pub(super) fn new(key: Key, read: Read, written: Written) -> Self {
        Self { key, block: key, read, written, html: 0..0 }
    }
}

impl Read {
    pub(super) fn text(&self) -> &str {
        &self.source[self.own]
    }

    /// Whether it is read as it would be anywhere: it is a whole block, and no guess.
    pub(super) fn is_plain(&self) -> bool {
        self.own.len() == self.source.len() && self.unfinished.is_none()
    }

    /// Where an offset of its source is in its own text, or the nearest end of that.
    fn own_offset(&self, offset: usize) -> usize {
        offset.clamp(self.own.start(), self.own.end()) - self.own.start()
    }

    /// In its own text, from the start of its first block to the end of its last.
    pub(super) fn extent(&self) -> Span {
        let ends = self.outline.blocks.first().zip(self.outline.blocks.last());
        ends.map_or_else(Span::default, |(first, last)| {
            Span::new(self.own_offset(first.span.start()), self.own_offset(last.span.end()))
        })
    }

    /// Whether a block after it could become a part of its last one, as a term joins the definition
    /// list before it.
    pub(super) fn can_reopen(&self) -> bool {
        matches!(
            self.outline.blocks.last().map(|block| block.kind),
            Some(BlockKind::End(Container::DefinitionList { .. } | Container::Tabs { .. }))
        )
    }

    /// Whether its first line starts a block whatever follows, unlike a `$$` that needs its closer.
    pub(super) fn is_decided_by_first_line(&self) -> bool {
        use BlockKind::{Element, LeafElement, Math, Script};
        let first = self.outline.blocks.first().map(|block| block.kind);
        !matches!(first, Some(Math { .. } | Script(_) | Element(_) | LeafElement { .. }))
    }

    /// Its tree. `inlines` has the definitions of the whole document.
    pub(super) fn tree(
        &self,
        inlines: &mut Inlines<'_>,
        options: &Options,
        counts: &mut Counts,
    ) -> Result<Document<'_>, Exceeded> {
        let growing = self.unfinished.and_then(|it| it.growing);
        tree::build_part(&self.source, &self.outline, options, inlines, growing, counts)
    }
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
