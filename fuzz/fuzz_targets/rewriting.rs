//! Formatting, migrating and checking.

#![no_main]

use spanmark_fuzz::rewriting as claims;

libfuzzer_sys::fuzz_target!(|case: (u32, u32, u16, bool, &str)| {
    let (seed, other, style, allow_html, source) = case;
    let [options, other] = [seed, other].map(|seed| claims::options_of(seed, allow_html));
    claims::formatting_keeps_the_meaning_and_settles(source, &options, &claims::style_of(style));
    claims::writing_a_tree_keeps_the_meaning(source, &options);
    claims::migration_keeps_the_page_or_says_why(source, &options, &other);
    claims::no_finding_means_the_same_page(source, &options, &other);
});
