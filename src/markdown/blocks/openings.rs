//! Spells what opens a container: the marker of an item, and the first line of an alert or of a
//! named container.

use crate::block::production::container::container_opening;
use crate::foreign::column_of;
use crate::markdown::inlines::Setting;
use crate::markdown::target::Target;
use crate::text::grammar::{found, input_at};
use crate::{Bullet, Kind, Node, Numbering, Part};

/// The columns by which Python-Markdown tells that a block is within an item.
const MKDOCS_INDENT: usize = 4;

impl<'d> Target<'d> {
    /// The bullet, and the one for a list that touches a list with that.
    pub(super) fn bullets(&self) -> [u8; 2] {
        match self.style.bullet {
            Bullet::Asterisk => *b"*-",
            Bullet::Plus if self.rules.plus_bullets => *b"+-",
            _ => *b"-*",
        }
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
