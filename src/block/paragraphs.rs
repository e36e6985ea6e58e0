//! Paragraphs, and what one can turn out to be: definitions, or an underlined heading.

use super::driver::Driver;
use super::leaves::LeafKind;
use super::line::Line;
use super::open::OpenKind;
use super::outline::{Block, BlockKind, Content, Outline};
use super::production::definition::definition;
use crate::Span;
use crate::inline::production::link::Target;
use crate::inline::unescaped;
use crate::options::dialects::Rules;
use crate::text::content::{Segment, View};
use crate::text::definitions::LinkParts;
use crate::text::grammar::{Spanned, found, input_at, trim_end};

impl Driver<'_> {
    #[inline]
    pub(super) fn add_paragraph_line(&mut self, span: Span) {
        self.leaf.last_line = span.start();
        self.leaf.ragged |= self.source.as_bytes()[span.end() - 1] == b' ';
        self.add_line(Segment { span, padding: 0 });
    }

    /// Whether a line that has continued `matched` containers can add to an open paragraph.
    #[inline]
    pub(super) fn may_continue_paragraph(&self, matched: usize) -> bool {
        self.containers.stack.get(matched).is_none_or(|ended| {
            self.rules.lazy_continuation && !matches!(ended.kind, OpenKind::Admonition { .. })
        })
    }

    #[inline(always)]
    pub(super) fn continue_paragraph(&mut self, line: &Line<'_>) {
        if self.rules.mdx && line.start() < line.content().start() {
            self.outline.indents.push(Span::new(line.start(), line.content().start()));
        }
        self.add_paragraph_line(line.content());
    }

    pub(super) fn close_paragraph(&mut self) {
        if let Some(content) = self.take_paragraph() {
            self.push_block(BlockKind::Paragraph(content), self.leaf.span);
        }
    }

    /// Fails if the paragraph was all definitions.
    pub(super) fn turn_paragraph_into_heading(&mut self, level: u8, end: usize) -> bool {
        let Some(content) = self.take_paragraph() else { return false };
        self.push_heading(level, content, self.leaf.span.with_end(end));
        true
    }

    /// Ends the paragraph, and returns what is left of it after its definitions.
    #[inline(always)]
    fn take_paragraph(&mut self) -> Option<Content> {
        self.leaf.kind = LeafKind::None;

        if self.source.as_bytes()[self.leaf.span.start()] == b'[' && self.rules.references {
            self.take_definitions();
        }
        let last = self.outline.segments[self.leaf.first_segment..].last_mut()?;
        let end = trim_end(&self.source.as_bytes()[..last.span.end()]).len();
        last.span = last.span.with_end(end);
        Some(Content { lines: self.leaf_lines(), ragged: self.leaf.ragged, escaped_pipes: false })
    }

    fn take_definitions(&mut self) {
        let view = self.outline.lines(self.leaf_lines(), self.source, &mut self.joiner);
        let mut at = view.start;
        while at < view.text.len()
            && let Some(definition) =
                found(definition(input_at(view.text.as_bytes(), at), self.rules.rich_targets))
        {
            self.last_end = self.outline.add_definition(definition, &view, self.rules).end();
            at = definition.span.end() + 1;
        }
        if at >= view.text.len() {
            self.leaf.first_segment = self.outline.segments.len();
        } else if at > view.start {
            let start = view.map.start_of(at);
            self.drop_lines_before(start);
        }
    }

    fn drop_lines_before(&mut self, start: usize) {
        let lines = &self.outline.segments[self.leaf.first_segment..];
        let mut index =
            self.leaf.first_segment + lines.partition_point(|line| line.span.end() < start);
        let first = self.outline.segments[index];
        if first.span.start() < start {
            self.outline.segments[index].span = first.span.with_end(start - 1);
            index += 1;
            self.outline
                .segments
                .insert(index, Segment { span: Span::new(start, first.span.end()), ..first });
        }
        self.leaf.first_segment = index;
        self.leaf.span = Span::new(start, self.leaf.span.end());
    }
}

impl Outline {
    /// Returns the definition's span in the source.
    fn add_definition(
        &mut self,
        found: Spanned<(Span, Target)>,
        view: &View<'_>,
        rules: &Rules,
    ) -> Span {
        let (label, Target { destination, title }) = found.value;
        let typed = |span| view.map.span_of(span);
        let parts = LinkParts {
            label: Some(typed(label)),
            destination: Some(typed(destination)),
            title: title.map(typed),
        };
        let [destination_buffer, title_buffer] = &mut [String::new(), String::new()];
        let index = self.definitions.add_link(
            &view.text[label],
            unescaped(&view.text[destination], rules, destination_buffer),
            title.map(|title| unescaped(&view.text[title], rules, title_buffer)),
            parts,
            rules.markup.urls,
        );
        let span = typed(found.span);
        self.blocks.push(Block { kind: BlockKind::Definition { index }, span });
        span
    }
}
