//! The choices of `FormatOptions`.

use rstest::rstest;
use spanmark::Dialect::{Gfm, Sanemark, Sanemark03};
use spanmark::{
    Bullet, Dialect, EmphasisMarker, FormatOptions, Numbering, Options, TableStyle, Wrap,
};

use crate::tidy;

fn style() -> FormatOptions {
    FormatOptions::new()
}

#[rstest]
#[case::width("10", "one two three\nfour five", "one two\nthree four\nfive\n")]
#[case::within_containers("10", "> - [x] a b c d e f", "> - [x] a\n>   b c d\n>   e f\n")]
#[case::footnote("12", "[^note]: a b c d e f g", "[^note]: a b\n    c d e f\n    g\n")]
#[case::display_width("9", "日本 語版 です ね", "日本 語版\nです ね\n")]
#[case::long_word("3", "a abcdef b", "a\nabcdef\nb\n")]
#[case::no_new_block(
    "1",
    "a - b 1. c # d > e === f <div> g",
    "a -\nb 1.\nc #\nd >\ne ===\nf <div>\ng\n"
)]
#[case::no_foreign_block("1", "a ::: b {% c %} d ^e", "a :::\nb {% c %}\nd ^e\n")]
#[case::no_hard_break("1", "a\\ b c", "a\\ b\nc\n")]
#[case::whole_formulas("1", "a $b + c$ [[d e]] f{{ g h }}", "a\n$b + c$\n[[d e]]\nf{{ g h }}\n")]
#[case::whole_literals(
    "1",
    "`a b` x<i c=\"d e\"> [f g](h \"i j\") ![k l](m)",
    "`a b`\nx<i c=\"d e\">\n[f\ng](h \"i j\")\n![k l](m)\n"
)]
#[case::one_line("none", "a\nb  c `d\ne`\n\n# f", "a b c `d e`\n\n# f\n")]
#[case::hard_breaks("none", "a  \nb\\\nc<br>\nd\ne", "a  \nb\\\nc<br>\nd e\n")]
#[case::no_space_in_chinese(
    "none",
    "中文，\n**中文**\n“中”\nand\n한국\n어",
    "中文，\n**中文**\n“中” and 한국 어\n"
)]
#[case::pinned_lines("none", ":::tip\na\nb\n:::", ":::tip\na b\n:::\n")]
#[case::directive("none", ":::{a}\n:b: c\n:d: e\nf\ng\n:::", ":::{a}\n:b: c\n:d: e\nf g\n:::\n")]
#[case::target("none", "(a)=\nb\nc", "(a)=\nb c\n")]
#[case::attributes("1", "[a](b){ c=\"d e\" } f", "[a](b){ c=\"d e\" }\nf\n")]
#[case::alert("none", "> [!NOTE]\n> a\n> b", "> [!NOTE]\n> a b\n")]
#[case::definitions("none", "a\n: b\n: c", "a\n: b\n: c\n")]
#[case::sentences(
    "sentence",
    "One, e.g. this.\nTwo\nlines? **Yes.** \"Go.\" 3.5 m",
    "One, e.g. this.\nTwo lines?\n**Yes.**\n\"Go.\"\n3.5 m\n"
)]
#[case::abbreviations(
    "sentence",
    "Fruit (e.g. Apples) vs. Nuts. Ask Dr. Lee, cf. Fig. 2. *E.g.* `a`, z. B. Obst.",
    "Fruit (e.g. Apples) vs. Nuts.\nAsk Dr. Lee, cf. Fig. 2.\n*E.g.* `a`, z. B. Obst.\n"
)]
#[case::initials(
    "sentence",
    "By J. R. Hart of the U.S. Navy, in C. It runs at Acme Inc. The end takes 5 ms. Done.",
    "By J. R. Hart of the U.S. Navy, in C.\nIt runs at Acme Inc.\nThe end takes 5 ms.\nDone.\n"
)]
#[case::sentences_without_a_capital(
    "sentence",
    "It stops. `a` runs. **`b`** too. $c$ is one. [npm](d) has it... `e` too. and so on.",
    "It stops.\n`a` runs.\n**`b`** too.\n$c$ is one.\n[npm](d) has it... `e` too. and so on.\n"
)]
#[case::no_sentence_in_literals("sentence", "A `b. C` $d. E$ f.", "A `b. C` $d. E$ f.\n")]
fn wraps(#[case] wrap: Wrap, #[case] source: &str, #[case] expected: &str) {
    assert_eq!(tidy(source, &Options::new(Gfm), &style().wrap(wrap)), expected);
}

#[rstest]
#[case::table("| a | b |\n|---|---|\n| c | d |\n")]
#[case::heading("Title\n=====\n")]
#[case::hard_break("a  \nb\n")]
#[case::definitions("[a]: /b\n[c]: /d\n")]
fn wrapping_leaves_what_only_other_dialects_read(#[case] source: &str) {
    assert_eq!(tidy(source, &Options::new(Sanemark), &style().wrap(Wrap::None)), source);
}

#[test]
fn line_endings_that_are_shown_stay() {
    let options = Options::new(Gfm).hardbreaks(true);
    assert_eq!(tidy("a\nb", &options, &style().wrap(Wrap::None)), "a\nb\n");
}

#[rstest]
#[case::bullet(Gfm, style().bullet(Bullet::Asterisk), "- a\n  - b\n+ c", "* a\n  * b\n\n- c\n")]
#[case::plus(Gfm, style().bullet(Bullet::Plus), "- a", "+ a\n")]
#[case::no_plus(Sanemark03, style().bullet(Bullet::Plus), "* a", "- a\n")]
#[case::underscore(Gfm, style().emphasis(EmphasisMarker::Underscore), "*a* __b__ c*d*e ***f***", "_a_ **b** c*d*e _**f**_\n")]
#[case::no_underscore(Sanemark, style().emphasis(EmphasisMarker::Underscore), "*a*", "*a*\n")]
#[case::same(Gfm, style().numbering(Numbering::Same), "3) a\n4) b", "3. a\n3. b\n")]
#[case::keep(Gfm, style().numbering(Numbering::Keep), "1) a\n1) b\n10) c\n    d", "1. a\n1. b\n10. c\n    d\n")]
#[case::indent(Gfm, style().list_indent(4), "- a\n  1. b\n     c\n- d", "-   a\n    1.  b\n        c\n-   d\n")]
#[case::wide_marker(Gfm, style().list_indent(4), "100. a", "100. a\n")]
#[case::compact(Gfm, style().tables(TableStyle::Compact), "a|long\n:-|-:\nlonger||", "| a | long |\n| :-- | --: |\n| longer |  |\n")]
fn chooses(
    #[case] dialect: Dialect,
    #[case] style: FormatOptions,
    #[case] source: &str,
    #[case] expected: &str,
) {
    assert_eq!(tidy(source, &Options::new(dialect), &style), expected);
}

#[test]
fn a_migration_has_the_style_too() {
    let style = style().bullet(Bullet::Asterisk).wrap(Wrap::Sentence);
    let migrated =
        spanmark::migrate_with("- _A_. B.", &Options::new(Gfm), &Options::default(), &style);
    assert_eq!(migrated.unwrap().text(), "* *A*.\n  B.\n");
}

#[test]
fn a_wrap_is_a_name_or_a_width() {
    for name in ["keep", "none", "sentence", "80"] {
        assert_eq!(name.parse::<Wrap>().unwrap().to_string(), name);
    }
    assert_eq!(
        "0".parse::<Wrap>().unwrap_err().to_string(),
        "unknown wrap \"0\"; choose from keep, none, sentence, a width such as 80"
    );
}
