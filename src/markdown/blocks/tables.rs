//! Writes a table, with its columns aligned by display width.

use unicode_width::UnicodeWidthStr;

use crate::markdown::inlines::Setting;
use crate::markdown::mask::PIN_START;
use crate::markdown::target::Target;
use crate::{Alignment, Extension, Node, TableStyle};

/// One wide cell pads every row, which is quadratic. So a table is aligned only if its padding
/// stays within this many bytes, and this multiple of what it says.
const FREE_PADDING: usize = 1 << 16;
const PADDING_RATIO: usize = 16;

impl<'d> Target<'d> {
    pub(super) fn table(&mut self, table: Node<'d>) -> String {
        self.lose_unless_read(table);
        let is_compact = self.style.tables == TableStyle::Compact;
        let mut cells_of = |row: Node<'d>| {
            let mut cells: Vec<_> = row.children().map(|cell| self.cell(cell)).collect();
            let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(1, |last| last + 1);
            cells.truncate(if is_compact { filled.max(table.alignments().len()) } else { filled });
            cells
        };
        let rows: Vec<Vec<String>> = table.children().map(&mut cells_of).collect();
        let alignments = table.alignments();
        let widths = if is_compact { None } else { widths(&rows, alignments.len()) };
        let width =
            |column: usize| widths.as_ref().and_then(|it| it.get(column)).map_or(0, |&it| it);
        let mut lines = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let is_padded = index == 0 || widths.is_some();
            let columns = row.len().max(if is_padded { alignments.len() } else { 0 });
            let cell = |column: usize| {
                let alignment = alignments.get(column).copied().flatten();
                pad(row.get(column).map_or("", String::as_str), width(column), alignment)
            };
            lines.push(if is_pinned(row) { row[0].clone() } else { line((0..columns).map(cell)) });
            if index == 0 {
                let columns = alignments.iter().enumerate();
                lines.push(line(columns.map(|(column, &it)| delimiter(width(column), it))));
            }
        }
        // Where there are no tables, each row is at least a line of its own.
        lines.join(if self.rules.has(Extension::Tables) { "\n" } else { "\\\n" })
    }

    /// One row without padding. A header comes with the delimiter row.
    pub(super) fn row_alone(&mut self, row: Node<'d>) -> String {
        let cells = line(row.children().map(|cell| self.cell(cell)));
        match row.parent().filter(|_| row.previous_sibling().is_none()) {
            Some(table) => {
                cells + "\n" + &line(table.alignments().iter().map(|&it| delimiter(0, it)))
            }
            None => cells,
        }
    }

    pub(super) fn cell(&mut self, cell: Node<'d>) -> String {
        Setting::Cell.escaped(self.inlines(cell, Setting::Cell))
    }
}

/// Whether the row is a line of foreign syntax, such as the `{% endfor %}` of a loop over rows.
fn is_pinned(row: &[String]) -> bool {
    matches!(row, [first, rest @ ..] if first.starts_with(PIN_START) && rest.iter().all(String::is_empty))
}

/// `None` for a table that is too uneven to align.
fn widths(rows: &[Vec<String>], columns: usize) -> Option<Vec<usize>> {
    let mut widths = vec![3; columns];
    for row in rows.iter().filter(|row| !is_pinned(row)) {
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

pub(crate) fn delimiter(width: usize, alignment: Option<Alignment>) -> String {
    let (first, last) = match alignment {
        None => ('-', '-'),
        Some(Alignment::Left) => (':', '-'),
        Some(Alignment::Center) => (':', ':'),
        Some(Alignment::Right) => ('-', ':'),
    };
    format!("{first}{}{last}", "-".repeat(width.max(3) - 2))
}
