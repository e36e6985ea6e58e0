//! A document that changes. Its text is kept in [chunks](chunk) of top-level blocks. An edit
//! [reads again](window) from a chunk's start until the driver is back in step, [replaces](replace)
//! the chunks that differ, and [writes](refresh) those and the ones that depend on them.

mod changes;
mod chunk;
mod chunks;
mod matching;
mod published;
mod refresh;
mod refusal;
mod replace;
mod scope;
mod window;

pub use changes::{BlockId, Changes, LiveBlock};
pub use refusal::LiveError;

use std::fmt;
use std::ops::Range;

use crate::options::error::Exceeded;
use crate::{Error, Limit, Options, Unit};
use chunk::Key;
use published::Published;
use replace::State;

/// Markdown that is still arriving or being edited, and its HTML block by block. After every change,
/// the blocks' HTML, joined, is what [`to_html`](crate::to_html) gives for the whole text.
///
/// ```
/// use spanmark::{LiveDocument, Options};
///
/// let mut live = LiveDocument::new(&Options::default());
/// live.push("# Hi\n\nSome *te")?;
/// let changes = live.push("xt*")?;
/// let updated: Vec<_> = changes.updated().map(|id| live.block(id).unwrap().html()).collect();
/// assert_eq!(updated, ["<p>Some <em>text</em></p>\n"]);
/// # Ok::<(), spanmark::LiveError>(())
/// ```
pub struct LiveDocument {
    options: Options,
    state: State,
    published: Published,
}

impl LiveDocument {
    /// An empty document. If `options` need the whole page, every change is
    /// [refused](LiveError::Unsupported).
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            state: State::new(options),
            published: Published::default(),
        }
    }

    /// Adds `text` at the end.
    ///
    /// # Errors
    ///
    /// As for [`edit`](Self::edit).
    pub fn push(&mut self, text: &str) -> Result<Changes, LiveError> {
        self.edit(self.len()..self.len(), text)
    }

    /// Puts `text` in place of a range of bytes.
    ///
    /// # Errors
    ///
    /// If the range is not one of the text, if the new text would go past a [`Limit`], or if the
    /// options need the whole page. The document then stays as it was.
    pub fn edit(&mut self, range: Range<usize>, text: &str) -> Result<Changes, LiveError> {
        self.check(&range)?;
        let size = self.len() - range.len() + text.len();
        let outcome = if size > self.options.max_size {
            Err(Exceeded(Limit::Size, self.options.max_size))
        } else {
            self.state.edit(range.clone(), text, self.options.expansion_limit(size))
        };
        match outcome {
            Ok(written) => Ok(self.published.apply(written)),
            Err(exceeded) => {
                let mut refused = self.text();
                refused.replace_range(range, text);
                Err(LiveError::Limit(Error::new(exceeded, &refused, &self.options)))
            }
        }
    }

    fn check(&self, range: &Range<usize>) -> Result<(), LiveError> {
        let sourcepos = self.options.sourcepos.then_some("sourcepos");
        if let Some(option) = self.options.whole_page_option().or(sourcepos) {
            return Err(LiveError::Unsupported(option));
        }
        if range.start > range.end || range.end > self.len() {
            return Err(LiveError::OutOfBounds { range: range.clone(), length: self.len() });
        }
        let is_inside = |&offset: &usize| !self.state.chunks.is_char_boundary(offset);
        [range.start, range.end]
            .into_iter()
            .find(is_inside)
            .map_or(Ok(()), |offset| Err(LiveError::InsideCharacter(offset)))
    }

    /// The top-level blocks that have any HTML, in order. The section of footnotes is the last.
    pub fn blocks(&self) -> impl Iterator<Item = LiveBlock<'_>> {
        let keys = self.state.chunks.iter().map(|chunk| chunk.key).chain([Key::FOOTNOTES]);
        keys.filter_map(|key| LiveBlock::new(self, key))
    }

    /// The block with this id, unless it has been removed.
    pub fn block(&self, id: BlockId) -> Option<LiveBlock<'_>> {
        LiveBlock::new(self, self.published.key_of(id)?)
    }

    /// A copy of the whole text.
    pub fn text(&self) -> String {
        self.state.chunks.iter().map(|chunk| chunk.read.text.as_str()).collect()
    }

    /// The length of the text in bytes.
    pub fn len(&self) -> usize {
        self.state.chunks.size()
    }

    /// Whether there is no text.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many of `unit` lie before a byte offset, for an editor that does not count bytes. `None`
    /// if the offset is past the end or inside a character. Only graphemes need a walk over the
    /// whole text.
    pub fn count(&self, offset: usize, unit: Unit) -> Option<usize> {
        self.state.chunks.count(offset, unit)
    }

    /// The byte offset after `count` of `unit`. `None` if that is past the end or inside a character.
    pub fn offset(&self, count: usize, unit: Unit) -> Option<usize> {
        self.state.chunks.offset(count, unit)
    }
}

impl fmt::Debug for LiveDocument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.blocks()).finish()
    }
}
