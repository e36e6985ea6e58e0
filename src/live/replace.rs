//! Carries an edit out on the chunks, and takes it back if it goes past a limit.

use std::mem::take;
use std::ops::Range;

use super::chunk::{Chunk, Key, Read, Written};
use super::chunks::Chunks;
use super::matching::predecessors;
use super::refresh::{Stale, Totals};
use super::scope::{Offer, Scope};
use super::window::Window;
use crate::Options;
use crate::options::error::Exceeded;

/// The waste that even a short document may have before its tables are built again.
const TOLERATED_WASTE: usize = 4096;

pub(super) struct State {
    /// The user's options, with the limit on expansion fixed for the size of the whole text.
    pub(super) options: Options,
    /// Never empty: an empty text is one empty chunk.
    pub(super) chunks: Chunks,
    pub(super) scope: Scope,
    pub(super) totals: Totals,
    /// If the first line could open front matter but does not, how far that was read to find out.
    pub(super) front_matter_reach: Option<usize>,
    last_key: u64,
}

impl State {
    pub(super) fn new(options: &Options) -> Self {
        let mut chunks = Chunks::default();
        chunks.splice(
            0..0,
            vec![Chunk { key: Key(1), read: Read::default(), written: Written::default() }],
        );
        Self {
            options: options.clone(),
            chunks,
            scope: Scope::default(),
            totals: Totals::default(),
            front_matter_reach: None,
            last_key: 1,
        }
    }

    /// Returns the new HTML of each chunk that may have changed, which is empty for one that is gone.
    pub(super) fn edit(
        &mut self,
        range: Range<usize>,
        text: &str,
        expansion_limit: usize,
    ) -> Result<Vec<(Key, String)>, Exceeded> {
        self.options.max_expansion = Some(expansion_limit);
        let mut window = self.read_again(range.clone(), text)?;
        self.leave_out_unchanged(&mut window, range.start);
        let Window { replaced, reads, front_matter_reach } = window;
        let mut stale = Stale::default();
        let added = replaced.start..replaced.start + reads.len();
        let new = self.carry_on(replaced.clone(), reads, &mut stale);
        let old = self.replace(replaced, new, &mut stale);
        if self.scope.waste > TOLERATED_WASTE + self.chunks.size() {
            stale = Stale { written: stale.written, ..self.start_over() };
        }
        let written = self.refresh(stale);
        if written.is_ok() {
            self.front_matter_reach = front_matter_reach;
        } else {
            self.chunks.splice(added, old);
            let stale = self.start_over();
            // The old text was within the limits, and the page has its HTML already.
            self.options.max_expansion = Some(usize::MAX);
            self.refresh(stale)?;
        }
        written
    }

    /// Shrinks the window by the chunks before and after the edit that have kept their text.
    fn leave_out_unchanged(&self, Window { replaced, reads, .. }: &mut Window, edit_start: usize) {
        let is_same = |place: usize, read: &Read| self.chunks[place].read.text == read.text;
        let is_before = |&(place, read): &(usize, &Read)| {
            self.chunks.start(place + 1) <= edit_start && is_same(place, read)
        };
        let before = replaced.clone().zip(&*reads).take_while(is_before).count();
        reads.drain(..before);
        replaced.start += before;
        // The first chunk is read in its own way, so none becomes it or ceases to be it unread.
        let first = usize::from(replaced.start == 0);
        while replaced.len() > first
            && reads.len() > first
            && is_same(replaced.end - 1, &reads[reads.len() - 1])
        {
            reads.pop();
            replaced.end -= 1;
        }
    }

    /// Makes chunks of `reads`, which take over from the `replaced` ones where they can.
    fn carry_on(
        &mut self,
        replaced: Range<usize>,
        reads: Vec<Read>,
        stale: &mut Stale,
    ) -> Vec<Chunk> {
        let pairs = predecessors(&self.chunks[replaced.clone()], &reads);
        let mut carried = pairs.iter().flatten().peekable();
        for (index, place) in replaced.clone().enumerate() {
            if carried.next_if_eq(&&index).is_none() {
                self.withdraw(place, replaced.start, stale);
            }
        }
        let chunk = |(read, pair): (Read, Option<usize>)| match pair {
            Some(index) => {
                let old = &mut self.chunks[replaced.start + index];
                Chunk { key: old.key, read, written: take(&mut old.written) }
            }
            None => {
                self.last_key += 1;
                Chunk { key: Key(self.last_key), read, written: Written::default() }
            }
        };
        reads.into_iter().zip(pairs).map(chunk).collect()
    }

    /// Puts `new` in place of a range of the chunks, and returns those.
    fn replace(&mut self, range: Range<usize>, new: Vec<Chunk>, stale: &mut Stale) -> Vec<Chunk> {
        let offers = self.scope.replace_offers(&self.chunks, range.clone(), &new);
        let added = range.start..range.start + new.len();
        let old = self.chunks.splice(range, new);
        for place in added {
            self.count_on_from_previous(place);
            stale.places.push(place);
        }
        for offer in &offers {
            let is_footnote = matches!(offer, Offer::Footnote(_));
            stale.footnote_section |= is_footnote;
            if let Some(label) = self.scope.update(offer, &self.chunks, &self.options) {
                stale.footnote_labels |= is_footnote;
                stale
                    .places
                    .extend(self.scope.users_of(label).filter_map(|key| self.chunks.place_of(key)));
            }
        }
        old
    }

    /// Forgets all but what was read, and returns the work that brings the rest back.
    fn start_over(&mut self) -> Stale {
        let mut chunks = self.chunks.splice(0..self.chunks.len(), Vec::new());
        chunks.iter_mut().for_each(|chunk| chunk.written = Written::default());
        (self.scope, self.totals) = (Scope::default(), Totals::default());
        let mut stale = Stale { footnote_section: true, ..Stale::default() };
        self.replace(0..0, chunks, &mut stale);
        self.scope.waste = 0;
        stale
    }
}
