//! The block pass: from the source to an [`Outline`].
//!
//! The [driver](driver) takes each line through three steps, and calls the
//! [productions](production) to recognise what it finds there.

mod containers;
mod driver;
mod leaves;
mod line;
mod outline;
mod paragraphs;
pub(crate) mod production;
mod starts;
mod tables;

pub(crate) use outline::{
    Block, BlockKind, Container, Content, Indices, Item, LinkParts, List, Outline,
};

use crate::Options;
use crate::error::Exceeded;

/// Fills `outline`, which is empty. It is not returned, since moving it shows on small documents.
pub(crate) fn parse(
    source: &str,
    options: &Options,
    outline: &mut Outline,
) -> Result<(), Exceeded> {
    // Enough for most prose, so that the vectors seldom grow.
    let blocks = (source.len() / 128 + 8).min(1 << 16);
    (outline.blocks, outline.segments) = (Vec::with_capacity(blocks), Vec::with_capacity(blocks));
    driver::Driver::new(source, options, outline).run()
}
