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

pub(crate) fn parse(source: &str, options: &Options) -> Result<Outline, Exceeded> {
    driver::Driver::new(source, options).run()
}
