//! What the benchmarks share: the converters, the corpora and the clock.

pub mod client;
pub mod corpus;
pub mod engines;

#[cfg(feature = "md4c")]
mod md4c;
pub mod tasks;
pub mod traps;

use std::time::{Duration, Instant};

/// How long `work` takes.
pub fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed()
}
