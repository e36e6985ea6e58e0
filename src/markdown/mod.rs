//! Writes a tree as Markdown, in its own dialect or in another.
//!
//! The writer has no second grammar to tell it what needs escaping. It writes the plainest
//! spelling, has the parser read that back, and changes what was misread.

mod blocks;
mod format;
mod format_options;
mod leaves;
mod line_starts;
mod lines;
mod migrate;
mod separation;
mod settle;
mod sketch;
mod spelling;
mod tables;
mod target;

pub use format::{format, format_with};
pub use format_options::{Bullet, EmphasisMarker, FormatOptions, Numbering, TableStyle, Wrap};
pub use migrate::{migrate, migrate_with};

use crate::text::position::mark_length;
use crate::{Document, Error, Finding, Node, Span};

/// The result of [`format()`] or [`migrate`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formatted {
    text: String,
    kept: Vec<Span>,
    losses: Vec<Finding>,
}

impl Formatted {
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
        if !self.is_edited() {
            return Ok(format::faithfully(self, &[], &FormatOptions::new())?.text);
        }
        let options = self.options();
        let (chunks, _) = blocks::write(self, options, &FormatOptions::new(), options.allow_html)?;
        Ok(join(self.source(), &chunks).0)
    }
}

/// The Markdown of one top-level block, without its last line ending.
struct Chunk<'d> {
    node: Node<'d>,
    text: String,
    /// It directly follows the chunk before it, with no blank line.
    adjoins: bool,
    /// It is a slice of the source, whatever line endings that has.
    is_typed: bool,
}

impl Chunk<'_> {
    fn span(&self) -> Span {
        self.node.span().unwrap_or_default()
    }

    /// Where its first line starts in the source.
    fn line_start(&self) -> usize {
        self.node.document().source()[..self.span().start()].trim_end_matches([' ', '\t']).len()
    }

    fn keep_as_typed(&mut self) {
        let typed = &self.node.document().source()[self.line_start()..self.span().end()];
        (self.text, self.is_typed) = (typed.to_owned(), true);
    }
}

/// The whole text, and where each chunk starts in it. It has the first line ending of `source`.
fn join(source: &str, chunks: &[Chunk<'_>]) -> (String, Vec<usize>) {
    let rest = source.find(['\n', '\r']).map_or("\n", |at| &source[at..]);
    let ending = &rest[..if rest.starts_with("\r\n") { 2 } else { 1 }];
    let (mut text, mut starts) = (source[..mark_length(source)].to_owned(), Vec::new());
    let mut is_first = true;
    for chunk in chunks {
        if !chunk.text.is_empty() && !std::mem::take(&mut is_first) && !chunk.adjoins {
            text += ending;
        }
        starts.push(text.len());
        if chunk.is_typed || ending == "\n" {
            text += &chunk.text
        } else {
            text += &chunk.text.replace('\n', ending)
        }
        text += if chunk.text.is_empty() { "" } else { ending };
    }
    (text, starts)
}
