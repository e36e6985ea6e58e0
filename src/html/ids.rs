//! Makes the ids of a document's headings unique.

use std::collections::HashSet;
use std::fmt::Write;
use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use super::footnotes::is_footnote_id;
use crate::text::encode::push_url;
use crate::{Options, Span};

/// Whether a heading gets the id that it asks for even though an earlier one would be numbered to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Claim {
    None,
    /// Existing links rely on it.
    Established,
    /// The author wrote it.
    Explicit,
}

/// The ids, in document order and without the id prefix.
#[derive(Default)]
pub(crate) struct HeadingIds {
    text: String,
    headings: Vec<HeadingId>,
    /// The fragments that lead to a heading once they have the id prefix.
    own_fragments: HashSet<String>,
}

struct HeadingId {
    id: Span,
    claim: Claim,
    is_settled: bool,
    /// HTML has it: the author wrote it, or the options ask for all.
    is_shown: bool,
}

/// The ids that are given out, each with the last number that a repeat of it got.
struct Taken<'a> {
    ids: HashTable<(Span, u32)>,
    hasher: RandomState,
    footnotes: HashSet<&'a str>,
}

impl HeadingIds {
    /// Adds a heading with the id that it asks for.
    pub(crate) fn push(&mut self, (slug, claim): (&str, Claim)) {
        self.text += slug;
        let id = Span::new(self.text.len() - slug.len(), self.text.len());
        self.headings.push(HeadingId { id, claim, is_settled: false, is_shown: false });
    }

    /// Numbers the repeats, and the ids that one of the `footnotes` needs.
    pub(crate) fn make_unique<'a>(
        &mut self,
        footnotes: impl Iterator<Item = &'a str>,
        options: &Options,
    ) {
        if self.headings.is_empty() {
            return;
        }
        let Self { text, headings, .. } = self;
        let ids = HashTable::with_capacity(headings.len());
        let mut taken = Taken { ids, hasher: RandomState::new(), footnotes: footnotes.collect() };
        for claim in [Claim::Explicit, Claim::Established] {
            for heading in headings.iter_mut().filter(|heading| heading.claim == claim) {
                heading.is_settled = taken.take(heading.id, text);
            }
        }
        for heading in headings {
            if !heading.is_settled && !taken.take(heading.id, text) {
                heading.id = taken.take_numbered(heading.id, text);
            }
            heading.is_shown = options.heading_ids || heading.claim == Claim::Explicit;
        }
        let is_prefixed = |heading: &&HeadingId| heading.is_shown && !options.id_prefix.is_empty();
        for &HeadingId { id, .. } in self.headings.iter().filter(is_prefixed) {
            let mut encoded = String::new();
            push_url(&mut encoded, &self.text[id], options.rules.markup.urls);
            self.own_fragments.extend([self.text[id].to_owned(), encoded]);
        }
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        &self.text[self.headings[index].id]
    }

    /// The id that a heading has in HTML, if any.
    #[inline]
    pub(crate) fn shown(&self, index: usize) -> Option<&str> {
        self.headings
            .get(index)
            .filter(|heading| heading.is_shown)
            .map(|heading| &self.text[heading.id])
    }

    /// Whether `destination` leads to a heading only if it gets the id prefix.
    #[inline]
    pub(crate) fn needs_prefix(&self, destination: &str) -> bool {
        !self.own_fragments.is_empty()
            && destination.strip_prefix('#').is_some_and(|it| self.own_fragments.contains(it))
    }
}

impl Taken<'_> {
    /// Returns whether the id was free.
    fn take(&mut self, id: Span, text: &str) -> bool {
        let hash = self.hasher.hash_one(&text[id]);
        let is_free = self.ids.find(hash, |other| text[other.0] == text[id]).is_none()
            && !is_footnote_id(&text[id], |label| self.footnotes.contains(label));
        if is_free {
            self.ids.insert_unique(hash, (id, 0), |other| self.hasher.hash_one(&text[other.0]));
        }
        is_free
    }

    /// Appends the first free id that is `slug` with a number.
    fn take_numbered(&mut self, slug: Span, text: &mut String) -> Span {
        let (hash, start) = (self.hasher.hash_one(&text[slug]), text.len());
        loop {
            let repeats = self.ids.entry(
                hash,
                |other| text[other.0] == text[slug],
                |other| self.hasher.hash_one(&text[other.0]),
            );
            let repeats = &mut repeats.or_insert((slug, 0)).into_mut().1;
            *repeats += 1;
            text.truncate(start);
            text.extend_from_within(slug.range());
            // Writing to a string cannot fail.
            let _ = write!(text, "-{repeats}");
            // The references to a footnote may need any number from 2 on.
            while is_footnote_id(&text[start..], |label| self.footnotes.contains(label)) {
                *text += "-1";
            }
            let id = Span::new(start, text.len());
            if self.take(id, text) {
                return id;
            }
        }
    }
}
