//! Searches that are expected to end within a few bytes, and so set nothing up.

use super::processor::matches;

/// The offset of the first of `needles` at or after `from`.
#[inline]
pub(crate) fn find_near<const N: usize>(
    bytes: &[u8],
    from: usize,
    needles: [u8; N],
) -> Option<usize> {
    find_near_or_below(bytes, from, needles, 0)
}

/// Like [`find_near`], but also finds any byte below `bound`, which is within ASCII.
#[inline]
pub(crate) fn find_near_or_below<const N: usize>(
    bytes: &[u8],
    mut from: usize,
    needles: [u8; N],
    bound: u8,
) -> Option<usize> {
    let Some(last) = bytes.last_chunk::<16>() else {
        let is_wanted = |byte: &u8| *byte < bound || needles.iter().any(|needle| needle == byte);
        return bytes[from..].iter().position(is_wanted).map(|at| from + at);
    };
    let last_start = bytes.len() - last.len();
    while from < last_start {
        let found = matches(bytes[from..].first_chunk()?, needles, bound);
        if found != 0 {
            return Some(from + found.trailing_zeros() as usize);
        }
        from += last.len();
    }
    let found = u32::from(matches(last, needles, bound)) >> (from - last_start);
    (found != 0).then(|| from + found.trailing_zeros() as usize)
}
