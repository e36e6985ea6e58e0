//! Which blocks a line starts. Its first byte picks the productions to try.

use super::driver::{CODE_INDENT, Driver};
use super::leaves::LeafKind;
use super::line::Line;
use super::open::take_quote_marker;
use super::outline::BlockKind;
use super::production::fence::opening_fence;
use super::production::heading::{atx_heading, setext_underline};
use super::production::html::{HtmlEnd, html_block_start};
use super::production::marker::{description_marker, footnote_marker, list_marker, task_marker};
use super::production::thematic_break::{break_run, thematic_break};
use crate::Extension;
use crate::options::error::Exceeded;
use crate::simd::ByteSet;
use crate::text::grammar::{found, is_blank};

/// The bytes that [`Driver::start_block`] acts on at any indentation, and those that it acts on only
/// near the margin. A line that starts with another may never get there.
pub(super) const BLOCK_STARTS: ByteSet = ByteSet::of(b"<=-*+0123456789|:");
pub(super) const MARGIN_STARTS: &[u8] = b"#`~>[_$\\";

enum Started {
    Container,
    /// The leaf has taken the rest of the line.
    Leaf,
}

type Attempt = Result<Option<Started>, Exceeded>;

impl<'a> Driver<'a> {
    /// `line` is not blank, and has continued `matched` containers.
    #[inline(always)]
    pub(super) fn start_blocks_or_add_text(
        &mut self,
        line: &mut Line<'a>,
        mut matched: usize,
    ) -> Result<(), Exceeded> {
        while let Some(started) = self.start_block(line, matched)? {
            if matches!(started, Started::Leaf) || line.is_blank() {
                return Ok(());
            }
            matched = self.containers.len();
        }
        let continues_all = matched == self.containers.len();
        let open = self.leaf.kind;
        match open {
            LeafKind::Paragraph if self.may_continue_paragraph(matched) => {
                self.continue_paragraph(line)
            }
            LeafKind::Table { columns, .. } if continues_all && self.add_row(line, columns)? => {}
            _ => self.start_paragraph(line, matched),
        }
        Ok(())
    }

    #[inline]
    fn start_block(&mut self, line: &mut Line<'a>, matched: usize) -> Attempt {
        let Some(first) = line.first_byte() else { return Ok(None) };
        if line.indent() >= CODE_INDENT && self.rules.indented_code {
            return self.start_deeply_indented(line, matched);
        }
        if self.has_elements && self.start_element(line, matched)? {
            return Ok(Some(Started::Leaf));
        }
        let near = line.indent() <= usize::from(self.rules.marker_indent);
        Ok(match first {
            b'#' if near => self.start_heading(line, matched),
            b'`' | b'~' if near => self.start_fence(line, matched),
            b'<' if self.options.parses_html() => self.start_html(line, matched),
            b'>' => self.start_quote(line, matched)?,
            b'[' if near && self.rules.has(Extension::Footnotes) => {
                self.start_footnote(line, matched)?
            }
            b'=' => self.underline(line, matched),
            b'-' | b'*' | b'_' => self.start_after_dash_or_star(line, matched, near)?,
            b'+' | b'0'..=b'9' => self.start_item(line, matched)?,
            b'$' if near && self.rules.has(Extension::Math) => {
                self.open_math(line, matched).then_some(Started::Leaf)
            }
            b'\\' if near && self.rules.has(Extension::MathBrackets) => {
                self.open_math(line, matched).then_some(Started::Leaf)
            }
            b':' if near => self.start_after_colon(line, matched)?,
            b'|' | b':' => self.table(line, matched),
            _ => None,
        })
    }

    fn start_deeply_indented(&mut self, line: &mut Line<'a>, matched: usize) -> Attempt {
        if self.rules.deep_sibling_items
            && self.containers.list_after(matched).is_some_and(|list| !list.has_descriptions())
            && let Some(started) = self.start_item(line, matched)?
        {
            return Ok(Some(started));
        }
        if self.leaf.is_paragraph() {
            return Ok(None);
        }
        self.open_leaf(matched, LeafKind::Indented, line.rest().span);
        line.skip_columns(CODE_INDENT);
        self.add_indented_line(line.rest(), false);
        Ok(Some(Started::Leaf))
    }

    fn start_after_dash_or_star(
        &mut self,
        line: &mut Line<'a>,
        matched: usize,
        near: bool,
    ) -> Attempt {
        let was_in_paragraph = self.leaf.is_paragraph();
        if let Some(started) = self.underline(line, matched) {
            return Ok(Some(started));
        }
        if near && let Some(started) = self.start_break(line, matched) {
            return Ok(Some(started));
        }
        if was_in_paragraph && !self.leaf.is_paragraph() {
            // An underline below definitions is text, though it has ended their paragraph.
            return Ok(None);
        }
        Ok(self.start_item(line, matched)?.or_else(|| self.table(line, matched)))
    }

    fn start_after_colon(&mut self, line: &mut Line<'a>, matched: usize) -> Attempt {
        let is_fence = self.close_fenced(line, matched)
            || self.start_directive(line, matched)?
            || self.open_colons(line, matched)?;
        if is_fence {
            return Ok(Some(Started::Leaf));
        }
        Ok(self.start_description(line, matched)?.or_else(|| self.table(line, matched)))
    }

    fn start_description(&mut self, line: &mut Line<'a>, matched: usize) -> Attempt {
        let marker =
            self.rules.has(Extension::DefinitionLists).then(|| description_marker(line.input()));
        let Some(marker) = marker.and_then(found).map(|it| it.span) else { return Ok(None) };
        let mut rest = *line;
        rest.skip_marker(marker);
        let gap = gap_after_marker(&rest);
        if !self.open_description(
            matched,
            marker,
            line.indent(),
            line.indent() + marker.len() + gap,
        )? {
            return Ok(None);
        }
        rest.skip_columns(gap);
        *line = rest;
        Ok(Some(Started::Container))
    }

    /// Whether the line would otherwise continue a paragraph, and not lazily.
    fn interrupts_paragraph(&self, matched: usize) -> bool {
        self.leaf.is_paragraph() && matched == self.containers.len()
    }

    fn start_quote(&mut self, line: &mut Line<'a>, matched: usize) -> Attempt {
        let Some(marker) = take_quote_marker(line, self.rules) else { return Ok(None) };
        if self.rules.has(Extension::Callouts) && self.open_callout(line, matched, marker)? {
            return Ok(Some(Started::Leaf));
        }
        self.open_quote(matched, marker)?;
        Ok(Some(Started::Container))
    }

    fn start_item(&mut self, line: &mut Line<'a>, matched: usize) -> Attempt {
        let Some(marker) = found(list_marker(line.input(), self.rules.plus_bullets)) else {
            return Ok(None);
        };
        let mut rest = *line;
        rest.skip_marker(marker.span);
        let may_interrupt =
            !rest.is_blank() && marker.value.number.is_none_or(|number| number == 1);
        if !may_interrupt && self.interrupts_paragraph(matched) {
            return Ok(None);
        }
        let gap = gap_after_marker(&rest);
        self.open_item(matched, marker, line.indent(), line.indent() + marker.span.len() + gap)?;
        rest.skip_columns(gap);
        *line = rest;
        Ok(Some(Started::Container))
    }

    fn start_footnote(&mut self, line: &mut Line<'a>, matched: usize) -> Attempt {
        let Some(marker) = found(footnote_marker(line.input())) else { return Ok(None) };
        self.open_footnote(matched, marker)?;
        line.skip_marker(marker.span);
        line.skip_indent();
        Ok(Some(Started::Container))
    }

    fn start_heading(&mut self, line: &Line<'a>, matched: usize) -> Option<Started> {
        let heading = found(atx_heading(line.input(), self.rules.trimmed_headings))?;
        self.make_way(matched);
        let content = self.one_segment(heading.value.content);
        self.push_heading(heading.value.level, content, heading.span);
        Some(Started::Leaf)
    }

    fn underline(&mut self, line: &Line<'a>, matched: usize) -> Option<Started> {
        if !self.rules.setext_headings || !self.interrupts_paragraph(matched) {
            return None;
        }
        let level = found(setext_underline(line.input()))?.value;
        self.turn_paragraph_into_heading(level, line.end()).then_some(Started::Leaf)
    }

    fn table(&mut self, line: &Line<'a>, matched: usize) -> Option<Started> {
        let starts = self.rules.has(Extension::Tables)
            && self.interrupts_paragraph(matched)
            && self.start_table(line);
        starts.then_some(Started::Leaf)
    }

    fn start_break(&mut self, line: &Line<'a>, matched: usize) -> Option<Started> {
        let (content, spaced) = (line.content(), self.rules.spaced_breaks);
        let last = self.source.as_bytes()[content.end() - 1];
        if content.start() < self.no_break_before
            || Some(last) != line.first_byte() && !is_blank(last)
        {
            return None;
        }
        if thematic_break(line.input(), spaced).is_err() {
            let (_, run) = break_run(line.input().fragment(), spaced).ok()?;
            self.no_break_before = content.start() + run.len();
            return None;
        }
        self.make_way(matched);
        self.push_block(BlockKind::ThematicBreak, content);
        Some(Started::Leaf)
    }

    fn start_fence(&mut self, line: &Line<'a>, matched: usize) -> Option<Started> {
        let (fence, info) = found(opening_fence(line.input(), self.rules))?.value;
        let kind = LeafKind::Fenced { fence, indent: line.indent(), info };
        self.open_leaf(matched, kind, line.content());
        Some(Started::Leaf)
    }

    fn start_html(&mut self, line: &Line<'a>, matched: usize) -> Option<Started> {
        let end = found(html_block_start(line.input(), self.rules.html_blocks))?.value;
        if self.rules.mdx && !self.rules.reads_comment_at(&line.input()) {
            return None;
        }
        let is_unknown = end == HtmlEnd::BlankLine { known: false };
        let is_allowed = self.options.allow_html && !(self.options.sanitize && is_unknown);
        if !is_allowed && !self.rules.escaped_html_blocks {
            return None;
        }
        let may_interrupt = match end {
            HtmlEnd::BlankLine { known } => known,
            HtmlEnd::SameLine => line.indent() == 0,
            _ => true,
        };
        let may_be_text = self.leaf.is_paragraph() && self.may_continue_paragraph(matched);
        if !may_interrupt && may_be_text {
            return None;
        }
        self.open_leaf(matched, LeafKind::Html(end), line.rest().span);
        self.add_html_line(line, end);
        Some(Started::Leaf)
    }

    #[inline(always)]
    pub(super) fn start_paragraph(&mut self, line: &mut Line<'a>, matched: usize) {
        if self.rules.has(Extension::TaskLists) && matched == self.containers.len() {
            self.take_checkbox(line);
            if line.is_blank() {
                return self.make_way(matched);
            }
        }
        self.open_leaf(matched, LeafKind::Paragraph, line.content());
        self.add_paragraph_line(line.content());
    }

    fn take_checkbox(&mut self, line: &mut Line<'a>) {
        let is_list_item =
            |&block: &usize| matches!(self.outline.blocks[block].kind, BlockKind::Item(_));
        let Some(block) = self.containers.empty_item().filter(is_list_item) else { return };
        let Some(marker) = found(task_marker(line.input())) else { return };
        let checkbox = marker.span;
        self.change_item(block, |item| {
            (item.checked, item.checkbox) = (Some(marker.value), checkbox.start() as u32);
        });
        self.last_end = checkbox.end();
        line.skip_marker(checkbox);
    }
}

/// The columns after an item's marker that belong to it. Beyond those of code, only one does.
#[inline]
fn gap_after_marker(rest: &Line<'_>) -> usize {
    if rest.is_blank() || rest.indent() > CODE_INDENT { 1 } else { rest.indent() }
}
