use rstest::rstest;
use spanmark::Dialect::{CommonMark, Gfm, Sanemark, SanemarkDraft};
use spanmark::{Dialect, Kind, Options, Place};

use crate::{first, parse};

#[rstest]
#[case::the_basics(CommonMark, "Title\n===\n\n\n\n+   _a_\n+   b_c\n", "# Title\n\n- *a*\n- b_c\n")]
#[case::touching_lists(
    CommonMark,
    "* a\n+ b\n- c\n\n7) d\n7) e\n1. f",
    "- a\n\n* b\n\n- c\n\n7. d\n8. e\n\n1) f\n"
)]
#[case::loose_list(CommonMark, "* a\n* b\n\n  c", "- a\n\n- b\n\n  c\n")]
#[case::code(CommonMark, "    a\n~~~ b\n```\n~~~", "```\na\n```\n\n````b\n```\n````\n")]
#[case::lazy_lines(CommonMark, "> a\nb\n===", "> a\n> b\n>     ===\n")]
#[case::rules(CommonMark, "a\n___\n- b\n  ___", "a\n\n---\n\n- b\n  ***\n")]
#[case::underscores_that_are_needed(CommonMark, "_a*b_ **_c_** _d_", "_a*b_ **_c_** *d*\n")]
#[case::heading_that_ends_in_a_hash(CommonMark, "a #\n---", "## a # ##\n")]
#[case::table(
    Gfm,
    "字|b\n:-:|-:\n`\\|`|\nlonger|c|extra",
    "|   字   |   b |\n| :----: | --: |\n|  `\\|`  |     |\n| longer |   c | extra |\n"
)]
#[case::footnote_and_task(
    Gfm,
    "*  [X]  a[^b]\n\n[^b]:c\n\n\td",
    "- [x] a[^b]\n\n[^b]: c\n\n    d\n"
)]
#[case::line_endings_and_mark(Sanemark, "\u{feff}* a\r\n\r\n\r\nb", "\u{feff}- a\r\n\r\nb\r\n")]
#[case::front_matter(
    Sanemark,
    "---\na:   b\n\n\n* c \n---\n\n\n* d",
    "---\na:   b\n\n\n* c \n---\n\n- d\n"
)]
#[case::unclosed_html_in_an_item(CommonMark, "+ <!-- a\n* b", "- <!-- a\n* b\n")]
#[case::empty(Sanemark, "\n\n", "")]
fn tidies(#[case] dialect: Dialect, #[case] source: &str, #[case] expected: &str) {
    let formatted = spanmark::format(source, &Options::new(dialect)).unwrap();
    assert_eq!((formatted.text(), formatted.kept_as_typed()), (expected, &[][..]));
}

#[rstest]
#[case::breaks(CommonMark, "a  \nb\\\nc\nd\n")]
#[case::references(CommonMark, "[_a_] [b][] [c][B]\n\n[_a_]:   </d>  'e'\n[b]: /f\n")]
#[case::entities_and_escapes(CommonMark, "&copy; &#35; \\. a_b 2 * 3 [c] <http://d.e> `` f ``\n")]
#[case::heading_of_two_lines(CommonMark, "a\nb\n===\n")]
#[case::html(Sanemark, "<div>\n<b>\ntext\n</div>\n\n<pre>\n*   a\n\n\n</pre>\n")]
#[case::what_only_others_read(Sanemark, "_a_ [b]\n===\n\n| c |\n|---|\n\n # d\n")]
#[case::overlap(Sanemark, "**a *b** c* [](/d)\n")]
fn leaves_alone(#[case] dialect: Dialect, #[case] source: &str) {
    let formatted = spanmark::format(source, &Options::new(dialect)).unwrap();
    assert_eq!((formatted.text(), formatted.kept_as_typed()), (source, &[][..]));
}

#[test]
fn a_block_that_would_change_its_meaning_stays_as_typed() {
    let source = "* --\n\n_a_\n";
    let formatted = spanmark::format(source, &Options::new(CommonMark)).unwrap();
    assert_eq!(
        (formatted.text(), &source[formatted.kept_as_typed()[0]]),
        ("* --\n\n*a*\n", "* --")
    );
}

#[rstest]
#[case(CommonMark, "a_b 2 * 3 [c] <d & e! #f", "a_b 2 * 3 [c] <d & e! #f")]
#[case(CommonMark, "_a_ `b` [c](d) <e> &amp; \\.", "\\_a\\_ \\`b\\` \\[c](d) \\<e> \\&amp; \\\\.")]
#[case(Sanemark, "_a_ <e> &amp;", "_a_ <e> &amp;")]
#[case(CommonMark, "# a\n1. b\n2. c\n===", "\\# a\n1\\. b\n2. c\n\\===")]
#[case(CommonMark, " a ", "&#32;a&#32;")]
#[case(Gfm, "www.a.b ~c~", "www\\.a.b \\~c\\~")]
fn escapes_only_what_would_be_misread(
    #[case] dialect: Dialect,
    #[case] text: &str,
    #[case] expected: &str,
) {
    let mut document = parse("x", dialect);
    document.set_value(first(&document, Kind::Text).id(), text).unwrap();
    assert_eq!(document.to_markdown().unwrap(), format!("{expected}\n"));
}

#[rstest]
#[case(CommonMark, "a*&#32;b*\n")]
#[case(Sanemark, "a *b*\n")]
fn emphasis_that_starts_with_a_space_is_still_emphasis(
    #[case] dialect: Dialect,
    #[case] expected: &str,
) {
    let mut document = parse("a*b*", dialect);
    let space = document.create_text(" ").unwrap();
    document.insert(space, Place::FirstIn(first(&document, Kind::Emphasis).id())).unwrap();
    assert_eq!(document.to_markdown().unwrap().replace("&#97;", "a"), expected);
}

#[rstest]
#[case::final_hard_break("a\\\nx", "a\n")]
#[case::empty_item("- a\n  - x", "- a\n\n  -\n")]
#[case::empty_paragraph("> a\n>\n> x\n>\n> b", "> a\n>\n> b\n")]
fn what_a_removal_leaves_is_not_misread(#[case] source: &str, #[case] expected: &str) {
    let mut document = parse(source, CommonMark);
    document.remove(document.node_at(source.find('x').unwrap()).unwrap().id()).unwrap();
    assert_eq!(document.to_markdown().unwrap(), expected);
}

fn migrate(
    source: &str,
    [from, into]: [Dialect; 2],
    allow_html: bool,
) -> (String, Vec<(&'static str, &str)>) {
    let [from, into] = [from, into].map(|dialect| Options::new(dialect).allow_html(allow_html));
    let migrated = spanmark::migrate(source, &from, &into).unwrap();
    (
        migrated.text().to_owned(),
        migrated.losses().iter().map(|loss| (loss.rule(), &source[loss.span()])).collect(),
    )
}

#[rstest]
#[case::headings("a\nb\n---\n # c #", "## a b\n\n# c\n")]
#[case::inlines("_a_ &copy; &#42;b&#42; ``c`d\\`` e  \nf", "*a* © \\*b\\* `c\\`d\\\\` e\\\nf\n")]
#[case::links(
    "[a] <http://b.c> <d@e.f> [g](<h i>)\n\n[a]: /j",
    "[a](/j) [http://b.c](http://b.c) [d@e.f](mailto:d@e.f) [g](h%20i)\n"
)]
#[case::code("    a\n\n~~~b\nc\n~~~", "```\na\n```\n\n```b\nc\n```\n")]
#[case::lazy_lines("> a\nb\n    - c", "> a\n> b\n> \\- c\n")]
#[case::text_that_only_sanemark_reads("**a:**b", "\\*\\*a:\\*\\*b\n")]
#[case::front_matter("---\na: _b_\n---\n_c_", "---\na: _b_\n---\n\n*c*\n")]
fn commonmark_gets_sanemarks_spelling(#[case] source: &str, #[case] expected: &str) {
    assert_eq!(migrate(source, [CommonMark, Sanemark], false), (expected.to_owned(), vec![]));
}

#[rstest]
#[case::title("[a](/b 'c')", "<a href=\"/b\" title=\"c\">a</a>\n", "[a](/b)\n", ("link-title", "[a](/b 'c')"))]
#[case::nested_emphasis("*a _b_ c*", "*a <em>b</em> c*\n", "*a b c*\n", ("emphasis", "_b_"))]
#[case::strikethrough("a ~~b~~", "a <del>b</del>\n", "a b\n", ("strikethrough", "~~b~~"))]
#[case::html_block("<p>\n*a*", "<nomd>\n<p>\n*a*\n</nomd>\n", "<nomd>\n<p>\n*a*\n</nomd>\n", ("html-block", "<p>\n*a*"))]
#[case::table("|a|\n|-|", "<nomd>\n<table>\n<thead>\n<tr>\n<th>a</th>\n</tr>\n</thead>\n</table>\n</nomd>\n", "| a   |\\\n| --- |\n", ("table", "|a|\n|-|"))]
fn what_sanemark_cannot_say_is_html_or_a_loss(
    #[case] source: &str,
    #[case] html: &str,
    #[case] nearest: &str,
    #[case] loss: (&str, &str),
) {
    assert_eq!(migrate(source, [Gfm, Sanemark], true), (html.to_owned(), vec![]));
    assert_eq!(migrate(source, [Gfm, Sanemark], false), (nearest.to_owned(), vec![loss]));
}

#[rstest]
#[case(
    Sanemark,
    CommonMark,
    "_a_ &amp; [](/b) **c:**d\n===",
    "\\_a\\_ \\&amp; [/b](/b) **c:**&#100;\n\\===\n"
)]
#[case(SanemarkDraft, Gfm, "[a]\n\n[a]: /b", "[a]\n\n[a]: /b\n")]
#[case(Gfm, CommonMark, "http://a.b www.c.d", "<http://a.b> [www.c.d](http://www.c.d)\n")]
#[case(CommonMark, Gfm, "a|b\n-|-", "a|b\n\\-|-\n")]
fn any_two_dialects(
    #[case] from: Dialect,
    #[case] into: Dialect,
    #[case] source: &str,
    #[case] expected: &str,
) {
    assert_eq!(migrate(source, [from, into], false), (expected.to_owned(), vec![]));
}
