//! The vector path of aarch64. It is built only for targets on which every processor has NEON.

use std::arch::aarch64::*;

use super::sets::HIGH_NIBBLE_BITS;
use super::{ByteSet, FewBytes, Marks};

/// Each byte's bit among eight, since NEON has no instruction that gathers one bit from each.
const PLACES: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

#[inline]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the reference covers the 16 bytes read, and this load needs no alignment.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

#[inline(never)]
pub(super) fn mark_set(bytes: &[u8], set: &ByteSet, marks: &mut Marks) {
    let (by_low, by_high) = (load(&set.0), load(&HIGH_NIBBLE_BITS));
    // SAFETY: these need only NEON.
    let classify = |vector| unsafe {
        let low = vqtbl1q_u8(by_low, vandq_u8(vector, vdupq_n_u8(15)));
        vtstq_u8(low, vqtbl1q_u8(by_high, vshrq_n_u8::<4>(vector)))
    };
    marks.fill(bytes, |window| gather(window, classify));
}

#[inline(never)]
pub(super) fn mark_few(bytes: &[u8], few: &FewBytes, marks: &mut Marks) {
    marks.fill(bytes, |window| gather(window, |vector| compare(vector, few.members, 0)));
}

/// Bit `n` is set if byte `n` is one of `needles`, or is below `bound`.
#[inline]
pub(super) fn matches<const N: usize>(bytes: &[u8; 16], needles: [u8; N], bound: u8) -> u16 {
    // SAFETY: these need only NEON.
    unsafe {
        let bits = vandq_u8(compare(load(bytes), needles, bound), load(&PLACES));
        u16::from_le_bytes([vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))])
    }
}

#[inline]
fn compare<const N: usize>(vector: uint8x16_t, needles: [u8; N], bound: u8) -> uint8x16_t {
    // SAFETY: these need only NEON.
    unsafe {
        let below = vcltq_u8(vector, vdupq_n_u8(bound));
        needles
            .into_iter()
            .fold(below, |found, needle| vorrq_u8(found, vceqq_u8(vector, vdupq_n_u8(needle))))
    }
}

/// One bit for each byte of a window for which `classify` gives all ones.
#[inline]
fn gather(window: &[u8; 64], classify: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
    let quarters = window.as_chunks().0;
    // SAFETY: these need only NEON.
    unsafe {
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|index| vandq_u8(classify(load(&quarters[index])), load(&PLACES)));
        let sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
        vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)))
    }
}
