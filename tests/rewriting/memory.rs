//! What formatting takes on text that is all markers.

use rstest::rstest;
use spanmark::{Dialect, Options};

/// The counter includes room that is never touched, and counts a vector twice while it grows. What
/// is resident is about two thirds of that.
#[rstest]
fn formatting_reserves_at_most_140_times_its_input(#[values("_a_ ", "*a* ", "__a__ ")] unit: &str) {
    let source = unit.repeat(1 << 16);
    let format = || drop(spanmark::format(&source, &Options::new(Dialect::Gfm)).unwrap());
    let peak = allocation_counter::measure(format).bytes_max as usize;
    assert!(peak <= 140 * source.len(), "{peak} bytes for {}", source.len());
}
