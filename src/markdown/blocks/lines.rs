//! Writes lines, each after the prefixes of its containers.

use crate::markdown::inlines::Margins;

#[derive(Default)]
pub(super) struct Lines {
    out: String,
    /// What a line must start with to continue all open containers.
    prefix: String,
    /// Where each container's part of `prefix` starts.
    starts: Vec<usize>,
    /// The markers of the last `unstarted` containers, which have had no line yet.
    markers: String,
    unstarted: usize,
    /// The bytes of prefix written so far. They need a limit, because a lazy line has none in the
    /// source and gets the prefix of every container.
    cost: usize,
    budget: usize,
}

impl Lines {
    pub(super) fn with_budget(budget: usize) -> Self {
        Self { budget, ..Self::default() }
    }

    /// Once the prefixes are over budget, nothing more is written.
    pub(super) fn is_over_budget(&self) -> bool {
        self.cost > self.budget
    }

    pub(super) fn open(&mut self, marker: &str, continuation: &str) {
        self.starts.push(self.prefix.len());
        self.prefix += continuation;
        self.markers += marker;
        self.unstarted += 1;
    }

    /// Adds to the prefix of the innermost container.
    pub(super) fn indent_further(&mut self, columns: usize) {
        self.prefix.extend(std::iter::repeat_n(' ', columns));
    }

    pub(super) fn outdent(&mut self, columns: usize) {
        self.prefix.truncate(self.prefix.len() - columns);
    }

    pub(super) fn close(&mut self) {
        if self.unstarted > 0 {
            self.line("");
        }
        self.prefix.truncate(self.starts.pop().unwrap_or(0));
    }

    /// Whether the next line is the first of the innermost container.
    pub(super) fn is_at_marker(&self) -> bool {
        self.unstarted > 0
    }

    /// The columns at which the next line and those after it will start.
    pub(super) fn margins(&self) -> Margins {
        Margins { first: self.continued() + self.markers.chars().count(), later: self.prefix.len() }
    }

    /// How much of the prefix belongs to containers that have had a line.
    fn continued(&self) -> usize {
        self.starts
            .get(self.starts.len() - self.unstarted)
            .map_or(self.prefix.len(), |&start| start)
    }

    pub(super) fn line(&mut self, text: &str) {
        let continued = self.continued();
        self.cost += continued;
        if !self.is_over_budget() {
            self.out.reserve(continued + self.markers.len() + text.len() + 1);
            self.out.extend([&self.prefix[..continued], &self.markers, text]);
            if text.is_empty() {
                self.out.truncate(self.out.trim_end_matches(' ').len());
            }
            self.out.push('\n');
        }
        self.markers.clear();
        self.unstarted = 0;
    }

    pub(super) fn text(&mut self, text: String) {
        if self.starts.is_empty() && self.out.is_empty() {
            self.out = text;
            return self.out.push('\n');
        }
        text.split('\n').for_each(|line| self.line(line));
    }

    /// What has been written since the last call, without its last line ending.
    pub(super) fn take(&mut self) -> String {
        self.out.pop();
        std::mem::take(&mut self.out)
    }
}
