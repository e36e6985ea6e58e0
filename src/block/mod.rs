//! The block pass: from the source to an [`Outline`].
//!
//! The [driver](driver) takes each line through three steps, and calls the
//! [productions](production) to recognise what it finds there.

mod admonitions;
mod alerts;
mod callouts;
mod containers;
mod definition_lists;
mod directives;
mod driver;
mod elements;
mod front_matter;
mod headings;
mod leaves;
mod line;
mod math;
mod mdx;
mod named;
mod open;
mod outline;
mod paragraphs;
pub(crate) mod production;

mod starts;
mod tables;
mod top_level;

pub(crate) use outline::{
    Block, BlockKind, Container, Content, Indices, Item, List, Outline, ReadAhead,
};

use crate::options::error::Exceeded;
use crate::options::limits::check_size;
use crate::{Error, Options};
use driver::Driver;
pub(crate) use headings::{Attributes, trailing_attributes};

/// Runs the block pass, and then `finish` on its outline.
#[inline]
pub(crate) fn with_outline<T>(
    source: &str,
    options: &Options,
    finish: impl FnOnce(&mut Outline) -> Result<T, Exceeded>,
) -> Result<T, Error> {
    with_outline_in(&mut Outline::default(), source, options, finish)
}

/// The same in an `outline` that is empty.
#[inline]
pub(crate) fn with_outline_in<T>(
    outline: &mut Outline,
    source: &str,
    options: &Options,
    finish: impl FnOnce(&mut Outline) -> Result<T, Exceeded>,
) -> Result<T, Error> {
    check_size(source, options)
        .and_then(|()| parse(source, options, outline))
        .and_then(|()| finish(outline))
        .map_err(|exceeded| Error::new(exceeded, source, options))
}

/// Fills `outline`, which is empty. It is not returned, since moving it shows on small documents.
pub(crate) fn parse(
    source: &str,
    options: &Options,
    outline: &mut Outline,
) -> Result<(), Exceeded> {
    parse_part(source, true, options, outline)
}

/// Only a part that `starts_document` can have a byte-order mark or front matter.
pub(crate) fn parse_part(
    source: &str,
    starts_document: bool,
    options: &Options,
    outline: &mut Outline,
) -> Result<(), Exceeded> {
    outline.reserve_for(source);
    let mut driver = Driver::new(source, options, outline);
    let start = if starts_document { driver.begin() } else { 0 };
    driver.read_lines(start)?;
    driver.finish();
    Ok(())
}
