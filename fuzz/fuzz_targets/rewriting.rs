//! Formatting, migrating and checking.

#![no_main]

use spanmark_fuzz::{case, claims};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((source, [options, other])) = case(data) else { return };
    claims::formatting_keeps_the_meaning_and_settles(source, &options);
    claims::migration_keeps_the_page_or_says_why(source, &options, &other);
    claims::no_finding_means_the_same_page(source, &options, &other);
});
