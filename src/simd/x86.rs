//! The vector paths of x86-64. AVX2 and SSSE3 are looked for at run time.

use std::arch::x86_64::*;

use super::marks::{STRETCH, WINDOW};
use super::sets::HIGH_NIBBLE_BITS;
use super::{ByteSet, FewBytes, Marks, portable};

#[inline]
pub(super) fn mark_set(bytes: &[u8], set: &ByteSet, marks: &mut Marks) {
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        unsafe { mark_set_avx2(bytes, set, marks) }
    } else {
        mark_set_without_avx2(bytes, set, marks);
    }
}

#[inline]
pub(super) fn mark_few(bytes: &[u8], few: &FewBytes, marks: &mut Marks) {
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        unsafe { mark_few_avx2(bytes, few, marks) }
    } else {
        mark_few_without_avx2(bytes, few, marks);
    }
}

/// Bit `n` is set if byte `n` is one of `needles`, or is below `bound`.
#[inline]
pub(super) fn matches<const N: usize>(bytes: &[u8; 16], needles: [u8; N], bound: u8) -> u16 {
    let vector = load_16(bytes);
    // SAFETY: these need only SSE2, which every x86-64 processor has.
    unsafe {
        let mut found = match bound.checked_sub(1) {
            Some(most) => _mm_cmpeq_epi8(_mm_min_epu8(vector, _mm_set1_epi8(most as i8)), vector),
            None => _mm_setzero_si128(),
        };
        for needle in needles {
            found = _mm_or_si128(found, _mm_cmpeq_epi8(vector, _mm_set1_epi8(needle as i8)));
        }
        _mm_movemask_epi8(found) as u16
    }
}

#[inline]
fn load_16(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers the 16 bytes read, and this load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// Outside a function with target features, the call is unsafe in every supported version of Rust.
#[inline]
fn prefetch(address: *const u8) {
    // SAFETY: a prefetch reads nothing, so any address will do, and every x86-64 processor has it.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

#[target_feature(enable = "avx2")]
fn mark_set_avx2(bytes: &[u8], set: &ByteSet, marks: &mut Marks) {
    let by_low = _mm256_broadcastsi128_si256(load_16(&set.0));
    let by_high = _mm256_broadcastsi128_si256(load_16(&HIGH_NIBBLE_BITS));
    let is_no_member = |vector| {
        let high = _mm256_and_si256(_mm256_srli_epi16(vector, 4), _mm256_set1_epi8(15));
        let hits = _mm256_and_si256(
            _mm256_shuffle_epi8(by_low, vector),
            _mm256_shuffle_epi8(by_high, high),
        );
        _mm256_cmpeq_epi8(hits, _mm256_setzero_si256())
    };
    marks.fill(bytes, |window| !gather(window, is_no_member));
}

#[target_feature(enable = "avx2")]
fn mark_few_avx2(bytes: &[u8], few: &FewBytes, marks: &mut Marks) {
    let members = _mm256_broadcastsi128_si256(load_16(&few.by_low_nibble));
    // The shuffle gives 0 for a byte beyond ASCII.
    let is_member = |vector| _mm256_cmpeq_epi8(_mm256_shuffle_epi8(members, vector), vector);
    marks.fill(bytes, |window| gather(window, is_member));
}

/// One bit for each byte of a window for which `classify` gives all ones.
#[inline]
#[target_feature(enable = "avx2")]
fn gather(window: &[u8; WINDOW], classify: impl Fn(__m256i) -> __m256i) -> u64 {
    // The next stretch is wanted soon, and the work in between hides the wait for it.
    prefetch(window.as_ptr().wrapping_add(STRETCH));
    let bits = |half: &[u8; 32]| {
        // SAFETY: the reference covers the 32 bytes read, and this load needs no alignment.
        let vector = unsafe { _mm256_loadu_si256(half.as_ptr().cast()) };
        u64::from(_mm256_movemask_epi8(classify(vector)) as u32)
    };
    let halves = window.as_chunks().0;
    bits(&halves[0]) | bits(&halves[1]) << 32
}

#[inline(never)]
pub(super) fn mark_set_without_avx2(bytes: &[u8], set: &ByteSet, marks: &mut Marks) {
    if is_x86_feature_detected!("ssse3") {
        // SAFETY: the processor has SSSE3.
        unsafe { mark_set_ssse3(bytes, set, marks) }
    } else {
        portable::mark_set(bytes, set, marks);
    }
}

#[inline(never)]
pub(super) fn mark_few_without_avx2(bytes: &[u8], few: &FewBytes, marks: &mut Marks) {
    marks.fill_by_quarters(bytes, |quarter| matches(quarter, few.members, 0));
}

#[target_feature(enable = "ssse3")]
fn mark_set_ssse3(bytes: &[u8], set: &ByteSet, marks: &mut Marks) {
    let (by_low, by_high) = (load_16(&set.0), load_16(&HIGH_NIBBLE_BITS));
    marks.fill_by_quarters(bytes, |quarter| {
        let vector = load_16(quarter);
        let high = _mm_and_si128(_mm_srli_epi16(vector, 4), _mm_set1_epi8(15));
        let hits = _mm_and_si128(_mm_shuffle_epi8(by_low, vector), _mm_shuffle_epi8(by_high, high));
        !_mm_movemask_epi8(_mm_cmpeq_epi8(hits, _mm_setzero_si128())) as u16
    });
}
