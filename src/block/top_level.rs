//! A fast path for lines outside containers whose first bytes show that they are text, code or blank.
//! Most lines of a document are such, and no production needs to be tried on them.

use super::driver::{CODE_INDENT, Driver};
use super::leaves::LeafKind;
use super::outline::BlockKind;
use super::starts::{BLOCK_STARTS, MARGIN_STARTS};
use crate::Span;
use crate::text::content::Segment;
use crate::text::grammar::{is_blank, trim_end};

/// The first bytes with which a line may be something other than text. The first table is for lines
/// near the margin, and the second for lines that are indented too far for `#`, `>` or a fence.
static NOT_TEXT: [[bool; 256]; 2] =
    [BLOCK_STARTS.with(MARGIN_STARTS).with(b"\n\r \t").table(), BLOCK_STARTS.with(b"\n\r").table()];

fn is_text_at_margin(first: u8) -> bool {
    !NOT_TEXT[0][usize::from(first)]
}

impl Driver<'_> {
    /// Takes the text, code and blank lines from `start` on, and returns where the first other line starts.
    #[inline]
    pub(super) fn read_plain_lines(&mut self, mut start: usize) -> usize {
        let bytes = self.source.as_bytes();
        loop {
            let (is_open, rest) = match self.leaf.kind {
                LeafKind::None => (false, &bytes[start..]),
                LeafKind::Paragraph => (true, &bytes[start..]),
                LeafKind::Fenced { fence, indent: 0, .. } => {
                    return self.read_fenced_lines(start, fence.marker);
                }
                LeafKind::Indented => {
                    start = self.read_indented_lines(start);
                    if !bytes.get(start).copied().is_some_and(is_text_at_margin) {
                        return start;
                    }
                    self.close_leaf();
                    continue;
                }
                _ => return start,
            };
            start = match *rest {
                [first, ..] if is_text_at_margin(first) => {
                    self.read_paragraph_lines(start, is_open)
                }
                [b'\n', ..] | [b'\r', b'\n', ..] => {
                    self.close_leaf();
                    self.containers.note_blank_line();
                    start + 1 + usize::from(rest[0] == b'\r')
                }
                [b'\t' | b' ', ..] => match self.read_indented_line(start, is_open) {
                    Some(next) => next,
                    None => return start,
                },
                _ => return start,
            };
        }
    }

    /// Adds the line of text at `start`, and the lines of text right below it, to a paragraph as one
    /// segment. `is_open` tells whether that paragraph has begun. Returns where the next line starts.
    #[inline(always)]
    fn read_paragraph_lines(&mut self, start: usize, is_open: bool) -> usize {
        let (bytes, mut last_line) = (self.source.as_bytes(), start);
        loop {
            let (end, next) = self.line_end(last_line);
            let lines = Span::new(start, end);
            match bytes[end - 1..] {
                [last, b'\n', first, ..] if last != b' ' && is_text_at_margin(first) => {
                    last_line = next
                }
                // A whole paragraph that a blank line follows cannot turn into a heading or a table, and
                // without a `[` it holds no definition. So it is added without being opened.
                [last, b'\n', b'\n', ..] | [last, b'\r', b'\n', b'\r', b'\n', ..]
                    if !is_open && !is_blank(last) && bytes[start] != b'[' =>
                {
                    self.close_idle_list();
                    let content = self.one_segment(lines);
                    self.push_block(BlockKind::Paragraph(content), lines);
                    self.containers.note_blank_line();
                    return next + (next - end);
                }
                _ => {
                    if !is_open {
                        self.open_leaf(0, LeafKind::Paragraph, lines);
                        self.containers.note_text();
                    }
                    self.add_paragraph_line(lines);
                    self.leaf.last_line = last_line;
                    return if next > end + 1 {
                        self.read_paragraph_lines_singly(next)
                    } else {
                        next
                    };
                }
            }
        }
    }

    /// Continues the open paragraph after a CRLF, where each line needs a segment of its own.
    fn read_paragraph_lines_singly(&mut self, mut start: usize) -> usize {
        while self.source.as_bytes().get(start).copied().is_some_and(is_text_at_margin) {
            let (end, next) = self.line_end(start);
            self.add_paragraph_line(Span::new(start, end));
            start = next;
        }
        start
    }

    /// Takes an indented line if it is text, or opens the code block that it starts. Returns where to
    /// go on, or `None` if the line needs the productions.
    #[inline]
    fn read_indented_line(&mut self, start: usize, is_open: bool) -> Option<usize> {
        let bytes = self.source.as_bytes();
        let indent = bytes[start..].iter().take_while(|&&byte| is_blank(byte)).count();
        let first = *bytes.get(start + indent)?;
        if self.rules.indented_code {
            let is_item = self.rules.deep_sibling_items && self.containers.list_after(0).is_some();
            let opens_code = !is_open
                && !is_item
                && !matches!(first, b'\n' | b'\r')
                && code_start(bytes, start).is_some();
            opens_code
                .then(|| self.open_leaf(0, LeafKind::Indented, Span::empty_at(start)))
                .map(|()| start)
        } else {
            let not_text = &NOT_TEXT[usize::from(indent > usize::from(self.rules.marker_indent))];
            (!not_text[usize::from(first)])
                .then(|| self.read_paragraph_lines(start + indent, is_open))
        }
    }

    /// Adds lines to the open fenced code, up to the first that holds the fence's `marker`, a CR or a NUL.
    fn read_fenced_lines(&mut self, start: usize, marker: u8) -> usize {
        let rest = &self.source.as_bytes()[start..];
        let stop = memchr::memchr3(marker, b'\r', 0, rest).unwrap_or(rest.len());
        let Some(length) = rest[..stop].iter().rposition(|&byte| byte == b'\n') else {
            return if rest.get(stop) == Some(&b'\r') {
                self.read_fenced_lines_singly(start, marker)
            } else {
                start
            };
        };
        self.add_line(Segment { span: Span::new(start, start + length), padding: 0 });
        start + length + 1
    }

    /// The same for lines that end in CRLF, each of which needs a segment of its own.
    fn read_fenced_lines_singly(&mut self, mut start: usize, marker: u8) -> usize {
        let bytes = self.source.as_bytes();
        while bytes[start..].iter().find(|&&byte| !is_blank(byte)).is_some_and(|&it| it != marker) {
            let (end, next) = self.line_end(start);
            self.add_line(Segment { span: Span::new(start, end), padding: 0 });
            start = next;
        }
        start
    }

    /// Adds lines to the open indented code, up to the first that is neither indented nor empty.
    fn read_indented_lines(&mut self, mut start: usize) -> usize {
        let bytes = self.source.as_bytes();
        loop {
            let (line, next) = match code_start(bytes, start) {
                Some(code) => {
                    let (end, next) = self.line_end(code);
                    (Span::new(code, end), next)
                }
                None if matches!(bytes.get(start), Some(b'\n' | b'\r')) => {
                    (Span::empty_at(start), self.line_end(start).1)
                }
                None => return start,
            };
            let is_empty = trim_end(&bytes[line.range()]).is_empty();
            self.add_indented_line(Segment { span: line, padding: 0 }, is_empty);
            start = next;
        }
    }
}

/// Where the code of the line at `start` starts, if one tab or four spaces indent it.
#[inline]
fn code_start(bytes: &[u8], start: usize) -> Option<usize> {
    match bytes[start..] {
        [b'\t', ..] => Some(start + 1),
        [b' ', b' ', b' ', b' ', ..] => Some(start + CODE_INDENT),
        _ => None,
    }
}
