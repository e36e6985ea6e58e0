//! HTML. One [writer](writer) serves two walks: [straight from the outline](direct), and
//! [over a tree](from_tree).

mod direct;
mod footnotes;
mod fragments;
mod from_tree;
#[cfg(feature = "parallel")]
mod parallel;
mod safety;
mod writer;

pub(crate) use fragments::Fragments;
pub use from_tree::CustomHtml;

use crate::block::Outline;
use crate::options::error::Exceeded;
use crate::{Options, tree};

/// The HTML of an outline in one piece.
#[inline]
pub(crate) fn whole(
    source: &str,
    outline: &mut Outline,
    options: &Options,
) -> Result<String, Exceeded> {
    if needs_tree(outline, options) {
        return Ok(tree::build(source, outline, options)?.to_html());
    }
    #[cfg(feature = "parallel")]
    if parallel::pays(source, options) {
        return Ok(parallel::write(source, outline, options)?.concat());
    }
    direct::write(source, outline, &outline.blocks, options, outline.budget(source, options))
}

/// The HTML of an outline in the pieces that it was made in, which saves joining them.
pub(crate) fn pieces(
    source: &str,
    outline: &mut Outline,
    options: &Options,
) -> Result<Vec<String>, Exceeded> {
    #[cfg(feature = "parallel")]
    if parallel::pays(source, options) && !needs_tree(outline, options) {
        return parallel::write(source, outline, options);
    }
    Ok(vec![whole(source, outline, options)?])
}

/// Whether the output calls for something that only the walk over a tree does.
#[inline]
fn needs_tree(outline: &Outline, options: &Options) -> bool {
    options.sourcepos
        || options.heading_ids
        || options.hardbreaks
        || !outline.definitions.footnote_labels.is_empty()
}
