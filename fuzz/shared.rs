//! What the fuzz targets share with the property tests.

#[path = "../tests/properties/claims.rs"]
pub mod claims;
#[path = "../tests/properties/mirror.rs"]
pub mod mirror;

use spanmark::Options;

/// The first four bytes pick two sets of options, and the rest is the document.
pub fn case(data: &[u8]) -> Option<(&str, [Options; 2])> {
    let (&[a, b, c, d], text) = data.split_first_chunk()?;
    let (seed, other) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]));
    Some((str::from_utf8(text).ok()?, [claims::options_of(seed), claims::partner(seed, other)]))
}
