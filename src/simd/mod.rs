//! Finds the next byte that matters, many bytes at a time. All of the library's `unsafe` is here,
//! which is why the advice on [huge pages](huge_pages) is too.
//!
//! Each kind of processor has a file with the same three functions: `mark_set`, `mark_few` and
//! `matches`.

mod huge_pages;
mod marks;
mod near;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg(any(
    test,
    not(any(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        target_feature = "simd128"
    ))
))]
mod portable;
mod sets;
#[cfg(test)]
mod tests;
#[cfg(target_feature = "simd128")]
mod wasm;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use huge_pages::output_buffer;
pub(crate) use marks::{Marks, Scanner};
pub(crate) use near::{find_near, find_near_or_below};
pub(crate) use sets::{ByteSet, FewBytes};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon as processor;
#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    target_feature = "simd128"
)))]
use portable as processor;
#[cfg(target_feature = "simd128")]
use wasm as processor;
#[cfg(target_arch = "x86_64")]
use x86 as processor;
