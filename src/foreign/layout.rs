//! The blocks, code and HTML that we read at each place of the source, in lists that can be searched by offset.

use super::columns::{MARGIN, margin_before, tidy_indent};
use super::nodes::{is_fence, is_in_opening, is_owned, own_syntax};
use crate::constructs::Holds;
use crate::simd::find_near;
use crate::tree::LinkForm;
use crate::{Document, Event, Kind, Node, Part, Span};

pub(super) struct Layout<'d> {
    pub(super) document: &'d Document<'d>,
    pub(super) source: &'d str,
    pub(super) leaves: Vec<Leaf<'d>>,
    /// Code, tags, destinations and the first and last lines of elements, in which no formula starts
    /// or ends.
    literals: Vec<Span>,
    /// The HTML blocks and the tags among inlines.
    pub(super) html: Vec<Node<'d>>,
    /// MDX's expressions among blocks, which may be comments.
    pub(super) expressions: Vec<Node<'d>>,
    /// The formulas, wiki links and named containers.
    pub(super) owned: Vec<Node<'d>>,
}

/// A block that holds no other. A table counts as one.
#[derive(Clone, Copy)]
pub(super) struct Leaf<'d> {
    pub(super) node: Node<'d>,
    pub(super) span: Span,
    /// The outermost list item around it.
    pub(super) item: Option<Node<'d>>,
    /// Where its lines start in the default tidy form.
    pub(super) tidy_column: usize,
}

impl Leaf<'_> {
    pub(super) fn is_front_matter(&self) -> bool {
        self.node.kind() == Kind::FrontMatter
    }
}

impl<'d> Layout<'d> {
    pub(super) fn of(document: &'d Document<'d>) -> Self {
        let (leaves, literals, html, expressions, owned) = Default::default();
        let mut layout = Self {
            document,
            source: document.source(),
            leaves,
            literals,
            html,
            expressions,
            owned,
        };
        let (mut events, mut item, mut tidy_column) = (document.root().events(), None, 0);
        while let Some(event) = events.next() {
            match event {
                Event::Enter(node) if is_container(node.kind()) => {
                    item = item.or((node.kind() == Kind::ListItem).then_some(node));
                    layout.owned.extend(is_owned(node).then_some(node));
                    layout.literals.extend(own_syntax(node, Part::Opening));
                    tidy_column += tidy_indent(node);
                }
                Event::Enter(node) if is_in_opening(node) => events.skip_node(node),
                Event::Enter(node) => {
                    let span = node.span().unwrap_or_default();
                    layout.leaves.push(Leaf { node, span, item, tidy_column });
                    node.events().for_each(|event| layout.note_literal(event));
                    events.skip_node(node);
                }
                Event::Leave(node) => {
                    item = item.filter(|&item| item != node);
                    layout.literals.extend(own_syntax(node, Part::Closing));
                    tidy_column -= tidy_indent(node);
                }
            }
        }
        layout
    }

    /// A link's destination follows its text, so nodes are noted as they are left.
    fn note_literal(&mut self, event: Event<'d>) {
        let node = match event {
            Event::Enter(node) => return self.literals.extend(own_syntax(node, Part::Opening)),
            Event::Leave(node) => node,
        };
        if node.kind() == Kind::Text {
            return;
        }
        self.owned.extend(is_owned(node).then_some(node));
        match node.kind() {
            Kind::Code | Kind::CodeBlock | Kind::FrontMatter | Kind::Definition => {
                self.literals.extend(node.span());
            }
            Kind::MathBlock if is_fence(node) => self.literals.extend(node.span()),
            Kind::Esm | Kind::Expression => self.literals.extend(node.span()),
            Kind::ExpressionBlock => {
                self.literals.extend(node.span());
                self.expressions.push(node);
            }
            Kind::LeafElement | Kind::InlineElement => {
                self.literals.extend(own_syntax(node, Part::Closing));
            }
            Kind::Html => {
                self.literals.extend(node.span());
                self.html.push(node);
            }
            Kind::HtmlBlock => self.html.push(node),
            Kind::Link | Kind::Image
                if matches!(node.link_form(), Some(LinkForm::Inline | LinkForm::Auto)) =>
            {
                self.literals.extend(node.part(Part::Destination));
                self.literals.extend(node.part(Part::Title));
            }
            _ => {}
        }
    }

    pub(super) fn literal_at(&self, offset: usize) -> Option<Span> {
        let next = self.literals.partition_point(|span| span.end() <= offset);
        self.literals.get(next).copied().filter(|span| span.contains(offset))
    }

    pub(super) fn leaf_at(&self, offset: usize) -> Option<Leaf<'d>> {
        self.leaf_from(offset).filter(|leaf| leaf.span.contains(offset))
    }

    /// The first leaf that ends after `offset`.
    pub(super) fn leaf_from(&self, offset: usize) -> Option<Leaf<'d>> {
        self.leaves.get(self.leaves.partition_point(|leaf| leaf.span.end() <= offset)).copied()
    }

    /// The last leaf that starts before `offset`.
    pub(super) fn leaf_before(&self, offset: usize) -> Option<Leaf<'d>> {
        let count = self.leaves.partition_point(|leaf| leaf.span.start() < offset);
        self.leaves[..count].last().copied()
    }

    /// The indentation and the `>` before `offset`, if nothing else is before it on its line.
    pub(super) fn margin_before(&self, offset: usize) -> Option<&'d str> {
        margin_before(self.source, offset)
    }

    pub(super) fn ends_line(&self, offset: usize) -> bool {
        let rest = self.source[offset..].trim_start_matches([' ', '\t']);
        rest.is_empty() || rest.starts_with(['\n', '\r'])
    }

    pub(super) fn line_end(&self, offset: usize) -> usize {
        let rest = &self.source.as_bytes()[offset..];
        offset + find_near(rest, 0, [b'\n', b'\r']).unwrap_or(rest.len())
    }

    /// The text of the line above the one whose text starts at `offset`, unless that is blank.
    pub(super) fn line_above(&self, offset: usize) -> Option<Span> {
        let before = &self.source[..offset - self.margin_before(offset)?.len()];
        let before = before.strip_suffix('\n').unwrap_or(before);
        let before = before.strip_suffix('\r').unwrap_or(before);
        let text = before.rsplit(['\n', '\r', '\u{feff}']).next()?.trim_start_matches(MARGIN);
        (!text.is_empty()).then(|| Span::new(before.len() - text.len(), before.len()))
    }

    /// The lines below the one that ends at `end`.
    pub(super) fn lines_after(&self, end: usize) -> impl Iterator<Item = Line<'d>> {
        let below = |end: usize| {
            let rest = &self.source[end..];
            let rest = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r']))?;
            let margin = &rest[..rest.len() - rest.trim_start_matches(MARGIN).len()];
            let start = self.source.len() - rest.len() + margin.len();
            Some(Line { margin, text: Span::new(start, self.line_end(start)) })
        };
        std::iter::successors(below(end), move |line| below(line.text.end()))
    }
}

pub(super) struct Line<'d> {
    /// Its indentation and its `>`.
    pub(super) margin: &'d str,
    pub(super) text: Span,
}

fn is_container(kind: Kind) -> bool {
    matches!(kind.construct().holds, Holds::Blocks | Holds::Parts) && kind != Kind::Table
}
