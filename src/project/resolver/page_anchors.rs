//! What the `#fragment` of a link can name in a page.

use std::collections::{HashMap, HashSet};

use crate::{Anchors, Destination, Document, Links};

use super::includes::has_includes;
use super::local_url::decoded;

pub(super) struct PageAnchors {
    pub(super) anchors: Anchors,
    pub(super) heading_ids: HashSet<String>,
    /// The id of a heading that ends with a `{#name}` which this dialect reads as text, by the name.
    by_unread_name: HashMap<String, String>,
    /// Each heading's id, by the letters and digits of its text.
    by_letters: HashMap<String, String>,
    /// The names of MyST's `(name)=`, `:label: name` and `:name: name`.
    targets: HashSet<String>,
    pub(super) has_includes: bool,
}

impl PageAnchors {
    pub(super) fn of(document: &Document<'_>, links: &Links) -> Self {
        let (mut by_letters, mut repeats) = (HashMap::new(), HashMap::new());
        let (mut heading_ids, mut by_unread_name) = (HashSet::new(), HashMap::new());
        for heading in document.headings() {
            heading_ids.insert(heading.id().to_owned());
            let (text, attributes) = split_attributes(heading.text());
            if let Some(name) = attributes.split_whitespace().find_map(|it| it.strip_prefix('#')) {
                by_unread_name.entry(name.to_owned()).or_insert_with(|| heading.id().to_owned());
            }
            by_letters.entry(letters(heading.text())).or_insert_with(|| heading.id().to_owned());
            let text = letters(text);
            let count = *repeats.entry(text.clone()).and_modify(|count| *count += 1).or_insert(0);
            let key = if count == 0 { text } else { format!("{text}{count}") };
            by_letters.entry(key).or_insert_with(|| heading.id().to_owned());
        }
        let (anchors, has_includes) = (links.anchors().clone(), has_includes(document));
        let targets = document.source().lines().filter_map(target_in).map(str::to_owned).collect();
        Self { anchors, heading_ids, by_unread_name, by_letters, targets, has_includes }
    }

    /// The id that the page's HTML has for the destination's fragment.
    pub(super) fn id_for(&self, destination: &Destination) -> Option<&str> {
        let unread = self.by_unread_name.get(decoded(destination.fragment()?).to_str()?);
        unread.map(String::as_str).or_else(|| self.anchors.id_for(destination))
    }

    /// Each generator has its own way with the punctuation in a heading: `A & B` is `a--b` on GitHub
    /// and `a-b` in MkDocs, and a repeated `C` is `c-1` or `c_1`. This finds the heading in any.
    pub(super) fn id_apart_from_punctuation(&self, destination: &Destination) -> Option<&str> {
        let name = decoded(destination.fragment()?).into_string().ok()?;
        let key = Some(letters(&name)).filter(|_| name == name.to_lowercase())?;
        self.by_letters.get(&key).map(String::as_str)
    }

    pub(super) fn has_target_of(&self, destination: &Destination) -> bool {
        destination.fragment().is_some_and(|name| self.targets.contains(name))
    }
}

/// A heading's text, and the inside of the `{#name .class}` or `{: #name}` that may end it.
fn split_attributes(heading: &str) -> (&str, &str) {
    let parts = heading.trim_end().strip_suffix('}').and_then(|rest| rest.rsplit_once('{'));
    parts.map_or((heading, ""), |(text, list)| (text, list.trim_start_matches(':')))
}

fn target_in(line: &str) -> Option<&str> {
    let line = line.trim();
    let option = line.strip_prefix(":label:").or_else(|| line.strip_prefix(":name:"));
    option.map(str::trim_start).or_else(|| line.strip_prefix('(')?.strip_suffix(")="))
}

fn letters(text: &str) -> String {
    text.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}
