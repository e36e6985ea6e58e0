//! Screening must refuse exactly what reading in full does. The public API screens only large
//! documents, so these tests call it on small ones.

#[path = "../../tests/properties/generator.rs"]
mod generator;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{RngSeed, contextualize_config};

use super::screen;
use crate::block::{self, Outline};
use crate::content::Joiner;
use crate::error::Exceeded;
use crate::inline::{Inlines, Leads, TokenKind};
use crate::{Dialect, Extension, Limit, Options, tree};

#[rustfmt::skip]
const NESTING: &[&str] = &[
    "*", "**", "***", "_", "__", "~", "~~", "*****************", ">!", "!<", "[", "![", "]", "](u)", "[a]",
    "[][a]", "[^n]", "a", "a", " ", " ", "\n", "\r\n", "\n  ", "\n> ", "\0", "é", "\\|", "|", "`", "<a:b>", "a@b.c",
];

fn source() -> impl Strategy<Value = String> {
    let before = select(&["", "> ", "- ", "# ", "[a]: u\n", "a|b\n-|-\n", "[^n]: ", "---\n"]);
    let after = select(&["", "\n===", "\na|b\n-|-", "\n---\n*a*", "\n\n[a]: <\0%> '\"'\n\n[^n]:"]);
    let nested = (before, vec(select(NESTING), 1..30), after)
        .prop_map(|(before, parts, after)| [before, &parts.concat(), after].concat());
    prop_oneof![generator::markdown(), nested]
}

fn options() -> impl Strategy<Value = Options> {
    let extensions = subsequence(Extension::ALL, 0..=Extension::ALL.len());
    (select(Dialect::ALL), extensions, any::<bool>()).prop_map(|(dialect, extensions, html)| {
        extensions.into_iter().fold(Options::new(dialect).allow_html(html), Options::extension)
    })
}

fn outline_of(source: &str, options: &Options) -> Result<Outline, Exceeded> {
    let mut outline = Outline::default();
    block::parse(source, options, &mut outline).map(|()| outline)
}

fn fault<T>(result: Result<T, Exceeded>) -> Option<(Limit, usize)> {
    result.err().map(|Exceeded(limit, offset)| (limit, offset))
}

/// The padding, and the cost of each reference among the tokens.
fn expansion(source: &str, outline: &Outline, options: &Options) -> usize {
    let costs = super::costs::of_outline(outline, options);
    let (mut inlines, mut joiner) = (Inlines::new(outline, options), Joiner::default());
    let mut total = outline.expansion;
    for content in outline.blocks.iter().filter_map(|block| block.kind.inline_content()) {
        let view = outline.view(content, source, &mut joiner);
        let tokens = inlines.tokens(view.text, view.start, content.ragged);
        for token in &tokens.list {
            if let TokenKind::OpenLink(link) | TokenKind::Destination(link) = token.kind
                && let Leads::Reference { definition, .. } = tokens.links[link as usize].leads
            {
                total += costs[definition as usize];
            }
        }
    }
    total
}

proptest! {
    #![proptest_config(contextualize_config(ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }))]

    #[test]
    fn screening_finds_the_first_element_that_is_too_deep(source in source(), options in options(), depth in 0_usize..12) {
        for options in [depth % 3, depth].map(|depth| options.clone().max_depth(depth)) {
            let skimmed = fault(screen::source(&source, &options, usize::MAX));
            let Ok(mut outline) = outline_of(&source, &options) else {
                prop_assert_eq!(skimmed.map(|it| it.0), Some(Limit::Depth));
                continue;
            };
            let screened = fault(screen::outline(&source, &outline, &options, false));
            let read = fault(tree::build(&source, &mut outline, &options));
            prop_assert_eq!((skimmed, screened), (read, read));
        }
    }

    #[test]
    fn screening_counts_expansion_to_the_byte(source in source(), options in options()) {
        let outline = outline_of(&source, &options).unwrap();
        let needed = expansion(&source, &outline, &options);
        let enough = options.clone().max_expansion(needed);
        prop_assert_eq!(fault(screen::source(&source, &enough, usize::MAX)), None);
        prop_assert_eq!(fault(screen::outline(&source, &outline, &enough, true)), None);
        if needed > 0 {
            let short = options.max_expansion(needed - 1);
            prop_assert_eq!(fault(screen::source(&source, &short, usize::MAX)).map(|it| it.0), Some(Limit::Expansion));
            prop_assert_eq!(crate::to_html(&source, &short).unwrap_err().limit(), Limit::Expansion);
        }
    }

    #[test]
    fn reading_by_stretches_gives_the_same_outline(source in source(), options in options()) {
        let mut outline = Outline::default();
        prop_assert!(block::parse_within(&source, &options, &mut outline, usize::MAX, usize::MAX).unwrap());
        let stretched = tree::build(&source, &mut outline, &options).unwrap();
        prop_assert_eq!(stretched.to_json(), crate::parse(&source, &options).unwrap().to_json());
    }
}
