//! Carries an edit out on the chunks, and takes it back if it goes past a limit or a hook fails.

use std::mem::take;
use std::ops::Range;

use super::chunk::{Chunk, Key, Read, Written};
use super::chunks::Chunks;
use super::hooks::LiveHooks;
use super::matching::predecessors;
use super::published::Output;
use super::read_ahead::Searches;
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
    pub(super) hooks: LiveHooks,
    /// More text is expected, so the end is shown as it will most likely turn out.
    pub(super) is_streaming: bool,
    pub(super) divides_long_blocks: bool,
    /// Never empty: an empty text is one empty chunk.
    pub(super) chunks: Chunks,
    pub(super) scope: Scope,
    pub(super) totals: Totals,
    pub(super) searches: Searches,
    /// The next edit must write every chunk again.
    pub(super) is_all_stale: bool,
    last_key: u64,
}

/// Why an edit was taken back.
pub(super) enum Failure {
    Limit(Exceeded),
    Hook,
}

impl From<Exceeded> for Failure {
    fn from(exceeded: Exceeded) -> Self {
        Self::Limit(exceeded)
    }
}

impl State {
    pub(super) fn new(options: &Options) -> Self {
        let mut chunks = Chunks::default();
        chunks.splice(0..0, vec![Chunk::new(Key(1), Read::default(), Written::default())]);
        Self {
            options: options.clone(),
            hooks: LiveHooks::default(),
            is_streaming: true,
            divides_long_blocks: true,
            chunks,
            scope: Scope::default(),
            totals: Totals::default(),
            searches: Searches::default(),
            is_all_stale: false,
            last_key: 1,
        }
    }

    pub(super) fn edit(
        &mut self,
        range: Range<usize>,
        text: &str,
        expansion_limit: usize,
    ) -> Result<Output, Failure> {
        self.options.max_expansion = Some(expansion_limit);
        let mut window = self.read_again(range.clone(), text)?;
        let bytes =
            self.chunks.start(window.replaced.start)..self.chunks.start(window.replaced.end);
        self.leave_out_unchanged(&mut window, range.start);
        let Window { replaced, reads, searches } = window;
        let mut stale = Stale::default();
        let added = replaced.start..replaced.start + reads.len();
        let new = self.carry_on(replaced.clone(), reads, &mut stale);
        let old = self.replace(replaced, new, &mut stale);
        if self.is_all_stale || self.scope.waste > TOLERATED_WASTE + self.chunks.size() {
            stale = self.start_over();
        }
        let output = self.refresh(stale);
        self.is_all_stale = output.is_err();
        match output {
            Ok(output) => {
                self.searches.replace(
                    bytes.clone(),
                    bytes.end - range.len() + text.len(),
                    searches,
                );
                Ok(Output { replaced: old.iter().map(|chunk| chunk.key).collect(), ..output })
            }
            Err(failure) => {
                self.chunks.splice(added, old);
                self.start_over();
                Err(failure)
            }
        }
    }

    /// Shrinks the window by the chunks before and after the edit that have kept their text.
    fn leave_out_unchanged(&self, Window { replaced, reads, .. }: &mut Window, edit_start: usize) {
        let is_same = |place: usize, new: &Read| {
            let old = &self.chunks[place].read;
            old.is_plain() && new.is_plain() && old.source == new.source
        };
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
                Chunk::new(old.key, read, take(&mut old.written))
            }
            None => {
                self.last_key += 1;
                Chunk::new(Key(self.last_key), read, Written::default())
            }
        };
        reads.into_iter().zip(pairs).map(chunk).collect()
    }

    /// Puts `new` in place of a range of the chunks, and returns those.
    fn replace(&mut self, range: Range<usize>, new: Vec<Chunk>, stale: &mut Stale) -> Vec<Chunk> {
        let offers = self.scope.replace_offers(&self.chunks, range.clone(), &new);
        let added = range.start..range.start + new.len();
        let old = self.chunks.splice(range, new);
        stale.counts_from = added.is_empty().then_some(added.end);
        for place in added {
            self.count_on_from_previous(place);
            stale.places.push(place);
        }
        for offer in &offers {
            let is_footnote = matches!(offer, Offer::Footnote(_));
            stale.footnote_section |= is_footnote;
            if let Some(label) = self.scope.update(offer, &self.chunks, &self.options) {
                stale.footnote_labels |= is_footnote;
                let name = [if is_footnote { "^" } else { "" }, label].concat();
                stale
                    .places
                    .extend(self.scope.users_of(&name).filter_map(|key| self.chunks.place_of(key)));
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
