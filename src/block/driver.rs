//! The container driver. Each line continues open containers, starts new blocks, and adds its text.

use super::leaves::Leaf;
use super::line::{Line, lines_from};
use super::math::InlineMath;
use super::open::Containers;
use super::outline::Outline;

use crate::options::dialects::Rules;
use crate::options::error::Exceeded;
use crate::simd::{FewBytes, Scanner};
use crate::text::content::Joiner;
use crate::text::position::mark_length;
use crate::{Extension, Options, Span};

/// The columns that make code, and that continue a footnote.
pub(super) const CODE_INDENT: usize = 4;

const LINE_ENDS: FewBytes = FewBytes::of(*b"\n\r\n\r");
const LINE_ENDS_AND_NUL: FewBytes = FewBytes::of(*b"\n\r\0\0");

pub(super) struct Driver<'a> {
    pub(super) source: &'a str,
    pub(super) options: &'a Options,
    pub(super) rules: &'a Rules,
    pub(super) has_elements: bool,
    pub(super) outline: &'a mut Outline,
    pub(super) containers: Containers,
    pub(super) leaf: Leaf,
    /// Where the last block to be closed ends.
    pub(super) last_end: usize,
    /// No thematic break starts before this offset.
    pub(super) no_break_before: usize,
    pub(super) inline_math: InlineMath,
    pub(super) joiner: Joiner,
    /// A block that read ahead has taken the lines that start before this offset.
    taken: usize,

    line_ends: Scanner<'a, FewBytes>,
}

impl<'a> Driver<'a> {
    #[inline]
    pub(super) fn new(source: &'a str, options: &'a Options, outline: &'a mut Outline) -> Self {
        Self {
            source,
            options,
            rules: &options.rules,
            has_elements: options.rules.has_elements(),
            outline,
            containers: Containers::default(),
            leaf: Leaf::default(),
            last_end: 0,
            no_break_before: 0,
            inline_math: InlineMath::default(),
            joiner: Joiner::default(),
            taken: 0,

            line_ends: Scanner::new(source.as_bytes(), LINE_ENDS_AND_NUL),
        }
    }

    /// Returns where the first line to be read starts.
    #[inline]
    pub(super) fn begin(&mut self) -> usize {
        let start = mark_length(self.source);
        if self.rules.has(Extension::FrontMatter) && self.source[start..].starts_with(['-', '+']) {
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
            start = match self.containers.is_empty() {
                _ if self.has_elements => next.max(self.taken),
                true => self.read_plain_lines(next),
                false => next,
            };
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

    /// The lines after `line` for as long as they continue the first `count` containers, without the
    /// prefixes of those.
    pub(super) fn lines_after(
        &self,
        line: &Line<'a>,
        count: usize,
    ) -> impl Iterator<Item = Line<'a>> + use<'a, '_> {
        lines_from(self.source, line.end()).skip(1).map_while(move |span| {
            let mut line = Line::new(&self.source.as_bytes()[..span.end()], span.start());
            self.containers.will_continue(count, &mut line, self.rules).then_some(line)
        })
    }

    /// Goes on after the lines of `span`, which an element has read ahead.
    pub(super) fn take_lines(&mut self, span: Span) {
        self.outline.has_nul |= self.source[span].contains('\0');
        self.taken =
            lines_from(self.source, span.end()).nth(1).map_or(self.source.len(), Span::start);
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
