//! The flags that choose the tidy form. The `[fmt]` table of `spanmark.toml` has the same names.

use crate::{Bullet, EmphasisMarker, FormatOptions, Numbering, TableStyle, UnknownName, Wrap};
use clap::Args;

use super::flag_values::Choice;

#[derive(Args)]
#[command(next_help_heading = "Tidy form")]
pub(crate) struct Tidying {
    /// Where a paragraph's lines end: keep, none, sentence, or a width such as 80 [default: keep]
    #[arg(long, value_name = "HOW", value_parser = wrap)]
    wrap: Option<Wrap>,
    /// The marker of lists without numbers [default: -]
    #[arg(long, value_name = "MARKER", value_parser = Bullet::parser(), ignore_case = true)]
    bullet: Option<Bullet>,
    /// The marker of emphasis [default: *]
    #[arg(long, value_name = "MARKER", value_parser = EmphasisMarker::parser(), ignore_case = true)]
    emphasis: Option<EmphasisMarker>,
    /// The numbers after a list's first [default: ascending]
    #[arg(long, value_name = "HOW", value_parser = Numbering::parser(), ignore_case = true)]
    numbering: Option<Numbering>,
    /// The columns from a list item's marker to its text, from 2 to 5; MkDocs needs 4 [default: 2,
    /// or as the number needs]
    #[arg(long, value_name = "N", value_parser = list_indent)]
    list_indent: Option<usize>,
    /// Whether a table's cells are padded [default: aligned]
    #[arg(long, value_name = "HOW", value_parser = TableStyle::parser(), ignore_case = true)]
    tables: Option<TableStyle>,
}

impl Tidying {
    /// `form`, with each choice replaced that a flag makes.
    pub(crate) fn over(&self, form: FormatOptions) -> FormatOptions {
        let form = self.wrap.into_iter().fold(form, FormatOptions::wrap);
        let form = self.bullet.into_iter().fold(form, FormatOptions::bullet);
        let form = self.emphasis.into_iter().fold(form, FormatOptions::emphasis);
        let form = self.numbering.into_iter().fold(form, FormatOptions::numbering);
        let form = self.list_indent.into_iter().fold(form, FormatOptions::list_indent);
        self.tables.into_iter().fold(form, FormatOptions::tables)
    }
}

pub(crate) fn wrap(text: &str) -> Result<Wrap, UnknownName> {
    text.to_ascii_lowercase().parse()
}

/// With more than four spaces after a bullet, the item's text would be code.
pub(crate) fn list_indent(text: &str) -> Result<usize, &'static str> {
    let columns = text.parse().ok().filter(|columns| (2..=5).contains(columns));
    columns.ok_or("expected a number of columns from 2 to 5")
}
