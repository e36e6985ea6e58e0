//! Spells what opens a container: the marker of an item, and the first line of an alert or of a
//! named container.

use crate::block::production::container::container_opening;
use crate::block::production::marker::LARGEST_NUMBER;
use crate::foreign::column_of;
use crate::markdown::inlines::Setting;
use crate::markdown::target::Target;
use crate::text::grammar::{found, input_at};
use crate::{Bullet, Kind, Node, Numbering, Part};

/// The columns by which Python-Markdown tells that a block is within an item.
const MKDOCS_INDENT: usize = 4;

/// What the spelling of a block depends on outside it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Surroundings {
    /// The symbols of the lists before it and after it, with which it would join them.
    pub(crate) taken: [u8; 2],
    /// In a list and in its items: the bullet, or what follows the number.
    pub(crate) symbol: u8,
    /// The number of an item, and whether that of the next is higher.
    pub(crate) number: Option<u32>,
    ascends: bool,
    pub(crate) is_tight: bool,
}

impl Surroundings {
    /// Those of the first item of `list`.
    pub(crate) fn in_list(list: Node<'_>, symbol: u8, ascends: bool) -> Self {
        Self { taken: [0; 2], symbol, number: list.start(), ascends, is_tight: list.is_tight() }
    }

    /// `symbol` is 0 after any other block.
    pub(crate) fn after_list(self, symbol: u8) -> Self {
        Self { taken: [symbol, 0], ..self }
    }

    pub(crate) fn after_item(self) -> Self {
        let next = |number: u32| LARGEST_NUMBER.min(number + u32::from(self.ascends));
        Self { number: self.number.map(next), ..self }
    }
}

/// The bullet that was typed for a list, or what follows its numbers.
pub(crate) fn typed_symbol(list: Node<'_>) -> Option<u8> {
    let typed = &list.document().source()[list.span().filter(|_| list.kind() == Kind::List)?];
    typed.bytes().find(|byte| !byte.is_ascii_digit())
}

pub(crate) fn typed_number(item: Node<'_>) -> Option<u32> {
    item.document().source()[item.part(Part::Marker)?].strip_suffix(['.', ')'])?.parse().ok()
}

impl<'d> Target<'d> {
    /// The best symbol for `list` that is not `taken`.
    pub(crate) fn list_symbol(&self, list: Node<'d>, taken: [u8; 2]) -> u8 {
        let symbols: &[u8] = match self.style.bullet {
            _ if list.start().is_some() => b".)",
            _ if !self.rules.plus_bullets && self.style.bullet == Bullet::Asterisk => b"*-",
            _ if !self.rules.plus_bullets => b"-*",
            Bullet::Asterisk => b"*-+",
            Bullet::Plus => b"+-*",
            Bullet::Dash => b"-*+",
        };
        let typed = typed_symbol(list).filter(|it| self.keeps_markers && symbols.contains(it));
        let mut all = typed.iter().chain(symbols);
        *all.find(|symbol| !taken.contains(symbol)).unwrap_or(&symbols[0])
    }

    /// The marker of a list item, with the spaces after it.
    pub(super) fn item_marker(&self, item: Node<'d>, number: Option<u32>, symbol: u8) -> String {
        let typed = || {
            let marker = &self.document.source()[item.part(Part::Marker)?];
            Some(marker.strip_suffix(['.', ')'])?.to_owned())
        };
        let mut marker = match (number, self.style.numbering) {
            (None, _) => String::new(),
            (Some(number), Numbering::Keep) => typed().unwrap_or_else(|| number.to_string()),
            (Some(number), _) => number.to_string(),
        };
        marker.push(symbol.into());
        self.with_gap(marker)
    }

    /// Pandoc and Python-Markdown need `:   `, so a description that has it keeps it.
    pub(super) fn description_marker(&self, description: Node<'d>) -> String {
        let typed = description.span().map_or("", |span| &self.document.source()[span]);
        let is_wide = typed.starts_with(":   ") || typed.starts_with(":\t");
        if is_wide { ":   ".to_owned() } else { self.with_gap(":".to_owned()) }
    }

    fn with_gap(&self, marker: String) -> String {
        // A fifth space would start indented code.
        let spaces = self.style.list_indent.saturating_sub(marker.len()).clamp(1, 4);
        marker + &"    "[..spaces]
    }

    /// The indentation that the blocks after an item's first one keep in a file for MkDocs.
    pub(super) fn kept_indent(&self, item: Node<'d>) -> Option<usize> {
        let can_be_indented = |block: Node<'d>| match block.kind() {
            Kind::Paragraph | Kind::List => true,
            kind => kind != Kind::HtmlBlock && self.rules.marker_indent > 0,
        };
        let second = item.children().nth(1).filter(|_| self.style.is_for_mkdocs)?;
        let is_kept = column_of(second)? >= column_of(item)? + MKDOCS_INDENT
            && item.children().skip(1).all(can_be_indented);
        is_kept.then_some(MKDOCS_INDENT)
    }

    pub(super) fn alert_marker(&self, alert: Node<'d>) -> String {
        let name = alert.name().unwrap_or_default();
        let typed = alert.part(Part::Name).map(|typed| &self.document.source()[typed]);
        match typed.filter(|typed| typed.eq_ignore_ascii_case(name)) {
            Some(typed) => format!("[!{typed}]"),
            None => format!("[!{}]", name.to_ascii_uppercase()),
        }
    }

    /// Other readers need a container to have more colons than those in it.
    pub(super) fn colons(&self, container: Node<'d>) -> String {
        let typed = |node: Node<'d>| {
            let text = &self.document.source()[node.span()?];
            Some(text.len() - text.trim_start_matches(':').len())
        };
        let inner = container.children().filter(|child| child.kind() == Kind::Container);
        let created = || inner.map(|inner| typed(inner).unwrap_or(3) + 1).max().unwrap_or(3);
        ":".repeat(typed(container).unwrap_or_else(created))
    }

    pub(super) fn container_opening(&mut self, container: Node<'d>) -> String {
        let title = container.first_child().filter(|first| first.kind() == Kind::ContainerTitle);
        if let Some(typed) = self.typed_opening(container, title) {
            return typed.to_owned();
        }
        let title = title.map(|title| self.inlines(title, Setting::Title)).unwrap_or_default();
        let line =
            format!("{} {} {title}", self.colons(container), container.name().unwrap_or_default());
        line.trim_end_matches(' ').to_owned()
    }

    /// The author's line, if it still has the name and the title. It may hold attributes, which
    /// only other readers show.
    fn typed_opening(&self, container: Node<'d>, title: Option<Node<'d>>) -> Option<&'d str> {
        let (source, span) = (self.document.source(), container.span()?);
        let line = source[span].split(['\n', '\r']).next()?;
        let input = input_at(&source.as_bytes()[..span.start() + line.len()], span.start());
        let opening = found(container_opening(input))?.value;
        let has_title = |title: Node<'d>| {
            title.span() == Some(opening.title) && self.retouched(title, Setting::Title).is_some()
        };
        let is_same = container.name() == Some(&source[opening.name])
            && title.map_or(opening.title.is_empty(), has_title);
        is_same.then_some(line)
    }
}
