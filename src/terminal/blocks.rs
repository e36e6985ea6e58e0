//! Lays a tree's blocks out as rows. A block's rows never depend on a later block, so rows that have
//! been printed stay right: numbers are not aligned to the last, and footnotes stay where they are.

use anstyle::Style;

use super::canvas::Canvas;
use super::inlines::{footnote_marker, text_of};
use super::text::Text;
use super::wrap::width_of;
use super::{Format, table, theme};
use crate::constructs::Look;
use crate::html::highlight::Highlighter;
use crate::{Document, Event, Kind, Node};

const BAR: &str = "│ ";
const BULLETS: [&str; 3] = ["•", "◦", "▪"];
const TAB_STOP: usize = 4;

/// What the blocks above hand on to the next, so that a document can be laid out in parts.
#[derive(Clone, Copy, Default)]
pub(super) struct Above {
    pub(super) has_rows: bool,
    pub(super) highlighter: Highlighter,
}

pub(super) struct Layout {
    pub(super) rows: Vec<String>,
    /// The rows before the last two leaves or lines of code. More text can add to the last of those,
    /// or make the one before it a term, but leaves the others alone.
    pub(super) firm_rows: usize,
    pub(super) handed_on: Above,
}

struct Blocks {
    canvas: Canvas,
    highlighter: Highlighter,
    /// The next number of each open list, or `None` for bullets.
    lists: Vec<Option<u64>>,
    /// The number of rows before each of the last two leaves or lines of code.
    last_starts: [usize; 2],
}

pub(super) fn lay_out(document: &Document<'_>, format: Format, above: Above) -> Layout {
    let mut blocks = Blocks {
        canvas: Canvas::new(format, above.has_rows),
        highlighter: above.highlighter,
        lists: Vec::new(),
        last_starts: [0; 2],
    };
    let mut events = document.root().events();
    while let Some(event) = events.next() {
        match event {
            Event::Enter(node) if !blocks.enter(node) => events.skip_node(node),
            Event::Enter(_) => {}
            Event::Leave(node) => blocks.leave(node),
        }
    }
    let Blocks { canvas: Canvas { rows, .. }, highlighter, last_starts, .. } = blocks;
    let handed_on = Above { has_rows: above.has_rows || !rows.is_empty(), highlighter };
    Layout { rows, firm_rows: last_starts[0], handed_on }
}

impl Blocks {
    /// Returns `true` after opening a container, and `false` after laying out all of the node.
    fn enter(&mut self, node: Node<'_>) -> bool {
        if follows_gap(node) {
            self.canvas.gap();
        }
        match node.kind() {
            Kind::Document | Kind::DefinitionList => {}
            Kind::List => self.lists.push(node.start().map(u64::from)),
            Kind::ListItem => self.open_item(node),
            Kind::BlockQuote => self.canvas.indent(BAR, theme::QUIET),
            Kind::Description => self.canvas.indent("    ", theme::PLAIN),
            Kind::FootnoteDefinition => self.canvas.hang(&footnote_marker(node), theme::MARKER),
            Kind::Alert | Kind::Container => self.open_container(node),
            _ => {
                self.leaf(node);
                return false;
            }
        }
        true
    }

    fn leave(&mut self, node: Node<'_>) {
        match node.kind() {
            Kind::Document | Kind::DefinitionList => {}
            Kind::List => _ = self.lists.pop(),
            Kind::Container if is_unframed(node) => {}
            _ => self.canvas.outdent(),
        }
    }

    fn open_item(&mut self, item: Node<'_>) {
        let bullet = BULLETS[(self.lists.len() - 1) % BULLETS.len()];
        let number = self.lists.last_mut().and_then(|next| next.replace((*next)? + 1));
        let task = item.checked().map(|is_done| if is_done { "[✓]" } else { "[ ]" });
        let marker = match (number, task) {
            (Some(number), Some(task)) => format!("{number}. {task}"),
            (Some(number), None) => format!("{number}."),
            (None, task) => task.unwrap_or(bullet).into(),
        };
        self.canvas.hang(&marker, theme::MARKER);
    }

    fn open_container(&mut self, container: Node<'_>) {
        if is_unframed(container) {
            return;
        }
        let colour = colour_of(container);
        self.canvas.indent(BAR, colour);
        // In a page, only the style sheet tells `::: warning` from `::: tip`.
        let name = || container.name().filter(|_| container.title_node().is_none());
        if let Some(title) = container.implied_title().as_deref().or_else(name) {
            self.canvas.prose(&Text::of(title, colour.bold()));
        }
    }

    fn note_start(&mut self) {
        self.last_starts = [self.last_starts[1], self.canvas.rows.len()];
    }

    fn leaf(&mut self, node: Node<'_>) {
        self.note_start();
        match node.kind() {
            Kind::Heading => self.heading(node),
            Kind::Term => _ = self.inlines(node, theme::STRONG),
            Kind::ContainerTitle => {
                self.inlines(node, node.parent().map_or(theme::PLAIN, colour_of).bold());
            }
            Kind::ThematicBreak => self.rule("─", self.canvas.width(), theme::QUIET),
            Kind::CodeBlock => self.code(node),
            Kind::MathBlock => self.formula(node),
            Kind::Table => table::lay_out(node, &mut self.canvas),
            Kind::Definition | Kind::FrontMatter => {}
            _ => _ = self.inlines(node, theme::PLAIN),
        }
    }

    /// Returns the width of the widest row.
    fn inlines(&mut self, block: Node<'_>, style: Style) -> usize {
        self.canvas.prose(&text_of(block, style, self.canvas.format.is_styled))
    }

    /// The first two levels are underlined with characters, which plain output has too.
    fn heading(&mut self, heading: Node<'_>) {
        let level = heading.level().unwrap_or(1);
        let width = self.inlines(heading, theme::heading(level));
        if level <= 2 && width > 0 {
            self.rule(if level == 1 { "═" } else { "─" }, width, theme::heading(level));
        }
    }

    fn rule(&mut self, dash: &str, width: usize, style: Style) {
        self.canvas.code(&Text::of(&dash.repeat(width), style));
    }

    fn formula(&mut self, block: Node<'_>) {
        let mut tex = Text::default();
        for line in block.value().unwrap_or_default().lines() {
            tex.push_prose(line, &theme::MATH.into());
            tex.start_line();
        }
        self.canvas.indent("  ", theme::PLAIN);
        self.canvas.prose(&tex);
        self.canvas.outdent();
    }

    fn code(&mut self, block: Node<'_>) {
        let info = block.info().filter(|_| self.canvas.format.is_styled);
        let mut colouring = info.and_then(|info| self.highlighter.start(info));
        self.canvas.indent("  ", theme::PLAIN);
        for line in block.value().unwrap_or_default().lines() {
            self.note_start();
            let (mut text, mut column) = (Text::default(), 0);
            let mut push = |code: &str, class: Option<_>| {
                let style = class.map_or(theme::PLAIN, theme::token);
                text.push(&expand_tabs(code, &mut column), &style.into());
            };
            match &mut colouring {
                Some(colouring) => colouring.line(line, push),
                None => push(line, None),
            }
            self.canvas.code(&text);
        }
        self.canvas.outdent();
        colouring.into_iter().for_each(|colouring| self.highlighter.end(colouring));
    }
}

/// `code` starts at `column`, which is moved to its end.
fn expand_tabs(code: &str, column: &mut usize) -> String {
    let mut expanded = String::new();
    for (index, part) in code.split('\t').enumerate() {
        let spaces = if index > 0 { TAB_STOP - *column % TAB_STOP } else { 0 };
        expanded.extend([&" ".repeat(spaces), part]);
        *column += spaces + width_of(part);
    }
    expanded
}

/// Whether an empty row separates a block from the one before it. In a list the author decides for
/// each pair: a list turns loose with a later item, when the earlier ones may be printed.
fn follows_gap(block: Node<'_>) -> bool {
    let (Some(previous), Some(parent)) = (block.previous_sibling(), block.parent()) else {
        return false;
    };
    match parent.kind() {
        Kind::List | Kind::ListItem | Kind::DefinitionList | Kind::Description => {
            let between = previous.span().zip(block.span());
            let source = block.document().source();
            let between = between.and_then(|(one, next)| source.get(one.end()..next.start()));
            let count = |ending| between.map_or(0, |text| text.matches(ending).count());
            count('\n').max(count('\r')) > 1
        }
        _ => previous.kind() != Kind::ContainerTitle,
    }
}

/// Whether a container shows only what it holds.
fn is_unframed(container: Node<'_>) -> bool {
    matches!(container.element_or_usual().look(), Look::Html | Look::Component | Look::TabSet)
}

fn colour_of(container: Node<'_>) -> Style {
    theme::container(container.element_or_usual().sort())
}
