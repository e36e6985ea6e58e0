//! The path for any processor, which takes eight bytes at a time in a `u64`.

use super::{ByteSet, Marks};

/// The lowest bit of each byte, and the highest.
const LOW: u64 = u64::from_ne_bytes([1; 8]);
const HIGH: u64 = LOW << 7;

#[inline(never)]
pub(super) fn mark_set(bytes: &[u8], set: &ByteSet, marks: &mut Marks) {
    marks.fill_by_quarters(bytes, |quarter| {
        by_words(quarter, |word| {
            let entries =
                u64::from_le_bytes(word.to_le_bytes().map(|byte| set.0[usize::from(byte & 15)]));
            // Each entry is shifted right by its byte's high nibble, one bit of that at a time.
            let shifted = [4, 5, 6].into_iter().fold(entries, |entries, bit| {
                let chosen = (word >> bit & LOW) * 0xff;
                entries >> (1 << (bit - 4)) & chosen | entries & !chosen
            });
            shifted << 7 & !word
        })
    });
}

#[cfg(any(test, not(target_arch = "x86_64")))]
#[inline(never)]
pub(super) fn mark_few(bytes: &[u8], few: &super::FewBytes, marks: &mut Marks) {
    marks.fill_by_quarters(bytes, |quarter| matches(quarter, few.members, 0));
}

/// Bit `n` is set if byte `n` is one of `needles`, or is below `bound`.
#[cfg(any(test, not(target_arch = "x86_64")))]
#[inline]
pub(super) fn matches<const N: usize>(bytes: &[u8; 16], needles: [u8; N], bound: u8) -> u16 {
    // No sum carries into the next byte, since the high bits are left out of it.
    let below = |word: u64, bound: u8| !(((word & !HIGH) + LOW * u64::from(0x80 - bound)) | word);
    by_words(bytes, |word| {
        let equal = needles.map(|needle| below(word ^ (LOW * u64::from(needle)), 1));
        equal.into_iter().fold(below(word, bound), |found, equal| found | equal)
    })
}

/// Gathers the high bit of each byte that `test` gives for a word.
#[inline]
fn by_words(bytes: &[u8; 16], test: impl Fn(u64) -> u64) -> u16 {
    let gather = |word: &[u8; 8]| {
        (test(u64::from_le_bytes(*word)) & HIGH).wrapping_mul(0x0002_0408_1020_4081) >> 56
    };
    bytes.as_chunks().0.iter().rev().fold(0, |later, word| later << 8 | gather(word) as u16)
}
