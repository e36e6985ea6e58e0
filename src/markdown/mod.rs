//! Writes a tree as Markdown, in its own dialect or in another.
//!
//! [`format`](mod@format) and [`migrate`](mod@migrate) take the same steps: they [mask](mask) the
//! foreign syntax, write each [top-level block](written_block), and parse the result to check that it
//! means the same. To learn what needs escaping, the writer parses what it wrote: it has no grammar
//! of its own.

mod blocks;
mod elements;
mod format;
mod format_options;
mod inlines;
mod mask;
mod migrate;
mod proof;
mod source;
mod target;
mod written_block;

pub use format::{format, format_with};
pub use format_options::{Bullet, EmphasisMarker, FormatOptions, Numbering, TableStyle, Wrap};
pub use migrate::{migrate, migrate_with};

use crate::{Document, Error, Finding, Span};

/// The result of [`format()`] or [`migrate`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formatted {
    text: String,
    kept: Vec<Span>,
    losses: Vec<Finding>,
}

impl Formatted {
    fn untouched(source: &str) -> Self {
        Self { text: source.to_owned(), kept: vec![Span::new(0, source.len())], losses: Vec::new() }
    }

    /// The Markdown. It has the line endings and the byte-order mark of the source.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The blocks of the source that stay as typed, because the tidy form would change their
    /// meaning.
    pub fn kept_as_typed(&self) -> &[Span] {
        &self.kept
    }

    /// What the dialect that was migrated to cannot say. The text has the nearest form of each.
    pub fn losses(&self) -> &[Finding] {
        &self.losses
    }
}

impl Document<'_> {
    /// The document as tidy Markdown in its own dialect. What no edit has touched keeps the
    /// author's spelling, and text is escaped only where it would be misread. What the dialect
    /// cannot say becomes raw HTML if that is allowed, and otherwise its nearest form.
    ///
    /// ```
    /// let mut document = spanmark::parse("+ a", &Default::default())?;
    /// let text = document.node_at(2).unwrap().id();
    /// document.set_value(text, "2 * 3 is *not* 5")?;
    /// assert_eq!(document.to_markdown()?, "- 2 * 3 is \\*not\\* 5\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the prefixes of deep containers, which every line gets, go past
    /// [`max_expansion`](crate::Options::max_expansion).
    pub fn to_markdown(&self) -> Result<String, Error> {
        let (options, style) = (self.options(), FormatOptions::new());
        if !self.is_edited() {
            return Ok(format::tidy(self, &[], &style)?.formatted.text);
        }
        let (blocks, _) = blocks::write(self, options, &style, options.allow_html)
            .map_err(|exceeded| Error::new(exceeded, self.source(), options))?;
        Ok(written_block::join(self.source(), &blocks).0)
    }
}
