//! Markdown as a terminal shows it. A tree is [laid out](blocks) as rows of a given width. Text that
//! is still arriving goes through a [`Stream`], which lays out the same rows and keeps the
//! [screen](screen) up to date.

mod blocks;
mod canvas;
mod inlines;
mod screen;
mod stream;
mod table;
mod text;
mod theme;
mod wrap;

pub(crate) use stream::Stream;
pub(crate) use text::printable;

use crate::{Document, Options};

/// What the rows may use.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    /// In columns, and at least [`NARROWEST`](Self::NARROWEST).
    pub(crate) width: usize,
    /// Escape sequences give colours, styles and clickable links.
    pub(crate) is_styled: bool,
}

impl Format {
    pub(crate) const NARROWEST: u16 = 8;
}

/// Raw HTML can do no harm in a terminal, so it is allowed. The exception is a dialect that expects
/// tags to be text, as in a model's `List<String>`.
pub(crate) fn allowing_html(options: Options) -> Options {
    let is_allowed = options.allow_html || options.rules.escaped_html_blocks;
    options.allow_html(is_allowed)
}

/// The whole document, with a line ending after each row.
pub(crate) fn render(document: &Document<'_>, format: Format) -> String {
    let layout = blocks::lay_out(document, format, blocks::Above::default());
    layout.rows.iter().flat_map(|row| [row, "\n"]).collect()
}
