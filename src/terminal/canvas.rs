//! The rows that have been laid out, and the margins that the open containers put before the next.

use anstyle::Style;

use super::Format;
use super::text::Text;
use super::wrap::{self, Line, width_of};

/// What a container puts before each of its rows.
struct Margin {
    /// A list's marker, until the first row has shown it.
    marker: Option<Text>,
    fill: Text,
    width: usize,
    has_rows: bool,
}

pub(super) struct Canvas {
    pub(super) format: Format,
    pub(super) rows: Vec<String>,
    margins: Vec<Margin>,
    /// An empty row is due before the next, within this many margins.
    gap: Option<usize>,
}

impl Canvas {
    pub(super) fn new(format: Format, follows_rows: bool) -> Self {
        Self { format, rows: Vec::new(), margins: Vec::new(), gap: follows_rows.then_some(0) }
    }

    /// The columns that the margins leave.
    pub(super) fn width(&self) -> usize {
        let shown = &self.margins[self.first_shown_margin()..];
        self.format.width - shown.iter().map(|margin| margin.width).sum::<usize>()
    }

    /// Margins may take half of the width. Past that, the outermost are left out.
    fn first_shown_margin(&self) -> usize {
        let mut total = 0;
        let is_too_wide = |margin: &Margin| {
            total += margin.width;
            total > self.format.width / 2
        };
        self.margins.iter().rposition(is_too_wide).map_or(0, |index| index + 1)
    }

    /// Starts a margin that shows `fill` in each row.
    pub(super) fn indent(&mut self, fill: &str, style: Style) {
        let (width, fill) = (width_of(fill), Text::of(fill, style));
        self.margins.push(Margin { marker: None, fill, width, has_rows: false });
    }

    /// Starts a margin that shows `marker` in its first row, or above that if it is very wide.
    pub(super) fn hang(&mut self, marker: &str, style: Style) {
        let marker = Text::of(&format!("{marker} "), style);
        let width = width_of(marker.as_str());
        if width > self.format.width / 2 {
            self.prose(&marker);
            return self.indent("  ", Style::new());
        }
        let fill = Text::of(&" ".repeat(width), Style::new());
        self.margins.push(Margin { marker: Some(marker), fill, width, has_rows: false });
    }

    /// Ends the innermost margin. An item that holds nothing still shows its marker.
    pub(super) fn outdent(&mut self) {
        if self.margins.last().is_some_and(|margin| margin.marker.is_some()) {
            self.row("");
        }
        self.gap = self.gap.filter(|&depth| depth < self.margins.len());
        self.margins.pop();
    }

    /// Asks for an empty row, which appears only between two others of the same container.
    pub(super) fn gap(&mut self) {
        if self.margins.last().map_or(!self.rows.is_empty(), |margin| margin.has_rows) {
            self.gap.get_or_insert(self.margins.len());
        }
    }

    /// Adds `text`, wrapped between words. Returns the width of its widest row.
    pub(super) fn prose(&mut self, text: &Text) -> usize {
        let lines = wrap::prose(text.as_str(), self.width());
        self.lines(text, &lines);
        lines.iter().map(|line| line.width).max().unwrap_or(0)
    }

    pub(super) fn code(&mut self, line: &Text) {
        self.lines(line, &wrap::code(line.as_str(), self.width()));
    }

    fn lines(&mut self, text: &Text, lines: &[Line]) {
        for line in lines {
            let mut content = String::new();
            text.write(line.range.clone(), self.format.is_styled, &mut content);
            self.row(&content);
        }
    }

    /// Adds a row. `content` fits the [width](Self::width), and comes from [`Text::write`].
    pub(super) fn row(&mut self, content: &str) {
        if let Some(depth) = self.gap.take() {
            self.push_row(depth, "");
        }
        self.push_row(self.margins.len(), content);
    }

    fn push_row(&mut self, depth: usize, content: &str) {
        let mut margins = Text::default();
        let first = self.first_shown_margin().min(depth);
        for margin in &mut self.margins[first..depth] {
            margins.append(margin.marker.take().as_ref().unwrap_or(&margin.fill));
        }
        for margin in self.margins[..depth].iter_mut().rev().take_while(|it| !it.has_rows) {
            (margin.marker, margin.has_rows) = (None, true);
        }
        let shown = if content.is_empty() { margins.as_str().trim_end() } else { margins.as_str() };
        let mut row = String::new();
        margins.write(0..shown.len(), self.format.is_styled, &mut row);
        self.rows.push(row + content);
    }
}
