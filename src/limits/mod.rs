//! The limits. All are checked before any output is written, and before much is spent on making it.
//!
//! The passes that make output check the depth and the padding of tables as they go. That is enough
//! for most documents. One that is large, or whose references could be too dear, is
//! [screened](screen) first.

mod costs;
mod screen;
#[cfg(test)]
mod tests;

use crate::block::Outline;
use crate::error::Exceeded;
use crate::{Error, Limit, Options, block};

/// However dense a document of this size is, its outline is small.
const SMALL: usize = 1 << 20;
/// However dense this much content is, making its tokens and nodes takes about a second and stays
/// within 2 GB. Screening can more than double the time, so less is not screened.
const AFFORDABLE_CONTENT: usize = 12 << 20;
/// The outline of 256 MiB of prose is smaller than this.
const AFFORDABLE_OUTLINE: usize = 96 << 20;

/// Runs the block pass, and then `finish` unless the document is known to go past a limit.
#[inline(always)]
pub(crate) fn with_outline<T>(
    source: &str,
    options: &Options,
    finish: impl FnOnce(&mut Outline) -> Result<T, Exceeded>,
) -> Result<T, Error> {
    let mut outline = Outline::default();
    check_size(source, options)
        .and_then(|()| match source.len() {
            ..=SMALL => parse_small(source, options, &mut outline),
            _ => parse_large(source, options, &mut outline),
        })
        .and_then(|()| finish(&mut outline))
        .map_err(|exceeded| Error::new(exceeded, source, options))
}

/// Checks a large document before the tree of another reading of it is built.
pub(crate) fn check_ahead(source: &str, options: &Options) -> Result<(), Error> {
    if source.len() <= SMALL { Ok(()) } else { check(source, options, usize::MAX) }
}

/// Checks a document that is to be written as Markdown, which gives each line all its prefixes.
pub(crate) fn check_for_rewriting(source: &str, options: &Options) -> Result<(), Error> {
    check(source, options, options.prefix_limit(source.len()))
}

fn check(source: &str, options: &Options, prefix_budget: usize) -> Result<(), Error> {
    check_size(source, options)
        .and_then(|()| screen::source(source, options, prefix_budget))
        .map_err(|exceeded| Error::new(exceeded, source, options))
}

#[inline]
fn check_size(source: &str, options: &Options) -> Result<(), Exceeded> {
    let largest = Options::LARGEST_MAX_SIZE;
    // Each NUL becomes three bytes, and offsets must hold those too.
    let grown = || source.len() + 2 * memchr::memchr_iter(0, source.as_bytes()).count();
    if source.len() > options.max_size || source.len() > largest / 3 && grown() > largest {
        return Err(Exceeded(Limit::Size, options.max_size.min(source.len())));
    }
    Ok(())
}

#[inline(always)]
fn parse_small(source: &str, options: &Options, outline: &mut Outline) -> Result<(), Exceeded> {
    block::parse(source, options, outline)?;
    if outline.definitions.is_empty() || costs::are_affordable(source, outline, options) {
        return Ok(());
    }
    screen::outline(source, outline, options, true)
}

fn parse_large(source: &str, options: &Options, outline: &mut Outline) -> Result<(), Exceeded> {
    if !block::parse_within(source, options, outline, AFFORDABLE_CONTENT, AFFORDABLE_OUTLINE)? {
        *outline = Outline::default();
        screen::source(source, options, usize::MAX)?;
        return block::parse(source, options, outline);
    }
    let counts_references = !costs::are_affordable(source, outline, options);
    if counts_references || source.len() > AFFORDABLE_CONTENT || outline.size() > AFFORDABLE_OUTLINE
    {
        screen::outline(source, outline, options, counts_references)?;
    }
    Ok(())
}
