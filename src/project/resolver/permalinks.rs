//! Reads the addresses that a page's front matter gives it.

use crate::Data;

/// Jekyll's, Hugo's and Docusaurus's keys: first for the page's own address, then for older ones.
const KEYS: [&str; 6] = ["permalink", "url", "slug", "id", "aliases", "redirect_from"];
/// Those that may instead replace the last name of the page's path.
const NAMING_KEYS: [&str; 2] = ["slug", "id"];

/// The permalinks from the site's root, the page's own first, and the name that the page has in its
/// folder. Bad front matter gives neither.
pub(super) fn of(data: &Data) -> (Vec<String>, Option<String>) {
    let values = |(rank, key)| {
        data.get(key).items().iter().filter_map(move |it| Some((rank, it.as_text()?.to_owned())))
    };
    let entries: Vec<_> = KEYS.into_iter().enumerate().flat_map(values).collect();
    let (permalinks, names): (Vec<_>, _) =
        entries.into_iter().partition(|(_, address)| address.starts_with('/'));
    let name = names.into_iter().find(|&(rank, _)| NAMING_KEYS.contains(&KEYS[rank]));
    (permalinks.into_iter().map(|(_, address)| address).collect(), name.map(|(_, name)| name))
}
