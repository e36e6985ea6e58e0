//! What the chunks share: the definitions in force, and who defines or looks up each name.

use std::collections::{BTreeSet, HashMap};
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use super::chunk::{Chunk, Key, Read};
use super::chunks::Chunks;
use crate::Options;
use crate::html::part::Footnote;
use crate::text::definitions::{Definitions, LinkParts};
use crate::text::labels::Labels;
use crate::text::order;
use crate::text::unicode::label_key;

/// Something that a chunk can offer to the others. A label is in the form in which it is compared.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Offer {
    Link(String),
    Footnote(String),
}

pub(super) struct Scope {
    /// The first definition of each label. Those that have been replaced stay in its tables.
    pub(super) definitions: Definitions,
    /// About how many bytes the replaced definitions take.
    pub(super) waste: usize,
    /// The chunks that make each offer, in document order.
    offers: HashMap<Offer, Vec<Key>>,
    /// The hash of each name that is looked up, with the chunk that does so. A collision only has a
    /// chunk written once more.
    users: BTreeSet<(u64, Key)>,
    hasher: RandomState,
}

impl Default for Scope {
    fn default() -> Self {
        let mut definitions = Definitions::default();
        (definitions.link_labels, definitions.footnote_labels) =
            (Labels::growing(), Labels::growing());
        Self {
            definitions,
            waste: 0,
            offers: HashMap::new(),
            users: BTreeSet::new(),
            hasher: RandomState::new(),
        }
    }
}

fn offers_of(read: &Read) -> impl Iterator<Item = Offer> {
    let definitions = &read.outline.definitions;
    let links = definitions
        .links
        .iter()
        .map(|link| Offer::Link(label_key(&definitions.strings[link.label])));
    let footnotes = definitions.footnotes().map(|label| Offer::Footnote(label_key(label)));
    links.chain(footnotes)
}

/// How many of `keys` lie before `place`.
fn count_before(keys: &[Key], place: usize, chunks: &Chunks) -> usize {
    keys.partition_point(|&key| chunks.place_of(key) < Some(place))
}

impl Scope {
    /// Records that `new` is about to take the place of a range of `chunks`. Returns the offers that
    /// either makes.
    pub(super) fn replace_offers(
        &mut self,
        chunks: &Chunks,
        range: Range<usize>,
        new: &[Chunk],
    ) -> Vec<Offer> {
        let withdrawn = chunks[range.clone()]
            .iter()
            .flat_map(|chunk| offers_of(&chunk.read).map(|offer| (offer, None)));
        let made = new
            .iter()
            .flat_map(|chunk| offers_of(&chunk.read).map(|offer| (offer, Some(chunk.key))));
        let mut all: Vec<_> = withdrawn.chain(made).collect();
        // The sort is stable, so the chunks of each offer stay in order.
        order::sort_by(&mut all, |one, other| one.0.cmp(&other.0));
        all.dedup();
        for group in all.chunk_by(|one, other| one.0 == other.0) {
            let keys = self.offers.entry(group[0].0.clone()).or_default();
            let old =
                count_before(keys, range.start, chunks)..count_before(keys, range.end, chunks);
            keys.splice(old, group.iter().filter_map(|&(_, key)| key));
            if keys.is_empty() {
                self.offers.remove(&group[0].0);
            }
        }
        all.dedup_by(|one, other| one.0 == other.0);
        all.into_iter().map(|(offer, _)| offer).collect()
    }

    /// The place of the first chunk that makes `offer`.
    pub(super) fn first_to_make(&self, offer: &Offer, chunks: &Chunks) -> Option<usize> {
        chunks.place_of(*self.offers.get(offer)?.first()?)
    }

    /// Puts the first definition for `offer` in force, and returns its label if that is a change.
    pub(super) fn update<'o>(
        &mut self,
        offer: &'o Offer,
        chunks: &Chunks,
        options: &Options,
    ) -> Option<&'o str> {
        let first =
            self.first_to_make(offer, chunks).map(|it| &chunks[it].read.outline.definitions);
        let (Offer::Link(label) | Offer::Footnote(label)) = offer;
        let old_size = if matches!(offer, Offer::Link(_)) {
            let (old, new) =
                (target(&self.definitions, label), first.and_then(|it| target(it, label)));
            let old_size =
                old.map_or(0, |(destination, title)| destination.len() + title.map_or(0, str::len));
            (old != new).then_some(())?;
            self.definitions.link_labels.remove(label);
            if let Some((destination, title)) = new {
                self.definitions.add_link(
                    label,
                    destination,
                    title,
                    LinkParts::default(),
                    options.rules.markup.urls,
                );
            }
            old_size
        } else {
            let new = first.and_then(|it| spelling(it, label));
            (spelling(&self.definitions, label) != new).then_some(())?;
            self.definitions.footnote_labels.remove(label);
            new.and_then(|label| self.definitions.add_footnote(label));
            0
        };
        self.waste += label.len() + old_size;
        Some(label)
    }

    /// The place of the chunk that defines a footnote.
    pub(super) fn place_of_footnote(&self, footnote: Footnote, chunks: &Chunks) -> Option<usize> {
        match footnote {
            Footnote::Defined(index) => {
                let offer = Offer::Footnote(label_key(self.definitions.footnote(index)));
                self.first_to_make(&offer, chunks)
            }
            Footnote::Inline(number) => {
                Some(chunks.partition_point(|it| it.written.counts[1].inline_footnotes < number))
            }
        }
    }

    /// Records that a chunk looks up the names in `new`, and no longer those in `old`.
    pub(super) fn replace_uses(&mut self, key: Key, old: &str, new: &str) {
        // A chunk that grows keeps what it had.
        let (old, new) = new.strip_prefix(old).map_or((old, new), |added| ("", added));
        for name in old.split_terminator('\n') {
            self.users.remove(&(self.hasher.hash_one(name), key));
        }
        self.users.extend(new.split_terminator('\n').map(|name| (self.hasher.hash_one(name), key)));
    }

    /// The chunks that have looked `name` up.
    pub(super) fn users_of(&self, name: &str) -> impl Iterator<Item = Key> {
        let hash = self.hasher.hash_one(name);
        self.users.range((hash, Key(0))..=(hash, Key(u64::MAX))).map(|&(_, key)| key)
    }
}

fn target<'d>(definitions: &'d Definitions, label: &str) -> Option<(&'d str, Option<&'d str>)> {
    Some(definitions.target(definitions.link_labels.get(label, &mut String::new())?))
}

fn spelling<'d>(definitions: &'d Definitions, label: &str) -> Option<&'d str> {
    Some(definitions.footnote(definitions.footnote_labels.get(label, &mut String::new())?))
}
