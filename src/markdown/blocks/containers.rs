//! Writes the elements that hold blocks.

use super::separation::are_on_adjacent_lines;
use super::{Frame, Writer};
use crate::foreign::{body_indent, margin_before};
use crate::markdown::inlines::Setting;
use crate::markdown::target::Target;
use crate::tree::braced;
use crate::{Kind, Node, Notation, Part, Span};

impl<'d> Writer<'d> {
    /// Writes the first lines of a container, or returns `false` if it is to be written as a leaf.
    pub(super) fn open_element(&mut self, node: Node<'d>) -> bool {
        if stays_whole(node) {
            return false;
        }
        self.target.lose_unless_read(node);
        let prefix = if node.notation() == Some(Notation::Callout) { "> " } else { "" };
        self.lines.open(prefix, prefix);
        if node.notation() != Some(Notation::TabSet) {
            let opening = self.target.opening(node);
            self.lines.text(opening);
            let first = node.children().find(|child| child.kind() != Kind::ContainerTitle);
            let typed = || node.part(Part::Opening).zip(first?.span());
            if first.is_some_and(|first| self.is_set_apart(node, first, typed())) {
                self.lines.line("");
            }
        }
        self.lines.indent_further(body_indent(node));
        self.open.push(Frame::default());
        true
    }

    pub(super) fn close_element(&mut self, node: Node<'d>) {
        self.lines.outdent(body_indent(node));
        let Some(closing) = self.target.closing(node) else { return };
        let last = node.last_child().filter(|last| last.kind() != Kind::ContainerTitle);
        let typed = || last?.span().zip(node.part(Part::Closing));
        if last.is_some_and(|last| self.is_set_apart(node, last, typed())) {
            self.lines.line("");
        }
        self.lines.text(closing);
    }

    /// Whether a blank line parts `child` from the first or the last line of its `container`. It may
    /// matter to the site's own reader, so the author's choice stays. `typed` has the spans of both.
    fn is_set_apart(
        &self,
        container: Node<'d>,
        child: Node<'d>,
        typed: Option<(Span, Span)>,
    ) -> bool {
        let source = self.target.document.source();
        match (container.notation(), typed.filter(|_| container.typed_span().is_some())) {
            (Some(Notation::Colons), _) => false,
            (_, Some((one, next))) => !are_on_adjacent_lines(source, one, next),
            (Some(Notation::Slashes), None) if !container.attributes().is_empty() => true,
            _ => child.kind() != Kind::Paragraph,
        }
    }
}

/// Whether a JSX element is copied with all that it holds, since a tag shares its line with that.
pub(super) fn stays_whole(node: Node<'_>) -> bool {
    let source = node.document().source();
    let starts_line = |span: Span| margin_before(source, span.start()).is_some();
    let first = node.first_child().and_then(|first| first.span());
    node.notation() == Some(Notation::Jsx)
        && !first.into_iter().chain(node.part(Part::Closing)).all(starts_line)
        && node.is_untouched()
}

impl<'d> Target<'d> {
    /// The author's first lines may hold more than the tree does, such as the attributes of `::: name`.
    fn opening(&mut self, container: Node<'d>) -> String {
        // The `>` of a callout is written as the prefix of its lines.
        let after_marker = |span: Span| {
            let text = self.document.source()[span].trim_start_matches(['>', ' ', '\t']);
            Span::new(span.end() - text.len(), span.end())
        };
        let typed = self.typed_part(container, Part::Opening).map(after_marker);
        let (typed, title) = (typed.map(|it| (it, self.typed_lines(it))), container.title_node());
        let is_typed = |title: Node<'d>| self.retouched(title, Setting::Title).is_some();
        let (before, after) = match (typed, title.and_then(|title| title.span())) {
            (Some((_, lines)), _) if title.is_none_or(is_typed) => return lines,
            // `::: name` has several spellings of a title, of which only one holds any text.
            (Some((span, lines)), Some(title))
                if container.notation() != Some(Notation::Colons) =>
            {
                let [start, end] = [title.start(), title.end()].map(|at| at - span.start());
                (lines[..start].to_owned(), lines[end..].to_owned())
            }
            _ => self.new_opening(container),
        };
        let title = title.map(|title| self.inlines(title, Setting::Title)).unwrap_or_default();
        (before + &title + &after).trim_end_matches(' ').to_owned()
    }

    /// A container that the author left open stays so, unless something may now follow it.
    fn closing(&self, container: Node<'d>) -> Option<String> {
        match self.typed_part(container, Part::Closing) {
            Some(typed) => Some(self.typed_lines(typed)),
            None if self.document.is_edited() || container.notation() == Some(Notation::Colons) => {
                self.new_closing(container)
            }
            None => None,
        }
    }

    pub(super) fn leaf_element(&mut self, node: Node<'d>) -> String {
        self.lose_unless_read(node);
        let (before, after) =
            self.typed_ends(node).or_else(|| self.new_ends(node)).unwrap_or_default();
        before + &self.inlines(node, Setting::Title) + &after
    }

    /// MDX's JavaScript among blocks, or an element that [`stays_whole`].
    pub(super) fn mdx_block(&mut self, node: Node<'d>) -> String {
        self.lose_unless_read(node);
        match (node.typed_span(), node.value().unwrap_or_default()) {
            (Some(typed), _) => self.typed_lines(typed),
            (None, code) if node.kind() == Kind::Esm => code.to_owned(),
            (None, code) => braced(code),
        }
    }
}
