//! Walks the blocks of a tree, and writes each within its containers.

mod containers;
mod leaves;
mod lines;
mod openings;
mod separation;
mod tables;

pub(super) use openings::{Surroundings, typed_number, typed_symbol};
pub(super) use separation::{are_on_adjacent_lines, is_empty_paragraph};
pub(super) use tables::delimiter;

use crate::block::production::html::NOMD_OPEN;
use crate::compare::Need;
use crate::constructs::Holds;
use crate::markdown::inlines::Margins;
use crate::markdown::inlines::Setting;
use crate::markdown::inlines::{definition, info_string};
use crate::markdown::target::{Loss, Target, html_options};
use crate::markdown::written_block::WrittenBlock;
use crate::options::error::Exceeded;
use crate::{Document, Event, Extension, Finding, Kind, Limit, Node, Options};
use crate::{FormatOptions, Numbering};
use lines::Lines;
use separation::{follows_alert_marker, is_empty_item};

/// The Markdown of each top-level block, and what the dialect of `options` could not say.
pub(super) fn write<'d>(
    document: &'d Document<'d>,
    options: &Options,
    style: &FormatOptions,
    may_use_html: bool,
) -> Result<(Vec<WrittenBlock>, Vec<Finding>), Exceeded> {
    let for_html = html_options(document, options);
    let mut writer =
        Writer::new(Target::new(document, options, style, &for_html, may_use_html), options);
    let mut blocks = Vec::new();
    for node in document.root().children() {
        let adjoins =
            writer.open[0].previous.is_some_and(|previous| writer.target.adjoins(previous, node));
        writer.write(node);
        let span = node.span().unwrap_or_default();
        if writer.is_over_budget() {
            return Err(Exceeded(Limit::Expansion, span.start()));
        }
        let mut block = WrittenBlock {
            node: node.id(),
            span,
            text: writer.lines.take(),
            adjoins,
            is_typed: false,
        };
        if node.kind() == Kind::FrontMatter && node.typed_span().is_some() {
            block.keep_as_typed(document.source());
        }
        blocks.push(block);
    }
    if !writer.target.rules.has(Extension::Footnotes) && may_use_html {
        let footnotes = writer.target.html.footnotes();
        let text = writer.target.html_block(&footnotes);
        let (node, span) = (document.root().id(), document.root().span().unwrap_or_default());
        blocks.push(WrittenBlock { node, span, text, adjoins: false, is_typed: false });
    }
    Ok((blocks, writer.target.losses))
}

pub(super) struct Writer<'d> {
    pub(super) target: Target<'d>,
    lines: Lines,
    /// The document and each open container.
    open: Vec<Frame<'d>>,
    /// What starts the next paragraph: a checkbox, or the label of a footnote that was lost.
    lead: String,
}

#[derive(Clone, Copy, Default)]
struct Frame<'d> {
    /// The last child that was written.
    previous: Option<Node<'d>>,
    /// Those of the next child.
    surroundings: Surroundings,
    /// The columns by which an item's second block, and all after it, are further indented.
    extra_indent: usize,
}

impl<'d> Writer<'d> {
    /// `options` limit the prefixes that are written.
    pub(super) fn new(target: Target<'d>, options: &Options) -> Self {
        let lines = Lines::with_budget(options.prefix_limit(target.document.source().len()));
        Self { target, lines, open: vec![Frame::default()], lead: String::new() }
    }

    pub(super) fn is_over_budget(&self) -> bool {
        self.lines.is_over_budget()
    }

    /// The Markdown of a block or a part of one, without the prefixes of the containers around it.
    pub(super) fn block_alone(&mut self, node: Node<'d>, surroundings: Surroundings) -> String {
        match node.kind() {
            Kind::ContainerTitle => self.target.inlines(node, Setting::Title),
            Kind::TableCell => self.target.cell(node),
            Kind::TableRow => self.target.row_alone(node),
            _ => {
                self.open = vec![Frame { surroundings, ..Frame::default() }];
                self.write(node);
                self.lines.take()
            }
        }
    }

    fn write(&mut self, top: Node<'d>) {
        let mut events = top.events();
        while let Some(event) = events.next() {
            match event {
                Event::Enter(node) if self.is_left_out(node) => events.skip_node(node),
                Event::Enter(node) => {
                    self.separate(node);
                    if !self.open_container(node) {
                        self.leaf(node);
                        events.skip_node(node);
                    }
                }
                Event::Leave(node) => self.close_container(node),
            }
        }
    }

    fn frame(&mut self) -> &mut Frame<'d> {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    /// Whether `node` is not written in its place. In a dialect that lacks them, definitions go
    /// into their links, and footnotes follow the document as HTML. A title is written with its
    /// container.
    fn is_left_out(&self, node: Node<'d>) -> bool {
        match node.kind() {
            Kind::Definition => !self.target.keeps_references,
            Kind::FootnoteDefinition => {
                !self.target.rules.has(Extension::Footnotes) && self.target.may_use_html
            }
            Kind::ContainerTitle => true,
            _ => is_empty_paragraph(node),
        }
    }

    fn separate(&mut self, next: Node<'d>) {
        if next.kind() != Kind::Paragraph {
            self.flush_lead();
        }
        let (previous, tight) =
            (self.frame().previous.replace(next), self.frame().surroundings.is_tight);
        let Some(previous) = previous.filter(|_| self.open.len() > 1) else { return };
        let extra_indent = std::mem::take(&mut self.frame().extra_indent);
        self.lines.indent_further(extra_indent);
        if let Some(line) = self.target.separator(previous, next, tight) {
            self.lines.line(line);
        }
    }

    fn open_container(&mut self, node: Node<'d>) -> bool {
        let mut inner = Frame::default();
        let before = self.frame().surroundings;
        self.frame().surroundings = before.after_list(0);
        match node.kind() {
            Kind::BlockQuote => self.lines.open("> ", "> "),
            Kind::List => {
                // Three markers alone on a line would be a thematic break.
                let is_bare =
                    self.lines.is_at_marker() && node.first_child().is_some_and(is_empty_item);
                let taken = if is_bare { [before.symbol, 0] } else { before.taken };
                let symbol = self.target.list_symbol(node, taken);
                self.frame().surroundings = before.after_list(symbol);
                let ascends = self.target.style.numbering != Numbering::Same;
                inner.surroundings = Surroundings::in_list(node, symbol, ascends);
            }
            Kind::ListItem => {
                let marker = self.target.item_marker(node, before.number, before.symbol);
                self.frame().surroundings = before.after_item();
                inner.surroundings = before;
                inner.extra_indent =
                    self.target.kept_indent(node).map_or(0, |it| it.saturating_sub(marker.len()));
                self.lines.open(&marker, &" ".repeat(marker.len()));
                if let Some(checked) = node.checked() {
                    self.checkbox(node, checked, before.is_tight);
                }
            }
            Kind::FootnoteDefinition if self.target.rules.has(Extension::Footnotes) => {
                self.lines.open(&format!("[^{}]: ", node.label().unwrap_or_default()), "    ");
            }
            Kind::FootnoteDefinition => {
                self.target.lose(node, Loss(Need::FOOTNOTE.rule, "a footnote"));
                self.lines.open("", "");
                self.lead = format!(
                    "{}[^{}]: ",
                    if self.target.rules.references { "\\" } else { "" },
                    node.label().unwrap_or_default()
                );
            }
            _ if self.target.needs_html(node) => return false,
            Kind::Alert => self.open_alert(node),
            Kind::Container => return self.open_element(node),
            Kind::DefinitionList => {
                self.target.lose_unless_read(node);
                inner.surroundings.is_tight = node.is_tight();
            }
            Kind::Description => {
                inner.surroundings.is_tight = before.is_tight;
                let marker = self.target.description_marker(node);
                self.lines.open(&marker, &" ".repeat(marker.len()));
            }
            _ => return false,
        }
        self.open.push(inner);
        true
    }

    fn open_alert(&mut self, alert: Node<'d>) {
        self.target.lose_unless_read(alert);
        self.lines.open("> ", "> ");
        self.lines.line(&self.target.alert_marker(alert));
        if alert.first_child().is_some_and(|first| !follows_alert_marker(first)) {
            self.lines.line("");
        }
    }

    fn close_container(&mut self, node: Node<'d>) {
        self.flush_lead();
        self.open.pop();
        if node.kind() == Kind::Container {
            self.close_element(node);
        }
        // A list has no prefix of its own, only its items have.
        if node.kind().construct().holds != Holds::Parts {
            self.lines.close();
        }
    }

    fn checkbox(&mut self, item: Node<'d>, checked: bool, tight: bool) {
        self.lead = if checked { "[x] " } else { "[ ] " }.to_owned();
        if self.target.rules.has(Extension::TaskLists) {
            return;
        }
        if !self.target.may_use_html {
            return self.target.lose(item, Loss(Need::TASK.rule, "a task"));
        }
        self.lead = self.target.html.checkbox(checked);
        if !tight {
            // The box comes before the paragraph, not in it.
            self.flush_lead();
            self.lines.line("");
        }
    }

    fn flush_lead(&mut self) {
        if !self.lead.is_empty() {
            self.lines.line(&std::mem::take(&mut self.lead));
        }
    }

    /// `---`, or `***` where dashes could join a bullet, underline a paragraph or open front matter.
    fn thematic_break(&mut self, node: Node<'d>, bullet: Option<u8>) -> &'static str {
        let root = node.document().root();
        let mut breaks = root.children().filter(|block| block.kind() == Kind::ThematicBreak);
        let could_open = root.first_child() == Some(node) && breaks.nth(1).is_some();
        let is_in_item = self.frame().surroundings.symbol != 0 && bullet != Some(b'*');
        let could_underline = node.previous_sibling().is_some_and(|above| {
            above.kind() == Kind::Paragraph && self.target.adjoins(above, node)
        });
        if is_in_item || could_open || could_underline { "***" } else { "---" }
    }

    fn leaf(&mut self, node: Node<'d>) {
        let value = node.value().unwrap_or_default();
        let bullet = Some(self.frame().surroundings.symbol)
            .filter(|&symbol| symbol != 0 && self.lines.is_at_marker());
        let text = match node.kind() {
            Kind::Paragraph => {
                let setting = if self.lead.is_empty() {
                    Setting::Paragraph { after_bullet: bullet }
                } else {
                    Setting::AfterLead
                };
                let margins = self.lines.margins();
                let margins = Margins { first: margins.first + self.lead.len(), ..margins };
                let text = self.target.paragraph(node, setting, margins);
                if self.lead.is_empty() { text } else { std::mem::take(&mut self.lead) + &text }
            }
            Kind::Term => self.target.inlines(node, Setting::Paragraph { after_bullet: bullet }),
            Kind::Heading => self.target.heading(node),
            Kind::ThematicBreak => self.thematic_break(node, bullet).to_owned(),
            Kind::CodeBlock => self.target.fenced(info_string(node, &self.target), value),
            Kind::HtmlBlock if self.target.is_migrating => self.target.html_block(value),
            Kind::HtmlBlock => {
                let is_in_nomd = |typed: &String| typed.trim_start().starts_with(NOMD_OPEN);
                self.target.typed(node).filter(is_in_nomd).unwrap_or_else(|| value.to_owned())
            }
            Kind::Definition => self.target.typed(node).map_or_else(
                || definition(node, &self.target.rules),
                |typed| self.target.indent_misread_lines(&typed),
            ),
            Kind::FrontMatter => {
                let fence = if node.language() == Some("toml") { "+++" } else { "---" };
                format!("{fence}\n{value}\n{fence}")
            }
            _ if self.target.needs_html(node) => self.target.as_html(node),
            Kind::MathBlock => self.target.math_block(node, value),
            Kind::Table => self.target.table(node),
            Kind::LeafElement => self.target.leaf_element(node),
            _ => self.target.mdx_block(node),
        };
        // On the line of a list marker, the text's indentation would be read as the marker's.
        if text.starts_with([' ', '\t']) && bullet.is_some() {
            self.lines.line("");
        }
        if !text.is_empty() {
            self.lines.text(text);
        }
    }
}
