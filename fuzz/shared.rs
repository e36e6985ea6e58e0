//! What the fuzz targets share with the property tests.

#[path = "../tests/properties/claims.rs"]
pub mod claims;
#[path = "../tests/properties/mirror.rs"]
pub mod mirror;
#[path = "../tests/rewriting/claims.rs"]
pub mod rewriting;

use spanmark::Options;

/// The first two bytes pick the options, and the rest is the document.
pub fn case(data: &[u8]) -> Option<(&str, Options)> {
    let (&seed, text) = data.split_first_chunk()?;
    Some((str::from_utf8(text).ok()?, claims::options_of(u16::from_le_bytes(seed))))
}
