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
    pub(super) patches: Vec<Patch>,
}

impl Changes {
    /// The blocks that are gone.
    pub fn removed(&self) -> impl ExactSizeIterator<Item = BlockId> + Clone {
        self.removed.iter().copied()
    }

    /// The blocks that are new or have other HTML. They come in document order, so the
    /// [one before](LiveBlock::previous) each is on the page by the time that it is needed.
    pub fn updated(&self) -> impl ExactSizeIterator<Item = BlockId> + Clone {
        self.patches.iter().map(Patch::id)
    }

    /// How the HTML of each [updated](Self::updated) block has changed, in the same order. When a long
    /// block grows, its patch is about as short as what was added.
    ///
    /// ```
    /// let mut live = spanmark::LiveDocument::new(&Default::default());
    /// live.push("- a\n")?;
    /// let changes = live.push("- b\n")?;
    /// let patch = changes.patches().next().unwrap();
    /// assert_eq!((patch.kept(), patch.removed()), (17, "/ul>\n"));
    /// assert_eq!(patch.added(), "li>b</li>\n</ul>\n");
    /// # Ok::<(), spanmark::LiveError>(())
    /// ```
    pub fn patches(&self) -> impl ExactSizeIterator<Item = &Patch> + Clone {
        self.patches.iter()
    }

    /// Whether the page stays as it is.
    pub fn is_empty(&self) -> bool {
        self.removed.is_empty() && self.patches.is_empty()
    }
}

/// Replaces the end of a block's HTML. It is a change to a string, and may start within a tag. The
/// HTML of a new block was empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patch {
    pub(super) id: BlockId,
    pub(super) kept: usize,
    pub(super) removed: String,
    pub(super) added: String,
}

impl Patch {
    /// The block that it changes.
    pub fn id(&self) -> BlockId {
        self.id
    }

    /// How many bytes at the start of the HTML stay.
    pub fn kept(&self) -> usize {
        self.kept
    }

    /// What followed those bytes.
    pub fn removed(&self) -> &str {
        &self.removed
    }

    /// What follows them now.
    pub fn added(&self) -> &str {
        &self.added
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
        let last = chunks.block_at(place).end - 1;
        let start = chunks.start(place) + chunks[place].read.extent().start();
        Span::new(start, chunks.start(last) + chunks[last].read.extent().end())
    }

    /// The block before it. The first has none.
    pub fn previous(&self) -> Option<BlockId> {
        let LiveDocument { state, published, .. } = self.document;
        let earlier =
            &state.chunks[..state.chunks.place_of(self.key).unwrap_or(state.chunks.len())];
        earlier.iter().rev().find_map(|chunk| Some(published.get(chunk.block)?.0))
    }
}

impl fmt::Debug for LiveBlock<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("LiveBlock");
        fields.field("id", &self.id).field("span", &self.span()).field("html", &self.html).finish()
    }
}
