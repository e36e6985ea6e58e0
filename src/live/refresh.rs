//! Writes the chunks that are out of date. That may change the ids and the footnote numbers of later
//! ones, which are then written too.

use std::collections::HashMap;
use std::mem::{replace, take};

use super::chunk::{Chunk, Read, Written};
use super::published::Output;
use super::replace::{Failure, State};
use crate::block::{Block, BlockKind};
use crate::html::part::{
    Claim, Context, Footnote, Numbering, Reference, Shared, Slugger, footnote_section,
    fragments_of, write_part,
};
use crate::inline::Inlines;
use crate::options::error::Exceeded;
use crate::text::order;
use crate::tree::{Counts, INLINE_FOOTNOTE};
use crate::{Extension, Hooks, Kind, Limit};

/// What runs through the whole document.
#[derive(Default)]
pub(super) struct Totals {
    shared: Shared,
    /// The number of headings that want an id which a footnote could need.
    footnote_like_slugs: usize,
    numbering: Numbering,
    references: Vec<Reference>,
    expansion: usize,
}

/// The work that one edit leaves.
#[derive(Default)]
pub(super) struct Stale {
    /// The chunks to write, in any order and perhaps more than once.
    pub(super) places: Vec<usize>,
    /// The first chunks from which headings, and references to footnotes, must be counted again.
    pub(super) headings_from: Option<usize>,
    pub(super) references_from: Option<usize>,
    /// The chunk after some that have gone, whose elements may need other numbers.
    pub(super) counts_from: Option<usize>,
    /// How many more headings than before have each id, where links to them get the id prefix.
    pub(super) id_changes: HashMap<String, isize>,
    pub(super) footnote_labels: bool,
    pub(super) footnote_section: bool,
}

fn lower(from: &mut Option<usize>, place: usize) {
    *from = Some(from.map_or(place, |from| from.min(place)));
}

impl Written {
    fn footnote_like_slugs(&self) -> usize {
        self.slugs
            .iter()
            .filter(|(slug, _)| slug.starts_with("fn-") || slug.starts_with("fnref-"))
            .count()
    }
}

impl State {
    /// Takes back what the chunk at `place` gave. It is about to go, with others from `first` on.
    pub(super) fn withdraw(&mut self, place: usize, first: usize, stale: &mut Stale) {
        let (key, written) = (self.chunks[place].key, take(&mut self.chunks[place].written));
        self.scope.replace_uses(key, &written.names, "");
        self.totals.expansion -= written.expansion;
        self.totals.footnote_like_slugs -= written.footnote_like_slugs();
        if !written.slugs.is_empty() {
            lower(&mut stale.headings_from, first);
        }
        if !written.footnotes.is_empty() {
            lower(&mut stale.references_from, first);
        }
        self.note_ids(written.ids, -1, stale);
    }

    fn note_ids(&self, ids: Vec<Option<String>>, change: isize, stale: &mut Stale) {
        for id in ids.into_iter().flatten().filter(|_| !self.options.id_prefix.is_empty()) {
            *stale.id_changes.entry(id).or_default() += change;
        }
    }

    /// The number of headings, and of references to footnotes, before the chunk at `place`.
    fn counts_before(&self, place: usize) -> (usize, usize) {
        let Some(Chunk { written, .. }) = self.chunks[..place].last() else { return (0, 0) };
        (
            written.headings_before + written.slugs.len(),
            written.references_before + written.footnotes.len(),
        )
    }

    pub(super) fn count_on_from_previous(&mut self, place: usize) {
        let counts = self.counts_before(place);
        let written = &mut self.chunks[place].written;
        (written.headings_before, written.references_before) = counts;
    }

    pub(super) fn refresh(&mut self, mut stale: Stale) -> Result<Output, Failure> {
        let rules = &self.options.rules;
        if self.options.heading_ids
            || rules.has(Extension::HeadingAttributes)
            || rules.has_elements()
        {
            self.refresh_ids(&mut stale);
        }
        let mut chunks = self.write(&mut stale)?;
        if let Some(first) = stale.references_from {
            self.number_footnotes(first, &mut stale);
        }
        if stale.footnote_section {
            self.ask_for_items(&mut stale);
            // The sort is stable, so the later HTML of a chunk that was written twice is kept.
            chunks.splice(0..0, self.write(&mut stale)?);
            order::sort_by_key(&mut chunks, |&(place, _)| place);
            chunks.dedup_by_key(|&mut (place, _)| place);
        }
        let footnote_section = stale.footnote_section.then(|| self.footnote_section());
        Ok(Output { replaced: Vec::new(), chunks, footnote_section })
    }

    fn refresh_ids(&mut self, stale: &mut Stale) {
        order::sort_by(&mut stale.places, Ord::cmp);
        stale.places.dedup();
        for &place in &stale.places {
            let slugs = self.slugs_of(&self.chunks[place].read);
            let written = &mut self.chunks[place].written;
            if slugs != written.slugs {
                self.totals.footnote_like_slugs -= written.footnote_like_slugs();
                written.slugs = slugs;
                self.totals.footnote_like_slugs += written.footnote_like_slugs();
                lower(&mut stale.headings_from, place);
            }
        }
        if stale.footnote_labels && self.totals.footnote_like_slugs > 0 {
            stale.headings_from = Some(0);
        }
        if let Some(first) = stale.headings_from {
            self.name_headings(first, stale);
        }
    }

    /// The id that each heading of a chunk wants.
    fn slugs_of(&self, read: &Read) -> Vec<(String, Claim)> {
        let is_heading = |block: &Block| matches!(block.kind, BlockKind::Heading { .. });
        let tree = read.outline.blocks.iter().any(is_heading).then(|| {
            let mut inlines = Inlines::new(&self.scope.definitions, &self.options, usize::MAX);
            read.tree(&mut inlines, &self.options, &mut Counts::default())
        });
        // A limit that has been passed is reported when the chunk is written.
        let Some(Ok(tree)) = tree else { return Vec::new() };
        let mut slugger = Slugger::new(&self.options);
        let slug = |heading| {
            let (slug, claim) = slugger.wanted_by(heading);
            (slug.to_owned(), claim)
        };
        tree.root().descendants().filter(|node| node.kind() == Kind::Heading).map(slug).collect()
    }

    fn name_headings(&mut self, first: usize, stale: &mut Stale) {
        let (mut count, _) = self.counts_before(first);
        self.totals.shared.ids.truncate(count, &self.options);
        for Chunk { written, .. } in &mut self.chunks[first..] {
            written.headings_before = count;
            written
                .slugs
                .iter()
                .for_each(|(slug, claim)| self.totals.shared.ids.push((slug, *claim)));
            count += written.slugs.len();
        }
        let changed = self.totals.shared.ids.settle(&self.scope.definitions, &self.options);
        let is_settled =
            |chunk: &Chunk| chunk.written.headings_before + chunk.written.slugs.len() <= changed;
        for place in self.chunks[..first].partition_point(is_settled)..self.chunks.len() {
            let written = &mut self.chunks[place].written;
            let ids = (0..written.slugs.len())
                .map(|nth| self.totals.shared.ids.shown(written.headings_before + nth));
            if !ids.clone().eq(written.ids.iter().map(Option::as_deref)) {
                let ids: Vec<_> = ids.map(|id| id.map(str::to_owned)).collect();
                let old = replace(&mut written.ids, ids.clone());
                self.note_ids(old, -1, stale);
                self.note_ids(ids, 1, stale);
                stale.places.push(place);
            }
        }
        let changed_ids = stale.id_changes.iter().filter(|&(_, &change)| change != 0);
        for fragment in changed_ids.flat_map(|(id, _)| fragments_of(id, &self.options)) {
            stale
                .places
                .extend(self.scope.users_of(&fragment).filter_map(|key| self.chunks.place_of(key)));
        }
    }

    /// Writes the chunks that are out of date, and returns the place and the HTML of each.
    fn write(&mut self, stale: &mut Stale) -> Result<Vec<(usize, String)>, Failure> {
        let (mut places, limit) = (take(&mut stale.places), self.options.expansion_limit(0));
        order::sort_by(&mut places, Ord::cmp);
        places.dedup();
        for &place in &places {
            self.totals.expansion -= take(&mut self.chunks[place].written.expansion);
        }
        // The limit shrinks with the text.
        if self.totals.expansion > limit {
            let offset = places.first().map_or(0, |&place| self.chunks.start(place));
            return Err(Exceeded(Limit::Expansion, offset).into());
        }
        let mut written = Vec::with_capacity(places.len());
        places.reverse();
        if let Some(place) = stale.counts_from.take() {
            self.pass_counts_on(place, &mut places);
        }
        while let Some(place) = places.pop() {
            written.push((place, self.write_chunk(place, limit, stale)?));
            self.pass_counts_on(place + 1, &mut places);
        }
        Ok(written)
    }

    /// The counts of the numbered elements before the chunk at `place`.
    fn elements_before(&self, place: usize) -> Counts {
        self.chunks[..place].last().map(|chunk| chunk.written.counts[1]).unwrap_or_default()
    }

    /// Corrects the counts from the chunk at `first` on, up to one that has numbered elements and so
    /// joins `places`. Those are in descending order.
    fn pass_counts_on(&mut self, first: usize, places: &mut Vec<usize>) {
        let counts = self.elements_before(first);
        let next = places.partition_point(|&place| place >= first);
        let end = places[..next].last().map_or(self.chunks.len(), |&place| place);
        for (place, Chunk { written, .. }) in (first..).zip(&mut self.chunks[first..end]) {
            match written.counts {
                [before, _] if before == counts => return,
                [before, after] if before == after => written.counts = [counts; 2],
                _ => {
                    self.totals.expansion -= take(&mut written.expansion);
                    return places.insert(next, place);
                }
            }
        }
    }

    fn write_chunk(
        &mut self,
        place: usize,
        limit: usize,
        stale: &mut Stale,
    ) -> Result<String, Failure> {
        let (start, definitions) = (self.chunks.start(place), &self.scope.definitions);
        let (previous, before) = (self.chunks[..place].last(), self.elements_before(place));
        let colours = previous.map(|chunk| chunk.written.colours.clone()).unwrap_or_default();
        let Chunk { key, read, written, .. } = &mut self.chunks[place];
        let budget = (limit - self.totals.expansion).checked_sub(read.outline.expansion);
        let budget = budget.ok_or(Exceeded(Limit::Expansion, start))?;
        let mut inlines = Inlines::new(definitions, &self.options, budget);
        inlines.looked_up = Some(String::new());
        let mut after = before;
        let tree = read.tree(&mut inlines, &self.options, &mut after).map_err(
            |Exceeded(limit, offset)| {
                Exceeded(limit, start + offset.saturating_sub(read.own.start()))
            },
        )?;
        let (headings, own) = (written.headings_before, read.own);
        let (references, items) = (&written.references, &written.items);
        let context = Context { definitions, headings, references, items, own };
        self.hooks.begin(&tree);
        let part = write_part(&tree, context, &mut self.totals.shared, colours, &mut self.hooks);
        if self.hooks.has_failed() {
            return Err(Failure::Hook);
        }

        written.expansion = read.outline.expansion + budget - inlines.budget;
        self.totals.expansion += written.expansion;
        let mut names = inlines.looked_up.unwrap_or_default() + &part.fragments;
        // An inline footnote skips a label that an author's footnote has.
        let tried = before.inline_footnotes + 1..=after.inline_footnotes;
        names.extend(tried.map(|number| format!("{INLINE_FOOTNOTE}{number}\n")));
        self.scope.replace_uses(*key, &written.names, &names);
        if part.footnotes != written.footnotes {
            lower(&mut stale.references_from, place);
        }
        stale.footnote_section |= part.items != written.items;
        (written.names, written.footnotes) = (names, part.footnotes);
        (written.items, written.colours, written.counts) =
            (part.items, part.colours, [before, after]);
        Ok(part.html)
    }

    fn number_footnotes(&mut self, first: usize, stale: &mut Stale) {
        let (_, count) = self.counts_before(first);
        let Totals { numbering, references, .. } = &mut self.totals;
        references.drain(count..).rev().for_each(|reference| numbering.undo(reference));
        for (place, Chunk { written, .. }) in (first..).zip(&mut self.chunks[first..]) {
            written.references_before = references.len();
            references
                .extend(written.footnotes.iter().map(|&footnote| numbering.refer(footnote.into())));
            if written.references != references[written.references_before..] {
                written.references = references[written.references_before..].to_vec();
                stale.places.push(place);
            }
        }
        stale.footnote_section = true;
    }

    /// Marks the chunks that lack the item of a footnote that they define, or whose item links back
    /// to other references.
    fn ask_for_items(&mut self, stale: &mut Stale) {
        for (footnote, last) in self.totals.numbering.used() {
            let footnote = Footnote::from(footnote);
            let Some(place) = self.scope.place_of_footnote(footnote, &self.chunks) else {
                continue;
            };
            let item = self.chunks[place].written.items.entry(footnote).or_default();
            if replace(&mut item.last_reference, last) != last {
                stale.places.push(place);
            }
        }
    }

    fn footnote_section(&self) -> String {
        let items = self.totals.numbering.used().filter_map(|(footnote, _)| {
            let place = self.scope.place_of_footnote(footnote.into(), &self.chunks)?;
            Some(self.chunks[place].written.items.get(&footnote.into())?.html.as_str())
        });
        footnote_section(items, &self.options)
    }
}
