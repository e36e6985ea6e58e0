//! Spans, the two ways to HTML, and line endings.

#![no_main]

use spanmark_fuzz::{case, claims};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((source, options)) = case(data) else { return };
    claims::spans_nest_and_are_ordered(source, &options);
    claims::both_ways_give_the_same_html(source, &options);
    claims::line_endings_and_a_mark_change_nothing(source, &options);
});
