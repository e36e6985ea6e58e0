//! Once the blocks are known, stretches of them are written on several threads.

use rayon::prelude::*;

use super::direct;
use crate::block::{Block, Outline};
use crate::options::error::Exceeded;
use crate::{Limit, Options};

/// The least source that one thread takes at a time.
const SMALLEST_STRETCH: usize = 256 << 10;
/// More stretches than threads even out their work. Few and large ones get huge pages.
const STRETCHES_PER_THREAD: usize = 4;

pub(super) fn pays(source: &str, options: &Options) -> bool {
    options.parallel && source.len() >= 4 * SMALLEST_STRETCH
}

pub(super) fn write(
    source: &str,
    outline: &Outline,
    options: &Options,
) -> Result<Vec<String>, Exceeded> {
    let size =
        SMALLEST_STRETCH.max(source.len() / (STRETCHES_PER_THREAD * rayon::current_num_threads()));
    let (stretches, budget) = (stretches(&outline.blocks, size), outline.budget(source, options));
    // Each stretch gets a share of the budget, so that together they cannot expand past it.
    let share = budget / stretches.len().max(1);
    let write = |blocks| direct::write(source, outline, blocks, options, share);
    // All are collected, so that the error is the first in the document, not the first found.
    let pieces: Vec<_> = stretches.into_par_iter().map(write).collect();
    match pieces.into_iter().collect() {
        Err(Exceeded(Limit::Expansion, _)) => {
            Ok(vec![direct::write(source, outline, &outline.blocks, options, budget)?])
        }
        pieces => pieces,
    }
}

/// Cuts `blocks` between top-level ones, after about `size` bytes of source.
fn stretches(mut blocks: &[Block], size: usize) -> Vec<&[Block]> {
    let mut stretches = Vec::new();
    while let Some(first) = blocks.first() {
        let mut nesting = 0;
        let last = blocks.iter().position(|block| {
            nesting += block.kind.nesting();
            nesting == 0 && block.span.end() - first.span.start() >= size
        });
        let (stretch, rest) = blocks.split_at(last.map_or(blocks.len(), |last| last + 1));
        stretches.push(stretch);
        blocks = rest;
    }
    stretches
}
