//! Alerts. As on GitHub, one is read as a quote, and its first paragraph then shows what it is.

use super::driver::Driver;
use super::line::lines_from;
use super::outline::{Block, BlockKind, Content, Indices};
use super::production::alert::{alert_marker, alert_named};
use crate::Span;
use crate::constructs::{Element, Notation};
use crate::text::grammar::{found, input_at};

impl Driver<'_> {
    /// `quote` is the block of a quote that is about to end, and that may be an alert.
    pub(super) fn turn_quote_into_alert(&mut self, quote: usize) {
        let blocks = &self.outline.blocks;
        let Some(&Block { kind: BlockKind::Paragraph(content), span }) = blocks.get(quote + 1)
        else {
            return;
        };
        let Some(marker) = found(alert_marker(input_at(self.source.as_bytes(), span.start())))
        else {
            return;
        };
        let is_on_first_line =
            !self.source[blocks[quote].span.start()..span.start()].contains(['\n', '\r']);
        let has_more_lines = marker.span.end() < span.end();
        if !is_on_first_line || !has_more_lines && blocks.len() == quote + 2 {
            return;
        }
        let name = alert_named(self.source[marker.value].as_bytes()).map(|(name, _)| name.into());
        let element =
            Element { name, ..Element::named(Notation::Alert, self.source, marker.value) };
        self.outline.blocks[quote].kind = BlockKind::Element(self.outline.add_element(element));
        if has_more_lines {
            self.outline.blocks[quote + 1] = self.without_first_line(content, span);
        } else {
            self.outline.blocks.remove(quote + 1);
        }
    }

    fn without_first_line(&mut self, content: Content, span: Span) -> Block {
        let mut lines = content.lines.range();
        let first = &mut self.outline.segments[lines.start].span;
        match lines_from(&self.source[..first.end()], first.start()).nth(1) {
            Some(second) => *first = Span::new(second.start(), first.end()),
            None => lines.start += 1,
        }
        Block {
            span: Span::new(self.outline.segments[lines.start].span.start(), span.end()),
            kind: BlockKind::Paragraph(Content { lines: Indices::new(lines), ..content }),
        }
    }
}
