//! HTML from a tree, which may have been edited.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io;

use super::hooks::{OpenHooked, Overrides};
use super::ids::HeadingIds;
use super::tree_elements::{is_all_tags, is_mdx_comment};
use super::tree_footnotes::{OpenFootnote, TreeFootnotes};
use super::writer::Writer;
use crate::tree::Value;
use crate::{Alignment, Document, LineIndex, Node, NodeId, Options, Unit};

/// The HTML that a hook gives a node: see [`Document::to_html_with`]. It is written as it is, so
/// pass the author's text through [`escape_html`](crate::escape_html).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CustomHtml {
    before: String,
    /// Without it, the children are left out.
    after: Option<String>,
}

impl CustomHtml {
    /// Stands for the node and everything in it.
    pub fn whole(html: impl Into<String>) -> Self {
        Self { before: html.into(), after: None }
    }

    /// Stands for the node's own tags. Its children are written between the two.
    pub fn around(before: impl Into<String>, after: impl Into<String>) -> Self {
        Self { before: before.into(), after: Some(after.into()) }
    }
}

impl Document<'_> {
    /// The document as HTML.
    pub fn to_html(&self) -> String {
        self.to_html_with(|_| None)
    }

    /// Writes the document as HTML.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_html(&self, mut out: impl io::Write) -> io::Result<()> {
        out.write_all(self.to_html().as_bytes())
    }

    /// The document as HTML, with `hook` asked about each node first. `None` keeps the default.
    /// What an image holds is only its `alt` text, so the hook is not asked about that.
    ///
    /// ```
    /// use spanmark::{CustomHtml, Kind, Options};
    ///
    /// let document = spanmark::parse("*a* b", &Options::default())?;
    /// let html = document.to_html_with(|node| {
    ///     (node.kind() == Kind::Emphasis).then(|| CustomHtml::around("<i>", "</i>"))
    /// });
    /// assert_eq!(html, "<p><i>a</i> b</p>\n");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn to_html_with<'d>(&'d self, hook: impl FnMut(Node<'d>) -> Option<CustomHtml>) -> String {
        self.page(hook)
    }

    pub(super) fn page<'d>(&'d self, hook: impl Overrides<'d>) -> String {
        let mut walk = Walk::of_page(self, hook);
        if self.options().heading_ids || self.may_have_attributes() {
            let (nodes, ids) = self.heading_ids();
            (walk.ids, walk.headings) = (ids, nodes.iter().map(Node::id).zip(0..).collect());
        }
        walk.write(self.root());
        walk.write_footnotes();
        #[cfg(feature = "sanitize")]
        if let Some(raw_html) = walk.held_back {
            return raw_html.sanitize_into(&walk.writer.out, &self.options().id_prefix);
        }
        walk.writer.out
    }
}

pub(super) struct Walk<'d, Hook> {
    pub(super) writer: Writer<'d>,
    pub(super) footnotes: TreeFootnotes<'d>,
    pub(super) footnote: Option<OpenFootnote<'d>>,
    pub(super) hook: Hook,
    pub(super) hooked: Vec<OpenHooked>,
    /// What a hook has asked to follow the children of each open node.
    custom_ends: Vec<(NodeId, String)>,
    lines: Option<Box<LineIndex<'d>>>,
    pub(super) ids: HeadingIds,
    /// Each heading's index in `ids`.
    pub(super) headings: BTreeMap<NodeId, usize>,
    table: Table<'d>,
    #[cfg(feature = "highlight")]
    pub(super) highlighter: Option<Box<super::highlight::CodeWriter>>,
    #[cfg(feature = "sanitize")]
    pub(super) held_back: Option<Box<super::sanitize::HeldBack<'d>>>,
}

#[derive(Default)]
struct Table<'d> {
    alignments: &'d [Option<Alignment>],
    row: usize,
    column: usize,
}

impl<'d, Hook: Overrides<'d>> Walk<'d, Hook> {
    #[inline]
    pub(super) fn new(
        document: &'d Document<'d>,
        options: &'d Options,
        size: usize,
        hook: Hook,
    ) -> Self {
        Self {
            writer: Writer::new(options, size),
            footnotes: TreeFootnotes::of(document),
            footnote: None,
            hook,
            hooked: Vec::new(),
            custom_ends: Vec::new(),
            lines: options.sourcepos.then(|| Box::new(LineIndex::new(document.source()))),
            ids: HeadingIds::default(),
            headings: BTreeMap::new(),
            table: Table::default(),
            #[cfg(feature = "highlight")]
            highlighter: None,
            #[cfg(feature = "sanitize")]
            held_back: None,
        }
    }

    /// A walk that follows all of the document's options.
    #[inline]
    pub(super) fn of_page(document: &'d Document<'d>, hook: Hook) -> Self {
        let options = document.options();
        Self {
            #[cfg(feature = "highlight")]
            highlighter: options.highlight.then(Box::default),
            #[cfg(feature = "sanitize")]
            held_back: options.sanitize.then(Box::default),
            ..Self::new(document, options, document.source().len(), hook)
        }
    }

    /// This walk follows the links itself: a leaf needs no second event.
    pub(super) fn write(&mut self, root: Node<'d>) {
        let mut node = root;
        loop {
            if self.enter(node) {
                if let Some(child) = node.first_child() {
                    node = child;
                    continue;
                }
                self.leave(node);
            }
            node = loop {
                match (node.next_sibling(), node.parent()) {
                    _ if node.id() == root.id() => return,
                    (Some(next), _) => break next,
                    (None, Some(parent)) => node = parent,
                    (None, None) => return,
                }
                self.leave(node);
            };
        }
    }

    /// Writes what comes before the node's children, and returns `true`; or else all of the node.
    #[inline]
    pub(super) fn enter(&mut self, node: Node<'d>) -> bool {
        if !self.takes_place(node) {
            return false;
        }
        if let Some(CustomHtml { before, after }) = self.hook.before_children(node) {
            self.writer.raw(&before);
            return after.map(|after| self.custom_ends.push((node.id(), after))).is_some();
        }
        if let Some(lines) = &self.lines {
            let unit = self.writer.options.units.unwrap_or(Unit::Bytes);
            self.writer.sourcepos = node.span().map(|span| lines.sourcepos(span, unit));
        }
        if self.is_hooked(node) { self.open_hooked(node) } else { self.open(node) }
    }

    #[inline(always)]
    pub(super) fn leave(&mut self, node: Node<'d>) {
        if self.hook.after_children().is_some()
            && let Some(open) = self.hooked.pop_if(|open| open.node == node.id())
        {
            return self.close_hooked(node, open);
        }
        match self.custom_ends.pop_if(|(id, _)| *id == node.id()) {
            Some((_, html)) => self.writer.raw(&html),
            None => self.close(node),
        }
    }

    /// Makes the next row of the open table a later one of its body.
    pub(super) fn resume_table(&mut self) {
        self.writer.raw("<tbody>\n");
        self.table.row = 2;
    }

    /// Counts rows and cells, and tells whether the node is written where it stands.
    #[inline]
    fn takes_place(&mut self, node: Node<'d>) -> bool {
        match node.record().value {
            Value::Table(_) => {
                self.table = Table { alignments: node.alignments(), ..Table::default() }
            }
            Value::TableRow => (self.table.row, self.table.column) = (self.table.row + 1, 0),
            Value::TableCell => {
                self.table.column += 1;
                return self.table.column <= self.table.alignments.len();
            }
            Value::FootnoteDefinition(_) => {
                return self.footnote.is_some_and(|open| open.definition == node);
            }
            _ => {}
        }
        true
    }

    #[inline]
    pub(super) fn open(&mut self, node: Node<'d>) -> bool {
        let (writer, document) = (&mut self.writer, node.document());
        match node.record().value {
            Value::Paragraph if is_bare(node) => {}
            Value::Paragraph => writer.open_paragraph(),
            Value::Heading { level, .. } => {
                let start = writer.out.len();
                let id = self.headings.get(&node.id()).and_then(|&index| self.ids.shown(index));
                writer.open_heading(level, id, node.classes());
                self.add_attributes(node, start);
            }
            Value::BlockQuote => writer.open_quote(),
            Value::List(list) => writer.open_list(list.start()),
            Value::ListItem(item) => writer.open_item(item.checked),
            Value::Table(_) => writer.open_table(),
            Value::TableRow => writer.open_row(self.table.row - 1),
            Value::TableCell => {
                writer.open_cell(self.table.row - 1, self.table.alignments[self.table.column - 1])
            }
            Value::Styled(style) => writer.open_style(style),
            Value::Link(_) => {
                let (start, destination) =
                    (writer.out.len(), node.destination().unwrap_or_default());
                writer.open_link(destination, node.title(), self.ids.needs_prefix(destination));
                self.add_attributes(node, start);
            }
            Value::FootnoteDefinition(_) => writer.open_footnote(node.label().unwrap_or_default()),
            Value::Alert | Value::Container | Value::LeafElement | Value::InlineElement => {
                return self.open_element(node);
            }
            Value::ContainerTitle => return self.open_title(node),
            Value::DefinitionList(_) => writer.open_definition_list(),
            Value::Term => writer.open_term(),
            Value::Description => writer.open_description(),
            Value::Document => {}
            Value::Text { value, plain: true } if !writer.options.hardbreaks => {
                writer.raw(document.string(value));
                return false;
            }
            _ => {
                self.leaf(node);
                return false;
            }
        }
        true
    }

    #[inline]
    fn leaf(&mut self, node: Node<'d>) {
        let (writer, document) = (&mut self.writer, node.document());
        match node.record().value {
            Value::Text { value, .. } if writer.options.hardbreaks => {
                writer.with_hard_breaks(document.string(value))
            }
            Value::Text { value, .. } => {
                let (text, start) = document.string_in_context(value);
                writer.text_from(text, start);
            }
            Value::Code(value) => {
                let (text, start) = document.string_in_context(value);
                let tag = writer.out.len();
                writer.code(text, start);
                self.add_attributes(node, tag);
            }
            Value::Html(html) | Value::HtmlBlock(html)
                if is_mdx_comment(document, document.string(html)) => {}
            Value::Html(html) => self.raw_html(document.string(html).into(), false),
            Value::HtmlBlock(html) => self.raw_html(document.string(html).into(), true),
            Value::CodeBlock(_) => self.code_block(node),
            Value::Literal { kind, value, .. } => writer.literal(kind, document.string(value)),
            Value::MathBlock(_) => writer.math_block(node.value().unwrap_or_default()),
            Value::ThematicBreak => writer.thematic_break(),
            Value::HardBreak => writer.hard_break(),
            Value::Image(_) => {
                let start = writer.out.len();
                image(writer, node);
                self.add_attributes(node, start);
            }
            Value::FootnoteReference(_) => self.footnote_reference(node),
            _ => {}
        }
    }

    pub(super) fn raw_html(&mut self, html: Cow<'d, str>, is_block: bool) {
        #[cfg(feature = "sanitize")]
        if let Some(held_back) = &mut self.held_back {
            return held_back.push(&mut self.writer, html, is_block);
        }
        if is_block { self.writer.html_block(&html) } else { self.writer.inline_html(&html) }
    }

    fn code_block(&mut self, node: Node<'d>) {
        let (info, code) = (node.language().unwrap_or_default(), node.value().unwrap_or_default());
        let start = self.writer.out.len();
        self.writer.open_code_block(info);
        self.add_attributes(node, start);
        #[cfg(feature = "highlight")]
        if let Some(html) = self.highlighter.as_mut().and_then(|it| it.html(info, code)) {
            self.writer.raw(&html);
            return self.writer.close_code_block();
        }
        self.writer.text(code);
        self.writer.close_code_block();
    }

    #[inline(always)]
    pub(super) fn close(&mut self, node: Node<'d>) {
        let (writer, table) = (&mut self.writer, &self.table);
        match node.record().value {
            Value::Paragraph if is_bare(node) => {}
            Value::Paragraph => match self.footnote.filter(|it| it.last_paragraph == Some(node)) {
                Some(open) => {
                    writer.close_paragraph_with_links_back(open.label, open.last_reference)
                }
                None => writer.close_paragraph(),
            },
            Value::Heading { level, .. } => writer.close_heading(level),
            Value::BlockQuote => writer.close_quote(),
            Value::List(list) => writer.close_list(list.start().is_some()),
            Value::ListItem(_) => writer.close_item(),
            Value::Table(_) => writer.close_table(table.row),
            Value::TableRow => {
                writer.close_row(table.row - 1, table.alignments.iter().skip(table.column).copied())
            }
            Value::TableCell => writer.close_cell(table.row - 1),
            Value::Styled(style) => writer.close_style(style),
            Value::Link(_) => writer.close_link(),
            Value::Alert | Value::Container | Value::LeafElement | Value::InlineElement => {
                self.close_element(node)
            }
            Value::ContainerTitle => self.close_title(node),
            Value::DefinitionList(_) => writer.close_definition_list(),
            Value::Term => writer.close_term(),
            Value::Description => writer.close_description(),
            Value::FootnoteDefinition(_) => {
                if let Some(open) = self.footnote.filter(|open| open.last_paragraph.is_none()) {
                    writer.line_of_links_back(open.label, open.last_reference);
                }
                writer.close_item();
            }
            _ => {}
        }
    }
}

/// Whether a paragraph goes without tags, as it does in an item of a tight list.
#[inline]
fn is_bare(paragraph: Node<'_>) -> bool {
    let grandparent = paragraph.parent().and_then(|parent| parent.parent());
    grandparent.is_some_and(|list| list.is_tight())
        || paragraph.document().options().rules.mdx && is_all_tags(paragraph)
}

fn image(writer: &mut Writer<'_>, image: Node<'_>) {
    writer.open_image(image.destination().unwrap_or_default());
    for node in image.descendants() {
        match node.record().value {
            Value::Code(code) => writer.code_text(node.document().string(code)),
            Value::HardBreak => writer.alt_text("\n"),
            _ => writer.alt_text(node.shown_value().unwrap_or_default()),
        }
    }
    writer.close_image(image.title());
}
