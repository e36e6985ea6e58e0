//! The flags that choose the tidy form. The `[fmt]` table of `spanmark.toml` has the same names.

use crate::{Bullet, EmphasisMarker, FormatOptions, Numbering, TableStyle, Wrap};
use clap::Args;

use super::flag_values::choice;
use crate::project::config::choice::{list_indent, wrap};

#[derive(Args)]
#[command(next_help_heading = "Tidy form")]
pub(crate) struct Tidying {
    /// Where a paragraph's lines end: keep, none, sentence, or a width such as 80 [default: keep]
    #[arg(long, value_name = "HOW", value_parser = wrap)]
    wrap: Option<Wrap>,
    /// The marker of lists without numbers [default: -]
    #[arg(long, value_name = "MARKER", value_parser = choice::<Bullet>(), ignore_case = true)]
    bullet: Option<Bullet>,
    /// The marker of emphasis [default: *]
    #[arg(long, value_name = "MARKER", value_parser = choice::<EmphasisMarker>(), ignore_case = true)]
    emphasis: Option<EmphasisMarker>,
    /// The numbers after a list's first [default: ascending]
    #[arg(long, value_name = "HOW", value_parser = choice::<Numbering>(), ignore_case = true)]
    numbering: Option<Numbering>,
    /// The columns from a list item's marker to its text, from 2 to 5; MkDocs needs 4 [default: 2,
    /// or as the number needs]
    #[arg(long, value_name = "N", value_parser = list_indent)]
    list_indent: Option<usize>,
    /// Whether a table's cells are padded [default: aligned]
    #[arg(long, value_name = "HOW", value_parser = choice::<TableStyle>(), ignore_case = true)]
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
