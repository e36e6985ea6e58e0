//! Once the blocks are known, stretches of them are written on several threads.

use rayon::prelude::*;

use super::direct::Outlined;
use crate::block::{Block, BlockKind, Outline};
use crate::options::error::Exceeded;
use crate::{Limit, Options};

/// The least source that one thread takes at a time.
const SMALLEST_STRETCH: usize = 256 << 10;
/// More stretches than threads even out their work. Few and large ones get huge pages.
const STRETCHES_PER_THREAD: usize = 4;

/// Footnotes are numbered as they are read, and so need one thread.
pub(super) fn pays(source: &str, outline: &Outline, options: &Options) -> bool {
    options.parallel
        && source.len() >= 4 * SMALLEST_STRETCH
        && !options.needs_tree()
        && outline.definitions.footnote_labels.is_empty()
}

pub(super) fn write(outlined: &Outlined<'_>) -> Result<Vec<String>, Exceeded> {
    let Outlined { source, outline, options, .. } = *outlined;
    let size =
        SMALLEST_STRETCH.max(source.len() / (STRETCHES_PER_THREAD * rayon::current_num_threads()));
    let stretches = stretches(&outline.blocks, size);
    // Each stretch gets a share of the budget, so that together they cannot expand past it.
    let share = outline.budget(source, options) / stretches.len().max(1);
    let write = |(blocks, headings)| outlined.write(blocks, headings, share, None);
    // All are collected, so that the error is the first in the document, not the first found.
    let pieces: Vec<_> = stretches.into_par_iter().map(write).collect();
    match pieces.into_iter().collect() {
        Err(Exceeded(Limit::Expansion, _)) => Ok(vec![outlined.write_all(None)?]),
        pieces => pieces,
    }
}

/// Cuts `blocks` between top-level ones, after about `size` bytes of source. Each stretch comes with
/// the number of headings before it.
fn stretches(mut blocks: &[Block], size: usize) -> Vec<(&[Block], usize)> {
    let (mut stretches, mut headings) = (Vec::new(), 0);
    while let Some(first) = blocks.first() {
        let (mut nesting, headings_before) = (0, headings);
        let last = blocks.iter().position(|block| {
            nesting += block.kind.nesting();
            headings += usize::from(matches!(block.kind, BlockKind::Heading { .. }));
            nesting == 0 && block.span.end() - first.span.start() >= size
        });
        let (stretch, rest) = blocks.split_at(last.map_or(blocks.len(), |last| last + 1));
        stretches.push((stretch, headings_before));
        blocks = rest;
    }
    stretches
}
