//! Syntax that another reader may own, and the ignore comments.

use rstest::rstest;
use spanmark::Dialect::{CommonMark, Gfm, Sanemark};
use spanmark::{Dialect, Extension, FormatOptions, Options};

use crate::tidy;

/// But for MDX and admonitions, to which components and `!!!` are not foreign.
fn every_reading() -> impl Iterator<Item = Options> {
    let all = || Extension::ALL.iter().copied().filter(|&it| it != Extension::Admonitions);
    let with_all = move |plain: Options| all().fold(plain, Options::extension);
    let plain = Dialect::ALL
        .iter()
        .filter(|&&it| it != Dialect::Mdx)
        .map(|&dialect| Options::new(dialect).allow_html(true));
    plain.flat_map(move |options| [options.clone(), with_all(options)])
}

#[rstest]
#[case::inline_math("$\\vec{u}_{1} + \\vec{v}_{2}$\n")]
#[case::two_formulas("${a}_{1}$ and ${b}_{2}$\n")]
#[case::padded_math("$ {a}_{1} {b}_{2} $\n")]
#[case::math_before_a_digit("${a}_{1} {b}_{2}$3\n")]
#[case::math_over_lines("So $a \n+ b$ holds.\n")]
#[case::math_on_a_lazy_line("- So $a \\cdot\nb$ holds.\n")]
#[case::parentheses("\\( _a_ \\) and \\\\( _b_ \\\\)\n")]
#[case::a_sign_in_display_math("$$\nx\n+ y\n$$\n")]
#[case::an_underline_in_display_math("$$\nx\n=\ny\n$$\n")]
#[case::blank_lines_in_display_math("$$\n  x\n\n\n* y\n$$\n")]
#[case::display_math_after_text("So $$\nx\n\n+ y\n$$\n\n$$\n* z\n$$\n")]
#[case::json_front_matter("{\n  \"title\": \"_a_\"\n}\n\nb\n")]
#[case::brackets("\\[\n  x\n+ y\n\\]\n")]
#[case::environment("\\begin{align}\n\\begin{cases} a \\end{cases}\n+ b\n\\end{align}\n")]
#[case::math_in_a_quote("> $$\n>   x\n> + y\n> $$\n")]
#[case::shortcode("{{< ref \"_a_.md\" >}}\n")]
#[case::tag_over_lines("{% include a.html\n   b=\"_c_\"\n%}\n")]
#[case::raw_pair("{% raw %}\n* _a_\n\n\nb\n===\n{% endraw %}\n")]
#[case::raw_pair_around_a_fence("{% raw %}\n~~~\n{{ a }}\n~~~\n{% endraw %}\n")]
#[case::highlight_pair("{{< highlight c >}}\n    a;\n\n    b;\n{{< /highlight >}}\n")]
#[case::indented_tag("a\n\n    {% include b %}\n")]
#[case::tag_above_a_heading("{% if a %}\n# b\n{% endif %}\n")]
#[case::wiki_link("[[_TOC_]]\n")]
#[case::names("Open __main__.py, a/__tests__ or self.__dict__ first.\n")]
#[case::admonition("!!! tip\n    One.\n\n    Two.\n")]
#[case::details("???+ note \"A\"\n\n    * b\n")]
#[case::tabs("=== \"A\"\n\n    b\n\n=== \"C\"\n    d\n")]
#[case::admonition_in_an_item("- a\n\n    b\n\n    !!! tip\n\n        One.\n")]
#[case::admonition_after_a_marker("- !!! tip\n      One.\n\n      Two.\n")]
#[case::colons_under_a_list(":::tip\n- a\n- b\n:::\nc\n")]
#[case::colons_in_an_item("- a\n    ::: tip\n    b\n    :::\n")]
#[case::options_of_a_directive("::: a.B\n    :members:\n")]
#[case::options_of_a_heading("# ::: a\n    options:\n      b: c\n")]
#[case::attributes_under_a_quote("> a\n{: .tip }\n")]
#[case::attributes_under_a_heading("# a\n{: #b }\n")]
#[case::attributes_with_a_key("[a](b){target=\"_c_\"}\n\n> d\n{width=5}\n")]
#[case::description("a\n\n:   b\n\n    c\n")]
#[case::container_after_a_marker("- ::: a\n  b\n  :::\n")]
#[case::block_id("- a\n^b-1\n")]
#[case::text_in_html("<table>\n  <tr><td>\n\n    Text.\n\n  </td></tr>\n</table>\n")]
#[case::paragraph_in_html("<div>\n\n  a\n  b\n\n</div>\n")]
#[case::empty_front_matter("---\n---\n\na\n")]
#[case::windows_line_endings("$$\r\nx\r\n+ y\r\n$$\r\n")]
#[case::code_in_any_shortcode(
    "{{< code-toggle a=b >}}\nc:\n  d:\n    - _e_\n{{< /code-toggle >}}\n"
)]
#[case::code_in_any_tag("{% tab py %}\ndef f():\n    return _a_\n{% endtab %}\n")]
#[case::component_over_lines(
    "<Tabs\n  a=\"b\">\n  <Tab>\n    if x:\n        _y_\n  </Tab>\n</Tabs>\n"
)]
#[case::export("export const A = () => {\n  if (x) {\n    a();\n\n    b();\n  }\n};\n")]
#[case::metadata_without_fences("Title: A\nTags: b\n    c\n\nd\n")]
#[case::cards("<div class=\"grid cards\" markdown>\n\n- a\n\n    b\n\n</div>\n")]
#[case::simple_table("  Right     Left\n-------     ------\n     12     12\n    123     123\n")]
#[case::narrow_first_column("#  Name\n- ------\n1  _a_\n")]
#[case::multiline_table(
    "---------\nA    B\nb    c\n---- ----\nd    e\n     f\n\n     _g_\n\nh    i\n---------\n"
)]
#[case::multiline_table_of_one_row("---------\nA    B\n---- ----\nd    e\n\n---------\n")]
#[case::multiline_table_without_a_header("---- ----\na    b\n\n  c  d\n---- ----\n")]
#[case::grid_table("+-----+---+\n| _a_ | b |\n+=====+===+\n| c_  | _d|\n+-----+---+\n")]
#[case::comment("%%\n- a\n%%\n\nb\n")]
#[case::snippets("--8<--\n_a_.md\n  b.md\n--8<--\n")]
fn stays_as_typed(#[case] source: &str) {
    for options in every_reading() {
        assert_eq!(spanmark::format(source, &options).unwrap().text(), source, "{options:?}");
    }
    for [from, into] in [[Gfm, Sanemark], [Sanemark, CommonMark]] {
        let [from, into] = [from, into].map(|dialect| Options::new(dialect).allow_html(true));
        let migrated = spanmark::migrate(source, &from, &into).unwrap();
        if !source.starts_with('<') {
            assert_eq!((migrated.text(), migrated.losses()), (source, &[][..]));
        }
    }
}

#[rstest]
#[case::beside_math(
    "Title\n===\n\n* _a_ ${b}_{1} {c}_{2}$",
    "# Title\n\n- *a* ${b}_{1} {c}_{2}$\n"
)]
#[case::within_a_condition(
    "{% if a %}\n\n* b\n  * c\n\n{% endif %}",
    "{% if a %}\n\n- b\n  - c\n\n{% endif %}\n"
)]
#[case::within_a_shortcode(
    "{{< note >}}\n_a_\n{{< /note >}}",
    "{{< note >}}\n*a*\n{{< /note >}}\n"
)]
#[case::between_formulas("$a$ _b_ $c$", "$a$ *b* $c$\n")]
#[case::between_prices("$5 _a_ $6, or 7$ _b_ $8", "$5 *a* $6, or 7$ *b* $8\n")]
#[case::after_a_price("$5, ${a}_{1} {b}_{2}$ _c_", "$5, ${a}_{1} {b}_{2}$ *c*\n")]
#[case::no_name("_.rs_ and __a__.", "*.rs* and **a**.\n")]
#[case::list_opened_in_math("$$\n\n- $$\n  a\n\n_b_", "$$\n\n- $$\n  a\n\n*b*\n")]
#[case::between_code("`$a` _b_ `c$` `{{` _d_ `}}`", "`$a` *b* `c$` `{{` *d* `}}`\n")]
#[case::after_an_unclosed_opener("{% raw %} $$ {{ [[ _a_", "{% raw %} $$ {{ [[ *a*\n")]
#[case::around_a_block(
    "* a\n  $$\n  x\n  + y\n  $$\n* _b_",
    "- a\n  $$\n  x\n  + y\n  $$\n- *b*\n"
)]
#[case::in_a_container(":::tip\n* _a_\n:::\n\n\nb", ":::tip\n- *a*\n:::\n\nb\n")]
#[case::after_an_admonition(
    "!!! tip\n    _a_\n\n_b_\n\n    c",
    "!!! tip\n    _a_\n\n*b*\n\n```\nc\n```\n"
)]
#[case::list_for_mkdocs(
    "* a\n    * _b_\n        * c\n\n!!! tip\n    d",
    "- a\n    - *b*\n        - c\n\n!!! tip\n    d\n"
)]
#[case::after_a_multiline_table(
    "-------\nA   B\n--- ---\na   b\n\nc   d\n-------\n\n_e_\n---",
    "-------\nA   B\n--- ---\na   b\n\nc   d\n-------\n\n## *e*\n"
)]
#[case::after_a_simple_table("A   B\n--- ---\na   b\n\nc\n---", "A   B\n--- ---\na   b\n\n## c\n")]
#[case::prompts("$ a=_b_\n$ c", "$ a=*b*\n$ c\n")]
#[case::after_a_placeholder("<name>\n\n    a", "<name>\n\n```\na\n```\n")]
#[case::after_html("<div>\n<br>\n</div>\n\n    a", "<div>\n<br>\n</div>\n\n```\na\n```\n")]
#[case::rule_under_a_tag("{% a %}\n___", "{% a %}\n***\n")]
#[case::rows_in_a_loop(
    "a|b\n-|-\n{% for c in d %}\n{{ c }}|$e$\n{% endfor %}",
    "| a       | b   |\n| ------- | --- |\n{% for c in d %}\n| {{ c }} | $e$ |\n{% endfor %}\n"
)]
#[case::pipes_in_math("|a|b|c|\n|-|-|-|\n|$|x|$|\n\n_d_", "|a|b|c|\n|-|-|-|\n|$|x|$|\n\n*d*\n")]
#[case::next_block(
    "<!-- prettier-ignore -->\n|a|b|\n|-|-|\n\n_c_",
    "<!-- prettier-ignore -->\n|a|b|\n|-|-|\n\n*c*\n"
)]
#[case::next_block_in_an_item(
    "* a\n\n  <!-- spanmark-ignore -->\n  _b_\n\n  _c_",
    "- a\n\n  <!-- spanmark-ignore -->\n  _b_\n\n  *c*\n"
)]
#[case::range(
    "_a_\n\n<!-- spanmark-ignore-start -->\n* b\n\n\n_c_\n<!-- spanmark-ignore-end -->\n\n_d_",
    "*a*\n\n<!-- spanmark-ignore-start -->\n* b\n\n\n_c_\n<!-- spanmark-ignore-end -->\n\n*d*\n"
)]
#[case::range_without_an_end(
    "_a_\n\n<!-- prettier-ignore-start -->\n\n_b_\n\n_c_",
    "*a*\n\n<!-- prettier-ignore-start -->\n\n_b_\n\n_c_\n"
)]
#[case::comment_in_code(
    "~~~\n<!-- spanmark-ignore-file -->\n~~~",
    "```\n<!-- spanmark-ignore-file -->\n```\n"
)]
fn the_rest_is_still_tidied(#[case] source: &str, #[case] expected: &str) {
    assert_eq!(tidy(source, &Options::new(Gfm), &FormatOptions::new()), expected);
}

#[rstest]
#[case::nested_list("* a\n    * _b_\n", "- a\n    - *b*\n")]
#[case::second_paragraph("1.  a\n\n    b\n", "1. a\n\n    b\n")]
#[case::blank_lines("* a\n* b\n    * c\n\n* d\n", "- a\n- b\n    - c\n\n- d\n")]
#[case::indented_code("* a\n\n        b\n\n    c\n\n_d_\n", "- a\n\n        b\n\n    c\n\n*d*\n")]
#[case::html("* a\n\n    <p>b</p>\n\n    c\n", "- a\n\n    <p>b</p>\n\n    c\n")]
#[case::six_columns("*   a\n      * b\n", "- a\n    - b\n")]
#[case::two_columns("* a\n  * b\n", "- a\n  - b\n")]
fn lists_keep_the_shape_that_mkdocs_reads(#[case] source: &str, #[case] expected: &str) {
    let (options, style) = (Options::new(Gfm), FormatOptions::new());
    assert_eq!(tidy(source, &options, &style.clone().for_mkdocs(true)), expected);
    for own in ["\n!!! tip\n    a\n", "\n/// note\na\n///\n"] {
        assert_eq!(tidy(&format!("{source}{own}"), &options, &style), format!("{expected}{own}"));
    }
}

#[rstest]
#[case::ignored("\n* _a_\n\n<!-- spanmark-ignore-file -->\n\n\n")]
#[case::with_the_symbols_that_hide_foreign_syntax("* $a$ \u{1D820}")]
fn a_whole_file_can_stay(#[case] source: &str) {
    for options in every_reading() {
        assert_eq!(spanmark::format(source, &options).unwrap().text(), source);
        assert_eq!(spanmark::migrate(source, &options, &Options::new(Gfm)).unwrap().text(), source);
    }
}

#[rstest]
#[case::embed("<iframe src=\"a\"></iframe>", "<nomd>\n<iframe src=\"a\"></iframe>\n</nomd>\n")]
#[case::embed_in_a_table(
    "|<script>|\n|-|",
    "<nomd>\n<table>\n<thead>\n<tr>\n<th><script></th>\n</tr>\n</thead>\n</table>\n</nomd>\n"
)]
#[case::bare_url("https://a.b/c", "[https://a.b/c](https://a.b/c)\n")]
#[case::tag_in_a_definition("[a] _b_\n\n[a]: {{ c }}/d", "[a]({{ c }}/d) *b*\n")]
#[case::tag_in_raw_html("[a]({{ b | c }} 'd')", "<a href=\"{{ b | c }}\" title=\"d\">a</a>\n")]
#[case::entities_that_hide_syntax(
    "&#123;&#123; &#36;a&#36; &amp;copy; &amp; b",
    "\\{\\{ \\$a\\$ &copy; & b\n"
)]
fn migration_writes_what_every_reader_reads(#[case] source: &str, #[case] expected: &str) {
    let [from, into] = [Gfm, Sanemark].map(|dialect| Options::new(dialect).allow_html(true));
    let migrated = spanmark::migrate(source, &from, &into).unwrap();
    assert_eq!((migrated.text(), migrated.losses()), (expected, &[][..]));
}

#[rstest]
#[case::after_a_formula(
    "$a_1 + b$ ~~c~~",
    "strikethrough",
    "~~c~~",
    Some(Extension::Strikethrough)
)]
#[case::table("|$a$|\n|-|", "table", "|$a$|\n|-|", Some(Extension::Tables))]
#[case::reference_in_a_body("!!! tip\n    See [a].\n\n[a]: /b", "reference-link", "[a]", None)]
#[case::ignored("<!-- spanmark-ignore -->\n\n_a_", "underscore-emphasis", "_a_", None)]
fn a_loss_has_its_place_in_the_source(
    #[case] source: &str,
    #[case] rule: &str,
    #[case] place: &str,
    #[case] extension: Option<Extension>,
) {
    let migrated = spanmark::migrate(source, &Options::new(Gfm), &Options::new(Sanemark)).unwrap();
    let losses = migrated.losses().iter().map(|it| (it.rule(), &source[it.span()], it.extension()));
    assert_eq!(losses.collect::<Vec<_>>(), [(rule, place, extension)]);
}
