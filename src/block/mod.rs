//! The block pass: from the source to an [`Outline`].
//!
//! The [driver](driver) takes each line through three steps, and calls the
//! [productions](production) to recognise what it finds there. It can also [skim](mod@skim) a
//! document whose outline would be too large to keep.

mod containers;
mod driver;
mod front_matter;
mod leaves;
mod line;
mod outline;
mod paragraphs;
pub(crate) mod production;
mod skim;
mod starts;
mod tables;

pub(crate) use outline::{
    Block, BlockKind, Container, Content, Indices, Item, LinkParts, List, Outline,
};
pub(crate) use skim::{Skimmer, skim};

use crate::Options;
use crate::error::Exceeded;
use driver::Driver;

/// What is read of a large document between two looks at what it has cost. Unit tests look
/// after nearly every line.
const STRETCH: usize = if cfg!(test) { 1 } else { 64 << 10 };

/// Fills `outline`, which is empty. It is not returned, since moving it shows on small documents.
pub(crate) fn parse(
    source: &str,
    options: &Options,
    outline: &mut Outline,
) -> Result<(), Exceeded> {
    outline.reserve_for(source);
    let mut driver = Driver::new(source, options, outline);
    let start = driver.begin();
    driver.read_lines(start, source.len())?;
    driver.finish();
    Ok(())
}

/// As [`parse`], but gives up and returns `false` before a line or a paragraph that is longer than
/// `longest_leaf`, or once the outline has more bytes than `largest`.
pub(crate) fn parse_within(
    source: &str,
    options: &Options,
    outline: &mut Outline,
    longest_leaf: usize,
    largest: usize,
) -> Result<bool, Exceeded> {
    outline.reserve_for(source);
    let mut driver = Driver::new(source, options, outline);
    let mut start = driver.begin();
    while start < source.len() {
        let until = stretch_end(source, start);
        let since = if driver.leaf.is_paragraph() { driver.leaf.span.start() } else { start };
        if until - since > longest_leaf || driver.outline.size() > largest {
            return Ok(false);
        }
        start = driver.read_lines(start, until)?;
    }
    driver.finish();
    Ok(true)
}

/// The first start of a line, or the end of the source, that is a stretch or more after `start`.
fn stretch_end(source: &str, start: usize) -> usize {
    let rest = source.as_bytes().get(start + STRETCH..).unwrap_or_default();
    let next_line = |at: usize| at + 1 + usize::from(rest[at..].starts_with(b"\r\n"));
    memchr::memchr2(b'\n', b'\r', rest).map_or(source.len(), |at| start + STRETCH + next_line(at))
}
