//! A tree as flat lists of facts, so that two readings of one source can be subtracted.

use std::collections::HashSet;

use crate::constructs::Holds;
use crate::html::Fragments;
use crate::{Document, Kind, Node, Notation, Part, Span};

/// That a reading has a node at some place. A text node stands for one entity, emoji or piece of
/// smart punctuation in it.
#[derive(Clone, Copy)]
pub(super) struct Fact<'d> {
    pub(super) node: Node<'d>,
    pub(super) span: Span,
    /// 0 for the file's own dialect, and 1 for the other.
    pub(super) side: usize,
}

/// Two facts agree if their keys do.
type Key = (Kind, Span, String);

#[derive(Default)]
pub(super) struct Facts<'d> {
    all: Vec<(Fact<'d>, Key)>,
    /// The blocks that hold inlines, in order.
    leaves: Vec<Node<'d>>,
}

impl<'d> Facts<'d> {
    pub(super) fn of(document: &'d Document<'d>, side: usize) -> Self {
        let (mut facts, mut html) = (Self::default(), Fragments::new(document, document.options()));
        for node in document.root().descendants() {
            let (kind, span) = (node.kind(), node.span().unwrap_or_default());
            if kind.holds_inlines() && !kind.is_inline() {
                facts.leaves.push(node);
            }
            match kind {
                // A list is its items, a set of tabs is its tabs, and a table is found as a whole.
                Kind::List | Kind::TableRow | Kind::TableCell => {}
                Kind::Container if node.notation() == Some(Notation::TabSet) => {}
                Kind::Text => facts.add_replacements(node, side),
                _ => {
                    let key = (kind, identifying_span(node, span), details(node, &mut html));
                    facts.all.push((Fact { node, span, side }, key));
                }
            }
        }
        facts
    }

    fn add_replacements(&mut self, node: Node<'d>, side: usize) {
        let mut offset = 0;
        node.for_each_text_part(|part, typed| {
            if let Some(typed) = typed.filter(|typed| !typed.starts_with('\\'))
                && let Some(span) = node.value_span(offset..offset + part.len())
            {
                let key = match typed.starts_with('&') {
                    true => (Kind::Html, span, String::new()),
                    false => (Kind::Text, span, part.to_owned()),
                };
                self.all.push((Fact { node, span, side }, key));
            }
            offset += part.len();
        });
    }

    pub(super) fn missing_from(&self, other: &Self) -> Vec<Fact<'d>> {
        let known: HashSet<&Key> = other.all.iter().map(|(_, key)| key).collect();
        self.all.iter().filter(|(_, key)| !known.contains(key)).map(|&(fact, _)| fact).collect()
    }

    /// The block of inlines that holds all of `span`.
    pub(super) fn leaf_around(&self, span: Span) -> Option<Node<'d>> {
        self.leaf_before(span.start() + 1)
            .filter(|leaf| leaf.span().is_some_and(|own| own.end() >= span.end()))
    }

    /// The last block of inlines that starts before `offset`.
    pub(super) fn leaf_before(&self, offset: usize) -> Option<Node<'d>> {
        let count = self
            .leaves
            .partition_point(|leaf| leaf.span().is_some_and(|span| span.start() < offset));
        self.leaves[..count].last().copied()
    }
}

/// A container or a paragraph that ends elsewhere does so because of what follows, so only its
/// start counts.
fn identifying_span(node: Node<'_>, span: Span) -> Span {
    match node.kind() {
        Kind::Paragraph | Kind::DefinitionList => Span::empty_at(span.start()),
        kind if kind.construct().holds == Holds::Blocks => Span::empty_at(span.start()),
        _ => span,
    }
}

fn details<'d>(node: Node<'d>, html: &mut Fragments<'d>) -> String {
    let source = node.document().source();
    match node.kind() {
        Kind::Heading => {
            source[node.part(Part::Content).unwrap_or_default()].trim_ascii().to_owned()
        }
        Kind::ListItem => format!("{:?}", node.checked()),
        Kind::Code | Kind::Math | Kind::DisplayMath | Kind::MathBlock => {
            node.value().unwrap_or_default().to_owned()
        }
        // An entity that is passed through says what a decoded one does.
        Kind::Html if node.value().is_some_and(|html| html.starts_with('&')) => String::new(),
        Kind::CodeBlock | Kind::HtmlBlock | Kind::Html => html.of(node),
        Kind::Link | Kind::Image => {
            let url = html.url(node.destination().unwrap_or_default());
            format!("{} {:?} {url}", node.first_child().is_some(), node.title())
        }
        _ => node.notation().map(|it| it.to_string()).unwrap_or_default(),
    }
}
