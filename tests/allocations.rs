//! The number of allocations does not grow with the number of nodes, beyond vectors doubling, and a
//! refusal takes little memory.

use rstest::rstest;
use spanmark::{Dialect, Error, Limit, Options};

const SAMPLE: &str = "# A *b*\n\nText `c` [d](/e\\_ \"f\") &amp; <g> **h\n  i** [r] ![j](/k) www.l.m n@o.p ~~q~~\n\
    \n> - [x] one\n>   two `a\n>   b` [u](v(( [](x) ` w\n\n```rust\ncode\n```\n\n    indented\n    code\n\n| a | b |\n|-|:-|\n| `\\|` |\n\
    \n<div>\n\n<nomd>\na\n</nomd>\n\n[r]: /s\n\n**a *b** c*\n\n";

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[rstest]
fn a_longer_document_only_doubles_vectors(
    #[values(Dialect::Sanemark, Dialect::CommonMark, Dialect::Gfm)] dialect: Dialect,
    #[values(false, true)] through_tree: bool,
) {
    let options = Options::new(dialect).allow_html(true);
    let [short, long] = [16, 1024].map(|repeats| {
        let source = SAMPLE.repeat(repeats);
        allocations(|| match through_tree {
            true => drop(spanmark::parse(&source, &options).unwrap().to_html()),
            false => drop(spanmark::to_html(&source, &options).unwrap()),
        })
    });
    // 64 times the nodes is six doublings, of a dozen vectors at most.
    assert!(long <= short + 6 * 12, "{short} allocations grew to {long}");
}

/// More than the library reads without screening it first.
const LARGE: usize = 13 << 20;

/// The limit that `work` ran into, and the most bytes that it had at once.
fn refusal<T>(work: impl FnOnce() -> Result<T, Error>) -> (Option<Limit>, usize) {
    let mut limit = None;
    let counts = allocation_counter::measure(|| limit = work().err().map(|error| error.limit()));
    (limit, counts.bytes_max as usize)
}

fn nest() -> String {
    format!(" {}a{}", "![".repeat(1001), "](b)".repeat(1001))
}

/// The bound is a multiple of the input. The counter sees a buffer twice while it grows.
#[rstest]
#[case::one_run("", "*", format!("a{}", "*".repeat(2002)), 1)]
#[case::images("", "![", "](b)".repeat(1001), 5)]
#[case::markers("a\r[", "*_", nest(), 10)]
#[case::parentheses("[a](", "(", nest(), 9)]
#[case::backticks("a", "`", nest(), 1)]
#[case::nul("[", "\0", nest(), 7)]
#[case::cells("a|b\n-|-\n", "|", nest(), 1)]
#[case::definitions("", "[a]:b\n", nest(), 3)]
fn one_huge_leaf_is_refused_without_its_tokens(
    #[case] first: &str,
    #[case] repeated: &str,
    #[case] last: String,
    #[case] bound: usize,
) {
    let source = [first, &repeated.repeat(LARGE / repeated.len()), &last].concat();
    let (limit, peak) = refusal(|| spanmark::parse(&source, &Options::new(Dialect::Gfm)));
    assert_eq!(limit, Some(Limit::Depth));
    assert!(peak < bound * source.len(), "{peak} bytes");
}

#[test]
fn references_are_refused_without_their_tokens() {
    let source = format!("[a]: {}\n\n{}", "b".repeat(200), "[a] ".repeat(1 << 20));
    let (limit, peak) = refusal(|| spanmark::parse(&source, &Options::new(Dialect::Gfm)));
    assert_eq!(limit, Some(Limit::Expansion));
    assert!(peak < source.len(), "{peak} bytes");
}

#[test]
fn many_blocks_are_refused_without_their_outline() {
    let source = ">>>>>>>>\n\n".repeat(LARGE / 10) + &nest();
    let (limit, peak) = refusal(|| spanmark::to_html(&source, &Options::default()));
    assert_eq!(limit, Some(Limit::Depth));
    assert!(peak < 256 << 20, "{peak} bytes, where the outline takes 45 times the input");
}

#[test]
fn no_tree_is_built_if_another_reading_is_refused() {
    let source = format!("{0}a{0}", "*".repeat(1 << 20));
    let (limit, peak) =
        refusal(|| spanmark::check(&source, &Options::default(), &Options::new(Dialect::Gfm)));
    assert_eq!(limit, Some(Limit::Depth));
    assert!(peak < source.len(), "{peak} bytes");
}

#[rstest]
#[case::lazy_lines(">".repeat(500), "a\n")]
#[case::blank_lines_of_code("- ".repeat(500) + "```", "\n")]
#[case::blank_lines_of_indented_code("- ".repeat(500) + "    a", "\n")]
fn prefixes_are_refused_before_they_are_written(
    #[case] first: String,
    #[case] line: &str,
    #[values(Dialect::CommonMark, Dialect::Sanemark)] into: Dialect,
) {
    let source = first + &line.repeat(1 << 20);
    let [from, into] = [Dialect::CommonMark, into].map(Options::new);
    let (limit, peak) = refusal(|| spanmark::migrate(&source, &from, &into));
    assert_eq!(limit, Some(Limit::Expansion));
    assert!(peak < 2 * source.len(), "{peak} bytes");
}
