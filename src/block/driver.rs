//! The container driver. Each line continues open containers, starts new blocks, and adds its text.

use super::leaves::{Leaf, LeafKind};
use super::line::Line;
use super::math::InlineMath;
use super::outline::Outline;
use super::stack::Containers;

use super::starts::{BLOCK_STARTS, MARGIN_STARTS};
use crate::options::dialects::Rules;
use crate::options::error::Exceeded;
use crate::simd::{ByteSet, Scanner};
use crate::text::content::{Joiner, Segment};
use crate::text::grammar::{is_blank, trim_end};
use crate::text::position::mark_length;
use crate::{Extension, Options, Span};

/// The columns that make code, and that continue a footnote.
pub(super) const CODE_INDENT: usize = 4;

const LINE_ENDS: ByteSet = ByteSet::of(b"\n\r");

/// The bytes with which a line is not known to be a paragraph's: near the margin, and further in.
static NOT_TEXT: [[bool; 256]; 2] =
    [BLOCK_STARTS.with(MARGIN_STARTS).with(b"\n\r").table(), BLOCK_STARTS.with(b"\n\r").table()];

pub(super) struct Driver<'a> {
    pub(super) source: &'a str,
    pub(super) options: &'a Options,
    pub(super) rules: &'a Rules,
    pub(super) outline: &'a mut Outline,
    pub(super) containers: Containers,
    pub(super) leaf: Leaf,
    /// Where the last block to be closed ends.
    pub(super) last_end: usize,
    /// No thematic break starts before this offset.
    pub(super) no_break_before: usize,
    pub(super) inline_math: InlineMath,
    pub(super) joiner: Joiner,

    line_ends: Scanner<'a>,
}

impl<'a> Driver<'a> {
    #[inline]
    pub(super) fn new(source: &'a str, options: &'a Options, outline: &'a mut Outline) -> Self {
        Self {
            source,
            options,
            rules: &options.rules,
            outline,
            containers: Containers::default(),
            leaf: Leaf::default(),
            last_end: 0,
            no_break_before: 0,
            inline_math: InlineMath::default(),
            joiner: Joiner::default(),

            line_ends: Scanner::new(source.as_bytes(), const { LINE_ENDS.with(b"\0") }),
        }
    }

    /// Returns where the first line to be read starts.
    #[inline]
    pub(super) fn begin(&mut self) -> usize {
        let start = mark_length(self.source);
        if self.rules.has(Extension::FrontMatter) {
            self.open_front_matter(start).unwrap_or(start)
        } else {
            start
        }
    }

    /// Reads the lines from `start` on.
    #[inline(never)]
    pub(super) fn read_lines(&mut self, mut start: usize) -> Result<(), Exceeded> {
        while start < self.source.len() {
            let (end, next) = self.line_end(start);
            self.read_line(Line::new(&self.source.as_bytes()[..end], start))?;
            start = if self.containers.is_empty() { self.read_plain_lines(next) } else { next };
        }
        Ok(())
    }

    #[inline]
    pub(super) fn finish(&mut self) {
        self.close_all_after(0);
        self.close_idle_list();
    }

    #[inline(always)]
    fn read_line(&mut self, mut line: Line<'a>) -> Result<(), Exceeded> {
        let matched = self.containers.continue_on(&mut line, self.rules);
        if matched == self.containers.len() && self.continue_verbatim_leaf(&mut line) {
            return Ok(());
        }
        if line.is_blank() {
            self.close_all_after(matched);
            self.containers.note_blank_line();
        } else {
            self.start_blocks_or_add_text(&mut line, matched)?;
            self.containers.note_text();
        }
        Ok(())
    }

    /// Outside containers, takes the lines whose first byte shows that they start no block but a
    /// paragraph, and returns where the first other line starts.
    #[inline(always)]
    fn read_plain_lines(&mut self, mut start: usize) -> usize {
        let bytes = self.source.as_bytes();
        match self.leaf.kind {
            LeafKind::None | LeafKind::Paragraph => {}
            LeafKind::Fenced { fence, indent: 0, .. } => {
                return self.read_fenced_lines(start, fence.marker);
            }
            LeafKind::Indented => return self.read_indented_lines(start),
            _ => return start,
        }

        loop {
            let indent = bytes[start..].iter().take_while(|&&byte| is_blank(byte)).count();
            let not_text = &NOT_TEXT[usize::from(indent > usize::from(self.rules.marker_indent))];
            match bytes.get(start + indent) {
                Some(&first)
                    if !not_text[usize::from(first)]
                        && (indent == 0 || !self.rules.indented_code) =>
                {
                    if !self.leaf.is_paragraph() {
                        self.open_leaf(0, LeafKind::Paragraph, Span::empty_at(start + indent));
                        self.containers.note_text();
                    }
                    let (end, next) = self.line_end(start + indent);
                    self.add_paragraph_line(Span::new(start + indent, end));
                    start = next;
                }
                Some(b'\n') => {
                    self.close_leaf();
                    self.containers.note_blank_line();
                    start += indent + 1;
                }
                _ => return start,
            }
        }
    }

    /// Takes all lines before the first that could close the fence or that needs rewriting.
    fn read_fenced_lines(&mut self, start: usize, marker: u8) -> usize {
        let rest = &self.source.as_bytes()[start..];
        let stop = memchr::memchr3(marker, b'\r', 0, rest).unwrap_or(rest.len());
        let Some(length) = rest[..stop].iter().rposition(|&byte| byte == b'\n') else {
            return start;
        };
        self.add_line(Segment { span: Span::new(start, start + length), padding: 0 });
        start + length + 1
    }

    fn read_indented_lines(&mut self, mut start: usize) -> usize {
        loop {
            let code = match self.source.as_bytes()[start..] {
                [b'\t', ..] => start + 1,
                [b' ', b' ', b' ', b' ', ..] => start + CODE_INDENT,
                _ => return start,
            };
            let (end, next) = self.line_end(code);
            let is_empty = trim_end(&self.source.as_bytes()[code..end]).is_empty();
            self.add_indented_line(Segment { span: Span::new(code, end), padding: 0 }, is_empty);
            start = next;
        }
    }

    /// Records that the source has a NUL, and stops looking for more of them.
    #[cold]
    fn note_nul(&mut self) {
        self.outline.has_nul = true;
        self.line_ends = Scanner::new(self.source.as_bytes(), LINE_ENDS);
    }

    /// Where the line at `from` ends, and where the next one starts.
    #[inline(always)]
    pub(super) fn line_end(&mut self, mut from: usize) -> (usize, usize) {
        let bytes = self.source.as_bytes();
        while let Some(at) = self.line_ends.find(from) {
            match bytes[at] {
                b'\n' => return (at, at + 1),
                b'\r' => return (at, at + 1 + usize::from(bytes.get(at + 1) == Some(&b'\n'))),
                _ => self.note_nul(),
            }
            from = at + 1;
        }
        (bytes.len(), bytes.len())
    }
}
