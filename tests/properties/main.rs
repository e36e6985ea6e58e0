//! Seeded property tests, in every dialect and with any extensions. `PROPTEST_CASES` makes them
//! longer, and `PROPTEST_RNG_SEED` different.

pub mod claims;
mod edits;
mod generator;
mod live;
pub mod mirror;
#[cfg(feature = "sanitize")]
mod sanitized;

use claims::options_of;
use edits::{any_edit, edit};
use generator::markdown;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, contextualize_config};
use rstest::rstest;
use spanmark::Dialect;

fn config() -> ProptestConfig {
    contextualize_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn spans_nest_and_are_ordered(source in markdown(), seed: u16) {
        claims::spans_nest_and_are_ordered(&source, &options_of(seed));
    }

    #[test]
    fn both_ways_give_the_same_html(source in prop_oneof![9 => markdown(), 1 => any::<String>()], seed: u16) {
        claims::both_ways_give_the_same_html(&source, &options_of(seed));
    }

    #[test]
    fn line_endings_and_a_mark_change_nothing(source in markdown(), seed: u16) {
        claims::line_endings_and_a_mark_change_nothing(&source, &options_of(seed));
    }

    #[test]
    fn default_output_is_safe(source in markdown(), seed: u16) {
        claims::default_output_is_safe(&source, &options_of(seed));
    }

    #[test]
    fn writers_give_well_formed_output(source in markdown(), seed: u16) {
        claims::writers_give_well_formed_output(&claims::parse(&source, &options_of(seed).sourcepos(true)));
    }

    #[test]
    fn edited_trees_stay_linked_and_safe(source in markdown(), seed: u16, edits in vec(any_edit(), 1..12)) {
        let mut document = spanmark::parse(&source, &options_of(seed).allow_html(false)).unwrap();
        edits.iter().for_each(|one| edit(&mut document, one));
        for node in document.root().descendants() {
            prop_assert_eq!(node.previous_sibling().map_or(node.parent().unwrap().first_child(), |it| it.next_sibling()), Some(node));
            prop_assert_eq!(node.children().last(), node.last_child());
        }
        claims::assert_safe(&document.to_html());
        claims::writers_give_well_formed_output(&document);

    }

    #[test]
    fn any_text_can_be_written_and_read_back(
        lines in vec(markdown().prop_map(|text| text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")).prop_filter("blank", |line| !line.is_empty()), 1..3),
        around in prop::sample::select(&["x", "- x", "> # x", "*a x b*", "[x](/u)", "`a` x **b**"]),
        seed: u16,
    ) {
        let (options, text) = (options_of(seed), lines.join(if around.contains('#') { " " } else { "\n" }));
        // Nothing can keep an address from becoming a link.
        let text = text.replace('@', "at");
        // Nor, without entities, a pair of escaped brackets from becoming a formula.
        let hides_bracket = ["\\[a=b\\]", "\\[a=b&#93;"].iter().any(|it| spanmark::to_html(it, &options).unwrap() == "<p>[a=b]</p>\n");
        let text = if hides_bracket { text } else { text.replace(']', ")") };
        let mut document = spanmark::parse(around, &options).unwrap();
        let node = document.node_at(around.find('x').unwrap()).unwrap();
        let (id, value) = (node.id(), node.value().unwrap().replace('x', &text));
        document.set_value(id, &value).unwrap();
        let written = document.to_markdown().unwrap();
        prop_assert_eq!(spanmark::to_html(&written, &options).unwrap(), document.to_html(), "as {:?}", written);
    }
}

/// Small inputs on which a claim once failed.
#[rstest]
#[case::underline_below_definitions("[a]: u\n-\n")]
#[case::unclosed_html_in_an_item("- <nomd>a\n* a\n")]
#[case::backslash_before_a_dropped_space("a\\ \nb")]
#[case::a_shown_destination_as_long_as_it_is_typed("[](\0\\<\\<é)")]
#[case::a_shown_destination_as_long_as_its_label("[][é]\n\n[é]: ab")]
fn every_claim_holds(#[case] source: &str) {
    for seed in (0..4 * Dialect::ALL.len() as u16).map(|choice| 0xff00 | choice) {
        let options = options_of(seed);
        claims::spans_nest_and_are_ordered(source, &options);
        claims::both_ways_give_the_same_html(source, &options);
        claims::line_endings_and_a_mark_change_nothing(source, &options);
        claims::default_output_is_safe(source, &options);
        claims::writers_give_well_formed_output(&claims::parse(source, &options));
    }
}
