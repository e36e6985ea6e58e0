//! A document that changes. Its text is kept in [chunks](chunk), most often one for each top-level
//! block. An edit [reads again](window) from a chunk's start until the driver is back in step,
//! [replaces](replace) the chunks that differ, and [writes](refresh) those and the ones that depend on
//! them. A stream also guesses at its [unfinished] end.

mod boundaries;
mod changes;
mod chunk;
mod chunks;
mod draft;
mod error;
mod hooks;
mod long;
mod matching;
mod published;
mod read_ahead;
mod refresh;
mod replace;
mod scope;
#[cfg(feature = "cli")]
mod trees;
mod unfinished;
mod window;

pub use changes::{BlockId, Changes, LiveBlock, Patch};
pub use error::LiveError;

use std::fmt;
use std::mem::replace;
use std::ops::Range;

use crate::options::error::Exceeded;
use crate::{Error, Hooks, Limit, Options, Unit};
use chunk::Key;
use hooks::LiveHooks;
use published::Published;
use replace::{Failure, State};

/// Markdown that is still arriving or being edited, and its HTML block by block. After every change,
/// the blocks' HTML, joined, is what [`to_html`](crate::to_html) gives for the whole text, unless it
/// is [streaming](Self::streaming).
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
    /// An option that this document cannot follow.
    unsupported: Option<&'static str>,
    state: State,
    published: Published,
}

impl LiveDocument {
    /// An empty document. With `sanitize`, `highlight` or `sourcepos`, every change fails as
    /// [unsupported](LiveError::Unsupported). A [stream](Self::streaming) can have the first two.
    pub fn new(options: &Options) -> Self {
        let mut live = Self::streaming(options);
        live.unsupported = options.whole_page_option().or(live.unsupported);
        live.state.is_streaming = false;
        live
    }

    /// An empty document whose text is still arriving. Until [`finish`](Self::finish), its end is shown
    /// as it will most likely turn out: open styles are applied, and what could still be several things
    /// waits. Each such page is as safe as that of [`to_html`](crate::to_html).
    ///
    /// With `sanitize`, each block is sanitised by itself. With `sourcepos`, every change fails as
    /// [unsupported](LiveError::Unsupported).
    ///
    /// ```
    /// use spanmark::{Dialect, LiveDocument, Options};
    ///
    /// let page = |live: &LiveDocument| String::from_iter(live.blocks().map(|it| it.html()));
    /// let mut live = LiveDocument::streaming(&Options::new(Dialect::Chat));
    /// live.push("A **bold [link](/do")?;
    /// assert_eq!(page(&live), "<p>A <strong>bold link</strong></p>\n");
    /// live.finish()?;
    /// assert_eq!(page(&live), "<p>A **bold [link](/do</p>\n");
    /// # Ok::<(), spanmark::LiveError>(())
    /// ```
    pub fn streaming(options: &Options) -> Self {
        Self {
            options: options.clone(),
            unsupported: options.sourcepos.then_some("sourcepos"),
            state: State::new(options),
            published: Published::default(),
        }
    }

    /// From the next change on, the nodes that `hooks` want are written by them.
    ///
    /// A node's hook is called again whenever its block is written, and so should give the same HTML
    /// for the same node. The node's tree has only that block, and its spans are not those of the
    /// whole text.
    #[must_use]
    pub fn with_hooks(mut self, hooks: impl Hooks + Send + Sync + 'static) -> Self {
        (self.state.hooks, self.state.is_all_stale) = (LiveHooks::new(hooks), true);
        self
    }

    /// Ends a stream, so that the page is exactly that of [`to_html`](crate::to_html), now and after any
    /// later change. For any other document it changes nothing.
    ///
    /// # Errors
    ///
    /// As for [`edit`](Self::edit). The stream then goes on.
    pub fn finish(&mut self) -> Result<Changes, LiveError> {
        let was_streaming = replace(&mut self.state.is_streaming, false);
        self.push("").inspect_err(|_| self.state.is_streaming = was_streaming)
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
    /// If the range is not one of the text, if the new text would go past a [`Limit`], if a hook
    /// fails, or if an option is unsupported. The document then stays as it was.
    pub fn edit(&mut self, range: Range<usize>, text: &str) -> Result<Changes, LiveError> {
        self.check(&range)?;
        let size = self.len() - range.len() + text.len();
        let outcome = if size > self.options.max_size {
            Err(Exceeded(Limit::Size, self.options.max_size).into())
        } else {
            self.state.edit(range.clone(), text, self.options.expansion_limit(size))
        };
        match outcome {
            Ok(output) => Ok(self.published.apply(output, &mut self.state.chunks)),
            Err(Failure::Hook) => Err(LiveError::Hook),
            Err(Failure::Limit(exceeded)) => {
                let mut edited = self.text();
                edited.replace_range(range, text);
                Err(LiveError::Limit(Error::new(exceeded, &edited, &self.options)))
            }
        }
    }

    fn check(&self, range: &Range<usize>) -> Result<(), LiveError> {
        if let Some(option) = self.unsupported {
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
        self.state.chunks.iter().map(|chunk| chunk.read.text()).collect()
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
