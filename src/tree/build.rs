//! Builds the tree from the outline.

use std::borrow::Cow;
use std::mem::take;

use super::Document;
use super::build_elements::Counts;
use super::document::Tables;
use super::record::{CodeRecord, LinkForm, LinkRecord, ROOT, Record, Stored, Value};
use crate::block::production::html::without_nomd;
use crate::block::{Attributes, Block, BlockKind, Container, Indices, Outline};
use crate::constructs::Notation;
use crate::inline::{Growing, Inlines, info_string};
use crate::options::error::Exceeded;
use crate::text::content::{Joiner, Segment, without_nul};
use crate::text::definitions::Definitions;
use crate::{Options, Span};

pub(crate) fn build<'a>(
    source: &'a str,
    outline: &mut Outline,
    options: &Options,
) -> Result<Document<'a>, Exceeded> {
    let budget = outline.budget(source, options);
    let mut inlines = Inlines::over(source, &outline.definitions, options, budget);
    let mut document =
        build_nodes(source, outline, options, &mut inlines, None, &mut Counts::default())?;
    document.tables.may_have_footnotes |= !outline.definitions.footnote_labels.is_empty();
    (document.tables.segments, document.tables.alignments) =
        (take(&mut outline.segments), take(&mut outline.alignments));
    Ok(document)
}

/// The tree of a part of a live document. `inlines` has the definitions of the whole document, and
/// `counts` go on from the earlier parts.
pub(crate) fn build_part<'a>(
    source: &'a str,
    outline: &Outline,
    options: &Options,
    inlines: &mut Inlines<'_>,
    growing: Option<(usize, Growing)>,
    counts: &mut Counts,
) -> Result<Document<'a>, Exceeded> {
    let mut document = build_nodes(source, outline, options, inlines, growing, counts)?;
    document.tables.segments.clone_from(&outline.segments);
    document.tables.alignments.clone_from(&outline.alignments);
    Ok(document)
}

/// All but the tables that the tree shares with the outline. `growing` has the index of the leaf
/// whose end is still arriving.
fn build_nodes<'a>(
    source: &'a str,
    outline: &Outline,
    options: &Options,
    inlines: &mut Inlines<'_>,
    growing: Option<(usize, Growing)>,
    counts: &mut Counts,
) -> Result<Document<'a>, Exceeded> {
    let mut tables = Box::<Tables>::default();
    let mut builder = Builder::new(source, outline, inlines.definitions, options, &mut tables);
    builder.counts = *counts;
    let (mut joiner, mut depth) = (Joiner::default(), 0);
    for (index, block) in outline.blocks.iter().enumerate() {
        depth = block.kind.depth_after(depth);
        builder.block(block, &mut joiner);
        if let Some(content) = block.kind.inline_content() {
            let view = outline.view(content, source, &mut joiner);
            let tokens = match growing {
                Some((leaf, growing)) if leaf == index => {
                    inlines.read_growing(&view, content.ragged, depth, growing)?
                }
                _ => inlines.read(&view, content.ragged, depth)?,
            };
            builder.inlines(tokens, &view);
            builder.close();
        }
    }

    *counts = builder.counts;
    tables.faults.extend_from_slice(&outline.faults);
    tables.may_have_attributes |= outline.has_attributes;
    tables.indents.clone_from(&outline.indents);
    Ok(Document { source: Cow::Borrowed(source), options: options.clone(), tables })
}

pub(super) struct Builder<'a> {
    pub(super) source: &'a str,
    pub(super) outline: &'a Outline,
    /// What references lead to. They are the outline's own, unless that is a part of a document.
    pub(super) definitions: &'a Definitions,
    pub(super) options: &'a Options,
    pub(super) tables: &'a mut Tables,
    pub(super) buffers: [String; 2],
    /// The open node, and its last child so far.
    pub(super) parent: u32,
    pub(super) last: u32,
    pub(super) counts: Counts,
}

impl<'a> Builder<'a> {
    #[inline]
    fn new(
        source: &'a str,
        outline: &'a Outline,
        definitions: &'a Definitions,
        options: &'a Options,
        tables: &'a mut Tables,
    ) -> Self {
        tables.records = Vec::with_capacity(outline.blocks.len() * 2 + source.len() / 48 + 12);
        tables.records.push(Record::detached(Value::Document, Span::new(0, source.len())));

        let mut builder = Self {
            source,
            outline,
            definitions,
            options,
            tables,
            buffers: Default::default(),
            parent: ROOT,
            last: ROOT,
            counts: Counts::default(),
        };
        if !outline.definitions.links.is_empty() {
            builder.store_definitions();
        }
        builder
    }

    fn store_definitions(&mut self) {
        let base = self.store(&self.outline.definitions.strings).0.start();
        let stored = |span: Span| Stored(Span::new(base + span.start(), base + span.end()));
        self.tables.links.extend(self.outline.definitions.links.iter().map(|definition| {
            LinkRecord {
                form: LinkForm::Definition,
                label: stored(definition.label),
                destination: stored(definition.destination),
                title: definition.title.map(stored),
                typed: definition.typed,
            }
        }));
    }

    /// The index among the links of the definition that a reference leads to. One from another part
    /// of the document is copied there.
    #[inline]
    pub(super) fn link_of_definition(&mut self, definition: u32) -> u32 {
        if std::ptr::eq(self.definitions, &self.outline.definitions) {
            return definition;
        }
        let (destination, title) = self.definitions.target(definition);
        let (destination, title) = (self.store(destination), title.map(|it| self.store(it)));
        let form = LinkForm::Definition;
        self.tables.links.push(LinkRecord { form, destination, title, ..LinkRecord::default() });
        self.tables.links.len() as u32 - 1
    }

    /// Adds a node to the open one.
    #[inline]
    pub(super) fn add(&mut self, value: Value, span: Span) {
        let records = &mut self.tables.records;
        let index = records.len() as u32;
        if self.last == ROOT {
            records[self.parent as usize].first_child = index;
        } else {
            records[self.last as usize].next = index;
        }
        // A first child directly follows its parent.
        records.push(Record {
            parent: self.parent,
            previous: self.last,
            ..Record::detached(value, span)
        });
        records[self.parent as usize + 1].previous = index;
        self.last = index;
    }

    #[inline]
    pub(super) fn open(&mut self, value: Value, span: Span) {
        self.add(value, span);
        (self.parent, self.last) = (self.last, ROOT);
    }

    #[inline]
    pub(super) fn close(&mut self) {
        (self.parent, self.last) = (self.tables.records[self.parent as usize].parent, self.parent);
    }

    /// Keeps `text`: by its place if it is a slice of the source, and otherwise as a copy.
    #[inline]
    pub(super) fn store(&mut self, text: &str) -> Stored {
        self.tables.keep(text, self.source)
    }

    #[inline]
    fn block(&mut self, &Block { kind, span }: &Block, joiner: &mut Joiner) {
        match kind {
            BlockKind::Paragraph(_) => self.open(Value::Paragraph, span),
            BlockKind::Heading { level, content, attributes } => {
                let content = self.outline.extent(content.lines).unwrap_or_default();
                self.open(Value::Heading { level, content }, span);
                if let Some(attributes) = Attributes::at(self.source, attributes) {
                    self.tables.elements.insert(self.parent, attributes.element);
                }
            }
            BlockKind::Cell(_) => self.open(Value::TableCell, span),
            BlockKind::Quote => self.open(Value::BlockQuote, span),
            BlockKind::List(list) => self.open(Value::List(list), span),
            BlockKind::Item(item) => self.open(Value::ListItem(item), span),
            BlockKind::Table { columns } => self.open(Value::Table(columns), span),
            BlockKind::Row => self.open(Value::TableRow, span),
            BlockKind::Footnote { name, .. } => {
                let label = self.store(&without_nul(&self.source[name]));
                self.open(Value::FootnoteDefinition(label), span);
            }
            BlockKind::Element(index) | BlockKind::Tabs(index) => {
                let element = self.outline.elements[index as usize].clone();
                let is_alert = element.is(Notation::Alert);
                self.open_element(
                    if is_alert { Value::Alert } else { Value::Container },
                    element,
                    span,
                );
            }
            BlockKind::LeafElement { element, .. } => {
                let element = self.outline.elements[element as usize].clone();
                self.open_element(Value::LeafElement, element, span);
            }
            BlockKind::Script(kind) => self.add_script(kind, span),
            BlockKind::StrayTag => self.add_stray_tag(span),
            BlockKind::Title(_) => self.open(Value::ContainerTitle, span),
            BlockKind::DefinitionList(list) => self.open(Value::DefinitionList(list), span),
            BlockKind::Term(_) => self.open(Value::Term, span),
            BlockKind::Description => self.open(Value::Description, span),
            BlockKind::Math { lines } => {
                let value = self.store(self.outline.lines(lines, self.source, joiner).as_str());
                let typed_body = self.outline.extent(lines);
                self.tables.codes.push(CodeRecord { value, typed_body, ..CodeRecord::default() });
                self.add(Value::MathBlock(self.tables.codes.len() as u32 - 1), span);
            }
            BlockKind::End(Container::Tabs { .. }) => {
                self.tables.number_tabs(self.parent);
                self.close();
            }
            BlockKind::End(_) => self.close(),
            BlockKind::ThematicBreak => self.add(Value::ThematicBreak, span),
            BlockKind::Definition { index } => self.add(Value::Definition(index), span),
            BlockKind::Code { is_fenced, info, lines } => {
                let code = self.code(is_fenced.then_some(info), lines, joiner);
                self.tables.codes.push(code);
                self.add(Value::CodeBlock(self.tables.codes.len() as u32 - 1), span);
                self.add_fence_attributes(info);
            }
            BlockKind::Html { lines, nomd } => {
                let html = self.outline.lines(lines, self.source, joiner).as_str();
                let html = if nomd { without_nomd(html, &mut self.buffers[0]) } else { html };
                let value = self.tables.keep(html, self.source);
                self.add(Value::HtmlBlock(value), span);
            }
            BlockKind::FrontMatter { lines, toml } => {
                let value = self.store(self.outline.lines(lines, self.source, joiner).as_str());
                self.add(Value::FrontMatter { value, toml }, span);
            }
        }
    }

    fn code(
        &mut self,
        typed_info: Option<Span>,
        lines: Indices,
        joiner: &mut Joiner,
    ) -> CodeRecord {
        let info = info_string(
            &self.source[typed_info.unwrap_or_default()],
            &self.options.rules,
            &mut self.buffers[0],
        );
        let info = self.tables.keep(info, self.source);
        let value = match self.outline.segments[lines.range()] {
            [] => Stored::default(),
            [Segment { span, padding: 0 }]
                if !self.outline.has_nul
                    && self.source.as_bytes().get(span.end()) == Some(&b'\n') =>
            {
                Stored(span.with_end(span.end() + 1))
            }
            _ => {
                let start = self.next_string();
                self.outline.for_each_line(lines, self.source, joiner, |line| {
                    self.tables.strings.push_str(line.as_str());
                    self.tables.strings.push('\n');
                });
                Stored(Span::new(start, self.next_string()))
            }
        };
        CodeRecord { info, value, typed_info, typed_body: self.outline.extent(lines) }
    }
}

impl Tables {
    #[inline]
    pub(super) fn keep(&mut self, text: &str, source: &str) -> Stored {
        let start = text.as_ptr().addr().wrapping_sub(source.as_ptr().addr());
        if start < source.len() {
            Stored(Span::new(start, start + text.len()))
        } else if text.is_empty() {
            Stored::default()
        } else {
            self.store(text, source.len())
        }
    }
}
