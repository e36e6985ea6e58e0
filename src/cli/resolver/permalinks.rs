//! Reads the addresses that a page's front matter gives it.

use crate::{Document, Kind};
use saphyr_parser::{Event, Parser};
use toml::de::{DeTable, DeValue};

/// Jekyll's, Hugo's and Docusaurus's keys: first for the page's own address, then for older ones.
const KEYS: [&str; 6] = ["permalink", "url", "slug", "id", "aliases", "redirect_from"];
/// Those that may instead replace the last name of the page's path.
const NAMING_KEYS: [&str; 2] = ["slug", "id"];

/// The permalinks from the site's root, the page's own first, and the name that the page has in its
/// folder. Bad front matter gives neither.
pub(super) fn of(document: &Document<'_>) -> (Vec<String>, Option<String>) {
    let front_matter = document.root().first_child().filter(|it| it.kind() == Kind::FrontMatter);
    let text = front_matter.and_then(|node| node.value()).unwrap_or_default();
    let is_toml = front_matter.and_then(|node| node.language()) == Some("toml");
    let mut entries = if is_toml { in_toml(text) } else { in_yaml(text) };
    entries.sort_by_key(|&(rank, _)| rank);
    let (permalinks, names): (Vec<_>, _) =
        entries.into_iter().partition(|(_, address)| address.starts_with('/'));
    let name = names.into_iter().find(|&(rank, _)| NAMING_KEYS.contains(&KEYS[rank]));
    (permalinks.into_iter().map(|(_, address)| address).collect(), name.map(|(_, name)| name))
}

fn in_toml(text: &str) -> Vec<(usize, String)> {
    let Ok(table) = DeTable::parse(text) else { return Vec::new() };
    let mut entries = Vec::new();
    for (rank, key) in KEYS.iter().enumerate() {
        let Some(value) = table.get_ref().get(*key) else { continue };
        let items = match value.get_ref() {
            DeValue::Array(items) => &items[..],
            _ => std::slice::from_ref(value),
        };
        entries.extend(items.iter().filter_map(|it| Some((rank, it.get_ref().as_str()?.into()))));
    }
    entries
}

fn in_yaml(text: &str) -> Vec<(usize, String)> {
    let (mut entries, mut depth) = (Vec::new(), 0);
    // At the top level, keys and values take turns.
    let (mut is_at_key, mut rank) = (true, None);
    for (event, _) in Parser::new_from_str(text).map_while(Result::ok) {
        match event {
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                depth += 1;
                continue;
            }
            Event::MappingEnd | Event::SequenceEnd => depth -= 1,
            Event::Scalar(key, ..) if is_at_key => rank = KEYS.iter().position(|it| *it == key),
            Event::Scalar(value, ..) => entries.extend(rank.map(|rank| (rank, value.into_owned()))),
            _ => {}
        }
        is_at_key ^= depth == 1;
    }
    entries
}
