//! Makes random edits to a tree.

use proptest::prelude::*;
use proptest::sample::Index;
use spanmark::{Alignment, Document, EditError, Kind, NodeId, Notation, Place};

use crate::generator::inlines;

pub(crate) type Edit = (u8, Index, Index, String);

pub(crate) fn any_edit() -> impl Strategy<Value = Edit> {
    (any::<u8>(), any::<Index>(), any::<Index>(), inlines())
}

/// Tries one edit. One that is refused must change nothing.
pub(crate) fn edit(document: &mut Document<'_>, (action, one, other, text): &Edit) {
    let ids: Vec<NodeId> = [document.root()]
        .into_iter()
        .chain(document.root().descendants())
        .map(|node| node.id())
        .collect();
    let (before, node, target) = (document.to_tree_view(), *one.get(&ids), *other.get(&ids));
    let choice = action / 10 % 4;
    let place = [Place::Before, Place::After, Place::FirstIn, Place::LastIn][usize::from(choice)];
    let result = match action % 10 {
        0 => document.set_value(node, text),
        1 => document.set_destination(node, text),
        2 => document.set_title(node, Some(text)).or_else(|_| document.set_info(node, text)),
        3 => (document.set_label(node, text))
            .or_else(|_| document.set_name(node, text))
            .or_else(|_| document.set_wiki_target(node, text))
            .or_else(|_| document.set_heading_id(node, Some(text)))
            .or_else(|_| document.set_classes(node, &[text])),
        8 => {
            let key = ["a", "id", "class", "open"][usize::from(choice)];
            document.set_attribute(node, key, (*action < 200).then_some(text))
        }
        4 => document.remove(node),
        5 => document.replace(node, target),
        6 => document.insert(node, place(target)),
        7 if choice == 0 => document.set_tight(node, *action < 128),
        7 => (document.set_level(node, choice))
            .or_else(|_| document.set_checked(node, (choice > 1).then_some(choice > 2)))
            .or_else(|_| document.set_start(node, (choice > 1).then_some(u32::from(*action))))
            .or_else(|_| document.set_alignment(node, 0, Some(Alignment::Center))),
        _ => {
            let new = filled(document, *one.get(Kind::ALL), *other.get(Notation::ALL), text);
            new.and_then(|new| document.insert(new, place(target)))
        }
    };
    assert!(result.is_ok() || document.to_tree_view() == before);
}

/// A new node that holds `text`, if its kind can.
fn filled(
    document: &mut Document<'_>,
    kind: Kind,
    notation: Notation,
    text: &str,
) -> Result<NodeId, EditError> {
    let element =
        ["a", ""].iter().find_map(|name| document.create_element(kind, notation, name).ok());
    let new = element.map_or_else(|| document.create(kind), Ok)?;
    let inner = match kind {
        _ if document.set_value(new, text).is_ok() => return Ok(new),
        Kind::List => Kind::ListItem,
        Kind::Table => Kind::TableRow,
        Kind::TableRow => Kind::TableCell,
        Kind::ListItem | Kind::BlockQuote | Kind::Container | Kind::Description => Kind::Paragraph,
        _ => Kind::Text,
    };
    let child = filled(document, inner, notation, text)?;
    // A kind that holds nothing stays empty.
    document.insert(child, Place::LastIn(new)).ok();
    Ok(new)
}
