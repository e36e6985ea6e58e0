//! Writes a table, with its columns aligned by display width.

use unicode_width::UnicodeWidthStr;

use super::sketch::Setting;
use super::target::{Loss, Target};
use crate::{Alignment, Extension, Node};

/// One wide cell pads every row, which is quadratic. So a table is aligned only if its padding
/// stays within this many bytes, and this multiple of what it says.
const FREE_PADDING: usize = 1 << 16;
const PADDING_RATIO: usize = 16;

impl<'d> Target<'d> {
    pub(super) fn table(&mut self, table: Node<'d>) -> String {
        if !self.rules.has(Extension::Tables) && self.may_use_html {
            let html = self.html.of(table);
            return self.html_block(&html);
        }
        if !self.rules.has(Extension::Tables) {
            self.lose(table, Loss("table", "a table"));
        }
        let mut row_of = |row: Node<'d>| {
            let mut cells: Vec<_> = row
                .children()
                .map(|cell| self.inlines(cell, Setting::Cell).replace('|', "\\|"))
                .collect();
            cells.truncate(
                cells.iter().rposition(|cell| !cell.is_empty()).map_or(1, |last| last + 1),
            );
            cells
        };
        let rows: Vec<Vec<String>> = table.children().map(&mut row_of).collect();
        let alignments = table.alignments();
        let widths = widths(&rows, alignments.len());
        let mut lines = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let columns = if index == 0 || widths.is_some() {
                alignments.len().max(row.len())
            } else {
                row.len()
            };
            let width = |column: usize| {
                widths.as_ref().and_then(|widths| widths.get(column)).map_or(0, |&width| width)
            };
            let cell = |column: usize| {
                pad(
                    row.get(column).map_or("", String::as_str),
                    width(column),
                    alignments.get(column).copied().flatten(),
                )
            };
            lines.push(line((0..columns).map(cell)));
            if index == 0 {
                lines.push(line(
                    alignments
                        .iter()
                        .enumerate()
                        .map(|(column, &alignment)| delimiter(width(column), alignment)),
                ));
            }
        }
        // Where there are no tables, each row is at least a line of its own.
        lines.join(if self.rules.has(Extension::Tables) { "\n" } else { "\\\n" })
    }
}

/// `None` for a table that is too uneven to align.
fn widths(rows: &[Vec<String>], columns: usize) -> Option<Vec<usize>> {
    let mut widths = vec![3; columns];
    for row in rows {
        widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    let content: usize = rows.iter().flatten().map(|cell| cell.len() + 1).sum();
    let aligned = widths.iter().sum::<usize>().saturating_mul(rows.len());
    (aligned <= FREE_PADDING + PADDING_RATIO * content).then_some(widths)
}

fn line(cells: impl Iterator<Item = String>) -> String {
    cells.fold(String::from("|"), |line, cell| line + " " + &cell + " |")
}

fn pad(cell: &str, width: usize, alignment: Option<Alignment>) -> String {
    let spare = width.saturating_sub(cell.width());
    let before = match alignment {
        Some(Alignment::Right) => spare,
        Some(Alignment::Center) => spare / 2,
        _ => 0,
    };
    " ".repeat(before) + cell + &" ".repeat(spare - before)
}

fn delimiter(width: usize, alignment: Option<Alignment>) -> String {
    let (first, last) = match alignment {
        None => ('-', '-'),
        Some(Alignment::Left) => (':', '-'),
        Some(Alignment::Center) => (':', ':'),
        Some(Alignment::Right) => ('-', ':'),
    };
    format!("{first}{}{last}", "-".repeat(width.max(3) - 2))
}
