//! Writes the blocks of a tree, and decides what separates them.

use super::Chunk;
use super::draft::Setting;
use super::lines::Lines;
use super::spelling::{definition, info_string};
use super::target::{Loss, Target};
use crate::block::BlockKind;
use crate::block::production::html::{NOMD_CLOSE, NOMD_OPEN, is_unclosed};
use crate::error::Exceeded;
use crate::rules::{COMMONMARK, HtmlBlocks, Markup};
use crate::{Document, Error, Event, Finding, Kind, Limit, Node, Options, Part};

/// The largest number that a list marker can hold.
const LARGEST_NUMBER: u32 = 999_999_999;

/// A chunk for each top-level block, and what the dialect of `options` could not say.
pub(super) fn write<'d>(
    document: &'d Document<'d>,
    options: &Options,
    may_use_html: bool,
) -> Result<(Vec<Chunk<'d>>, Vec<Finding>), Error> {
    let for_html = html_options(document, options);
    let budget =
        options.expansion_limit(document.source().len()).saturating_add(document.source().len());
    let mut writer = Writer {
        target: Target::new(document, options, &for_html, may_use_html),
        lines: Lines::with_budget(budget),
        open: vec![Frame::default()],
        lead: String::new(),
    };
    let mut chunks = Vec::new();
    for node in document.root().children() {
        let adjoins =
            writer.open[0].previous.is_some_and(|previous| writer.adjoins(previous, node));
        writer.write(node);
        if writer.lines.is_over_budget() {
            let exceeded = Exceeded(Limit::Expansion, node.span().unwrap_or_default().start());
            return Err(Error::new(exceeded, document.source(), options));
        }
        let mut chunk = Chunk { node, text: writer.lines.take(), adjoins, is_typed: false };
        if node.kind() == Kind::FrontMatter && node.typed_span().is_some() {
            chunk.keep_as_typed();
        }
        chunks.push(chunk);
    }
    if !writer.target.rules.footnotes && may_use_html {
        let footnotes = writer.target.html.footnotes();
        let text = writer.target.html_block(&footnotes);
        chunks.push(Chunk { node: document.root(), text, adjoins: false, is_typed: false });
    }
    Ok((chunks, writer.target.losses))
}

/// How `document` is written as HTML within text that `options` will read. Every dialect's URLs
/// lead to the same places, so one spelling serves.
pub(super) fn html_options(document: &Document<'_>, options: &Options) -> Options {
    let mut for_html = document.options().plain();
    for_html.rules.markup =
        Markup { self_closing: options.rules.markup.self_closing, ..COMMONMARK.markup };
    for_html
}

struct Writer<'d> {
    target: Target<'d>,
    lines: Lines,
    /// The document and each open container.
    open: Vec<Frame<'d>>,
    /// What starts the next paragraph: a checkbox, or the label of a footnote that was lost.
    lead: String,
}

#[derive(Clone, Copy, Default)]
struct Frame<'d> {
    /// The last child that was written, and its symbol if it was a list.
    previous: Option<Node<'d>>,
    previous_symbol: u8,
    /// In a list and in its items: the symbol, the next number, and whether it is tight.
    symbol: u8,
    number: Option<u32>,
    tight: bool,
}

impl<'d> Writer<'d> {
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
                Event::Leave(node) => {
                    self.flush_lead();
                    self.open.pop();
                    if node.kind() != Kind::List {
                        self.lines.close();
                    }
                }
            }
        }
    }

    fn frame(&mut self) -> &mut Frame<'d> {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    /// Links get the destinations of definitions, and footnotes follow the document as HTML.
    fn is_left_out(&self, node: Node<'d>) -> bool {
        match node.kind() {
            Kind::Definition => !self.target.keeps_references,
            Kind::FootnoteDefinition => !self.target.rules.footnotes && self.target.may_use_html,
            _ => false,
        }
    }

    fn separate(&mut self, next: Node<'d>) {
        if next.kind() != Kind::Paragraph {
            self.flush_lead();
        }
        let (previous, tight) = (self.frame().previous.replace(next), self.frame().tight);
        let Some(previous) = previous.filter(|_| self.open.len() > 1) else { return };
        if tight && !self.runs_into(previous, next) || self.adjoins(previous, next) {
            return;
        }
        let can_end_quote =
            tight && previous.kind() == Kind::BlockQuote && next.kind() != Kind::BlockQuote;
        self.lines.line(if can_end_quote { ">" } else { "" });
    }

    /// Definitions stay together as typed. So does HTML that is only lines of a paragraph where
    /// HTML is not allowed.
    fn adjoins(&self, previous: Node<'d>, next: Node<'d>) -> bool {
        if self.would_take_blank_line(previous) {
            return true;
        }
        let kinds = [previous.kind(), next.kind()];
        let is_optional_html =
            kinds.contains(&Kind::HtmlBlock) && !self.target.rules.always_parses_html;
        (kinds == [Kind::Definition; 2] || is_optional_html && !self.target.is_foreign)
            && are_typed_together(previous, next)
    }

    /// Whether `block` ends in HTML that only the end of a list item closes.
    fn would_take_blank_line(&self, block: Node<'d>) -> bool {
        let inner = |node: &Node<'d>| {
            node.last_child().filter(|_| {
                matches!(node.kind(), Kind::List | Kind::ListItem | Kind::FootnoteDefinition)
            })
        };
        let last = std::iter::successors(inner(&block), inner)
            .last()
            .filter(|last| last.kind() == Kind::HtmlBlock);
        last.and_then(|html| self.target.typed(html))
            .is_some_and(|html| is_unclosed(&html, self.target.rules.html_blocks))
    }

    /// Whether `next` would be read as more of `previous` if no line separated them.
    fn runs_into(&self, previous: Node<'d>, next: Node<'d>) -> bool {
        let rules = &self.target.rules;
        let is_text = |node: Node<'_>| matches!(node.kind(), Kind::Paragraph | Kind::Definition);
        let last = std::iter::successors(Some(previous), |node| {
            node.last_child().filter(|child| !child.kind().is_inline())
        })
        .last();
        let starts_as_text = is_text(next) || next.kind() == Kind::Table;
        match (previous.kind(), next.kind()) {
            (Kind::BlockQuote, Kind::BlockQuote) => true,
            (Kind::HtmlBlock, _) => {
                rules.html_blocks == HtmlBlocks::ByTagName
                    && (self.target.is_foreign || !are_typed_together(previous, next))
            }
            (Kind::Paragraph, Kind::List) => {
                next.start().is_some_and(|start| start != 1)
                    || next.first_child().is_some_and(|item| {
                        item.first_child().is_none() && item.checked().is_none()
                    })
            }
            (Kind::Paragraph, _) => is_text(next),
            (Kind::Table, _) => starts_as_text && rules.tables,
            (Kind::Definition, _) => false,
            _ => starts_as_text && rules.lazy_continuation && last.is_some_and(is_text),
        }
    }

    fn open_container(&mut self, node: Node<'d>) -> bool {
        let mut inner = Frame::default();
        let before = *self.frame();
        self.frame().previous_symbol = 0;
        match node.kind() {
            Kind::BlockQuote => self.lines.open("> ", "> "),
            Kind::List => {
                let symbols = if node.start().is_some() { *b".)" } else { *b"-*" };
                // Three markers alone on a line would be a thematic break.
                let is_bare = self.lines.is_at_marker()
                    && node.first_child().is_some_and(|item| item.first_child().is_none());
                let taken = if is_bare { before.symbol } else { before.previous_symbol };
                let symbol = symbols[usize::from(taken == symbols[0])];
                self.frame().previous_symbol = symbol;
                inner = Frame { symbol, number: node.start(), tight: node.is_tight(), ..inner };
            }
            Kind::ListItem => {
                inner = Frame { symbol: before.symbol, tight: before.tight, ..inner };
                let marker = format!(
                    "{}{} ",
                    before.number.map(|number| number.to_string()).unwrap_or_default(),
                    char::from(before.symbol)
                );
                self.frame().number = before.number.map(|number| LARGEST_NUMBER.min(number + 1));
                self.lines.open(&marker, &" ".repeat(marker.len()));
                if let Some(checked) = node.checked() {
                    self.checkbox(node, checked, before.tight);
                }
            }
            Kind::FootnoteDefinition if self.target.rules.footnotes => {
                self.lines.open(&format!("[^{}]: ", node.label().unwrap_or_default()), "    ");
            }
            Kind::FootnoteDefinition => {
                self.target.lose(node, Loss("footnote", "a footnote"));
                self.lines.open("", "");
                self.lead = format!(
                    "{}[^{}]: ",
                    if self.target.rules.references { "\\" } else { "" },
                    node.label().unwrap_or_default()
                );
            }
            _ => return false,
        }
        self.open.push(inner);
        true
    }

    fn checkbox(&mut self, item: Node<'d>, checked: bool, tight: bool) {
        self.lead = if checked { "[x] " } else { "[ ] " }.to_owned();
        if self.target.rules.task_lists {
            return;
        }
        if !self.target.may_use_html {
            return self.target.lose(item, Loss("task-list", "a task"));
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

    fn leaf(&mut self, node: Node<'d>) {
        let value = node.value().unwrap_or_default();
        let bullet = Some(self.frame().symbol).filter(|_| self.lines.is_at_marker());
        let text = match node.kind() {
            Kind::Paragraph => {
                let after_bullet =
                    bullet.filter(|bullet| matches!(bullet, b'-' | b'*' | b'.' | b')'));
                let setting = if self.lead.is_empty() {
                    Setting::Paragraph { after_bullet }
                } else {
                    Setting::AfterLead
                };
                std::mem::take(&mut self.lead) + &self.target.inlines(node, setting)
            }
            Kind::Heading => self.heading(node),
            Kind::ThematicBreak => {
                // Dashes could join a bullet, underline a paragraph, or open front matter.
                let starts_document = node.previous_sibling().is_none() && self.open.len() == 1;
                let is_in_item = self.frame().symbol != 0 && bullet != Some(b'*');
                let could_open = starts_document
                    && node
                        .document()
                        .root()
                        .children()
                        .filter(|it| it.kind() == Kind::ThematicBreak)
                        .nth(1)
                        .is_some();
                if is_in_item || could_open { "***" } else { "---" }.to_owned()
            }
            Kind::CodeBlock => self.code_block(node, value),
            Kind::HtmlBlock => self
                .target
                .typed(node)
                .filter(|typed| typed.trim_start().starts_with(NOMD_OPEN))
                .unwrap_or_else(|| {
                    if self.target.is_foreign {
                        self.target.html_block(value)
                    } else {
                        value.to_owned()
                    }
                }),
            Kind::Definition => self.target.typed(node).map_or_else(
                || definition(node, &self.target.rules),
                |typed| self.target.indent_misread_lines(&typed),
            ),
            Kind::FrontMatter => {
                let fence = if node.language() == Some("toml") { "+++" } else { "---" };
                format!("{fence}\n{value}\n{fence}")
            }
            _ => self.target.table(node),
        };
        // After a marker, indentation would count as the gap.
        if text.starts_with([' ', '\t']) && bullet.is_some_and(|bullet| bullet != 0) {
            self.lines.line("");
        }
        if !text.is_empty() {
            self.lines.text(&text);
        }
    }

    fn heading(&mut self, node: Node<'d>) -> String {
        let (level, rules) = (node.level().unwrap_or(1), self.target.rules);
        let breaks_line = |inner: Node<'_>| {
            inner.kind() == Kind::HardBreak || inner.value().is_some_and(|it| it.contains('\n'))
        };
        let is_multiline = match node.part(Part::Content).filter(|_| node.is_untouched()) {
            Some(content) => node.document().source()[content].contains(['\n', '\r']),
            None => node.descendants().any(breaks_line),
        };
        if is_multiline && rules.setext_headings && level <= 2 {
            let underline = if level == 1 { "\n===" } else { "\n---" };
            return self.target.inlines(node, Setting::Paragraph { after_bullet: None })
                + underline;
        }
        let (hashes, content) =
            ("#".repeat(level.into()), self.target.inlines(node, Setting::Heading));
        let before_hashes = content.trim_end_matches('#');
        let seems_closed = before_hashes.len() < content.len()
            && (before_hashes.is_empty() || before_hashes.ends_with([' ', '\t']));
        match content.as_str() {
            "" if rules.trimmed_headings => hashes,
            _ if seems_closed && rules.trimmed_headings => format!("{hashes} {content} {hashes}"),
            _ => format!("{hashes} {content}"),
        }
    }

    fn code_block(&mut self, node: Node<'d>, code: &str) -> String {
        let mut info = info_string(node, &self.target);
        let rules = self.target.rules;
        let marker = if info.contains('`') && rules.rich_info_strings { '~' } else { '`' };
        if marker == '`' && info.contains('`') {
            info = info.split(['`', ' ']).next().unwrap_or_default().to_owned();
        }
        let runs = code
            .lines()
            .map(|line| line.trim_ascii_start().chars().take_while(|&c| c == marker).count());
        let fence = marker.to_string().repeat(runs.max().unwrap_or(0).max(2) + 1);
        format!("{fence}{}{info}\n{code}{fence}", if info.starts_with(marker) { " " } else { "" })
    }
}

/// Whether `next` starts on the line after the one on which `previous` ends.
pub(super) fn are_typed_together(previous: Node<'_>, next: Node<'_>) -> bool {
    let between = previous
        .span()
        .zip(next.span())
        .and_then(|(one, other)| previous.document().source().get(one.end()..other.start()));
    between.is_some_and(|between| {
        let rest = between.trim_start_matches([' ', '\t']);
        let rest = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r']));
        rest.is_some_and(|rest| rest.bytes().all(|byte| matches!(byte, b' ' | b'\t' | b'>')))
    })
}

impl Target<'_> {
    /// A spelling of `html` that the dialect passes through.
    pub(super) fn html_block(&self, html: &str) -> String {
        let html = html.trim_end_matches('\n');
        let blocks = self.read(html).blocks;
        let is_raw =
            blocks.iter().all(|block| matches!(block.kind, BlockKind::Html { nomd: false, .. }));
        if is_raw && !is_unclosed(html, self.rules.html_blocks) {
            html.to_owned()
        } else if self.rules.html_blocks == HtmlBlocks::ByLine {
            format!("{NOMD_OPEN}\n{html}\n{NOMD_CLOSE}")
        } else {
            // Indentation would make code, and a blank line would end the block.
            html.trim_ascii_start().replace("\n\n", "\n&#10;")
        }
    }
}
