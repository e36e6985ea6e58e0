//! A Markdown parser for Sanemark, CommonMark, GitHub's dialect and MDX, with exact source positions.
//!
//! - [`to_html`] converts, and is safe for strangers' input unless [`Options`] allow HTML. A
//!   [`Converter`] does so for many short texts.
//! - [`parse`] gives a [`Document`] to query, edit and write. Each [`Node`] has its [`Span`], which a
//!   [`LineIndex`] turns into lines and columns.
//! - A [`LiveDocument`] keeps the HTML of text that is still arriving or being edited.
//! - [`format()`], [`migrate`] and [`check`] tidy Markdown, move it between dialects, and find where
//!   two dialects disagree. [`Document::lint`] finds authors' mistakes.
//!
//! The default `cli` feature builds the command; a library turns it off. The features `parallel`,
//! `sanitize`, `highlight` and `mathml` each add the method of [`Options`] that has its name.
//! `links` adds `Document::links`, `metadata` adds `Document::front_matter`, and `project` adds
//! `Project`, which checks links across files.

mod block;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod compare;
mod constructs;
mod converter;
mod export;
mod finding;
mod foreign;
mod html;
#[cfg(feature = "cli")]
mod ide;
mod inline;
#[cfg(feature = "links")]
mod links;
mod live;
mod markdown;
#[cfg(feature = "metadata")]
mod metadata;
mod options;
#[cfg(feature = "project")]
mod project;
mod raw_html;
mod rules;
mod simd;
#[cfg(feature = "cli")]
mod terminal;
mod text;
mod tree;

use std::io;

pub use compare::check;
pub use constructs::{Alignment, Attribute, Kind, Notation};
pub use converter::Converter;
pub use export::{MdastOutput, mdast_types};
pub use finding::{Edit, Finding, Fix, Rule, Severity, apply_fixes};
pub use html::{CustomHtml, Heading, Hooks};
#[cfg(feature = "links")]
pub use links::{Anchors, Destination, Links};
pub use live::{BlockId, Changes, LiveBlock, LiveDocument, LiveError, Patch};
pub use markdown::{
    Bullet, EmphasisMarker, FormatOptions, Formatted, Numbering, TableStyle, Wrap, format,
    format_with, migrate, migrate_with,
};
#[cfg(feature = "metadata")]
pub use metadata::{Data, FrontMatter};
pub use options::error::{Error, Limit, WriteError};
pub use options::names::{Dialect, Extension};
pub use options::{CustomSyntax, CustomSyntaxError, Options};
#[cfg(feature = "project")]
pub use project::{Disk, FileKind, Files, Project, ProjectError};
pub use rules::LintOptions;
pub use text::choices::UnknownName;
pub use text::encode::escape_html;
pub use text::position::{LineIndex, Position, Unit};
pub use text::span::Span;
pub use tree::{Document, EditError, Event, Events, Node, NodeId, Part, Place};

/// Converts Markdown to HTML, without building a tree where it can.
///
/// ```
/// use spanmark::{Dialect, Options};
///
/// let options = Options::new(Dialect::CommonMark);
/// assert_eq!(spanmark::to_html("_Hi_ <b>", &options)?, "<p><em>Hi</em> &lt;b&gt;</p>\n");
/// # Ok::<(), spanmark::Error>(())
/// ```
///
/// # Errors
///
/// If the document goes past a [`Limit`].
pub fn to_html(source: &str, options: &Options) -> Result<String, Error> {
    block::with_outline(source, options, |outline| html::whole(source, outline, options, None))
}

/// Converts Markdown to HTML as [`to_html`] does, and writes it to `out`.
///
/// # Errors
///
/// If the document goes past a [`Limit`], in which case nothing is written, or if `out` fails.
pub fn write_html(
    source: &str,
    options: &Options,
    mut out: impl io::Write,
) -> Result<(), WriteError> {
    let pieces =
        block::with_outline(source, options, |outline| html::pieces(source, outline, options))
            .map_err(WriteError::Limit)?;
    pieces.into_iter().try_for_each(|piece| out.write_all(piece.as_bytes())).map_err(WriteError::Io)
}

/// Parses Markdown to a tree in which every node has its span in `source`.
///
/// ```
/// use spanmark::{Kind, Options};
///
/// let document = spanmark::parse("# Hi", &Options::default())?;
/// assert_eq!(document.root().first_child().unwrap().kind(), Kind::Heading);
/// # Ok::<(), spanmark::Error>(())
/// ```
///
/// # Errors
///
/// If the document goes past a [`Limit`].
pub fn parse<'a>(source: &'a str, options: &Options) -> Result<Document<'a>, Error> {
    block::with_outline(source, options, |outline| tree::build(source, outline, options))
}

/// Runs the examples of the manual.
#[cfg(all(doctest, feature = "links"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/lint.md")]
#[doc = include_str!("../docs/live.md")]
#[doc = include_str!("../docs/streaming.md")]
#[doc = include_str!("../docs/recipes.md")]
struct Manual;
