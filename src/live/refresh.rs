//! Writes the chunks that are out of date. That may change the ids and the footnote numbers of later
//! ones, which are then written too.

use std::collections::HashMap;
use std::mem::{replace, take};

use super::chunk::{Chunk, Key, Written};
use super::replace::State;
use crate::html::part::{
    Context, HeadingIds, Numbering, Reference, for_each_slug, fragments_of, write_footnotes,
    write_part,
};
use crate::options::error::Exceeded;
use crate::text::order;
use crate::{Extension, Limit};

/// What runs through the whole document.
#[derive(Default)]
pub(super) struct Totals {
    ids: HeadingIds,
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
    /// How many more headings than before have each id, where links to them get the id prefix.
    pub(super) id_changes: HashMap<String, isize>,
    pub(super) footnote_labels: bool,
    pub(super) footnote_section: bool,
    pub(super) written: Vec<(Key, String)>,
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
        stale.written.push((key, String::new()));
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

    /// Returns the new HTML of each chunk that may have changed, in document order.
    pub(super) fn refresh(&mut self, mut stale: Stale) -> Result<Vec<(Key, String)>, Exceeded> {
        if self.options.heading_ids || self.options.rules.has(Extension::HeadingAttributes) {
            self.refresh_ids(&mut stale);
        }
        let mut html = self.write(&mut stale)?;
        if let Some(first) = stale.references_from {
            self.number_footnotes(first, &mut stale);
            // The sort is stable, so the later HTML of a chunk that was written twice is kept.
            html.splice(0..0, self.write(&mut stale)?);
            order::sort_by_key(&mut html, |&(place, _)| place);
            html.dedup_by_key(|&mut (place, _)| place);
        }
        stale.written.extend(html.into_iter().map(|(place, html)| (self.chunks[place].key, html)));
        if stale.footnote_section {
            stale.written.push((Key::FOOTNOTES, self.footnote_section()));
        }
        Ok(stale.written)
    }

    fn refresh_ids(&mut self, stale: &mut Stale) {
        order::sort_by(&mut stale.places, Ord::cmp);
        stale.places.dedup();
        for &place in &stale.places {
            let (Chunk { read, written, .. }, mut slugs) = (&mut self.chunks[place], Vec::new());
            for_each_slug(
                &read.text,
                &read.outline,
                &self.scope.definitions,
                &self.options,
                |(slug, claim)| {
                    slugs.push((slug.to_owned(), claim));
                },
            );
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

    fn name_headings(&mut self, first: usize, stale: &mut Stale) {
        let (mut count, _) = self.counts_before(first);
        self.totals.ids.truncate(count, &self.options);
        for Chunk { written, .. } in &mut self.chunks[first..] {
            written.headings_before = count;
            written.slugs.iter().for_each(|(slug, claim)| self.totals.ids.push((slug, *claim)));
            count += written.slugs.len();
        }
        let changed = self.totals.ids.settle(&self.scope.definitions, &self.options);
        let is_settled =
            |chunk: &Chunk| chunk.written.headings_before + chunk.written.slugs.len() <= changed;
        for place in self.chunks[..first].partition_point(is_settled)..self.chunks.len() {
            let written = &mut self.chunks[place].written;
            let ids = (0..written.slugs.len())
                .map(|nth| self.totals.ids.shown(written.headings_before + nth));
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
    fn write(&mut self, stale: &mut Stale) -> Result<Vec<(usize, String)>, Exceeded> {
        let (mut places, limit) = (take(&mut stale.places), self.options.expansion_limit(0));
        order::sort_by(&mut places, Ord::cmp);
        places.dedup();
        for &place in &places {
            self.totals.expansion -= take(&mut self.chunks[place].written.expansion);
        }
        // The limit shrinks with the text.
        if self.totals.expansion > limit {
            return Err(Exceeded(
                Limit::Expansion,
                places.first().map_or(0, |&place| self.chunks.start(place)),
            ));
        }
        places
            .into_iter()
            .map(|place| Ok((place, self.write_chunk(place, limit, stale)?)))
            .collect()
    }

    fn write_chunk(
        &mut self,
        place: usize,
        limit: usize,
        stale: &mut Stale,
    ) -> Result<String, Exceeded> {
        let start = self.chunks.start(place);
        let Chunk { key, read, written } = &mut self.chunks[place];
        let budget = (limit - self.totals.expansion).checked_sub(read.outline.expansion);
        let context = Context {
            definitions: &self.scope.definitions,
            ids: &self.totals.ids,
            headings: written.headings_before,
            budget: budget.ok_or(Exceeded(Limit::Expansion, start))?,
        };
        let part =
            write_part(&read.text, &read.outline, &self.options, &context, &written.references)
                .map_err(|Exceeded(limit, offset)| Exceeded(limit, start + offset))?;
        written.expansion = read.outline.expansion + part.expansion;
        self.totals.expansion += written.expansion;
        self.scope.replace_uses(*key, &written.names, &part.names);
        if part.footnotes != written.footnotes {
            lower(&mut stale.references_from, place);
        }
        stale.footnote_section |= part.bodies != written.bodies;
        (written.names, written.footnotes, written.bodies) =
            (part.names, part.footnotes, part.bodies);
        Ok(part.html)
    }

    fn number_footnotes(&mut self, first: usize, stale: &mut Stale) {
        let (_, count) = self.counts_before(first);
        let Totals { numbering, references, .. } = &mut self.totals;
        references.drain(count..).rev().for_each(|reference| numbering.undo(reference));
        for (place, Chunk { written, .. }) in (first..).zip(&mut self.chunks[first..]) {
            written.references_before = references.len();
            references.extend(written.footnotes.iter().map(|&footnote| numbering.refer(footnote)));
            if written.references != references[written.references_before..] {
                written.references = references[written.references_before..].to_vec();
                stale.places.push(place);
            }
        }
        stale.footnote_section = true;
    }

    fn footnote_section(&self) -> String {
        let footnotes = self.totals.numbering.used().filter_map(|(index, last)| {
            let label = self.scope.definitions.footnote(index);
            Some((label, self.scope.footnote_body(label, &self.chunks)?, last))
        });
        write_footnotes(footnotes, &self.options)
    }
}
