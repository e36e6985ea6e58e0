//! The rows of plain output.

use rstest::rstest;

use crate::{Folder, pipe};

/// The rows of a file, which are also those of the same text in a pipe.
fn rows(source: &str, args: &str) -> Vec<String> {
    let shown = Folder::with(&[("a.md", source)]).run(&format!("view a.md {args}")).ok();
    assert_eq!(pipe(&format!("view {args}"), source).ok(), shown);
    shown.lines().map(Into::into).collect()
}

#[rstest]
#[case::nothing("", &[])]
#[case::styles("**a** *b* ~~c~~ `d  e` $f_1$", &["a b c d  e f_1"])]
#[case::wrapped("aaaa bbbb\ncccc ddddd eeee\\\nf", &["aaaa bbbb cccc ddddd", "eeee", "f"])]
#[case::wide("日本語の文章は空白なしで折り返す", &["日本語の文章は空白な", "しで折り返す"])]
#[case::headings("# 日a\n## b\n### c", &["日a", "═══", "", "b", "─", "", "c"])]
#[case::rule("> ***", &["│ ──────────────────"])]
#[case::quote("> a\n>\n> > b", &["│ a", "│", "│ │ b"])]
#[case::list("- aaaaaaaaa bbbbbbbbb\n  - c\n-\n\n- [x] d", &["• aaaaaaaaa", "  bbbbbbbbb", "  ◦ c", "•", "", "[✓] d"])]
#[case::numbers("9. a\n9. [ ] b", &["9. a", "10. [ ] b"])]
#[case::code("```\na\tb\n\n0123456789 123456789\n```", &["  a   b", "", "  0123456789 1234567", "  89"])]
#[case::formula("$$\n  a \\\\\n  b\n$$", &["  a \\\\", "  b"])]
#[case::alert("> [!TIP]\n> a", &["│ Tip", "│ a"])]
#[case::links("[a](b) [c](#d) [e]\n\n[e]: f", &["a (b) c e (f)"])]
#[case::bare_links("www.a.bc <d@e.fg>", &["www.a.bc d@e.fg"])]
#[case::pictures("[![a](b)](c)\n\n![](data:image/png,a)", &["[image: a] (c)", "", "[image]"])]
#[case::footnote("a[^b]\n\n[^b]: c\n\nd", &["a[b]", "", "[b] c", "", "d"])]
#[case::front_matter("---\na: b\n---\nc", &["c"])]
#[case::html("<p><a href=a><img alt=b></a><br>c&lt;<!-- d --><script>e</script></p>", &["[image: b] (a)", "c<"])]
#[case::hidden_markdown("a <script>*b* [c](d)</script> e", &["a e"])]
#[case::preformatted("<pre>\n a\n\n  b</pre>", &[" a", "", "  b"])]
#[case::aligned("|a|b|c|\n|-|-:|:-:|\n|日本|ddd|eee|\n|f|", &["a    │   b │  c", "─────┼─────┼────", "日本 │ ddd │ eee", "f    │     │"])]
#[case::wrapped_cells("|a|b|\n|-|-|\n|c|dddddddd eeeeeeee|\n|f|g|", &["a │ b", "──┼─────────────────", "c │ dddddddd", "  │ eeeeeeee", "──┼─────────────────", "f │ g"])]
#[case::too_many_columns("|a|b|\n|-|-|\n|cccccccccc|dddddddddd|\n|e|f|", &["a: cccccccccc", "b: dddddddddd", "", "a: e", "b: f"])]
fn githubs_markdown(#[case] source: &str, #[case] expected: &[&str]) {
    assert_eq!(rows(source, "-d github -w 20"), expected);
}

#[rstest]
#[case::tags_in_an_answer("-d chat", "<div> of List<T><br>*a*", &["<div> of List<T>", "a"])]
#[case::scripts("-e superscript,subscript", "a^2^ b~n~", &["a² b_(n)"])]
#[case::terms("-e definition-lists", "a\n: b", &["a", "    b"])]
#[case::containers("-e containers", "::: tip\na\n:::\n::: b C\nd\n:::", &["│ tip", "│ a", "", "│ C", "│ d"])]
#[case::admonitions("-e admonitions", "!!! tip\n    a\n\n??? b \"C\"\n    d", &["│ Tip", "│ a", "", "│ C", "│ d"])]
#[case::tabs("-e admonitions", "=== \"A\"\n    b\n\n=== \"C\"\n    d", &["│ A", "│ b", "", "│ C", "│ d"])]
#[case::callout("-e callouts", "> [!my-note]-\n> a", &["│ My note", "│ a"])]
#[case::directives("-e directives", "::a[b]{c=d}\n\n10:30 :e[f] :g", &["b", "", "10:30 f :g"])]
#[case::attributes("-e attributes,inline-footnotes", "[a]{.b} c^[d]", &["a c [d]"])]
#[case::mdx("-d mdx", "import A from 'a'\n\n<A>\n  b{c}<br /><a href=\"d\">e</a>\n</A>", &["b", "e (d)"])]
fn other_syntax(#[case] args: &str, #[case] source: &str, #[case] expected: &[&str]) {
    let dialect = if args.starts_with("-d") { "" } else { "-d gfm" };
    assert_eq!(rows(source, &format!("{args} {dialect}")), expected);
}

#[test]
fn deep_nesting_leaves_half_of_the_width() {
    let shown = rows(&format!("{}aaaa bbbb", "> - ".repeat(400)), "-d gfm -w 8");
    assert_eq!(shown, ["│ • aaaa", "│   bbbb"]);
}

#[test]
fn without_a_terminal_a_row_has_80_columns() {
    assert_eq!(rows("***", "-d gfm"), ["─".repeat(80)]);
}
