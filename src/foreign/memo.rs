//! Keeps searches ahead linear.

/// Where the last search for something started, and what it found. Many openers that share one
/// closer, or that have none, then cost one search.
#[derive(Clone, Copy, Default)]
pub(super) struct Memo(Option<(usize, Option<usize>)>);

impl Memo {
    /// The first match from `from` on. `search` is called only if the last result cannot tell.
    pub(super) fn next(
        &mut self,
        from: usize,
        search: impl FnOnce() -> Option<usize>,
    ) -> Option<usize> {
        match self.0 {
            Some((start, found)) if start <= from && found.is_none_or(|at| from <= at) => found,
            _ => self.0.insert((from, search())).1,
        }
    }
}
