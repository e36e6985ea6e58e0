//! Math blocks. One is a leaf only if it is closed, so its closing marker is looked for first.

use super::driver::Driver;
use super::leaves::LeafKind;
use super::line::{Line, lines_from};
use super::outline::ReadAhead;
use super::production::math::{MATH_FENCE_LENGTH, math_closing, math_opening};
use crate::Span;
use crate::text::content::Segment;
use crate::text::grammar::{Spanned, found, input_at, trim};

/// How far the open paragraph has been searched for `$$`, and what is open there.
#[derive(Clone, Copy, Default)]
pub(super) struct InlineMath {
    searched: usize,
    is_open: bool,
    /// The backticks of an open code span.
    backticks: usize,
}

impl InlineMath {
    /// Whether a `$$` is open at the end of `paragraph`. No byte is searched twice.
    fn is_open_after(&mut self, source: &str, paragraph: Span) -> bool {
        if self.searched <= paragraph.start() {
            *self = Self { searched: paragraph.start(), ..Self::default() };
        }
        while self.searched < paragraph.end() {
            let rest = &source.as_bytes()[self.searched..paragraph.end()];
            self.searched += match rest {
                [b'\\', ..] if self.backticks == 0 => 2,
                [b'$', b'$', ..] if self.backticks == 0 => {
                    self.is_open = !self.is_open;
                    2
                }
                [b'`', ..] if !self.is_open => {
                    let run = rest.iter().take_while(|&&byte| byte == b'`').count();
                    self.backticks = match self.backticks {
                        0 => run,
                        open if open == run => 0,
                        open => open,
                    };
                    run
                }
                _ => 1,
            };
        }
        self.is_open
    }
}

impl<'a> Driver<'a> {
    /// Returns whether the line opens a math block.
    pub(super) fn open_math(&mut self, line: &Line<'a>, matched: usize) -> bool {
        let Some(Spanned { value: closers, span: opening }) = found(math_opening(line.input()))
        else {
            return false;
        };
        if self.leaf.is_paragraph()
            && self.may_continue_paragraph(matched)
            && self.inline_math.is_open_after(self.source, self.leaf.span)
        {
            return false;
        }
        let search = math_closing(input_at(self.source.as_bytes(), opening.end()), closers[0]);
        let Some(search) = found(search) else { return false };
        match self.closing_fence_of_math(search, line.end(), matched) {
            Ok(closing) => {
                self.open_leaf(
                    matched,
                    LeafKind::Math { closing, indent: line.indent() },
                    line.content(),
                );
                self.add_math_text(Span::new(opening.end(), line.end()), 0);
                true
            }
            Err(read) => {
                let closers =
                    if search.span.end() == self.source.len() { &closers[..] } else { &[] };
                self.outline.read_ahead.push(ReadAhead { span: opening.with_end(read), closers });
                false
            }
        }
    }

    /// Where the closing marker is that `search` found, or else how far lines were read. A search
    /// stops at the next marker, so no two overlap.
    fn closing_fence_of_math(
        &self,
        search: Spanned<Option<Span>>,
        line_end: usize,
        matched: usize,
    ) -> Result<usize, usize> {
        let bytes = self.source.as_bytes();
        let (closing, reach) = (search.value, search.span.end());
        if reach < line_end {
            return Err(line_end);
        }
        for span in lines_from(self.source, line_end).skip(1) {
            let mut line = Line::new(&bytes[..span.end()], span.start());
            let is_within = self.containers.will_continue(matched, &mut line, self.rules)
                && self.containers.closed_by(&line, matched, self.rules).is_none();
            match closing {
                Some(_) if is_within && reach < span.end() => return Ok(reach),
                _ if !is_within || reach < span.end() => return Err(span.end()),
                _ => {}
            }
        }
        Err(bytes.len())
    }

    pub(super) fn continue_math(&mut self, line: &mut Line<'a>, closing: usize, indent: usize) {
        line.skip_columns(indent);
        let rest = line.rest();
        if line.end() < closing + MATH_FENCE_LENGTH {
            self.add_line(rest);
        } else {
            self.add_math_text(rest.span.with_end(closing), rest.padding);
            self.close_leaf_with(line);
        }
    }

    /// Adds what shares its line with a marker.
    fn add_math_text(&mut self, span: Span, padding: u8) {
        if !trim(&self.source.as_bytes()[span.range()]).is_empty() {
            self.add_line(Segment { span, padding });
        }
    }
}
