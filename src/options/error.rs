//! Why a document could not be read. Any text gives a tree, so the cause is always a limit.

use std::{fmt, io};

use crate::{LineIndex, Options, Position};

/// A bound on what a document may cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// See [`Options::max_size`].
    Size,
    /// See [`Options::max_depth`].
    Depth,
    /// See [`Options::max_expansion`].
    Expansion,
}

/// A document went past a [`Limit`].
///
/// ```
/// use spanmark::{Limit, Options};
///
/// let error = spanmark::to_html(">>> a", &Options::default().max_depth(2)).unwrap_err();
/// assert_eq!((error.limit(), error.offset()), (Limit::Depth, 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    limit: Limit,
    maximum: usize,
    offset: usize,
    position: Position,
}

impl Error {
    #[cold]
    pub(crate) fn new(Exceeded(limit, offset): Exceeded, source: &str, options: &Options) -> Self {
        let maximum = match limit {
            Limit::Size => options.max_size,
            Limit::Depth => options.max_depth,
            Limit::Expansion => options.expansion_limit(source.len()),
        };
        let offset = (0..=offset).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0);
        let position = LineIndex::end_of(&source[..offset]);
        Self { limit, maximum, offset, position }
    }

    /// Which limit.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The byte offset at which the document went past it. If it does so at several places, this is
    /// one of them.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The same place as a line and a column, in characters.
    pub fn position(&self) -> Position {
        self.position
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { maximum, position, .. } = self;
        match self.limit {
            Limit::Size => write!(f, "{position}: the input is larger than {maximum} bytes"),
            Limit::Depth => write!(f, "{position}: the nesting is deeper than {maximum} levels"),
            Limit::Expansion => write!(
                f,
                "{position}: references, padded cells or repeated prefixes add over {maximum} bytes of output"
            ),
        }
    }
}

impl std::error::Error for Error {}

/// Why [`write_html`](crate::write_html) failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum WriteError {
    /// The document went past a limit, and nothing was written.
    Limit(Error),
    /// The writer failed.
    Io(io::Error),
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(error) => error.fmt(f),
            Self::Io(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for WriteError {}

/// A limit and the source offset at which it was passed: an [`Error`] small enough for hot paths.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exceeded(pub(crate) Limit, pub(crate) usize);
