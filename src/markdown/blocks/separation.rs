//! Which blocks need a line between them, and which must not get one.

use crate::block::production::html::is_unclosed;
use crate::markdown::mask::{PIN_END, PIN_START};
use crate::markdown::target::Target;
use crate::options::dialects::HtmlBlocks;
use crate::{Extension, Kind, Node, Notation, Part, Span};

impl<'d> Target<'d> {
    /// The line that goes between two blocks, if any does.
    pub(crate) fn separator(
        &self,
        previous: Node<'d>,
        next: Node<'d>,
        is_tight: bool,
    ) -> Option<&'static str> {
        if is_tight && !self.runs_into(previous, next) || self.adjoins(previous, next) {
            return None;
        }
        let can_end_quote =
            is_tight && previous.kind() == Kind::BlockQuote && next.kind() != Kind::BlockQuote;
        Some(if can_end_quote { ">" } else { "" })
    }

    /// Whether no blank line goes between two blocks, even outside a tight list.
    pub(super) fn adjoins(&self, previous: Node<'d>, next: Node<'d>) -> bool {
        self.would_take_blank_line(previous)
            || self.may_stay_together(previous, next) && are_typed_together(previous, next)
    }

    /// Definitions that were typed together stay so. So does HTML that is only lines of a paragraph
    /// where HTML is not allowed. A pinned line, an element and an expression keep their neighbours.
    fn may_stay_together(&self, previous: Node<'d>, next: Node<'d>) -> bool {
        let kinds = [previous.kind(), next.kind()];
        let has_html = kinds.contains(&Kind::HtmlBlock);
        // Python-Markdown ends few blocks without a blank line, and wraps an item's text in `<p>`
        // only if one is next to it.
        let matters_to_mkdocs = || {
            has_html
                || next.parent().is_some_and(|it| matches!(it.kind(), Kind::List | Kind::ListItem))
                || self.rules.has(Extension::Admonitions) && !kinds.contains(&Kind::Heading)
        };
        let is_of_site = |node: Node<'d>| match node.kind() {
            Kind::Container => node.notation() != Some(Notation::Colons),
            kind => matches!(kind, Kind::LeafElement | Kind::ExpressionBlock),
        };
        kinds == [Kind::Definition; 2]
            || self.meet_at_pinned_line(previous, next)
            || !self.is_migrating
                && (has_html && self.rules.has_optional_html()
                    || self.style.is_for_mkdocs && matters_to_mkdocs()
                    || is_of_site(previous)
                    || is_of_site(next))
    }

    fn meet_at_pinned_line(&self, previous: Node<'d>, next: Node<'d>) -> bool {
        let source = self.document.source();
        previous.span().zip(next.span()).is_some_and(|(previous, next)| {
            source[..previous.end()].ends_with(PIN_END)
                || source[next.start()..]
                    .trim_start_matches([' ', '\t', '>'])
                    .starts_with(PIN_START)
        })
    }

    /// Whether `block` ends in HTML that only the end of a list item closes.
    fn would_take_blank_line(&self, block: Node<'d>) -> bool {
        let inner = |node: &Node<'d>| {
            node.last_child().filter(|_| {
                use Kind::{DefinitionList, Description, FootnoteDefinition, List, ListItem};
                matches!(
                    node.kind(),
                    List | ListItem | FootnoteDefinition | DefinitionList | Description
                )
            })
        };
        let last = std::iter::successors(inner(&block), inner)
            .last()
            .filter(|last| last.kind() == Kind::HtmlBlock);
        last.and_then(|html| self.typed(html))
            .is_some_and(|html| is_unclosed(&html, self.rules.html_blocks))
    }

    /// Whether `next` would be read as more of `previous` if no line separated them.
    fn runs_into(&self, previous: Node<'d>, next: Node<'d>) -> bool {
        let rules = &self.rules;
        let is_text = |node: Node<'_>| matches!(node.kind(), Kind::Paragraph | Kind::Definition);
        let is_quoted = |node: &Node<'_>| {
            node.kind() == Kind::BlockQuote || node.notation() == Some(Notation::Callout)
        };
        let last = std::iter::successors(Some(previous), |node| {
            node.last_child().filter(|child| !child.kind().is_inline())
        })
        .last();
        let starts_as_text =
            is_text(next) || matches!(next.kind(), Kind::Table | Kind::DefinitionList);
        match (previous.kind(), next.kind()) {
            _ if is_quoted(&previous) && is_quoted(&next) => true,
            (_, Kind::Term) => true,
            (Kind::Container, _) if self.new_closing(previous).is_some() => false,
            (Kind::Term | Kind::Description, _) => false,
            (Kind::HtmlBlock, _) => {
                rules.html_blocks == HtmlBlocks::ByTagName
                    && (self.is_migrating || !are_typed_together(previous, next))
            }
            (Kind::Paragraph, Kind::List) => {
                next.start().is_some_and(|start| start != 1)
                    || next.first_child().is_some_and(is_empty_item)
            }
            (Kind::Paragraph, _) => is_text(next) || next.kind() == Kind::DefinitionList,
            (Kind::Table, _) => starts_as_text && rules.has(Extension::Tables),
            (Kind::Definition, _) => false,
            _ => starts_as_text && rules.lazy_continuation && last.is_some_and(is_text),
        }
    }
}

/// Whether the `first` block of an alert goes on the line after its marker. Only a paragraph does,
/// unless the author has set it apart, or it would make a heading, a table or a term of the marker.
pub(super) fn follows_alert_marker(first: Node<'_>) -> bool {
    let marker = first.parent().and_then(|alert| alert.part(Part::Name));
    let is_set_apart = marker.zip(first.span()).is_some_and(|(name, first_span)| {
        let marker = name.with_end(name.end() + "]".len());
        !are_on_adjacent_lines(first.document().source(), marker, first_span)
    });
    let text = first.first_child().and_then(|text| text.value()).unwrap_or_default();
    first.kind() == Kind::Paragraph && !is_set_apart && !text.starts_with(['=', '-', ':', '|'])
}

/// Whether nothing will follow the item's marker.
pub(super) fn is_empty_item(item: Node<'_>) -> bool {
    item.checked().is_none() && item.children().all(is_empty_paragraph)
}

/// Only an edit leaves one, and Markdown cannot say it.
pub(crate) fn is_empty_paragraph(node: Node<'_>) -> bool {
    node.kind() == Kind::Paragraph
        && node.children().all(|child| child.kind() == Kind::Text && child.value() == Some(""))
}

fn are_typed_together(previous: Node<'_>, next: Node<'_>) -> bool {
    let source = previous.document().source();
    previous
        .span()
        .zip(next.span())
        .is_some_and(|(one, other)| are_on_adjacent_lines(source, one, other))
}

/// Whether `next` starts on the line after the one on which `previous` ends.
pub(crate) fn are_on_adjacent_lines(source: &str, previous: Span, next: Span) -> bool {
    source.get(previous.end()..next.start()).is_some_and(|between| {
        let rest = between.trim_start_matches([' ', '\t']);
        let rest = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r']));
        rest.is_some_and(|rest| rest.bytes().all(|byte| matches!(byte, b' ' | b'\t' | b'>')))
    })
}
