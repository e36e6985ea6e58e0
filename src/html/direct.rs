//! HTML straight from the outline: each leaf's tokens are written as soon as they are read.

use std::mem::{replace, swap, take};

use super::footnotes::{Body, Numbering};
use super::from_tokens::TokenWriter;
use super::ids::{HeadingIds, NO_IDS};
use super::slugs::for_each_slug;
use super::writer::Writer;
use crate::block::production::html::without_nomd;
use crate::block::{Attributes, Block, BlockKind, Container, Content, Outline};
use crate::constructs::{Element, Notation};
use crate::inline::{InlineBuffers, Inlines, info_string};
use crate::options::error::Exceeded;
use crate::text::content::Joiner;
use crate::{Alignment, Options};

/// The buffers that most documents need, for a [`Converter`](crate::Converter) to keep.
#[derive(Default)]
pub(crate) struct Buffers {
    pub(crate) out: String,
    of_inlines: InlineBuffers,
    joiner: Joiner,
}

/// An outline, and what all stretches of it share.
pub(super) struct Outlined<'a> {
    pub(super) source: &'a str,
    pub(super) outline: &'a Outline,
    pub(super) options: &'a Options,
    /// `None` if no heading gets an id, which saves small documents the set-up.
    ids: Option<Box<HeadingIds>>,
}

impl<'a> Outlined<'a> {
    #[inline]
    pub(super) fn new(source: &'a str, outline: &'a Outline, options: &'a Options) -> Self {
        let mut outlined = Self { source, outline, options, ids: None };
        let is_heading = |block: &Block| matches!(block.kind, BlockKind::Heading { .. });
        if outline.has_attributes || options.heading_ids && outline.blocks.iter().any(is_heading) {
            // A link or a numbered repeat can depend on a later heading, so all get their ids first.
            let ids = outlined.ids.insert(Box::default());
            for_each_slug(source, outline, &outline.definitions, options, |slug| ids.push(slug));
            ids.settle(&outline.definitions, options);
        }
        outlined
    }

    #[inline]
    pub(super) fn write_all(&self, kept: Option<&mut Buffers>) -> Result<String, Exceeded> {
        self.write(&self.outline.blocks, 0, self.outline.budget(self.source, self.options), kept)
    }

    /// Writes whole top-level `blocks`, which follow so many `headings`. Their references may add
    /// `budget` bytes.
    pub(super) fn write(
        &self,
        blocks: &[Block],
        headings: usize,
        budget: usize,
        mut kept: Option<&mut Buffers>,
    ) -> Result<String, Exceeded> {
        let (Some(first), Some(last)) = (blocks.first(), blocks.last()) else {
            return Ok(String::new());
        };
        let definitions = &self.outline.definitions;
        let out = kept.as_mut().map(|kept| take(&mut kept.out)).unwrap_or_default();
        let writer = Writer::reusing(out, self.options, last.span.end() - first.span.start());
        let mut direct = Direct::new(self, headings, budget, writer);
        kept.iter_mut().for_each(|kept| direct.swap_buffers(kept));
        direct.write(blocks)?;
        kept.iter_mut().for_each(|kept| direct.swap_buffers(kept));
        let Direct { tokens: TokenWriter { writer, numbering, .. }, bodies, .. } = &mut direct;
        if !bodies.is_empty() {
            writer.footnotes(
                numbering.used().map(|(index, last)| {
                    (definitions.footnote(index), &bodies[index as usize], last)
                }),
            );
        }
        Ok(take(&mut writer.out))
    }
}

/// A footnote is written aside, since its place is at the end. This is what it interrupts.
struct OpenFootnote {
    index: Option<u32>,
    out: String,
    paragraph_end: usize,
}

struct Direct<'a> {
    source: &'a str,
    outline: &'a Outline,
    inlines: Inlines<'a>,
    joiner: Joiner,
    tokens: TokenWriter<'a>,
    /// For each open list and other container of blocks, whether its paragraphs go without tags.
    tight: Vec<bool>,
    depth: usize,
    columns: &'a [Option<Alignment>],
    row: usize,
    column: usize,
    /// The number of headings so far.
    headings: usize,
    /// Where in the output the last paragraph ends.
    paragraph_end: usize,
    open_footnotes: Vec<OpenFootnote>,
    bodies: Vec<Body>,
}

impl<'a> Direct<'a> {
    #[inline]
    fn new(outlined: &'a Outlined<'a>, headings: usize, budget: usize, writer: Writer<'a>) -> Self {
        let Outlined { source, outline, options, .. } = *outlined;
        let (definitions, ids) = (&outline.definitions, outlined.ids.as_deref().unwrap_or(&NO_IDS));
        Self {
            source,
            outline,
            inlines: Inlines::over(source, definitions, options, budget),
            joiner: Joiner::default(),
            tokens: TokenWriter {
                writer,
                definitions,
                ids,
                numbering: Numbering::default(),
                buffers: Default::default(),
            },
            tight: Vec::new(),
            depth: 0,
            headings,
            columns: &[],
            row: 0,
            column: 0,
            paragraph_end: 0,
            open_footnotes: Vec::new(),
            bodies: Vec::new(),
        }
    }

    #[inline]
    fn swap_buffers(&mut self, kept: &mut Buffers) {
        self.inlines.swap_buffers(&mut kept.of_inlines);
        swap(&mut self.joiner, &mut kept.joiner);
    }

    fn write(&mut self, blocks: &[Block]) -> Result<(), Exceeded> {
        blocks.iter().try_for_each(|block| self.block(block))
    }

    #[inline]
    fn block(&mut self, block: &Block) -> Result<(), Exceeded> {
        self.depth = block.kind.depth_after(self.depth);
        let writer = &mut self.tokens.writer;
        match block.kind {
            BlockKind::Paragraph(content) if self.tight.last() == Some(&true) => {
                self.content(content)?
            }
            BlockKind::Paragraph(content) => {
                writer.open_paragraph();
                self.content(content)?;
                self.tokens.writer.close_paragraph();
                self.paragraph_end = self.tokens.writer.out.len();
            }
            BlockKind::Heading { level, content, attributes } => {
                let attributes = Attributes::at(self.source, attributes);
                let classes = attributes.iter().flat_map(|it| it.element.classes());
                writer.open_heading(level, self.tokens.ids.shown(self.headings), classes);
                self.headings += 1;
                self.content(content)?;
                self.tokens.writer.close_heading(level);
            }
            BlockKind::Code { info, lines, .. } => {
                let typed = &self.source[info];
                let info = info_string(typed, &writer.options.rules, &mut self.tokens.buffers[0]);
                writer.open_code_block(info);
                let segments = &self.outline.segments[lines.range()];
                if self.outline.has_nul || segments.iter().any(|line| line.padding > 0) {
                    writer.text(self.outline.lines(lines, self.source, &mut self.joiner).as_str());
                    writer.raw(if segments.is_empty() { "" } else { "\n" });
                } else {
                    writer.code_lines(
                        &self.source[..block.span.end()],
                        segments.iter().map(|line| line.span),
                    );
                }
                writer.close_code_block();
            }
            BlockKind::Html { lines, nomd } => {
                self.paragraph_end = 0;
                let html = self.outline.lines(lines, self.source, &mut self.joiner).as_str();
                writer.html_block(if nomd {
                    without_nomd(html, &mut self.tokens.buffers[0])
                } else {
                    html
                });
            }
            BlockKind::ThematicBreak => writer.thematic_break(),
            BlockKind::Quote => {
                writer.open_quote();
                self.tight.push(false);
            }
            BlockKind::List(list) => {
                writer.open_list(list.start());
                self.tight.push(list.tight);
            }
            BlockKind::Item(item) => {
                writer.open_item(item.checked);
            }
            BlockKind::Table { columns } => {
                writer.open_table();
                (self.columns, self.row) = (&self.outline.alignments[columns.range()], 0);
            }
            BlockKind::Row => {
                writer.open_row(self.row);
                self.column = 0;
            }
            BlockKind::Cell(content) => self.cell(content)?,
            BlockKind::End(container) => self.close(container),
            BlockKind::Footnote { index, .. } => {
                let (out, paragraph_end) = (take(&mut writer.out), take(&mut self.paragraph_end));
                self.open_footnotes.push(OpenFootnote { index, out, paragraph_end });
                self.tight.push(false);
            }
            BlockKind::Definition { .. } | BlockKind::FrontMatter { .. } => {}
            BlockKind::Math { lines } => {
                writer.math_block(self.outline.lines(lines, self.source, &mut self.joiner).as_str())
            }
            BlockKind::Element(index) => {
                // Of the elements that are written without a tree, none implies a title and has one.
                writer.open_container(&self.outline.elements[index as usize], false);
                self.tight.push(false);
            }
            BlockKind::Title(content) => {
                let container = Element::new(Notation::Colons);
                writer.open_title(&container);
                self.content(content)?;
                self.tokens.writer.close_title(&container);
            }
            // Options that read these [need a tree](Options::needs_tree).
            BlockKind::Tabs(_)
            | BlockKind::LeafElement { .. }
            | BlockKind::Script(_)
            | BlockKind::StrayTag => {}
            BlockKind::DefinitionList(list) => {
                writer.open_definition_list();
                self.tight.push(list.tight);
            }
            BlockKind::Term(content) => {
                writer.open_term();
                self.content(content)?;
                self.tokens.writer.close_term();
            }
            BlockKind::Description => writer.open_description(),
        }
        Ok(())
    }

    fn close(&mut self, container: Container) {
        let writer = &mut self.tokens.writer;
        match container {
            Container::Quote => {
                writer.close_quote();
                self.tight.pop();
            }
            Container::List { ordered } => {
                writer.close_list(ordered);
                self.tight.pop();
            }
            Container::Item => {
                writer.close_item();
            }
            Container::Table => writer.close_table(self.row),
            Container::Row => {
                writer.close_row(self.row, self.columns[self.column..].iter().copied());
                self.row += 1;
            }
            Container::Footnote => self.close_footnote(),
            Container::Element(index) => {
                writer.close_container(&self.outline.elements[index as usize]);
                self.tight.pop();
            }
            Container::Tabs { .. } => {}
            Container::DefinitionList { .. } => {
                writer.close_definition_list();
                self.tight.pop();
            }
            Container::Description => writer.close_description(),
        }
    }

    fn close_footnote(&mut self) {
        let Some(OpenFootnote { index, out, paragraph_end }) = self.open_footnotes.pop() else {
            return;
        };
        let html = replace(&mut self.tokens.writer.out, out);
        let ends_in_paragraph = replace(&mut self.paragraph_end, paragraph_end) == html.len();
        if let Some(index) = index.map(|index| index as usize) {
            self.bodies.resize(self.bodies.len().max(index + 1), Body::default());
            self.bodies[index] = Body { html, ends_in_paragraph };
        }
        self.tight.pop();
    }

    fn cell(&mut self, content: Content) -> Result<(), Exceeded> {
        let Some(&alignment) = self.columns.get(self.column) else {
            // A cell beyond the header's is not shown, but the limits hold for it as in the tree.
            let view = self.outline.view(content, self.source, &mut self.joiner);
            self.tokens.skip(self.inlines.read(&view, false, self.depth)?);
            return Ok(());
        };
        self.column += 1;
        self.tokens.writer.open_cell(self.row, alignment);
        self.content(content)?;
        self.tokens.writer.close_cell(self.row);
        Ok(())
    }

    fn content(&mut self, content: Content) -> Result<(), Exceeded> {
        let view = self.outline.view(content, self.source, &mut self.joiner);
        self.tokens.write(self.inlines.read(&view, content.ragged, self.depth)?, &view);
        Ok(())
    }
}
