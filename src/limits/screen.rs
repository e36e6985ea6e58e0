//! Finds the faults in a document's inlines before anything is made of them. Only the leaves that
//! could hold one are read, and by the [`Gauge`], which keeps no tokens.

use memchr::{memchr, memmem};

use super::costs::{self, Defined};
use crate::Options;
use crate::block::{self, Outline, Skimmer};
use crate::content::Joiner;
use crate::error::Exceeded;
use crate::inline::Gauge;
use crate::scan::ByteSet;

/// Each level of inlines has one of these at its start, and another at its end.
const MARKERS: ByteSet = ByteSet::of(b"*_~[]!");

struct Screen<'a> {
    gauge: Gauge<'a>,
    max_depth: usize,
    max_expansion: usize,
    counts_references: bool,
    prefix_budget: usize,
}

/// Screens the leaves of a document that has an outline.
#[inline(never)]
pub(super) fn outline(
    source: &str,
    outline: &Outline,
    options: &Options,
    counts_references: bool,
) -> Result<(), Exceeded> {
    let costs = match counts_references {
        true => costs::of_outline(outline, options),
        false => vec![0; outline.definitions.len()],
    };
    let gauge = Gauge::new(outline, options, &costs);
    let mut screen = Screen::new(source, options, gauge, counts_references);
    let (mut joiner, mut depth, mut expansion) = (Joiner::default(), 0, outline.expansion);
    for block in &outline.blocks {
        depth = block.kind.depth_after(depth);
        if let Some(content) = block.kind.inline_content()
            && screen.wants(&source.as_bytes()[block.span.range()], depth)
        {
            let view = outline.view(content, source, &mut joiner);
            (screen.inlines(view.text, view.start, depth, &mut expansion))
                .map_err(|Exceeded(limit, at)| Exceeded(limit, view.map.start_of(at)))?;
        }
    }
    Ok(())
}

/// Screens a document that has no outline, against every limit but its size.
#[cold]
pub(super) fn source(
    source: &str,
    options: &Options,
    prefix_budget: usize,
) -> Result<(), Exceeded> {
    // A definition may follow its references, so the labels need a pass of their own.
    let mut defined = Defined::new(options);
    if let Some(until) = end_of_labels(source.as_bytes()) {
        block::skim(source, options, until, &mut defined)?;
    }
    let gauge = Gauge::new(&defined.labels, options, &defined.costs);
    let counts_references = !defined.labels.link_labels.is_empty();
    let mut screen =
        Screen { prefix_budget, ..Screen::new(source, options, gauge, counts_references) };
    block::skim(source, options, source.len(), &mut screen)
}

/// An offset after which no definition's label ends. Only forward searches use vectors.
fn end_of_labels(source: &[u8]) -> Option<usize> {
    const CHUNK: usize = if cfg!(test) { 2 } else { 4096 };
    let finder = memmem::Finder::new("]:");
    let chunks = (0..source.len()).step_by(CHUNK).map(|at| at..source.len().min(at + CHUNK + 1));
    chunks.rev().find(|chunk| finder.find(&source[chunk.clone()]).is_some()).map(|chunk| chunk.end)
}

impl<'a> Screen<'a> {
    fn new(source: &str, options: &Options, gauge: Gauge<'a>, counts_references: bool) -> Self {
        let max_expansion = options.expansion_limit(source.len());
        Self {
            gauge,
            max_depth: options.max_depth,
            max_expansion,
            counts_references,
            prefix_budget: usize::MAX,
        }
    }
}

impl Skimmer for Screen<'_> {
    fn prefix_budget(&self) -> usize {
        self.prefix_budget
    }

    /// Only inlines that could go past a limit are wanted.
    #[inline]
    fn wants(&self, typed: &[u8], depth: usize) -> bool {
        let levels = self.max_depth - depth;
        typed.len() / 2 > levels && MARKERS.count(typed) / 2 > levels
            || self.counts_references && memchr(b']', typed).is_some()
    }

    fn inlines(
        &mut self,
        text: &str,
        start: usize,
        depth: usize,
        expansion: &mut usize,
    ) -> Result<(), Exceeded> {
        let mut budget = self.max_expansion.saturating_sub(*expansion);
        let before = budget;
        self.gauge.check(text, start, self.max_depth - depth, &mut budget)?;
        *expansion += before - budget;
        Ok(())
    }
}
