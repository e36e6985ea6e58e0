//! Finds the extent of Pandoc's tables, which give a cell its column by where it is typed. To us
//! their lines are paragraphs, headings, thematic breaks and code.

use super::layout::{Layout, Line};
use super::memo::Memo;
use super::production::{column_rule, dashed_line, grid_border};
use crate::Span;

#[derive(Default)]
pub(super) struct PandocTables {
    /// Where the last line ends that was tried as a column rule.
    tried_until: usize,
    bottom_border: Memo,
}

impl PandocTables {
    /// The simple or multiline table whose columns the line of the dashes at `at` marks.
    pub(super) fn ruled(&mut self, layout: &Layout<'_>, at: usize) -> Option<Span> {
        (at >= self.tried_until).then_some(())?;
        let (source, rule_end) = (layout.source, layout.line_end(at));
        self.tried_until = rule_end;
        // The first columns may be too narrow for the search to have stopped at them.
        let before = source[..at].trim_end_matches(['-', ' ', '\t']).len();
        let rule = before + source[before..].find('-')?;
        layout.margin_before(rule).and_then(|_| column_rule(&source.as_bytes()[rule..]).ok())?;

        let above = |line: &Span| layout.line_above(line.start());
        let header = layout.line_above(rule);
        let top_border = std::iter::successors(header, above)
            .take_while(|line| layout.leaf_at(line.start()).is_none_or(|it| !it.is_front_matter()))
            .find(|&line| dashed_line(source[line].as_bytes()).is_ok());
        let rows = layout.lines_after(rule_end).take_while(|line| !line.text.is_empty());
        let rows_end = rows.last().map(|line| line.text.end());
        // Blank lines part the rows of a table that has a border above them.
        let is_multiline = top_border.is_some() || header.is_none() && rows_end.is_some();
        let bottom_border = is_multiline
            .then(|| self.bottom_border.next(rule_end, || end_of_bottom_border(layout, rule_end)));
        let start = top_border.or(header).map_or(rule, Span::start);
        Some(Span::new(start, bottom_border.flatten().or(rows_end).unwrap_or(rule_end)))
    }
}

/// Where the first line of dashes below `from` ends that has no text right below it.
fn end_of_bottom_border(layout: &Layout<'_>, from: usize) -> Option<usize> {
    let is_last = |end: usize| layout.lines_after(end).next().is_none_or(|it| it.text.is_empty());
    let is_dashed = |line: &Line<'_>| dashed_line(layout.source[line.text].as_bytes()).is_ok();
    layout.lines_after(from).filter(is_dashed).map(|line| line.text.end()).find(|&end| is_last(end))
}

/// The grid table whose top border starts at `at`.
pub(super) fn grid(layout: &Layout<'_>, at: usize) -> Option<Span> {
    let (_, border) = grid_border(&layout.source.as_bytes()[at..]).ok()?;
    let is_row = |line: &Line<'_>| layout.source[line.text].starts_with(['+', '|']);
    let last = layout.lines_after(at + border.len()).take_while(is_row).last()?;
    Some(Span::new(at, last.text.end()))
}
