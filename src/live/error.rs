//! Why a live document did not make a change.

use std::fmt;
use std::ops::Range;

use crate::Error;

/// Why a [`LiveDocument`](crate::LiveDocument) did not make a change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LiveError {
    /// The new text would go past a limit. The position is in that text.
    Limit(Error),
    /// The range ends before it starts, or after the text does.
    #[non_exhaustive]
    OutOfBounds {
        /// The range that was given.
        range: Range<usize>,
        /// The length of the text in bytes.
        length: usize,
    },
    /// One end of the range is at this offset, which lies inside a character.
    InsideCharacter(usize),
    /// The option of this name makes a block's HTML depend on the whole page.
    Unsupported(&'static str),
    /// A hook [has failed](crate::Hooks::has_failed).
    Hook,
}

impl fmt::Display for LiveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(error) => error.fmt(f),
            Self::OutOfBounds { range, length } => {
                write!(f, "{range:?} is not a range of the text, which has {length} bytes")
            }
            Self::InsideCharacter(offset) => write!(f, "offset {offset} is inside a character"),
            Self::Unsupported(option) => {
                write!(f, "a live document cannot follow `{option}`, which needs the whole page")
            }
            Self::Hook => f.write_str("a hook has failed"),
        }
    }
}

impl std::error::Error for LiveError {}
