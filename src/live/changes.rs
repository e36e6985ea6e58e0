//! What a page sees of a live document: its blocks, and which of them a change has touched.

use std::fmt;

use super::LiveDocument;
use super::chunk::Key;
use crate::Span;

/// Names a block of one [`LiveDocument`] for as long as it exists. No id is used twice. As a number,
/// it can go into a page or another language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(u64);

impl From<BlockId> for u64 {
    fn from(id: BlockId) -> Self {
        id.0
    }
}

impl From<u64> for BlockId {
    fn from(number: u64) -> Self {
        Self(number)
    }
}

/// The blocks that one change has removed, added or given other HTML. No others need work, and they
/// keep their order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes {
    pub(super) removed: Vec<BlockId>,
    pub(super) updated: Vec<BlockId>,
}

impl Changes {
    /// The blocks that are gone.
    pub fn removed(&self) -> impl ExactSizeIterator<Item = BlockId> + Clone {
        self.removed.iter().copied()
    }

    /// The blocks that are new or have other HTML. They come in document order, so the
    /// [one before](LiveBlock::previous) each is on the page by the time that it is needed.
    pub fn updated(&self) -> impl ExactSizeIterator<Item = BlockId> + Clone {
        self.updated.iter().copied()
    }

    /// Whether the page stays as it is.
    pub fn is_empty(&self) -> bool {
        self.removed.is_empty() && self.updated.is_empty()
    }
}

/// A top-level block of a [`LiveDocument`]. It is cheap to copy.
#[derive(Clone, Copy)]
pub struct LiveBlock<'d> {
    document: &'d LiveDocument,
    key: Key,
    id: BlockId,
    html: &'d str,
}

impl<'d> LiveBlock<'d> {
    pub(super) fn new(document: &'d LiveDocument, key: Key) -> Option<Self> {
        document.published.get(key).map(|(id, html)| Self { document, key, id, html })
    }

    /// It stays the same while the block grows or is edited.
    pub fn id(&self) -> BlockId {
        self.id
    }

    /// Its HTML, which ends with a line ending. Where raw HTML is allowed, an element may open in one
    /// block and close in another.
    pub fn html(&self) -> &'d str {
        self.html
    }

    /// Its source in the text as it is now. That of the section of footnotes is empty, at the end.
    pub fn span(&self) -> Span {
        let chunks = &self.document.state.chunks;
        let Some(place) = chunks.place_of(self.key) else { return Span::empty_at(chunks.size()) };
        let (start, extent) = (chunks.start(place), chunks[place].read.extent());
        Span::new(start + extent.start(), start + extent.end())
    }

    /// The block before it. The first has none.
    pub fn previous(&self) -> Option<BlockId> {
        let LiveDocument { state, published, .. } = self.document;
        let earlier =
            &state.chunks[..state.chunks.place_of(self.key).unwrap_or(state.chunks.len())];
        earlier.iter().rev().find_map(|chunk| Some(published.get(chunk.key)?.0))
    }
}

impl fmt::Debug for LiveBlock<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("LiveBlock");
        fields.field("id", &self.id).field("span", &self.span()).field("html", &self.html).finish()
    }
}
