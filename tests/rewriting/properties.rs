//! Seeded property tests, in every dialect, with any extensions and in any style.
//! `PROPTEST_CASES` makes them longer, and `PROPTEST_RNG_SEED` different.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, contextualize_config};
use rstest::rstest;
use spanmark::{Dialect, Extension, Options};

use crate::claims::{self, options_of, style_of};
use crate::element_pages::page_and_options;
use crate::generator::{inlines, markdown};

pub(crate) fn config() -> ProptestConfig {
    contextualize_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })
}

/// Each is foreign wherever it stands among [`WORDS`].
const FOREIGN_WORDS: &[&str] = &[
    "${a}_{1} + {b}_{2}$",
    "$$x *y* _z_$$",
    "\\(a _b_ c\\)",
    "{{ a | b: \"_c_\" }}",
    "{% if _a_ %}",
    "{{< ref \"_a_\" >}}",
    "[[_a_ b]]",
    "__main__.py",
    "{% raw %}_a_  *b*{% endraw %}",
];

/// Each keeps its lines and its column.
const FOREIGN_BLOCKS: &[&str] = &[
    "$$\nx\n+ y\n=\n\n* z\n$$",
    "\\[\n  a\n- b\n\\]",
    "!!! tip\n    _a_\n\n    * b",
    "=== \"A\"\n\n    b",
    "::: tip _a_",
    ":::",
    "{: .a }",
    "^a-1",
    "{% endfor %}",
    "{% highlight c %}\n* a\n\n\n    b\n{% endhighlight %}",
];

const WORDS: &[&str] = &[
    "a",
    "word",
    "Next.",
    "So?",
    "_b_",
    "__c d__",
    "`e f`",
    "[g h](/u)",
    "字",
    "字。",
    "-",
    "1.",
    "#",
    "+",
    ">",
    "&amp;",
];

const LINE_STARTS: &[&str] =
    &["", "", "", "\n", "* ", "\n+ ", "1. ", "> ", "# ", "\nTitle\n===\n", "\n|a|b|\n|-|-|\n"];

/// Ordinary Markdown, and the pieces of foreign syntax that are in it.
fn site_page() -> impl Strategy<Value = (String, Vec<String>)> {
    let word = prop_oneof![5 => select(WORDS), 1 => select(FOREIGN_WORDS)];
    let prose = (select(LINE_STARTS), vec(word, 1..8)).prop_map(|(start, words)| {
        let foreign = words.iter().filter(|word| FOREIGN_WORDS.contains(word));
        (format!("{start}x {}\n", words.join(" ")), foreign.map(|word| word.to_string()).collect())
    });
    let block =
        select(FOREIGN_BLOCKS).prop_map(|it| (format!("{it}\n"), vec![format!("\n{it}\n")]));
    vec(prop_oneof![3 => prose, 1 => block], 1..8).prop_map(|parts| {
        let (lines, foreign): (String, Vec<Vec<String>>) = parts.into_iter().unzip();
        (format!("Start\n{lines}"), foreign.concat())
    })
}

fn any_page() -> impl Strategy<Value = String> {
    let mixed = (site_page(), markdown(), inlines())
        .prop_map(|((page, _), more, last)| page + &more + &last);
    prop_oneof![4 => markdown(), 1 => site_page().prop_map(|(page, _)| page), 1 => mixed]
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn formatting_keeps_the_meaning_and_settles(source in any_page(), seed: u32, html: bool, style: u16) {
        claims::formatting_keeps_the_meaning_and_settles(&source, &options_of(seed, html), &style_of(style));
    }

    #[test]
    fn every_claim_holds_for_elements((source, options) in page_and_options(), other: u32, style: u16) {
        claims::formatting_keeps_the_meaning_and_settles(&source, &options, &style_of(style));
        claims::no_finding_means_the_same_page(&source, &options, &options_of(other, false));
        claims::migration_keeps_the_page_or_says_why(&source, &options, &options_of(other, false));
    }

    #[test]
    fn writing_a_tree_keeps_the_meaning(source in any_page(), seed: u32, html: bool) {
        claims::writing_a_tree_keeps_the_meaning(&source, &options_of(seed, html));
    }

    #[test]
    fn no_finding_means_the_same_page(source in any_page(), seed: u32, other: u32, html: bool) {
        claims::no_finding_means_the_same_page(&source, &options_of(seed, html), &options_of(other, html));
    }

    #[test]
    fn foreign_syntax_stays_as_typed((source, foreign) in site_page(), seed: u32, other: u32, html: bool, style: u16) {
        let (from, style) = (options_of(seed, html), style_of(style));
        // With that extension, admonitions are ours to tidy.
        let lacks_admonitions = |options: &Options| options.clone().extension(Extension::Admonitions) != *options;
        for into in [from.clone(), options_of(other, html)].into_iter().filter(|it| lacks_admonitions(it) && lacks_admonitions(&from)) {
            let written = spanmark::migrate_with(&source, &from, &into, &style).unwrap();
            // In MDX, braces hold JavaScript, which another dialect loses and says so.
            if written.losses().iter().any(|loss| loss.rule() == "mdx") {
                continue;
            }
            let mut rest = written.text();
            for piece in &foreign {
                let at = rest.find(piece);
                prop_assert!(at.is_some(), "{:?} is not in {:?}", piece, written.text());
                rest = &rest[at.unwrap() + piece.trim_end().len()..];
            }
        }
    }
}

/// The claim cuts exempt places out of its input, so this also checks how much is left to compare.
#[test]
fn migration_keeps_the_page_or_says_why() {
    let [inputs, whole, bytes, compared] = [const { Cell::new(0) }; 4];
    let add = |count: &Cell<usize>, more: usize| count.set(count.get() + more);
    proptest!(config(), |(source in any_page(), seed: u32, other: u32, html: bool)| {
        let [from, into] = [seed, other].map(|seed| options_of(seed, html));
        let rest = claims::migration_keeps_the_page_or_says_why(&source, &from, &into);
        add(&inputs, 1);
        add(&whole, usize::from(rest == source));
        add(&bytes, source.len());
        add(&compared, rest.len());
    });
    let [whole, compared] =
        [(whole, inputs), (compared, bytes)].map(|(a, b)| 100 * a.get() / b.get());
    println!("compared {whole}% of the inputs whole, and {compared}% of all bytes");
    assert!(whole >= 45 && compared >= 90);
}

/// Small inputs on which a claim once failed.
#[rstest]
#[case::underline_below_definitions("[a]: u\n-\n")]
#[case::unclosed_html_in_an_item("- <nomd>a\n* a\n")]
#[case::backslash_before_a_dropped_space("a\\ \nb")]
#[case::a_shown_destination_as_long_as_it_is_typed("[](\0\\<\\<é)")]
#[case::a_shown_destination_as_long_as_its_label("[][é]\n\n[é]: ab")]
#[case::an_empty_task_after_a_pair("{% raw %}\n* a\n{% endraw %}\n  - [x] \n\n_b_")]
fn every_claim_holds(#[case] source: &str, #[values(false, true)] html: bool) {
    let dialects = || (0..Dialect::ALL.len() as u32).map(|dialect| dialect << 1);
    for seed in dialects().flat_map(|plain| [plain, plain | !0xfe]) {
        let options = options_of(seed, html);
        claims::formatting_keeps_the_meaning_and_settles(source, &options, &style_of(0));
        for other in dialects().map(|other| options_of(other, html)) {
            claims::migration_keeps_the_page_or_says_why(source, &options, &other);
            claims::no_finding_means_the_same_page(source, &options, &other);
        }
    }
}
