//! Gives an author's ids and names the id prefix, and keeps the links to them working.

use std::collections::HashSet;

use percent_encoding::percent_decode_str;

use super::Origin;
use crate::raw_html::tokenizer::{Attribute, Token};

/// An id that a heading or a footnote has is dropped, so that it cannot take their links.
pub(super) fn settle(page: &mut [(Origin, Token)], prefix: &str) {
    let is_id = |attribute: &Attribute| matches!(&*attribute.name, "id" | "name");
    let mut writers = HashSet::new();
    for attributes in attributes_from(page, Origin::Writer) {
        writers.extend(attributes.iter().filter(|it| is_id(it)).map(|id| id.value.clone()));
    }
    let mut authors = HashSet::new();
    for attributes in attributes_from(page, Origin::Author) {
        for id in attributes.iter_mut().filter(|it| is_id(it)) {
            id.value.insert_str(0, prefix);
            authors.insert(id.value.clone());
        }
        attributes.retain(|it| !(is_id(it) && writers.contains(&it.value)));
    }
    for origin in [Origin::Writer, Origin::Author].into_iter().filter(|_| !prefix.is_empty()) {
        for link in attributes_from(page, origin).flatten().filter(|it| it.name == "href") {
            let Some(typed) = link.value.strip_prefix('#') else { continue };
            let decoded = percent_decode_str(typed).decode_utf8_lossy();
            let is_among = |ids: &HashSet<String>, prefix: &str| {
                [typed, &decoded].iter().any(|name| ids.contains(&format!("{prefix}{name}")))
            };
            // The writer has already prefixed its links to its own ids.
            let is_settled = origin == Origin::Writer && is_among(&writers, "");
            if !is_settled && (is_among(&authors, prefix) || is_among(&writers, prefix)) {
                link.value.insert_str(1, prefix);
            }
        }
    }
}

fn attributes_from(
    page: &mut [(Origin, Token)],
    wanted: Origin,
) -> impl Iterator<Item = &mut Vec<Attribute>> {
    page.iter_mut().filter_map(move |(origin, token)| match token {
        Token::Start(tag) if *origin == wanted => Some(&mut tag.attributes),
        _ => None,
    })
}
