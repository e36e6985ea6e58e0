//! The open leaf block: adding lines to it, and closing it.

use super::driver::{CODE_INDENT, Driver};
use super::line::Line;
use super::outline::{BlockKind, Container, Content, Indices};
use super::production::fence::{Fence, closing_fence};
use super::production::html::HtmlEnd;
use crate::text::content::Segment;
use crate::{Extension, Span};

#[derive(Clone, Copy, Default)]
pub(super) struct Leaf {
    pub(super) kind: LeafKind,
    pub(super) span: Span,
    pub(super) first_segment: usize,
    /// In indented code, the segments up to its last line that is not blank.
    pub(super) kept_segments: usize,
    /// In a paragraph, where its last line starts.
    pub(super) last_line: usize,
    pub(super) ragged: bool,
    /// A delimiter row did not match the line above it. On GitHub, a paragraph gets no second try.
    pub(super) mismatched_header: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) enum LeafKind {
    #[default]
    None,
    Paragraph,
    Fenced {
        fence: Fence,
        indent: usize,
        info: Span,
    },
    Indented,
    Html(HtmlEnd),
    /// `closing` is where its closing marker starts.
    Math {
        closing: usize,
        indent: usize,
    },
    /// `closing` is where its last line starts.
    FrontMatter {
        closing: usize,
        toml: bool,
    },
    Table {
        block: usize,
        columns: Indices,
    },
}

impl Leaf {
    pub(super) fn is_open(&self) -> bool {
        !matches!(self.kind, LeafKind::None)
    }

    #[inline]
    pub(super) fn is_paragraph(&self) -> bool {
        matches!(self.kind, LeafKind::Paragraph)
    }
}

impl<'a> Driver<'a> {
    #[inline(always)]
    pub(super) fn open_leaf(&mut self, matched: usize, kind: LeafKind, span: Span) {
        self.make_way(matched);
        self.leaf.kind = kind;
        self.leaf.span = span;
        self.leaf.first_segment = self.outline.segments.len();
        (self.leaf.ragged, self.leaf.mismatched_header) = (false, false);
    }

    /// Gives the line to open code, math, HTML or front matter, if that takes it.
    #[inline]
    pub(super) fn continue_verbatim_leaf(&mut self, line: &mut Line<'a>) -> bool {
        match self.leaf.kind {
            LeafKind::Fenced { fence, indent, .. } => {
                self.continue_fence(line, fence, indent);
                true
            }
            LeafKind::Indented => self.continue_indented_code(line),
            LeafKind::FrontMatter { closing, .. } => {
                if line.start() < closing {
                    self.add_line(line.rest());
                } else {
                    self.close_leaf_with(line);
                }
                true
            }
            LeafKind::Math { closing, indent } => {
                self.continue_math(line, closing, indent);
                true
            }
            LeafKind::Html(HtmlEnd::BlankLine { .. })
                if line.is_blank() || self.closes_named(line) =>
            {
                false
            }
            LeafKind::Html(end) => {
                self.add_html_line(line, end);
                true
            }
            _ => false,
        }
    }

    fn continue_fence(&mut self, line: &mut Line<'a>, fence: Fence, indent: usize) {
        if line.first_byte() == Some(fence.marker)
            && line.indent() <= usize::from(self.rules.closing_fence_indent)
            && closing_fence(line.input(), fence, self.rules.longer_closing_fence).is_ok()
        {
            self.close_leaf_with(line);
        } else {
            line.skip_columns(indent);
            self.add_line(line.rest());
        }
    }

    fn closes_named(&self, line: &Line<'a>) -> bool {
        !self.containers.named.is_empty()
            && self.containers.closed_by(line, self.containers.len(), self.rules).is_some()
    }

    pub(super) fn close_leaf_with(&mut self, fence: &Line<'a>) {
        self.leaf.span = self.leaf.span.with_end(fence.end());
        self.close_leaf();
    }

    fn continue_indented_code(&mut self, line: &mut Line<'a>) -> bool {
        if line.indent() < CODE_INDENT && !line.is_blank() {
            return false;
        }
        line.skip_columns(CODE_INDENT);
        self.add_indented_line(line.rest(), line.is_blank());
        true
    }

    /// Blank lines may turn out to follow the code, and not to be a part of it.
    #[inline]
    pub(super) fn add_indented_line(&mut self, line: Segment, is_blank: bool) {
        self.outline.segments.push(line);
        if is_blank {
            self.containers.note_blank_line();
        } else {
            self.containers.note_text();
            self.leaf.span = self.leaf.span.with_end(line.span.end());
            self.leaf.kept_segments = self.outline.segments.len();
        }
    }

    pub(super) fn add_html_line(&mut self, line: &Line<'a>, end: HtmlEnd) {
        self.add_line(line.rest());
        if end.is_in(line.input().fragment()) {
            self.close_leaf();
        }
    }

    #[inline]
    pub(super) fn add_line(&mut self, line: Segment) {
        self.leaf.span = self.leaf.span.with_end(line.span.end());
        if self.outline.segments.len() > self.leaf.first_segment
            && let Some(last) = self.outline.segments.last_mut()
            && last.span.end() + 1 == line.span.start()
            && self.source.as_bytes()[last.span.end()] == b'\n'
        {
            last.span = last.span.with_end(line.span.end());
        } else {
            self.outline.segments.push(line);
        }
    }

    /// The content of a block that is one segment.
    #[inline]
    pub(super) fn one_segment(&mut self, span: Span) -> Content {
        let index = self.outline.segments.len();
        self.outline.segments.push(Segment { span, padding: 0 });
        Content { lines: Indices::new(index..index + 1), ragged: false, escaped_pipes: false }
    }

    #[inline]
    pub(super) fn leaf_lines(&self) -> Indices {
        Indices::new(self.leaf.first_segment..self.outline.segments.len())
    }

    #[inline]
    pub(super) fn close_leaf(&mut self) {
        match self.leaf.kind {
            LeafKind::None => {}
            LeafKind::Paragraph => self.close_paragraph(),
            _ => self.close_other_leaf(),
        }
    }

    fn close_other_leaf(&mut self) {
        let kind = match std::mem::take(&mut self.leaf.kind) {
            LeafKind::None | LeafKind::Paragraph => return,
            LeafKind::Table { block, .. } => return self.end_block(block, Container::Table),
            LeafKind::Math { .. } => BlockKind::Math { lines: self.leaf_lines() },
            LeafKind::Fenced { info, .. }
                if self.rules.has(Extension::Math) && &self.source[info] == "math" =>
            {
                BlockKind::Math { lines: self.leaf_lines() }
            }
            LeafKind::Fenced { info, .. } => {
                BlockKind::Code { is_fenced: true, info, lines: self.leaf_lines() }
            }
            LeafKind::Indented => {
                self.outline.segments.truncate(self.leaf.kept_segments);
                BlockKind::Code {
                    is_fenced: false,
                    info: Span::default(),
                    lines: self.leaf_lines(),
                }
            }
            LeafKind::FrontMatter { toml, .. } => {
                BlockKind::FrontMatter { lines: self.leaf_lines(), toml }
            }
            LeafKind::Html(end) => {
                BlockKind::Html { lines: self.leaf_lines(), nomd: end == HtmlEnd::Nomd }
            }
        };
        self.push_block(kind, self.leaf.span);
    }
}
