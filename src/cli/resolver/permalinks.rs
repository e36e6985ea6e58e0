//! Reads the addresses that a page's front matter gives it.

use saphyr_parser::{Event, Parser};
use spanmark::{Document, Kind};
use toml::de::{DeTable, DeValue};

/// Jekyll's, Hugo's and Docusaurus's keys: first for the page's own address, then for older ones.
const KEYS: [&str; 5] = ["permalink", "url", "slug", "aliases", "redirect_from"];

/// The permalinks from the site's root, the page's own first. Bad front matter gives none.
pub(super) fn of(document: &Document<'_>) -> Vec<String> {
    let front_matter = document.root().first_child().filter(|it| it.kind() == Kind::FrontMatter);
    let text = front_matter.and_then(|node| node.value()).unwrap_or_default();
    let is_toml = front_matter.and_then(|node| node.language()) == Some("toml");
    let mut entries = if is_toml { in_toml(text) } else { in_yaml(text) };
    entries.retain(|(_, address)| address.starts_with('/'));
    entries.sort_by_key(|&(rank, _)| rank);
    entries.into_iter().map(|(_, address)| address).collect()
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
