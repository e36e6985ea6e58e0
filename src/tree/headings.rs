//! A document's headings, and their ids.

use std::collections::{HashMap, HashSet};

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::{Document, Kind, Node, NodeId};
use crate::Span;
use crate::options::dialects::Slugs;

/// A heading, as a table of contents needs it: see [`Document::headings`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    node: NodeId,
    level: u8,
    text: String,
    id: String,
    span: Option<Span>,
}

impl Heading {
    /// Its node.
    pub fn node(&self) -> NodeId {
        self.node
    }

    /// From 1 to 6.
    pub fn level(&self) -> u8 {
        self.level
    }

    /// Its plain text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its `id` in HTML, with the [prefix](crate::Options::id_prefix). It is unique in the
    /// document and never empty.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its source. `None` if an edit made it.
    pub fn span(&self) -> Option<Span> {
        self.span
    }
}

impl Document<'_> {
    /// Every heading, in document order.
    ///
    /// ```
    /// let document = spanmark::parse("# Hi, *you*\n## Hi, you", &Default::default())?;
    /// let headings = document.headings();
    /// assert_eq!((headings[0].text(), headings[0].id()), ("Hi, you", "hi-you"));
    /// assert_eq!((headings[1].level(), headings[1].id()), (2, "hi-you-1"));
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn headings(&self) -> Vec<Heading> {
        let nodes: Vec<_> =
            self.root().descendants().filter(|node| node.kind() == Kind::Heading).collect();
        let rule = self.options.rules.slugs;
        let slugs = nodes.iter().map(|node| slug(&node.text_without_images(), rule)).collect();
        let headings = nodes.iter().zip(made_unique(slugs));
        let heading = |(node, slug): (&Node<'_>, String)| Heading {
            node: node.id(),
            level: node.level().unwrap_or(1),
            text: node.text(),
            id: self.options.id_prefix.clone() + &slug,
            span: node.span(),
        };
        headings.map(heading).collect()
    }
}

/// A slug, and whether it is reserved because existing links rely on it.
fn slug(text: &str, rule: Slugs) -> (String, bool) {
    let lower = text.to_lowercase();
    if rule == Slugs::AsciiFirst {
        let joined = lower.replace('\'', "");
        let words: Vec<_> = joined
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        if !words.is_empty() {
            return (words.join("-"), true);
        }
    }
    let slug: String = lower
        .chars()
        .filter_map(|c| if c == ' ' { Some('-') } else { is_kept(c).then_some(c) })
        .collect();
    (if slug.is_empty() { "section".to_owned() } else { slug }, false)
}

fn is_kept(c: char) -> bool {
    c == '-'
        || c.is_alphabetic()
        || c.general_category_group() == GeneralCategoryGroup::Mark
        || matches!(
            c.general_category(),
            GeneralCategory::DecimalNumber | GeneralCategory::ConnectorPunctuation
        )
}

/// Numbers the repeats. A reserved slug goes to the first heading that has it, and to no other.
fn made_unique(slugs: Vec<(String, bool)>) -> Vec<String> {
    let mut unclaimed: HashSet<String> =
        slugs.iter().filter(|slug| slug.1).map(|slug| slug.0.clone()).collect();
    let mut repeats: HashMap<String, usize> =
        unclaimed.iter().map(|slug| (slug.clone(), 0)).collect();
    let unique = |(slug, reserved): (String, bool)| {
        if reserved && unclaimed.remove(&slug) {
            return slug;
        }
        let mut id = slug.clone();
        while repeats.contains_key(&id) {
            let count = repeats.entry(slug.clone()).or_default();
            *count += 1;
            id = format!("{slug}-{count}");
        }
        repeats.insert(id.clone(), 0);
        id
    };
    slugs.into_iter().map(unique).collect()
}
