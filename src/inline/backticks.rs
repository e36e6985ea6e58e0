//! What is remembered once a code span has failed, so that no other reads to the end again.

use super::production::code_span::next_backticks;

/// Lengths from this one on are rare, and would make a table by length as large as the content.
const LONG_RUN: usize = 256;

/// Where the last run of backticks of each length starts.
#[derive(Default)]
pub(super) struct LastRuns {
    short: Vec<u32>,
    /// Every long run's length and start, sorted.
    long: Vec<(usize, u32)>,
}

impl LastRuns {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.short.is_empty() && self.long.is_empty()
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.short.clear();
        self.long.clear();
    }

    /// Notes the runs of `bytes[from..]`, which starts with one. It must be empty.
    pub(super) fn fill(&mut self, bytes: &[u8], from: usize) {
        let mut rest = &bytes[from..];
        while let Ok((after, run)) = next_backticks(rest) {
            let start = (bytes.len() - after.len() - run.len()) as u32;
            if run.len() < LONG_RUN {
                self.short.resize(self.short.len().max(run.len() + 1), 0);
                self.short[run.len()] = start;
            } else {
                self.long.push((run.len(), start));
            }
            rest = after;
        }
        self.long.sort_unstable();
    }

    /// Zero if there is no such run.
    pub(super) fn of(&self, length: usize) -> usize {
        let long = || {
            let up_to_it = &self.long[..self.long.partition_point(|run| run.0 <= length)];
            up_to_it.last().filter(|run| run.0 == length).map(|run| run.1)
        };
        self.short.get(length).copied().or_else(long).unwrap_or(0) as usize
    }
}
