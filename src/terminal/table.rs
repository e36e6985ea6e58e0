//! Tables: aligned columns if they fit, with the widest wrapped, and otherwise a record for each row.

use super::canvas::Canvas;
use super::inlines::text_of;
use super::text::Text;
use super::theme;
use super::wrap::{self, Line};
use crate::{Alignment, Node};

const SEPARATOR: &str = " │ ";
const SEPARATOR_WIDTH: usize = 3;
/// To make the columns fit, a word that is wider than this may be broken.
const WIDEST_KEPT_WORD: usize = 12;

type Row = Vec<Text>;

pub(super) fn lay_out(table: Node<'_>, canvas: &mut Canvas) {
    let (alignments, is_styled) = (table.alignments(), canvas.format.is_styled);
    let styles = [theme::STRONG].into_iter().chain(std::iter::repeat(theme::PLAIN));
    let rows: Vec<Row> = (table.children().zip(styles))
        .map(|(row, style)| {
            let cells = row.children().take(alignments.len());
            cells.map(|cell| text_of(cell, style, is_styled)).collect()
        })
        .collect();
    match column_widths(&rows, alignments.len(), canvas.width()) {
        Some(widths) => columns(&rows, &widths, alignments, canvas),
        None => records(&rows, canvas),
    }
}

/// Narrow columns get all that they need, and the wide ones share the rest. `None` if they do not
/// fit without breaking short words.
fn column_widths(rows: &[Row], count: usize, width: usize) -> Option<Vec<usize>> {
    let room = width.checked_sub(count.saturating_sub(1) * SEPARATOR_WIDTH)?;
    // The least and the most that each column can use.
    let mut needs = vec![(1, 1); count];
    for row in rows {
        for (cell, (least, most)) in row.iter().zip(&mut needs) {
            for line in cell.as_str().lines() {
                let word = wrap::words(line).map(|word| word.width).max().unwrap_or(0);
                *least = word.min(WIDEST_KEPT_WORD).max(*least);
                *most = wrap::width_of(line.trim_end_matches(' ')).max(*most);
            }
        }
    }
    let widths = |cap: usize| needs.iter().map(move |&(least, most)| most.min(cap).max(least));
    let widest = needs.iter().map(|&(_, most)| most).max()?;
    let cap = (1..=widest.min(room)).rev().find(|&cap| widths(cap).sum::<usize>() <= room)?;
    Some(widths(cap).collect())
}

fn columns(rows: &[Row], widths: &[usize], alignments: &[Option<Alignment>], canvas: &mut Canvas) {
    let wrap_row = |row: &Row| -> Vec<Vec<Line>> {
        row.iter().zip(widths).map(|(cell, &width)| wrap::prose(cell.as_str(), width)).collect()
    };
    let wrapped: Vec<_> = rows.iter().map(wrap_row).collect();
    // Without rules, nothing would tell where a wrapped row ends.
    let has_tall_row = wrapped.iter().skip(1).flatten().any(|lines| lines.len() > 1);
    let dashes: Vec<_> = widths.iter().map(|&width| "─".repeat(width)).collect();
    let rule = Text::of(&dashes.join("─┼─"), theme::QUIET);
    let (separator, is_styled) = (Text::of(SEPARATOR, theme::QUIET), canvas.format.is_styled);
    for (index, (row, cells)) in rows.iter().zip(&wrapped).enumerate() {
        for nth in 0..cells.iter().map(Vec::len).max().unwrap_or(0).max(1) {
            let mut content = String::new();
            for (column, &width) in widths.iter().enumerate() {
                let line = cells.get(column).and_then(|lines| lines.get(nth));
                let spare = width.saturating_sub(line.map_or(0, |line| line.width));
                let before = match alignments[column] {
                    Some(Alignment::Right) => spare,
                    Some(Alignment::Center) => spare / 2,
                    _ => 0,
                };
                if column > 0 {
                    separator.write(0..SEPARATOR.len(), is_styled, &mut content);
                }
                content += &" ".repeat(before);
                if let Some(line) = line {
                    row[column].write(line.range.clone(), is_styled, &mut content);
                }
                content += &" ".repeat(spare - before);
            }
            canvas.row(content.trim_end_matches(' '));
        }
        if index == 0 || has_tall_row && index + 1 < rows.len() {
            canvas.code(&rule);
        }
    }
}

/// Each cell follows its column's heading, of which only the first row is repeated.
fn records(rows: &[Row], canvas: &mut Canvas) {
    let Some((header, body)) = rows.split_first() else { return };
    let label = |heading: &Text| {
        let first = wrap::prose(heading.as_str(), canvas.width()).into_iter().next();
        first.map_or_else(String::new, |line| format!("{}: ", &heading.as_str()[line.range]))
    };
    let labels: Vec<_> = header.iter().map(label).collect();
    let is_repeated_whole =
        |(heading, label): (&Text, &String)| label.len() >= heading.as_str().len();
    if body.iter().all(|row| row.len() < header.len())
        || !header.iter().zip(&labels).all(is_repeated_whole)
    {
        header.iter().for_each(|heading| _ = canvas.prose(heading));
        canvas.gap();
    }
    for (index, row) in body.iter().enumerate() {
        if index > 0 {
            canvas.gap();
        }
        for (cell, label) in row.iter().zip(&labels) {
            let mut text = Text::of(label, theme::STRONG);
            text.append(cell);
            canvas.prose(&text);
        }
    }
}
