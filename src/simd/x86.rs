//! The vector paths of x86-64. Each gives `false` on a processor that lacks its instructions.

use std::arch::x86_64::*;

use super::{ByteSet, Marks, WINDOW, WINDOWS, mark_with};

/// For each high nibble, its bit in a [`ByteSet`] entry. Bytes beyond ASCII have none.
const HIGH_NIBBLE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

#[inline(always)]
pub(super) fn avx2(bytes: &[u8], from: usize, set: &ByteSet, marks: &mut Marks) -> bool {
    // SAFETY: the call is made only on a processor that has AVX2.
    is_x86_feature_detected!("avx2")
        .then(|| unsafe { mark_avx2(bytes, from, set, marks) })
        .is_some()
}

#[inline(never)]
pub(super) fn ssse3(bytes: &[u8], from: usize, set: &ByteSet, marks: &mut Marks) -> bool {
    // SAFETY: the call is made only on a processor that has SSSE3.
    is_x86_feature_detected!("ssse3")
        .then(|| unsafe { mark_ssse3(bytes, from, set, marks) })
        .is_some()
}

#[inline(always)]
fn load_16(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers the 16 bytes read, and this load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// Outside a function with target features, the call is unsafe in every supported version of Rust.
#[inline(always)]
fn prefetch(address: *const u8) {
    // SAFETY: a prefetch reads nothing, so any address will do, and every x86-64 processor has it.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

#[target_feature(enable = "avx2")]
fn mark_avx2(bytes: &[u8], from: usize, set: &ByteSet, marks: &mut Marks) {
    let by_low = _mm256_broadcastsi128_si256(load_16(&set.0));
    let by_high = _mm256_broadcastsi128_si256(load_16(&HIGH_NIBBLE_BITS));
    let classify = |bytes: &[u8; 32]| {
        // SAFETY: the reference covers the 32 bytes read, and this load needs no alignment.
        let vector = unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) };
        let high = _mm256_and_si256(_mm256_srli_epi16(vector, 4), _mm256_set1_epi8(15));
        let hits = _mm256_and_si256(
            _mm256_shuffle_epi8(by_low, vector),
            _mm256_shuffle_epi8(by_high, high),
        );
        u64::from(!_mm256_movemask_epi8(_mm256_cmpeq_epi8(hits, _mm256_setzero_si256())) as u32)
    };
    mark_with(bytes, from, marks, |window| {
        // The next stretch is wanted soon, and the work in between hides the wait for it.
        prefetch(window.as_ptr().wrapping_add(WINDOW * WINDOWS));
        let halves = window.as_chunks().0;
        classify(&halves[0]) | classify(&halves[1]) << 32
    });
}

#[target_feature(enable = "ssse3")]
fn mark_ssse3(bytes: &[u8], from: usize, set: &ByteSet, marks: &mut Marks) {
    let (by_low, by_high) = (load_16(&set.0), load_16(&HIGH_NIBBLE_BITS));
    let classify = |bytes: &[u8; 16]| {
        let vector = load_16(bytes);
        let high = _mm_and_si128(_mm_srli_epi16(vector, 4), _mm_set1_epi8(15));
        let hits = _mm_and_si128(_mm_shuffle_epi8(by_low, vector), _mm_shuffle_epi8(by_high, high));
        u64::from(!_mm_movemask_epi8(_mm_cmpeq_epi8(hits, _mm_setzero_si128())) as u16)
    };
    mark_with(bytes, from, marks, |window| {
        let quarters = window.as_chunks().0.iter().rev();
        quarters.fold(0, |members, quarter| members << 16 | classify(quarter))
    });
}

/// Bit `n` is set if byte `n` is one of `needles`.
#[inline(always)]
pub(super) fn equal_to_any<const N: usize>(bytes: &[u8; 16], needles: [u8; N]) -> u32 {
    let vector = load_16(bytes);
    // SAFETY: these need only SSE2, which every x86-64 processor has.
    unsafe {
        let mut equal = _mm_setzero_si128();
        for needle in needles {
            equal = _mm_or_si128(equal, _mm_cmpeq_epi8(vector, _mm_set1_epi8(needle as i8)));
        }
        _mm_movemask_epi8(equal) as u32
    }
}
