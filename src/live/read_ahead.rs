//! The lines whose meaning depends on text further on, such as a `$$` that opens a block only if
//! another closes it. An edit to that text must be read from such a line on.

use std::ops::Range;

use crate::block::ReadAhead;

/// Offsets are those of the whole text, and both lists are in the order of their lines.
#[derive(Default)]
pub(super) struct Searches {
    /// From the start of each search to the last byte that it, or one before it, has read.
    ended: Vec<Range<usize>>,
    /// The start of each search that waits for one of its closers, and those closers.
    open: Vec<(usize, &'static [&'static str])>,
    /// The closers that have been waited for, so that most edits need not look through `open`.
    closers: Vec<&'static str>,
}

/// Whether a search ran to the end of `text` without meeting anything that could close it.
pub(super) fn is_open(search: &ReadAhead, text: &str) -> bool {
    let is_met = |closer: &&str| text[search.span].rfind(closer).is_some_and(|at| at > 0);
    search.span.end() == text.len()
        && !search.closers.is_empty()
        && !search.closers.iter().any(is_met)
}

impl Searches {
    /// Notes a search in `text`. `place` maps its offsets to those of the whole text.
    pub(super) fn push(&mut self, search: &ReadAhead, text: &str, place: impl Fn(usize) -> usize) {
        let start = place(search.span.start());
        if is_open(search, text) {
            self.open.push((start, search.closers));
        } else {
            self.ended.push(start..place(search.span.end()));
        }
    }

    /// The start of the first search that may end otherwise after an edit at `offset`. `holds` tells
    /// whether the text around the edit then holds a closer.
    pub(super) fn first_changed(
        &self,
        offset: usize,
        holds: impl Fn(&str) -> bool,
    ) -> Option<usize> {
        let ended = self.ended.get(self.ended.partition_point(|it| it.end < offset));
        let has_any = |closers: &[&str]| closers.iter().any(|closer| holds(closer));
        let open = has_any(&self.closers).then(|| self.open.iter().find(|it| has_any(it.1)));
        let starts = [ended.map(|it| it.start), open.flatten().map(|it| it.0)];
        starts.into_iter().flatten().min().filter(|&start| start <= offset)
    }

    /// Follows an edit. The bytes that were `old` now end at `end`, and the `new` searches start there.
    pub(super) fn replace(&mut self, old: Range<usize>, end: usize, new: Self) {
        let (moved, bounds) = (|offset: usize| offset - old.end + end, [old.start, old.end]);
        let [first, last] = bounds.map(|at| self.ended.partition_point(|it| it.start < at));
        self.ended[last..].iter_mut().for_each(|it| *it = moved(it.start)..moved(it.end));
        self.ended.splice(first..last, new.ended);
        for index in first.max(1)..self.ended.len() {
            self.ended[index].end = self.ended[index].end.max(self.ended[index - 1].end);
        }

        for &closer in new.open.iter().flat_map(|it| it.1) {
            if !self.closers.contains(&closer) {
                self.closers.push(closer);
            }
        }
        let [first, last] = bounds.map(|at| self.open.partition_point(|it| it.0 < at));
        self.open[last..].iter_mut().for_each(|it| it.0 = moved(it.0));
        self.open.splice(first..last, new.open);
    }
}
