//! Finds the bytes of the source that new attributes change.

use std::collections::HashSet;

use crate::finding::Edit;
use crate::inline::production::attributes::id_name;
use crate::markdown::target::Target;
use crate::text::grammar::is_whole;
use crate::tree::within_quotes;
use crate::{Attribute, Kind, Node, Notation, Part, Span};

/// The edits that turn the typed attributes into those of `node`. `None` if it must be written anew.
pub(super) fn edits<'d>(node: Node<'d>, typed: Node<'d>, target: &Target<'d>) -> Option<Vec<Edit>> {
    // Those of a fence are changed with its info string.
    if node.own_attributes().eq(typed.own_attributes()) || node.kind() == Kind::CodeBlock {
        return Some(Vec::new());
    }
    let source = typed.document().source();
    let gap = if node.kind() == Kind::Heading { " " } else { "" };
    match (node.notation(), typed.part(Part::Attributes)) {
        _ if !target.reads(node) => None,
        (Some(Notation::Jsx), _) => in_list(node, typed, typed.part(Part::Name)?.end()),
        (None | Some(Notation::Directive | Notation::Span), None) => {
            let place = Span::empty_at(end_before_braces(typed)?);
            Some(vec![Edit::new(place, gap.to_owned() + &target.braces(node))])
        }
        (None | Some(Notation::Directive), Some(braces))
            if node.own_attributes().next().is_none() =>
        {
            let start = source[..braces.start()].trim_end_matches([' ', '\t']).len();
            Some(vec![Edit::new(Span::new(start, braces.end()), "")])
        }
        (None | Some(Notation::Directive | Notation::Span), Some(braces)) => {
            in_list(node, typed, braces.start() + 1)
        }
        _ => None,
    }
}

fn end_before_braces(typed: Node<'_>) -> Option<usize> {
    let before = match typed.kind() {
        Kind::Heading => typed.part(Part::Content),
        Kind::Container => typed.part(Part::Opening),
        _ => typed.span(),
    };
    before.map(Span::end)
}

/// Each typed attribute stays, gives way to a new one with its key, or goes. The other new ones
/// follow them, or are put at `start` if none was typed.
fn in_list<'d>(node: Node<'d>, typed: Node<'d>, start: usize) -> Option<Vec<Edit>> {
    let source = typed.document().source();
    let kept: HashSet<_> = node.attributes().iter().filter_map(Attribute::span).collect();
    let mut new = node.own_attributes().filter(|it| it.span().is_none()).peekable();
    let (mut edits, mut end) = (Vec::new(), start);
    // Whether the gap before the next attribute has nothing but the opening brace before it.
    let mut is_first = node.notation() != Some(Notation::Jsx);
    for old in typed.own_attributes() {
        let span = old.span()?;
        let is_kept = kept.contains(&span);
        let successor = new.next_if(|it| !is_kept && it.key() == old.key());
        edits.extend(match successor {
            _ if is_kept => None,
            Some(new) => Some(
                new_value(old, new, source)
                    .unwrap_or_else(|| Edit::new(span, new.spelled(node.notation()))),
            ),
            None if is_first => {
                let after = source.len() - source[span.end()..].trim_start_matches(' ').len();
                Some(Edit::new(span.with_end(after), ""))
            }
            None => Some(Edit::new(Span::new(end, span.end()), "")),
        });
        is_first &= !is_kept && successor.is_none();
        end = edits.last().map_or(0, |edit| edit.span().end()).max(span.end());
    }
    let added: Vec<_> = new.map(|it| it.spelled(node.notation())).collect();
    if !added.is_empty() {
        let gap = if is_first { "" } else { " " };
        edits.push(Edit::new(Span::empty_at(end), gap.to_owned() + &added.join(" ")));
    }
    Some(edits)
}

/// The edit of the value alone, if the new one fits between the marks around the old.
fn new_value(old: &Attribute, new: &Attribute, source: &str) -> Option<Edit> {
    let (place, value) = (old.value_span()?, new.value()?);
    let text = match source[..place.start()].chars().next_back()? {
        _ if old.is_expression() != new.is_expression() => return None,
        _ if new.is_expression() => value.replace('\n', "\n  "),
        quote @ ('"' | '\'') => within_quotes(value, quote),
        '=' if is_whole(id_name, value) => value.to_owned(),
        _ => return None,
    };
    Some(Edit::new(place, text))
}
