//! The limits that are checked before any output is made. The two passes check the depth.

use crate::block::Outline;
use crate::content::Joiner;
use crate::error::Exceeded;
use crate::html::target_size;
use crate::inline::{Inlines, Leads, TokenKind};
use crate::{Error, Limit, Options, block};

/// The most that escaping makes of one byte: `&quot;`.
const WIDEST_ESCAPE: usize = 6;

/// Runs the block pass, and then `finish` if the document is within the limits on size and expansion.
#[inline(always)]
pub(crate) fn with_outline<T>(
    source: &str,
    options: &Options,
    finish: impl FnOnce(&mut Outline) -> Result<T, Exceeded>,
) -> Result<T, Error> {
    let mut outline = Outline::default();
    check_size(source, options)
        .and_then(|()| block::parse(source, options, &mut outline))
        .and_then(|()| {
            if outline.definitions.is_empty() {
                Ok(())
            } else {
                check_references(source, &outline, options)
            }
        })
        .and_then(|()| finish(&mut outline))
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

fn check_references(source: &str, outline: &Outline, options: &Options) -> Result<(), Exceeded> {
    let budget = options.expansion_limit(source.len()) - outline.padding;
    let copies = 1 + usize::from(options.rules.empty_link_shows_destination);
    let lengths = outline
        .definitions
        .iter()
        .map(|it| it.destination.len() + it.title.map_or(0, |title| title.len()));
    let dearest = lengths.max().unwrap_or(0).saturating_mul(WIDEST_ESCAPE * copies);
    let affords = |references: usize| dearest.saturating_mul(references) <= budget;
    if affords(source.len() / "[a]".len())
        || affords(memchr::memchr_iter(b']', source.as_bytes()).count())
    {
        return Ok(());
    }
    count_references(source, outline, options, budget)
}

/// Reads every leaf only to add up its references, so that a refusal costs no memory.
#[cold]
fn count_references(
    source: &str,
    outline: &Outline,
    options: &Options,
    mut budget: usize,
) -> Result<(), Exceeded> {
    let sizes: Vec<usize> = (outline.definitions.iter())
        .map(|it| {
            target_size(
                &outline.strings[it.destination],
                it.title.map(|title| &outline.strings[title]),
                options,
            )
        })
        .collect();
    let (mut inlines, mut joiner) = (Inlines::new(outline, options), Joiner::default());
    for content in outline.blocks.iter().filter_map(|block| block.kind.inline_content()) {
        let view = outline.view(content, source, &mut joiner);
        inlines.read(&view, content.ragged, 0)?;
        for token in &inlines.tokens {
            if let TokenKind::OpenLink(link) | TokenKind::Destination(link) = token.kind
                && let Leads::Reference { definition, .. } = inlines.links[link as usize].leads
            {
                let exceeded = || Exceeded(Limit::Expansion, view.map.start_of(token.span.start()));
                budget = budget.checked_sub(sizes[definition as usize]).ok_or_else(exceeded)?;
            }
        }
    }
    Ok(())
}
