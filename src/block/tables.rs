//! Tables. A delimiter row makes a header of a paragraph's last line, and rows follow.

use super::driver::Driver;
use super::leaves::LeafKind;
use super::line::Line;
use super::outline::{BlockKind, Container, Content, Indices};
use super::production::table::{delimiter_cell, table_cell, table_cell_with_formulas};
use crate::options::error::Exceeded;
use crate::text::grammar::{Input, Parsed, Spanned, found, input_at};

use crate::{Alignment, Limit, Span};

/// The bytes of output that a cell added to a short row takes.
fn padded_cell_size(alignment: Option<Alignment>) -> usize {
    "<td></td>\n".len() + alignment.map_or(0, |it| " align=\"\"".len() + it.name().len())
}

impl<'a> Driver<'a> {
    pub(super) fn start_table(&mut self, line: &Line<'a>) -> bool {
        let first_column = self.outline.alignments.len();
        let mut end = line.content().start();
        for cell in cells(self.source, line.content(), delimiter_cell) {
            self.outline.alignments.push(cell.value);
            end = cell.span.end();
        }
        let columns = Indices::new(first_column..self.outline.alignments.len());
        let header = Span::new(self.leaf.last_line, self.leaf.span.end());
        let is_delimiter_row = end == line.end();
        self.leaf.mismatched_header |=
            is_delimiter_row && self.cells_of(header, columns).count() != columns.range().len();
        if !is_delimiter_row || self.leaf.mismatched_header {
            self.outline.alignments.truncate(first_column);
            return false;
        }
        self.close_paragraph_before_last_line();
        self.leaf.kind = LeafKind::Table { block: self.outline.blocks.len(), columns };
        self.push_block(BlockKind::Table { columns }, header);
        self.push_row(header, columns);
        self.last_end = line.end();
        true
    }

    fn close_paragraph_before_last_line(&mut self) {
        let Some(mut last) = self.outline.segments.pop() else { return };
        if last.span.start() < self.leaf.last_line {
            last.span = last.span.with_end(self.leaf.last_line - 1);
            self.outline.segments.push(last);
        }
        if let Some(lines) = self.outline.extent(self.leaf_lines()) {
            self.leaf.span = self.leaf.span.with_end(lines.end());
            self.close_paragraph();
        }
    }

    /// Adds the line to the open table, unless it has no cell.
    pub(super) fn add_row(&mut self, line: &Line<'a>, columns: Indices) -> Result<bool, Exceeded> {
        let row = line.content();
        if table_cell(line.input()).is_err() {
            return Ok(false);
        }
        let count = self.push_row(row, columns);
        let missing = self.outline.alignments[columns.range()].iter().skip(count);
        self.outline.expansion +=
            missing.map(|&alignment| padded_cell_size(alignment)).sum::<usize>();
        if self.outline.expansion > self.options.expansion_limit(self.source.len()) {
            return Err(Exceeded(Limit::Expansion, row.start()));
        }
        Ok(true)
    }

    /// Formulas count only in a row that has too many cells without them, so that two prices in
    /// neighbouring cells never pair up.
    #[inline]
    fn cells_of(
        &self,
        row: Span,
        columns: Indices,
    ) -> impl Iterator<Item = Spanned<Span>> + use<'a> {
        let minds_formulas = self.rules.pipes_in_formulas
            && cells(self.source, row, table_cell).count() > columns.range().len();
        cells(self.source, row, move |input| {
            if minds_formulas { table_cell_with_formulas(input) } else { table_cell(input) }
        })
    }

    /// Returns the number of cells.
    fn push_row(&mut self, row: Span, columns: Indices) -> usize {
        let block = self.outline.blocks.len();
        self.push_block(BlockKind::Row, row);
        let mut count = 0;
        for cell in self.cells_of(row, columns) {
            let escaped_pipes = self.source.as_bytes()[cell.value.range()].contains(&b'|');
            let content = Content { escaped_pipes, ..self.one_segment(cell.value) };
            self.push_block(BlockKind::Cell(content), cell.span);
            count += 1;
        }
        self.last_end = row.end();
        self.end_block(block, Container::Row);
        count
    }
}

fn cells<'a, T>(
    source: &'a str,
    row: Span,
    cell: impl Fn(Input<'a>) -> Parsed<'a, T>,
) -> impl Iterator<Item = Spanned<T>> {
    let text = &source.as_bytes()[..row.end()];
    let mut start = row.start();
    std::iter::from_fn(move || {
        let rest = (start < text.len()).then(|| input_at(text, start))?;
        found(cell(rest)).inspect(|cell| start = cell.span.end())
    })
}
