//! The number of allocations does not grow with the number of nodes, beyond vectors doubling.

use rstest::rstest;
use spanmark::{Dialect, Options};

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
