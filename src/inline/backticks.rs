//! What is remembered once a code span has failed, so that no other reads to the end again.

use std::collections::BTreeMap;

use super::production::code_span::next_backticks;

/// Lengths from this one on are rare, and would make a table by length as large as the content.
const LONG_RUN: usize = 256;

/// Where the last run of backticks of each length starts.
#[derive(Default)]
pub(super) struct LastRuns {
    short: Vec<u32>,
    long: BTreeMap<usize, u32>,
    is_filled: bool,
}

impl LastRuns {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        !self.is_filled
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.is_filled = false;
    }

    /// Notes the runs of `bytes[from..]`.
    pub(super) fn fill(&mut self, bytes: &[u8], from: usize) {
        self.short.clear();
        self.long.clear();
        self.is_filled = true;
        let mut rest = &bytes[from..];
        while let Ok((after, run)) = next_backticks(rest) {
            let start = (bytes.len() - after.len() - run.len()) as u32;
            if run.len() < LONG_RUN {
                self.short.resize(self.short.len().max(run.len() + 1), 0);
                self.short[run.len()] = start;
            } else {
                self.long.insert(run.len(), start);
            }
            rest = after;
        }
    }

    /// Zero if there is no such run.
    pub(super) fn of(&self, length: usize) -> usize {
        self.short.get(length).or_else(|| self.long.get(&length)).map_or(0, |&start| start as usize)
    }
}
