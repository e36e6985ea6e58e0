//! Makes pages of nested elements that are mostly well formed, with options that read them.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use spanmark::{CustomSyntax, Dialect, Extension, Options};

/// The first line of a container, the prefix of those within it, and its last line.
type Frame = (&'static str, &'static str, &'static str);

#[rustfmt::skip]
const FRAMES: &[Frame] = &[
    ("!!! tip \"_A_\"", "    ", ""), ("???+ a b", "    ", ""), ("=== \"C\"", "     ", ""), ("/// a | b\n    open: true", "", "///"),
    (":::a[_b_]{.c}", "", ":::"), ("::::d", "  ", "::::"), ("> [!e]- _f_", "> ", ""), ("+   a", "    ", ""), ("1. a", "   ", ""),
    (">a", ">", ""), ("<A b='c'>", "  ", "</A>"), ("<d\n  e={{f:\n1}}>", "", "</d>"), ("<A><B>", "    ", "</B></A>"),
];

#[rustfmt::skip]
const LEAVES: &[&str] = &[
    "# a {#b}", "a {/*b*/}\n---", "~~~ a {.b}\n c\n~~~", "::a[_b_]{c=d}", "<A />", "{[\n  1,\n\n2]}", "***", "a|{b}\n-|-", "* a\n* b", "\\[\na_1\n\\]",
];

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "a", "word", "_b_", "\n", "`c`{.d}", "[e](/f){g=h}", "[_i_]{#j}", ":k[_l_]{m}", "10:30", "^[n _o_]", "{'p q'}", "<R s='t u'>_v_</R>", "<W/>",
    "++x y++", "@z", "\\(a_1\\)",
];

fn blocks() -> impl Strategy<Value = String> {
    let gap = || select(&["\n", "\n\n", "\n\n"][..]);
    let prose = vec(select(WORDS), 1..5).prop_map(|words| words.join(" "));
    let leaf = prop_oneof![prose, select(LEAVES).prop_map(str::to_owned)];
    let block = leaf.prop_recursive(3, 8, 3, move |inner| {
        (select(FRAMES), vec((gap(), inner), 1..3), gap()).prop_map(
            |((open, prefix, close), inner, gap)| {
                let body: String =
                    inner.into_iter().map(|(gap, block)| gap.to_owned() + &block).collect();
                let end = if close.is_empty() { "" } else { gap };
                [open, &body.replace('\n', &format!("\n{prefix}")), end, close].concat()
            },
        )
    });
    vec((block, gap()), 1..4)
        .prop_map(|all| all.into_iter().map(|(block, gap)| block + gap).collect())
}

pub(crate) fn page_and_options() -> impl Strategy<Value = (String, Options)> {
    use Extension::{Admonitions, Attributes, Callouts, Directives, InlineFootnotes, MathBrackets};
    (blocks(), select(&[Dialect::Mdx, Dialect::Gfm][..])).prop_map(|(page, dialect)| {
        let all = [Admonitions, Attributes, Callouts, Directives, InlineFootnotes, MathBrackets];
        let options = all.into_iter().fold(Options::new(dialect), Options::extension);
        let own = [CustomSyntax::style("keys", "++", "++"), CustomSyntax::word("mention", "@")];
        (page, own.into_iter().try_fold(options, Options::custom_syntax).unwrap())
    })
}
