//! The inline grammar: one file per construct. Productions know nothing of the scan or the tree.
//!
//! Their input is the content of one leaf block, so it holds no CR, no NUL and no blank line.
//! Only MDX that stands among blocks may hold blank lines.

pub(crate) mod attributes;
pub(crate) mod autolink;
pub(crate) mod bare_link;
pub(crate) mod code_span;
pub(crate) mod delimiter;
pub(crate) mod directive;
pub(crate) mod emoji;
pub(crate) mod entity;
pub(crate) mod escape;
pub(crate) mod formula;
pub(crate) mod html;
pub(crate) mod javascript;
pub(crate) mod jsx;
pub(crate) mod link;
pub(crate) mod literal;
pub(crate) mod punctuation;
pub(crate) mod sigil;
pub(crate) mod tag;
pub(crate) mod wiki_link;
