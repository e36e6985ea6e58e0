//! A stream as one tree for each top-level block, for a writer other than that of HTML.

use super::LiveDocument;
use super::replace::State;
use super::scope::Offer;
use crate::Document;
use crate::inline::Inlines;
use crate::options::error::Exceeded;

impl LiveDocument {
    /// Keeps each block in one tree, however long it grows.
    pub(crate) fn undivided(mut self) -> Self {
        self.state.divides_long_blocks = false;
        self
    }

    pub(crate) fn tree_count(&self) -> usize {
        self.state.chunks.len()
    }

    /// Its references are resolved against the whole text.
    pub(crate) fn tree(&self, index: usize) -> Document<'_> {
        let mut inlines = Inlines::new(&self.state.scope.definitions, &self.options, usize::MAX);
        let [mut counts, _] = self.state.chunks[index].written.counts;
        let tree = self.state.chunks[index].read.tree(&mut inlines, &self.options, &mut counts);
        tree.unwrap_or_else(|Exceeded(limit, _)| unreachable!("a push has checked {limit:?}"))
    }

    /// How many trees no push can change, other than by a definition.
    pub(crate) fn settled(&self) -> usize {
        let end = self.state.chunks.shown_size();
        self.state
            .first_to_depend_on(self.state.searches.first_changed(end, |_| true).unwrap_or(end))
    }

    /// Whether a push could change even the start of a tree. It may have brackets whose definition is
    /// missing or still growing, or lie after a marker, such as `$$`, that awaits its closer.
    pub(crate) fn may_be_reread(&self, index: usize) -> bool {
        let State { chunks, scope, searches, .. } = &self.state;
        let settled = self.settled();
        let is_settled = |offer| scope.first_to_make(&offer, chunks).is_some_and(|it| it < settled);
        let is_defined = |name: &str| {
            let footnote = name.strip_prefix('^').map(|label| Offer::Footnote(label.into()));
            is_settled(Offer::Link(name.into())) || footnote.is_some_and(is_settled)
        };
        let search = searches.first_changed(chunks.shown_size(), |_| true);
        search.is_some_and(|start| start < chunks.start(index + 1))
            || !chunks[index].written.names.lines().all(is_defined)
    }
}
