//! HTML. One [writer](writer) serves two walks: [straight from the outline](direct), and
//! [over a tree](from_tree).

mod attributes;
mod direct;
mod elements;
mod extensions;
mod footnotes;
mod fragments;
mod from_tokens;
mod from_tree;
mod headings;
#[cfg(feature = "highlight")]
pub(crate) mod highlight;
mod hooks;
mod ids;
#[cfg(feature = "mathml")]
mod mathml;
#[cfg(feature = "parallel")]
mod parallel;
pub(crate) mod part;
mod safety;
#[cfg(feature = "sanitize")]
mod sanitize;
mod slugs;
mod tree_elements;
mod tree_footnotes;
mod writer;

pub(crate) use direct::Buffers;
pub(crate) use fragments::Fragments;
pub use from_tree::CustomHtml;
pub use headings::Heading;
pub use hooks::Hooks;
#[cfg(feature = "mathml")]
pub(crate) use mathml::{INVALID_MATH, tex_mistake};
#[cfg(feature = "links")]
pub(crate) use slugs::github_slug;
#[cfg(feature = "links")]
pub(crate) use tree_footnotes::NumberedReference;

use direct::Outlined;

use crate::block::Outline;
use crate::options::error::Exceeded;
use crate::{Options, tree};

/// The HTML of an outline in one piece, made with the buffers that are `kept` if there are any.
#[inline]
pub(crate) fn whole(
    source: &str,
    outline: &mut Outline,
    options: &Options,
    kept: Option<&mut Buffers>,
) -> Result<String, Exceeded> {
    if options.needs_tree() {
        return Ok(tree::build(source, outline, options)?.to_html());
    }
    let outlined = Outlined::new(source, outline, options);
    #[cfg(feature = "parallel")]
    if parallel::pays(source, outline, options) {
        return Ok(parallel::write(&outlined)?.concat());
    }
    outlined.write_all(kept)
}

/// The HTML of an outline in the pieces that it was made in, which saves joining them.
pub(crate) fn pieces(
    source: &str,
    outline: &mut Outline,
    options: &Options,
) -> Result<Vec<String>, Exceeded> {
    #[cfg(feature = "parallel")]
    if parallel::pays(source, outline, options) {
        return parallel::write(&Outlined::new(source, outline, options));
    }
    Ok(vec![whole(source, outline, options, None)?])
}
