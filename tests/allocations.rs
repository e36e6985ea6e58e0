//! The number of allocations does not grow with the number of nodes, beyond vectors doubling, and a
//! small input is refused before it expands.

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

/// The limit that `work` ran into, and the most bytes that it had at once.
fn refusal<T>(work: impl FnOnce() -> Result<T, Error>) -> (Option<Limit>, usize) {
    let mut limit = None;
    let counts = allocation_counter::measure(|| limit = work().err().map(|error| error.limit()));
    (limit, counts.bytes_max as usize)
}

/// Each would expand to a gigabyte or more.
#[rstest]
#[case::references(format!("[a]: {}\n\n{}", "b".repeat(100_000), "[a] ".repeat(10_000)))]
#[case::references_in_many_blocks(format!("[a]: {}\n\n{}", "b".repeat(100_000), "[a]\n\n".repeat(10_000)))]
#[case::padded_cells(format!("{}\n{}\n{}", "|a".repeat(10_000), "|-".repeat(10_000), "b\n".repeat(10_000)))]
fn expansion_stops_at_its_limit(#[case] source: String) {
    let options = Options::new(Dialect::Gfm).max_expansion(1 << 20);
    let (limit, peak) = refusal(|| spanmark::to_html(&source, &options));
    assert_eq!(limit, Some(Limit::Expansion));
    assert!(peak < 8 << 20, "{peak} bytes");
}

#[rstest]
#[case::lazy_lines(">".repeat(500), "a\n")]
#[case::blank_lines_of_code("- ".repeat(500) + "```", "\n")]
fn prefixes_stop_at_their_limit(
    #[case] first: String,
    #[case] line: &str,
    #[values(Dialect::CommonMark, Dialect::Sanemark)] into: Dialect,
) {
    let source = first + &line.repeat(100_000);
    let [from, into] =
        [Dialect::CommonMark, into].map(|it| Options::new(it).max_expansion(1 << 20));
    let (limit, peak) = refusal(|| spanmark::migrate(&source, &from, &into));
    assert_eq!(limit, Some(Limit::Expansion));
    assert!(peak < 32 << 20, "{peak} bytes, where all prefixes take 100 MB");
}

#[test]
fn a_run_of_markers_is_one_token() {
    let source = format!("a{}", "*".repeat(1 << 20));
    let (limit, peak) = refusal(|| spanmark::to_html(&source, &Options::new(Dialect::Gfm)));
    assert!(limit.is_none() && peak < 2 * source.len(), "{peak} bytes");
}
