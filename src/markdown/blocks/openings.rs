//! Spells what opens a container: the marker of an item, and the first line of an alert.

use crate::block::production::marker::LARGEST_NUMBER;
use crate::foreign::{column_at, column_of};
use crate::markdown::target::Target;
use crate::{Bullet, Extension, Kind, Node, Numbering, Part};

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
        // To Python-Markdown, `1)` is text.
        let stays =
            |it: &u8| self.keeps_markers || *it == b')' && self.rules.has(Extension::Admonitions);
        let typed = typed_symbol(list).filter(|it| stays(it) && symbols.contains(it));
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
        if self.needs_wide_marker(item) {
            return format!("{marker:<width$} ", width = MKDOCS_INDENT - 1);
        }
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

    /// Whether an item of a file for MkDocs has blocks four columns in that only a marker of that
    /// width can keep there: HTML, or the body of an element that starts on the marker's line.
    fn needs_wide_marker(&self, item: Node<'d>) -> bool {
        let is_far_in = |block: Node<'d>| {
            let column =
                |node: Node<'d>| Some(column_at(self.document.source(), node.span()?.start()));
            column(block) >= column(item).map(|it| it + MKDOCS_INDENT)
        };
        let is_fixed = |block: &Node<'d>| match block.previous_sibling() {
            Some(_) => block.kind() == Kind::HtmlBlock,
            None => block.kind() == Kind::Container,
        };
        self.style.is_for_mkdocs && item.children().find(is_fixed).is_some_and(is_far_in)
    }

    /// The indentation that the blocks after an item's first one keep in a file for MkDocs.
    pub(super) fn kept_indent(&self, item: Node<'d>) -> Option<usize> {
        let can_be_indented = |block: Node<'d>| match block.kind() {
            Kind::Paragraph | Kind::List => true,
            kind => kind != Kind::HtmlBlock && self.rules.marker_indent > 0,
        };
        let second = item.children().nth(1).filter(|_| self.style.is_for_mkdocs)?;
        // Its columns count from the margin, even if the outermost list is a little indented.
        let is_outermost = item.ancestors().nth(2).is_none();
        let margin = column_of(item).map(|column| if is_outermost { 0 } else { column })?;
        let is_kept = column_of(second)? >= margin + MKDOCS_INDENT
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
}
