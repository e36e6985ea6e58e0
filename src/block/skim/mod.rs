//! Runs the driver without keeping an outline: each leaf is shown to a [`Skimmer`], and forgotten.

mod joined;

use joined::{join, realign};

use super::driver::Driver;
use super::leaves::LeafKind;
use super::outline::{BlockKind, Content, Outline};
use super::paragraphs::definitions;
use super::stretch_end;
use crate::content::{Rewrites, View};
use crate::error::Exceeded;
use crate::{Limit, Options, Span};

/// Is shown what the limits depend on. Labels, destinations and titles are as typed.
pub(crate) trait Skimmer {
    /// The columns that the lines of all leaves may take in prefixes, typed or left out.
    fn prefix_budget(&self) -> usize {
        usize::MAX
    }

    fn definition(&mut self, _label: &str, _destination: &str, _title: &str) {}

    fn footnote(&mut self, _label: &str) {}

    /// Whether to be shown the inlines within `typed`, which lies `depth` containers deep.
    fn wants(&self, _typed: &[u8], _depth: usize) -> bool {
        false
    }

    /// The inlines of `text[start..]` lie `depth` containers deep. `expansion` is what the document
    /// has added to its output so far. An error has an offset into `text`.
    fn inlines(
        &mut self,
        _text: &str,
        _start: usize,
        _depth: usize,
        _expansion: &mut usize,
    ) -> Result<(), Exceeded> {
        Ok(())
    }
}

pub(super) struct Skim<'a> {
    pub(super) skimmer: &'a mut dyn Skimmer,
    /// The lines of the open paragraph that have left the outline.
    joined: String,
    fault: Option<Exceeded>,
    /// What is left of [`Skimmer::prefix_budget`].
    prefix_budget: usize,
}

/// Shows `skimmer` at least all that starts before `until`.
pub(crate) fn skim(
    source: &str,
    options: &Options,
    until: usize,
    skimmer: &mut dyn Skimmer,
) -> Result<(), Exceeded> {
    let mut outline = Outline::default();
    let mut skim = Skim {
        prefix_budget: skimmer.prefix_budget(),
        skimmer,
        joined: String::new(),
        fault: None,
    };
    let mut driver = Driver::new(source, options, &mut outline);
    driver.skim = Some(&mut skim);
    let mut start = driver.begin();
    while start < until || start < source.len() && driver.has_paragraph_before(until) {
        let read = driver.read_lines(start, stretch_end(source, start));
        driver.take_fault()?;
        start = read?;
        driver.forget_lines();
    }
    if start == source.len() {
        driver.finish();
    }
    driver.take_fault()
}

impl Driver<'_> {
    fn has_paragraph_before(&self, offset: usize) -> bool {
        self.leaf.is_paragraph() && self.leaf.span.start() < offset
    }

    fn take_fault(&mut self) -> Result<(), Exceeded> {
        self.skim.as_mut().and_then(|skim| skim.fault.take()).map_or(Ok(()), Err)
    }

    /// A paragraph keeps two segments, since a table may yet take its last line.
    fn forget_lines(&mut self) {
        let (Some(skim), segments) = (&mut self.skim, &mut self.outline.segments) else { return };
        let mut forgotten = segments.len();
        if self.leaf.is_paragraph() {
            forgotten = forgotten.saturating_sub(2).max(self.leaf.first_segment);
            let rewrites = Rewrites { nul: self.outline.has_nul, escaped_pipes: false };
            join(
                &mut skim.joined,
                self.source,
                &segments[self.leaf.first_segment..forgotten],
                rewrites,
            );
        }
        segments.drain(..forgotten);
        self.leaf.first_segment = 0;
    }

    /// Follows the reading of the line at `start`.
    #[inline(always)]
    pub(super) fn count_prefix(&mut self, start: usize) -> Result<(), Exceeded> {
        let Some(skim) = &mut self.skim else { return Ok(()) };
        if !matches!(self.leaf.kind, LeafKind::None) {
            let rest = skim.prefix_budget.checked_sub(self.containers.prefix());
            skim.prefix_budget = rest.ok_or(Exceeded(Limit::Expansion, start))?;
        }
        Ok(())
    }

    /// Whether the inlines within `span` need not be read.
    #[inline]
    pub(super) fn skims_over(&self, span: Span) -> bool {
        let (typed, depth) = (&self.source.as_bytes()[span.range()], self.containers.len());
        self.skim
            .as_ref()
            .is_some_and(|skim| skim.fault.is_some() || !skim.skimmer.wants(typed, depth))
    }

    /// Stands in for adding a block to the outline.
    #[inline(always)]
    pub(super) fn skim_block(&mut self, kind: BlockKind) {
        if let BlockKind::Heading { content, .. } | BlockKind::Cell(content) = kind {
            self.skim_line(content);
        }
    }

    #[inline(never)]
    fn skim_line(&mut self, content: Content) {
        if let Some(line) = self.outline.extent(content.lines)
            && !self.skims_over(line)
        {
            self.skim_content(content, line, false);
        }
        self.outline.segments.clear();
    }

    /// Stands in for taking a paragraph's definitions, and leaves its content with no lines.
    #[inline(never)]
    pub(super) fn skim_paragraph(&mut self) -> Option<Content> {
        let content = Content { lines: self.leaf_lines(), ragged: false, escaped_pipes: false };
        let (span, may_define) = (self.leaf.span, self.may_start_with_definitions());
        let has_inlines =
            !may_define && self.skims_over(span) || self.skim_content(content, span, may_define);
        self.outline.segments.truncate(self.leaf.first_segment);
        self.skim.as_mut()?.joined.clear();
        has_inlines.then(|| Content { lines: self.leaf_lines(), ..content })
    }

    /// Returns whether anything follows the definitions. `typed` is where `content` lies.
    #[inline(never)]
    fn skim_content(&mut self, content: Content, typed: Span, may_define: bool) -> bool {
        let is_wanted = !self.skims_over(typed);
        let Some(skim) = self.skim.as_deref_mut() else { return false };
        let rewrites = Rewrites { nul: self.outline.has_nul, escaped_pipes: content.escaped_pipes };
        let segments = &self.outline.segments[content.lines.range()];
        let in_place =
            View::in_place(self.source, segments, rewrites).filter(|_| skim.joined.is_empty());
        if in_place.is_none() {
            join(&mut skim.joined, self.source, segments, rewrites);
            skim.joined.pop();
        }
        let (text, mut start) = in_place.map_or((&*skim.joined, 0), |view| (view.text, view.start));
        if may_define {
            for found in definitions(text, start, self.rules) {
                let (label, target) = found.value;
                let title = &text[target.title.unwrap_or_default()];
                skim.skimmer.definition(&text[label], &text[target.destination], title);
                start = found.span.end() + 1;
            }
        }
        let (has_inlines, depth) = (start < text.len(), self.containers.len());
        if has_inlines
            && is_wanted
            && let Err(Exceeded(limit, at)) =
                skim.skimmer.inlines(text, start, depth, &mut self.outline.expansion)
        {
            let at = if in_place.is_some() {
                at
            } else {
                typed.start() + realign(&self.source[typed], text, at)
            };
            skim.fault = Some(Exceeded(limit, at));
        }
        skim.joined.clear();
        has_inlines
    }
}
