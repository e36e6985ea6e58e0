//! The vector path of WebAssembly. It is built with `-C target-feature=+simd128`.

use std::arch::wasm32::*;

use super::sets::HIGH_NIBBLE_BITS;
use super::{ByteSet, FewBytes, Marks};

#[inline]
fn load(bytes: &[u8; 16]) -> v128 {
    // SAFETY: the reference covers the 16 bytes read, and this load needs no alignment.
    unsafe { v128_load(bytes.as_ptr().cast()) }
}

#[inline(never)]
pub(super) fn mark_set(bytes: &[u8], set: &ByteSet, marks: &mut Marks) {
    let (by_low, by_high) = (load(&set.0), load(&HIGH_NIBBLE_BITS));
    marks.fill_by_quarters(bytes, |quarter| {
        let vector = load(quarter);
        let low = u8x16_swizzle(by_low, v128_and(vector, u8x16_splat(15)));
        let hits = v128_and(low, u8x16_swizzle(by_high, u8x16_shr(vector, 4)));
        !u8x16_bitmask(u8x16_eq(hits, u8x16_splat(0)))
    });
}

#[inline(never)]
pub(super) fn mark_few(bytes: &[u8], few: &FewBytes, marks: &mut Marks) {
    marks.fill_by_quarters(bytes, |quarter| matches(quarter, few.members, 0));
}

/// Bit `n` is set if byte `n` is one of `needles`, or is below `bound`.
#[inline]
pub(super) fn matches<const N: usize>(bytes: &[u8; 16], needles: [u8; N], bound: u8) -> u16 {
    let vector = load(bytes);
    let below = if bound == 0 { u8x16_splat(0) } else { u8x16_lt(vector, u8x16_splat(bound)) };
    let or_equal = |found, needle| v128_or(found, u8x16_eq(vector, u8x16_splat(needle)));
    u8x16_bitmask(needles.into_iter().fold(below, or_equal))
}
