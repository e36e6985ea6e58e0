//! What the `#fragment` of a link can name in a page.

use std::collections::{HashMap, HashSet};

use spanmark::{Anchors, Destination, Document, Kind, Links, Node};

use super::local_url::decoded;

/// How generators pull in text from another file, whose headings we do not see.
const INCLUDES: [&str; 6] =
    ["{% include", "{%- include", "{{#include", "{{% include", "--8<--", "<!--@include"];

pub(super) struct PageAnchors {
    pub(super) anchors: Anchors,
    pub(super) heading_ids: HashSet<String>,
    /// The id of a heading that ends with a `{#name}` which this dialect reads as text, by the name.
    by_unread_name: HashMap<String, String>,
    /// Each heading's id, by the letters and digits of its text.
    by_letters: HashMap<String, String>,
    pub(super) has_includes: bool,
}

impl PageAnchors {
    pub(super) fn of(document: &Document<'_>, links: &Links) -> Self {
        let (mut by_letters, mut repeats) = (HashMap::new(), HashMap::new());
        let (mut heading_ids, mut by_unread_name) = (HashSet::new(), HashMap::new());
        for heading in document.headings() {
            heading_ids.insert(heading.id().to_owned());
            if let Some(name) = name_in_braces(heading.text()) {
                by_unread_name.entry(name.to_owned()).or_insert_with(|| heading.id().to_owned());
            }
            let text = letters(heading.text());
            let count = *repeats.entry(text.clone()).and_modify(|count| *count += 1).or_insert(0);
            let key = if count == 0 { text } else { format!("{text}{count}") };
            by_letters.entry(key).or_insert_with(|| heading.id().to_owned());
        }
        let has_includes = document.root().children().any(|it| is_include(it, document.source()));
        let anchors = links.anchors().clone();
        Self { anchors, heading_ids, by_unread_name, by_letters, has_includes }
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
}

fn name_in_braces(heading: &str) -> Option<&str> {
    let (_, list) = heading.trim_end().strip_suffix('}')?.rsplit_once('{')?;
    list.trim_start_matches(':').split_whitespace().find_map(|word| word.strip_prefix('#'))
}

fn letters(text: &str) -> String {
    text.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

fn is_include(block: Node<'_>, source: &str) -> bool {
    let typed = block.span().map_or("", |span| &source[span]);
    // mkdocstrings writes the reference of `::: package.module`.
    let module = typed.strip_prefix("::: ").and_then(|rest| rest.split_whitespace().next());
    let has_include = |line: &str| INCLUDES.iter().any(|start| line.starts_with(start));
    matches!(block.kind(), Kind::Paragraph | Kind::HtmlBlock)
        && (typed.lines().any(has_include) || module.is_some_and(|name| name.contains('.')))
}
