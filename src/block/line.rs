//! A cursor over one line, which counts columns across tabs.

use crate::Span;
use crate::text::content::Segment;
use crate::text::grammar::{Input, input_at};

const TAB_STOP: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// The source up to the line's ending.
    text: &'a [u8],
    offset: usize,
    column: usize,
    /// `offset` is at a tab, and `column` is past its first column.
    within_tab: bool,
    /// The first byte from `offset` on that is not blank, and its column.
    content: usize,
    content_column: usize,
}

impl<'a> Line<'a> {
    #[inline]
    pub(super) fn new(text: &'a [u8], start: usize) -> Self {
        Self::at(text, start, 0)
    }

    #[inline]
    fn at(text: &'a [u8], offset: usize, column: usize) -> Self {
        let (mut content, mut content_column) = (offset, column);
        loop {
            match text.get(content) {
                Some(b' ') => content_column += 1,
                Some(b'\t') => content_column += TAB_STOP - content_column % TAB_STOP,
                _ => {
                    return Self {
                        text,
                        offset,
                        column,
                        within_tab: false,
                        content,
                        content_column,
                    };
                }
            }
            content += 1;
        }
    }

    #[inline]
    pub(super) fn indent(&self) -> usize {
        self.content_column - self.column
    }

    #[inline]
    pub(super) fn first_byte(&self) -> Option<u8> {
        self.text.get(self.content).copied()
    }

    #[inline]
    pub(super) fn is_blank(&self) -> bool {
        self.content == self.text.len()
    }

    /// Whether neither a prefix nor indentation comes before its content.
    pub(super) fn is_at_margin(&self) -> bool {
        self.content_column == 0
    }

    /// The columns up to the next tab stop.
    fn tab_width(&self) -> usize {
        TAB_STOP - self.column % TAB_STOP
    }

    /// The first offset that no container has taken a part of.
    #[inline]
    pub(super) fn start(&self) -> usize {
        self.offset + usize::from(self.within_tab)
    }

    #[inline]
    pub(super) fn end(&self) -> usize {
        self.text.len()
    }

    /// What is left, without its indentation.
    #[inline]
    pub(super) fn content(&self) -> Span {
        Span::new(self.content, self.text.len())
    }

    #[inline]
    pub(super) fn input(&self) -> Input<'a> {
        input_at(self.text, self.content)
    }

    /// What is left, with its indentation.
    #[inline]
    pub(super) fn rest(&self) -> Segment {
        let padding = if self.within_tab { self.tab_width() as u8 } else { 0 };
        Segment { span: Span::new(self.start(), self.text.len()), padding }
    }

    /// Takes up to `columns` of the indentation.
    #[inline]
    pub(super) fn skip_columns(&mut self, columns: usize) {
        let goal = self.column + columns.min(self.indent());
        while self.column < goal {
            let width = if self.text[self.offset] == b'\t' { self.tab_width() } else { 1 };
            self.within_tab = self.column + width > goal;
            self.offset += usize::from(!self.within_tab);
            self.column = goal.min(self.column + width);
        }
    }

    /// Takes `columns` of the indentation and then a tab, if there is one that no container has taken
    /// a part of.
    pub(super) fn skip_tab_after(&mut self, columns: usize) -> bool {
        let mut rest = *self;
        rest.skip_columns(columns);
        let has_tab = rest.text.get(rest.offset) == Some(&b'\t') && rest.offset >= self.start();
        if has_tab {
            rest.skip_columns(rest.tab_width());
            *self = rest;
        }
        has_tab
    }

    #[inline]
    pub(super) fn skip_indent(&mut self) {
        (self.offset, self.column, self.within_tab) = (self.content, self.content_column, false);
    }

    /// Moves past a marker that starts the content.
    #[inline]
    pub(super) fn skip_marker(&mut self, marker: Span) {
        *self = Self::at(self.text, marker.end(), self.content_column + marker.len());
    }
}

/// The lines from `start` on, without their endings, for reading ahead of the driver.
pub(super) fn lines_from(source: &str, mut start: usize) -> impl Iterator<Item = Span> {
    std::iter::from_fn(move || {
        let rest = source.as_bytes().get(start..).filter(|rest| !rest.is_empty())?;
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let line = Span::new(start, start + length);
        start = line.end() + 1 + usize::from(rest[length..].starts_with(b"\r\n"));
        Some(line)
    })
}
