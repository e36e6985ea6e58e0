//! The ids that a generator gives to a page's headings and footnotes.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::slugs;
use crate::html::NumberedReference;
use crate::links::ids::{Id, in_braces};
use crate::{Document, Event, Kind, Node, NodeId, Notation};

/// Takes a text, and what stands for a space.
pub(super) type Slug = fn(&str, &str) -> String;

#[derive(Clone)]
pub(crate) struct Ids {
    /// `None` if the settings name a function of their own, so that any id may be right.
    pub(super) slug: Option<Slug>,
    pub(super) separator: Cow<'static, str>,
    /// The slug of a heading of which nothing is left.
    pub(super) empty: &'static str,
    pub(super) repeats: Repeats,
    pub(super) words: Words,
    /// The ids of a reference to a footnote, and of that footnote.
    pub(crate) footnotes: fn(&NumberedReference<'_>) -> [String; 2],
    /// It reads `{#id}` as an id, even where the chosen dialect takes that for text.
    pub(crate) reads_braces: bool,
    /// It reads `{.class}` too.
    pub(super) reads_classes: bool,
    /// Underlined text is a heading even if it has several lines.
    pub(super) reads_long_headings: bool,
    /// Without it, tabs are only numbered.
    pub(super) tabs: Option<TabIds>,
    /// The ids around the text of every page. One that ends with `*` stands for all that start so.
    pub(super) added: &'static [&'static str],
}

/// How a tab's title becomes its id.
#[derive(Clone, Copy)]
pub(super) struct TabIds {
    pub(super) slug: Slug,
    pub(super) starts_with_heading: bool,
}

/// What becomes of an id that an earlier heading has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repeats {
    /// `a-1`, or the first number that is free.
    Numbered,
    /// `a-1`, whether or not that is free.
    Counted,
    /// `a_1`, and `a_2` for `a_1`. An empty id counts as taken, and so does each that an author gave.
    Incremented,
}

/// What counts as the text of a heading, besides its words and its code.
#[derive(Clone, Copy)]
pub(super) struct Words {
    /// `--` and `---` have become dashes.
    pub(super) has_dashes: bool,
    /// Short codes such as `:tada:` are gone.
    pub(super) lacks_emoji: bool,
    pub(super) has_descriptions: bool,
    pub(super) has_typed_entities: bool,
    pub(super) has_footnote_numbers: bool,
}

impl Words {
    pub(super) const PLAIN: Self = Self {
        has_dashes: false,
        lacks_emoji: false,
        has_descriptions: false,
        has_typed_entities: false,
        has_footnote_numbers: false,
    };
    pub(super) const WITH_DASHES: Self = Self { has_dashes: true, ..Self::PLAIN };
}

/// The sets of icons that Material for MkDocs and Zensical write as short codes.
const ICON_SETS: [&str; 5] = ["material-", "fontawesome-", "octicons-", "simple-", "lucide-"];

impl Ids {
    /// Those of the github-slugger and remark-gfm packages.
    pub(super) const REMARK: Self = Self {
        slug: Some(slugs::github),
        separator: Cow::Borrowed("-"),
        empty: "",
        repeats: Repeats::Numbered,
        words: Words::PLAIN,
        footnotes: |it| {
            let label = it.label.to_lowercase();
            let nth = if it.nth > 1 { format!("-{}", it.nth) } else { String::new() };
            [format!("user-content-fnref-{label}{nth}"), format!("user-content-fn-{label}")]
        },
        reads_braces: true,
        reads_classes: true,
        reads_long_headings: true,
        tabs: None,
        added: &[],
    };

    pub(crate) fn are_known(&self) -> bool {
        self.slug.is_some()
    }

    pub(crate) fn adds(&self, id: &str) -> bool {
        self.added
            .iter()
            .any(|it| it.strip_suffix('*').map_or(id == *it, |start| id.starts_with(start)))
    }

    /// The id of each heading, in document order.
    pub(crate) fn of_headings(&self, document: &Document<'_>) -> Vec<Id> {
        let references = self.words.has_footnote_numbers.then(|| document.footnote_references());
        let numbers = references.iter().flatten().map(|it| (it.node.id(), it.number)).collect();
        let is_heading = |node: &Node<'_>| {
            node.kind() == Kind::Heading
                && (self.reads_long_headings || !node.text().contains('\n'))
        };
        let headings: Vec<_> = document.root().descendants().filter(is_heading).collect();
        let wanted: Vec<_> =
            headings.iter().map(|&heading| self.wanted_by(heading, &numbers)).collect();
        let mut taken = Taken::default();
        if self.repeats == Repeats::Incremented {
            let given = wanted.iter().filter(|(_, is_given)| *is_given).map(|(id, _)| id.clone());
            taken.ids.extend(given.chain([String::new()]));
        }
        let settled = |(id, is_given)| if is_given { id } else { taken.take(id, self.repeats) };
        wanted.into_iter().map(settled).zip(headings).map(|(id, node)| Id::of(id, node)).collect()
    }

    /// The ids that tabs get from their titles, on a page with these `headings`.
    pub(crate) fn of_tabs(&self, document: &Document<'_>, headings: &[Id]) -> Vec<Id> {
        let Some(TabIds { slug, starts_with_heading }) = self.tabs else { return Vec::new() };
        let mut taken =
            Taken { ids: headings.iter().map(|it| it.name.clone()).collect(), ..Taken::default() };
        // A heading within an earlier tab or admonition does not count.
        let is_outermost = |it: &&Id| {
            it.heading.and_then(|id| document.node(id)?.parent()) == Some(document.root())
        };
        let headings: Vec<_> = headings.iter().filter(is_outermost).collect();
        let id = |tab: Node<'_>| {
            let own = slug(&self.words.of(tab.title_node()?, &HashMap::new()), "-");
            let before = &headings[..headings.partition_point(|it| it.heading < Some(tab.id()))];
            let start =
                before.last().filter(|_| starts_with_heading).map(|it| format!("{}-", it.name));
            Some(Id::of(taken.take(start.unwrap_or_default() + &own, self.repeats), tab))
        };
        let tabs = document.root().descendants().filter(|it| it.notation() == Some(Notation::Tab));
        tabs.filter_map(id).collect()
    }

    /// The id that a heading wants, and whether its author gave it.
    fn wanted_by(&self, heading: Node<'_>, numbers: &HashMap<NodeId, u32>) -> (String, bool) {
        let text = self.words.of(heading, numbers);
        let trailing = text.rfind('{').filter(|_| self.reads_braces).and_then(|at| {
            let (end, id) = in_braces(&text, at)?;
            (end == text.len() && (id.is_some() || self.reads_classes))
                .then(|| (text[..at].trim_end(), id))
        });
        let (words, unread) = trailing.unwrap_or((&text, None));
        if let Some(id) = heading.heading_id().or(unread) {
            return (id.to_owned(), true);
        }
        let slug = self.slug.unwrap_or(slugs::github)(words, &self.separator);
        (if slug.is_empty() { self.empty.to_owned() } else { slug }, false)
    }
}

impl Words {
    fn of(self, heading: Node<'_>, footnote_numbers: &HashMap<NodeId, u32>) -> String {
        let (mut text, mut events) = (String::new(), heading.events());
        while let Some(event) = events.next() {
            let Event::Enter(node) = event else { continue };
            match node.kind() {
                Kind::Image if !self.has_descriptions => events.skip_node(node),
                Kind::Html => {}
                Kind::HardBreak => text.push('\n'),
                Kind::FootnoteReference => {
                    text.extend(footnote_numbers.get(&node.id()).map(u32::to_string))
                }
                Kind::Text => {
                    node.for_each_text_part(|part, typed| text += &self.of_part(part, typed))
                }
                _ => text += node.shown_value().unwrap_or_default(),
            }
        }
        text
    }

    /// `typed` is there if `part` is an escape, an entity, an emoji or smart punctuation.
    fn of_part<'t>(self, part: &'t str, typed: Option<&'t str>) -> Cow<'t, str> {
        let mut text = Cow::from(match typed.map(|typed| (typed.as_bytes()[0], typed)) {
            Some((b':', _)) if self.lacks_emoji => "",
            Some((b'&', typed)) if self.has_typed_entities => typed,
            Some((b'&' | b'\\', _)) | None => part,
            Some((_, typed)) => typed,
        });
        if self.has_dashes && text.contains("--") {
            text = text.replace("---", "—").replace("--", "–").into();
        }
        if self.lacks_emoji && text.contains(':') {
            let is_icon =
                |it: &str| !it.contains(' ') && ICON_SETS.iter().any(|set| it.starts_with(set));
            text = text.split(':').filter(|it| !is_icon(it)).collect::<Vec<_>>().join(":").into();
        }
        text
    }
}

#[derive(Default)]
struct Taken {
    ids: HashSet<String>,
    /// For a slug and the number that it ends with, the last number that was tried for it.
    tried: HashMap<(String, u64), u64>,
}

impl Taken {
    fn take(&mut self, slug: String, repeats: Repeats) -> String {
        if self.ids.insert(slug.clone()) {
            return slug;
        }
        let numbered =
            slug.rsplit_once('_').and_then(|(stem, end)| Some((stem, end.parse::<u32>().ok()?)));
        let (stem, first, mark) = match (repeats, numbered) {
            (Repeats::Incremented, Some((stem, number))) => (stem, number.into(), '_'),
            (Repeats::Incremented, None) => (&*slug, 0, '_'),
            _ => (&*slug, 0, '-'),
        };
        let number = self.tried.entry((stem.to_owned(), first)).or_insert(first);
        loop {
            *number += 1;
            let id = format!("{stem}{mark}{number}");
            if repeats == Repeats::Counted || self.ids.insert(id.clone()) {
                return id;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case(Repeats::Numbered, "a a-1 a-2 a_1 a_1-1")]
    #[case(Repeats::Counted, "a a-1 a-1 a_1 a_1-1")]
    #[case(Repeats::Incremented, "a a-1 a_1 a_2 a_3")]
    fn repeats_are_told_apart(#[case] repeats: Repeats, #[case] expected: &str) {
        let mut taken = Taken::default();
        let ids = ["a", "a-1", "a", "a_1", "a_1"].map(|slug| taken.take(slug.into(), repeats));
        assert_eq!(ids.join(" "), expected);
    }
}
