//! The choices that a team can make about the tidy form.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use crate::foreign::{self, Region};
use crate::text::choices::named_choices;
use crate::{Extension, Options, UnknownName};

/// How [`format_with`](crate::format_with) and [`migrate_with`](crate::migrate_with) write. A
/// choice gives way wherever it would change the meaning, or the dialect lacks its marker.
///
/// ```
/// use spanmark::{Bullet, FormatOptions, Options};
///
/// let style = FormatOptions::new().bullet(Bullet::Asterisk);
/// let tidy = spanmark::format_with("- One. Two.", &Options::default(), &style)?;
/// assert_eq!(tidy.text(), "* One. Two.\n");
/// # Ok::<(), spanmark::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct FormatOptions {
    pub(super) wrap: Wrap,
    pub(super) bullet: Bullet,
    pub(super) emphasis: EmphasisMarker,
    pub(super) numbering: Numbering,
    pub(super) list_indent: usize,
    pub(super) tables: TableStyle,
    pub(super) is_for_mkdocs: bool,
}

impl FormatOptions {
    /// The default tidy form.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same choices, for a file that `options` read. Admonitions are MkDocs' syntax.
    pub(super) fn for_reading(&self, options: &Options) -> Self {
        self.clone().for_mkdocs(self.is_for_mkdocs || options.rules.has(Extension::Admonitions))
    }

    /// The same choices, for a file with these regions.
    pub(super) fn for_file(&self, regions: &[Region]) -> Self {
        self.clone().for_mkdocs(self.is_for_mkdocs || foreign::has_mkdocs_syntax(regions))
    }

    /// Where the lines of a paragraph end.
    pub fn wrap(self, wrap: Wrap) -> Self {
        Self { wrap, ..self }
    }

    /// The marker of a list that has no numbers. A list that touches another gets a second one.
    pub fn bullet(self, bullet: Bullet) -> Self {
        Self { bullet, ..self }
    }

    /// The marker of emphasis. Strong emphasis is always `**`.
    pub fn emphasis(self, emphasis: EmphasisMarker) -> Self {
        Self { emphasis, ..self }
    }

    /// The numbers after the first of an ordered list.
    pub fn numbering(self, numbering: Numbering) -> Self {
        Self { numbering, ..self }
    }

    /// The columns from a list item's marker to its content; MkDocs needs 4. A marker is always
    /// followed by one to four spaces, and by default by one.
    pub fn list_indent(self, columns: usize) -> Self {
        Self { list_indent: columns, ..self }
    }

    /// Whether the cells of a table are padded.
    pub fn tables(self, tables: TableStyle) -> Self {
        Self { tables, ..self }
    }

    /// Keeps what MkDocs reads differently in lists: blocks that are four columns into an item, and
    /// the blank lines. A file with MkDocs' own syntax, such as `!!! note`, is always treated so.
    pub fn for_mkdocs(self, is_for_mkdocs: bool) -> Self {
        Self { is_for_mkdocs, ..self }
    }
}

/// Where the lines of a paragraph end. As a string it is `keep`, `none`, `sentence` or a width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// Where the author ended them.
    #[default]
    Keep,
    /// Only where the paragraph does.
    None,
    /// After each sentence.
    Sentence,
    /// Before the word that would pass this display width, which includes the line's indentation.
    Width(NonZeroUsize),
}

impl fmt::Display for Wrap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Keep => f.pad("keep"),
            Self::None => f.pad("none"),
            Self::Sentence => f.pad("sentence"),
            Self::Width(width) => width.fmt(f),
        }
    }
}

impl FromStr for Wrap {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        const VALID: &[&str] = &["keep", "none", "sentence", "a width such as 80"];
        match name {
            "keep" => Ok(Self::Keep),
            "none" => Ok(Self::None),
            "sentence" => Ok(Self::Sentence),
            _ => name.parse().map(Self::Width).map_err(|_| UnknownName::new("wrap", name, VALID)),
        }
    }
}

named_choices! {
    /// The marker of a list that has no numbers.
    #[derive(Default)]
    Bullet, "bullet", {
        /// `- item`
        #[default]
        Dash = "-",
        /// `* item`
        Asterisk = "*",
        /// `+ item`
        Plus = "+",
    }
}

named_choices! {
    /// The marker of emphasis.
    #[derive(Default)]
    EmphasisMarker, "emphasis marker", {
        /// `*text*`
        #[default]
        Asterisk = "*",
        /// `_text_`
        Underscore = "_",
    }
}

named_choices! {
    /// The numbers after the first of an ordered list.
    #[derive(Default)]
    Numbering, "numbering", {
        /// Each is one more than the last.
        #[default]
        Ascending = "ascending",
        /// Each is the same as the first.
        Same = "same",
        /// Each is what the author typed.
        Keep = "keep",
    }
}

named_choices! {
    /// Whether the cells of a table are padded.
    #[derive(Default)]
    TableStyle, "table style", {
        /// The pipes line up, by display width.
        #[default]
        Aligned = "aligned",
        /// One space is on each side of a cell.
        Compact = "compact",
    }
}
