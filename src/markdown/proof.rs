//! Compares the tree of a source with that of its tidy form.

use std::ops::Range;

use crate::compare::visible::piece_at;
use crate::text::order;
use crate::tree::Value;
use crate::{Document, Event, Kind, Node, Notation, Part};

/// A document, and where each written block starts in its source.
pub(super) type WithStarts<'a, 'd> = (&'d Document<'d>, &'a [usize]);

/// The indices of the written blocks that say something else `after` than `before`. A range has
/// several if one block of `before` reaches into all of them.
pub(super) fn changed_blocks(
    (before, old_starts): WithStarts<'_, '_>,
    (after, new_starts): WithStarts<'_, '_>,
    is_rewrapped: bool,
) -> Vec<Range<usize>> {
    let [mut old, mut new] = [before, after].map(|it| it.root().children().peekable());
    let mut changed = Vec::new();
    for index in 0..old_starts.len() {
        let starts_here = |starts: &[usize], block: &Node<'_>| {
            starts
                .get(index + 1)
                .is_none_or(|&next| block.span().unwrap_or_default().start() < next)
        };
        let (mut is_same, mut last_byte) = (true, 0);
        loop {
            let was = old.next_if(|block| starts_here(old_starts, block));
            let is = new.next_if(|block| starts_here(new_starts, block));
            if was.is_none() && is.is_none() {
                break;
            }
            last_byte =
                was.and_then(|was| was.span()).map_or(last_byte, |it| it.end().saturating_sub(1));
            is_same &= was.zip(is).is_some_and(|(was, is)| {
                was.kind() == is.kind() && typed(was) == typed(is)
                    || say_the_same(was, is, is_rewrapped)
            });
        }
        if !is_same {
            changed.push(index..piece_at(old_starts, last_byte).max(index) + 1);
        }
    }
    changed
}

/// The source of a top-level block, with the blanks around it. Two blocks with the same source need
/// no further comparison: a definition that differs is found where it stands.
fn typed<'d>(block: Node<'d>) -> &'d str {
    let (source, span) = (block.document().source(), block.span().unwrap_or_default());
    let start = source[..span.start()].trim_end_matches([' ', '\t']).len();
    &source[start..source.len() - source[span.end()..].trim_start_matches([' ', '\t']).len()]
}

fn say_the_same(one: Node<'_>, other: Node<'_>, is_rewrapped: bool) -> bool {
    let (mut ones, mut others) = (steps(one), steps(other));
    loop {
        match (ones.next(), others.next()) {
            (None, None) => return true,
            (Some((Event::Leave(_), _)), Some((Event::Leave(_), _))) => {}
            (Some((Event::Enter(one), column)), Some((Event::Enter(other), other_column)))
                if column == other_column && are_alike(one, other, is_rewrapped) => {}
            _ => return false,
        }
    }
}

/// Each event with its column. Empty cells are left out, since a short row may get more of them.
pub(super) fn steps<'d>(block: Node<'d>) -> impl Iterator<Item = (Event<'d>, usize)> {
    let mut column = 0;
    block.events().filter_map(move |event| {
        let (Event::Enter(node) | Event::Leave(node)) = event;
        let is_cell = node.kind() == Kind::TableCell;
        if is_cell && matches!(event, Event::Enter(_)) {
            column = if node.previous_sibling().is_some() { column + 1 } else { 0 };
        }
        match is_cell {
            true => node.first_child().map(|_| (event, column)),
            false => Some((event, 0)),
        }
    })
}

fn are_alike<'d>(one: Node<'d>, other: Node<'d>, is_rewrapped: bool) -> bool {
    let is_same_text = |read: fn(&Node<'d>) -> Option<&'d str>| match (read(&one), read(&other)) {
        (ones, others) if ones == others => true,
        (Some(ones), Some(others)) if is_rewrapped && one.kind().is_inline() => {
            words(ones).eq(words(others))
        }
        _ => false,
    };
    one.kind() == other.kind()
        && is_same_text(Node::value)
        && (one.kind() == Kind::Text
            || is_same_text(Node::label)
                && one.is_tight() == other.is_tight()
                && have_same_details(one, other)
                && javascript(one).eq(javascript(other)))
}

/// The typed lines of MDX's JavaScript or of a JSX element's tags, in which no byte may change.
fn javascript(node: Node<'_>) -> impl Iterator<Item = &str> {
    let spans = match node.record().value {
        Value::Script { .. } => [node.span(), None],
        _ if node.notation() == Some(Notation::Jsx) => {
            [Part::Opening, Part::Closing].map(|it| node.part(it))
        }
        _ => [None; 2],
    };
    let lines = spans
        .into_iter()
        .flatten()
        .flat_map(move |it| node.document().source()[it].split(['\n', '\r']));
    lines.filter(|line| !line.is_empty())
}

/// Whether two nodes say the same, their values, labels and tightness aside.
pub(super) fn have_same_details<'d>(one: Node<'d>, other: Node<'d>) -> bool {
    let details = |node: Node<'d>| {
        let of_blocks = (node.level(), node.start(), node.checked(), node.info());
        (node.destination(), node.title(), node.is_wiki_link(), node.alignments(), of_blocks)
    };
    let is_plain = one.element().is_none() && other.element().is_none();
    let names =
        |node: Node<'d>| (node.notation(), node.name().unwrap_or_default(), attributes(node));
    details(one) == details(other)
        && (is_plain || names(one) == names(other) && one.classes().eq(other.classes()))
}

/// The attributes of `node` but for its classes, by key.
fn attributes(node: Node<'_>) -> Vec<(&str, &str, bool)> {
    let all = node.own_attributes().filter(|it| it.is_expression() || it.key() != "class");
    let mut all: Vec<_> =
        all.map(|it| (it.key(), it.value().unwrap_or_default(), it.is_expression())).collect();
    order::sort_by_key(&mut all, |&(key, ..)| key);
    all
}

/// The words of `text`, with an empty one at each end that has white space.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let edge = |byte: Option<u8>| byte.filter(u8::is_ascii_whitespace).map(|_| "");
    let first = edge(text.bytes().next()).into_iter();
    first.chain(text.split_ascii_whitespace()).chain(edge(text.bytes().next_back()))
}
