//! Makes the ids of a document's headings unique. Headings can be added and taken back at the end,
//! which is what a live document needs.

use std::collections::HashMap;
use std::fmt::Write;
use std::hash::BuildHasher;

use hashbrown::HashTable;

use super::footnotes::is_footnote_id;
use crate::text::definitions::Definitions;
use crate::text::encode::push_url;
use crate::{Options, Span};

/// Of two headings that want one id, the one with the stronger claim gets it, and else the earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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
    list: List,
    /// The number of headings that have been given their id.
    settled: usize,
    /// Most documents have no ids, and so pay for no tables.
    taken: Option<Box<Taken>>,
}

pub(super) static NO_IDS: HeadingIds = HeadingIds {
    list: List { headings: Vec::new(), slugs: String::new(), numbered: String::new() },
    settled: 0,
    taken: None,
};

#[derive(Default)]
struct List {
    headings: Vec<Heading>,
    /// The ids that the headings want, and those that have been given a number.
    slugs: String,
    numbered: String,
}

#[derive(Clone, Copy)]
struct Heading {
    slug: Span,
    claim: Claim,
    id: Id,
    /// An earlier heading could not have its id.
    is_contested: bool,
    /// HTML has its id, since the author wrote that or the options ask for all.
    is_shown: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Id {
    Pending,
    Slug,
    /// `repeats` is the last number that its slug had got before.
    Numbered {
        id: Span,
        repeats: u32,
    },
}

#[derive(Default)]
struct Taken {
    /// The index of each heading that has an id, by the hash of that id.
    holders: HashTable<u32>,
    /// The last number that each repeated slug has got.
    repeats: HashMap<String, u32>,
    /// Each fragment that leads to a heading once it has the id prefix, and to how many.
    fragments: HashMap<String, u32>,
}

impl HeadingIds {
    /// Adds a heading with the id that it wants.
    pub(crate) fn push(&mut self, (slug, claim): (&str, Claim)) {
        let List { headings, slugs, .. } = &mut self.list;
        *slugs += slug;
        let slug = Span::new(slugs.len() - slug.len(), slugs.len());
        headings.push(Heading {
            slug,
            claim,
            id: Id::Pending,
            is_contested: false,
            is_shown: false,
        });
    }

    /// Keeps the first `count` headings.
    pub(crate) fn truncate(&mut self, count: usize, options: &Options) {
        if self.list.headings.iter().skip(count).any(|heading| heading.is_contested) {
            self.unsettle();
        }
        for index in (count..self.settled).rev() {
            self.taken.get_or_insert_default().give_back(index, &mut self.list, options);
        }
        if let Some(first) = self.list.headings.get(count) {
            self.list.slugs.truncate(first.slug.start());
        }
        self.list.headings.truncate(count);
        self.settled = self.settled.min(count);
    }

    /// Takes all ids back, so that [`settle`](Self::settle) gives them out again.
    pub(crate) fn unsettle(&mut self) {
        for heading in &mut self.list.headings {
            (heading.id, heading.is_contested) = (Id::Pending, false);
        }
        self.list.numbered.clear();
        (self.settled, self.taken) = (0, None);
    }

    /// Gives ids to the headings that have none. It numbers the repeats, and the ids that a footnote
    /// needs. Returns the first heading whose id may have changed.
    pub(crate) fn settle(&mut self, definitions: &Definitions, options: &Options) -> usize {
        let is_footnote = |id: &str| is_footnote_id(id, |label| definitions.has_footnote(label));
        if self.has_stronger_newcomer() {
            self.unsettle();
        }
        let (new, list) = (self.settled..self.list.headings.len(), &mut self.list);
        if new.is_empty() {
            return new.start;
        }
        let taken = self.taken.get_or_insert_default();
        taken.reserve(new.len(), list);
        for claim in [Claim::Explicit, Claim::Established] {
            for index in new.clone() {
                if list.headings[index].claim == claim {
                    taken.take(index, Id::Slug, list, is_footnote);
                }
            }
        }
        for index in new.clone() {
            if list.headings[index].id == Id::Pending
                && !taken.take(index, Id::Slug, list, is_footnote)
            {
                taken.take_numbered(index, list, is_footnote);
            }
            let heading = &mut list.headings[index];
            heading.is_shown = options.heading_ids || heading.claim == Claim::Explicit;
            for fragment in list.fragments(index, options) {
                *taken.fragments.entry(fragment).or_default() += 1;
            }
        }
        self.settled = new.end;
        new.start
    }

    /// Whether a new heading has a stronger claim to an id than the heading that has it.
    fn has_stronger_newcomer(&self) -> bool {
        let (list, Some(taken)) = (&self.list, &self.taken) else { return false };
        list.headings[self.settled..].iter().filter(|new| new.claim > Claim::None).any(|new| {
            let holder =
                taken.holder(&list.slugs[new.slug], list).map(|index| list.headings[index]);
            holder.is_some_and(|holder| holder.id != Id::Slug || holder.claim < new.claim)
        })
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        self.list.id(index)
    }

    /// The id that a heading has in HTML, if any.
    #[inline]
    pub(crate) fn shown(&self, index: usize) -> Option<&str> {
        self.list.headings.get(index).filter(|heading| heading.is_shown).map(|_| self.get(index))
    }

    /// Whether `destination` leads to a heading only if it gets the id prefix.
    #[inline]
    pub(crate) fn needs_prefix(&self, destination: &str) -> bool {
        let (Some(taken), Some(fragment)) = (&self.taken, destination.strip_prefix('#')) else {
            return false;
        };
        taken.fragments.contains_key(fragment)
    }
}

/// The ways in which a link can spell `id`.
pub(crate) fn fragments_of(id: &str, options: &Options) -> [String; 2] {
    let mut encoded = String::new();
    push_url(&mut encoded, id, options.rules.markup.urls);
    [id.to_owned(), encoded]
}

impl List {
    fn id(&self, index: usize) -> &str {
        self.text_of(self.headings[index].id, index)
    }

    fn text_of(&self, id: Id, index: usize) -> &str {
        match id {
            Id::Numbered { id, .. } => &self.numbered[id],
            _ => &self.slugs[self.headings[index].slug],
        }
    }

    /// The fragments that need the id prefix in order to lead to a heading.
    fn fragments(&self, index: usize, options: &Options) -> impl Iterator<Item = String> + use<> {
        let is_prefixed = self.headings[index].is_shown && !options.id_prefix.is_empty();
        is_prefixed.then(|| fragments_of(self.id(index), options)).into_iter().flatten()
    }
}

impl Taken {
    fn hash(&self, id: &str) -> u64 {
        self.repeats.hasher().hash_one(id)
    }

    fn reserve(&mut self, more: usize, list: &List) {
        self.holders
            .reserve(more, |&index| self.repeats.hasher().hash_one(list.id(index as usize)));
    }

    fn holder(&self, id: &str, list: &List) -> Option<usize> {
        let found = self.holders.find(self.hash(id), |&other| list.id(other as usize) == id);
        found.map(|&index| index as usize)
    }

    /// Gives `id` to the heading at `index`, and returns whether it was free.
    fn take(
        &mut self,
        index: usize,
        id: Id,
        list: &mut List,
        is_footnote: impl Fn(&str) -> bool,
    ) -> bool {
        let text = list.text_of(id, index);
        let hash = self.hash(text);
        if let Some(&holder) = self.holders.find(hash, |&other| list.id(other as usize) == text) {
            list.headings[holder as usize].is_contested |= holder as usize > index;
            return false;
        }
        if is_footnote(text) {
            return false;
        }
        list.headings[index].id = id;
        let rehash = |&other: &u32| self.repeats.hasher().hash_one(list.id(other as usize));
        self.holders.insert_unique(hash, index as u32, rehash);
        true
    }

    /// Gives the heading the first free id that is its slug with a number.
    fn take_numbered(&mut self, index: usize, list: &mut List, is_footnote: impl Fn(&str) -> bool) {
        let (slug, start) = (list.headings[index].slug, list.numbered.len());
        let repeats = self.repeats.get(&list.slugs[slug]).copied().unwrap_or(0);
        for number in repeats + 1.. {
            list.numbered.truncate(start);
            // Writing to a string cannot fail.
            let _ = write!(list.numbered, "{}-{number}", &list.slugs[slug]);
            // The references to a footnote may need any number from 2 on.
            while is_footnote(&list.numbered[start..]) {
                list.numbered += "-1";
            }
            let id = Id::Numbered { id: Span::new(start, list.numbered.len()), repeats };
            if self.take(index, id, list, &is_footnote) {
                self.repeats.insert(list.slugs[slug].to_owned(), number);
                break;
            }
        }
    }

    /// Undoes what settling did for the last heading, which is at `index`.
    fn give_back(&mut self, index: usize, list: &mut List, options: &Options) {
        for fragment in list.fragments(index, options) {
            if let Some(count) = self.fragments.remove(&fragment).filter(|&count| count > 1) {
                self.fragments.insert(fragment, count - 1);
            }
        }
        let hash = self.hash(list.id(index));
        if let Ok(entry) = self.holders.find_entry(hash, |&holder| holder as usize == index) {
            entry.remove();
        }
        if let Heading { id: Id::Numbered { id, repeats }, slug, .. } = list.headings[index] {
            self.repeats.insert(list.slugs[slug].to_owned(), repeats);
            list.numbered.truncate(id.start());
        }
    }
}
