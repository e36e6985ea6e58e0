//! Reads the raw HTML in a document. It comes in pieces, one for each node, with Markdown between.

mod hidden;
#[cfg(any(feature = "links", feature = "sanitize"))]
pub(crate) mod srcset;
#[cfg(any(feature = "links", feature = "sanitize"))]
pub(crate) mod tokenizer;
pub(crate) mod words;
