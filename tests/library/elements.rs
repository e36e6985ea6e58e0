//! The generic node, MDX's errors, and syntax of one's own.

use rstest::rstest;
use spanmark::Dialect::{GitHub, Mdx};
use spanmark::{CustomSyntax, Dialect, Extension, Kind, Limit, Notation, Options, Part, Span};

use crate::{everything, first, parse};

/// Each case has the element's name, opening and closing, and then each attribute's key and value.
#[rstest]
#[case::jsx(Mdx, "> <A.b c='d'\n>   e={f}>\n> </A.b>", Notation::Jsx, &["A.b", "<A.b c='d'\n>   e={f}>", "</A.b>", "c", "d", "e", "f"])]
#[case::self_closing(Mdx, "a <B {...c}/>", Notation::Jsx, &["B", "<B {...c}/>", "", "", "...c"])]
#[case::text(GitHub, "- a\r\n  :b[c]{#d e=\"f\"}", Notation::Directive, &["b", ":b[", "]{#d e=\"f\"}", "", "d", "e", "f"])]
#[case::leaf(GitHub, "::a{b} ", Notation::Directive, &["a", "::a", "{b}", "b", ""])]
#[case::container(GitHub, ":::a[b]\n ::::", Notation::Directive, &["a", ":::a[b]", "::::"])]
#[case::admonition(GitHub, "!!! A b \"c\"", Notation::Admonition, &["A", "!!! A b \"c\"", "", "", "b"])]
#[case::slashes(GitHub, "/// a\n    b: c\n///", Notation::Slashes, &["a", "/// a\n    b: c", "///", "b", "c"])]
#[case::callout(GitHub, "> [!a]- b", Notation::Callout, &["a", "> [!a]- b", "", "", "-"])]
#[case::span(GitHub, "[a]{.b}", Notation::Span, &["", "[", "]{.b}", "", "b"])]
#[case::footnote(GitHub, "a^[b]", Notation::Footnote, &["", "^[", "]", "", ""])]
fn an_element_has_exact_spans(
    #[case] dialect: Dialect,
    #[case] source: &str,
    #[case] notation: Notation,
    #[case] expected: &[&str],
) {
    let document = spanmark::parse(source, &everything(dialect)).unwrap();
    let node = document.root().descendants().find(|it| it.notation() == Some(notation)).unwrap();
    let parts = [Part::Name, Part::Opening, Part::Closing].map(|part| node.part(part));
    let attributes = node.attributes().iter().flat_map(|it| [it.key_span(), it.value_span()]);
    let typed = |span: Option<Span>| span.map_or("", |span| &source[span]);
    assert_eq!(Vec::from_iter(parts.into_iter().chain(attributes).map(typed)), expected);
}

#[rstest]
#[case("[a](b){.c} d", Kind::Link, "[a](b){.c}")]
#[case("`a`{: #b }", Kind::Code, "`a`{: #b }")]
fn a_node_covers_its_attributes(#[case] source: &str, #[case] kind: Kind, #[case] covered: &str) {
    let document = spanmark::parse(source, &everything(GitHub)).unwrap();
    assert_eq!(&source[first(&document, kind).span().unwrap()], covered);
}

#[rstest]
#[case("a\n\n<Tabs b>\n\nc", "<Tabs b>", "`<Tabs>` is never closed")]
#[case("<p>a<br>b</p>", "<br>", "`<br>` is never closed")]
#[case("<A>\n<B>\n</A>", "<B>", "`<B>` is never closed")]
#[case("a\n\n</A>", "</A>", "closes nothing")]
#[case("<A>\n- b\n  </A>", "</A>", "within a list item")]
#[case("> a {b\n> c", "{b", "never closed")]
#[case("a <!-- b -->", "<", "{/* */}")]
#[case("<https://a.b>", "<https", "[text](address)")]
#[case("<img width=3 />", "<img width=", "quotes")]
#[case("# a {#b}", "{#b}", "no JavaScript")]
#[case("import taxes rose", "import taxes rose", "statement")]
#[case("{a\n\n} b", "{a", "blank line")]
fn broken_mdx_names_the_place_and_the_cause(
    #[case] source: &str,
    #[case] place: &str,
    #[case] cause: &str,
) {
    let errors = parse(source, Mdx).syntax_errors();
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert_eq!(&source[error.span()], place);
    assert!(error.message().contains(cause), "{}", error.message());
}

#[rstest]
#[case("<A>\n<A>\n<A>\n")]
#[case("a <A><A><A></A></A></A>")]
#[case(":a[:a[:a[b]]]")]
#[case("!!! a\n    !!! a\n        !!! a")]
fn each_element_is_a_level(#[case] source: &str) {
    let limit = |levels| spanmark::parse(source, &everything(Mdx).max_depth(levels)).err();
    assert_eq!((limit(2).map(|it| it.limit()), limit(3)), (Some(Limit::Depth), None));
}

fn with_own_syntax() -> Options {
    let all = [
        CustomSyntax::style("keys", "++", "++").tag("kbd"),
        CustomSyntax::style("gone", "{--", "--}"),
        CustomSyntax::word("user", "@").url("/{}"),
        CustomSyntax::number("issue", "#"),
    ];
    all.into_iter().try_fold(Options::new(GitHub), Options::custom_syntax).unwrap()
}

#[rstest]
#[case("++a+*b*++", "<kbd class=\"keys\">a+<em>b</em></kbd>")]
#[case("{--a ++b++--}", "<span class=\"gone\">a <kbd class=\"keys\">b</kbd></span>")]
#[case("C++, C++ and ++++", "C++, C++ and ++++")]
#[case("`++a++ @b` \\@c [d](/++e++/@f)", "<code>++a++ @b</code> @c <a href=\"/++e++/@f\">d</a>")]
#[case("++a [b++](c)", "++a <a href=\"c\">b++</a>")]
#[case("_@é_.", "<em><a class=\"user\" href=\"/%C3%A9\">@é</a></em>.")]
#[case("[@a](b)", "<a href=\"b\"><span class=\"user\">@a</span></a>")]
#[case("a@b.c", "<a href=\"mailto:a@b.c\">a@b.c</a>")]
#[case("(#12) #a &#35;1 a#1", "(<span class=\"issue\">#12</span>) #a #1 a#1")]
fn own_syntax_gives(#[case] source: &str, #[case] html: &str) {
    assert_eq!(spanmark::to_html(source, &with_own_syntax()).unwrap(), format!("<p>{html}</p>\n"));
}

#[rstest]
#[case(CustomSyntax::style("a", "~~", "~~"), "strikethrough in the dialect github")]
#[case(CustomSyntax::word("a", "$"), "a formula")]
#[case(CustomSyntax::style("a", "==", "=="), "marked text")]
#[case(CustomSyntax::style("a", "+", "+"), "the syntax \"keys\"")]
#[case(CustomSyntax::word("user", "%"), "has that name")]
#[case(CustomSyntax::word("a", ""), "ASCII punctuation")]
#[case(CustomSyntax::word("a", "%").tag("b c"), "a name or a tag")]
#[case(CustomSyntax::word("a", "%").url("/b"), "needs `{}`")]
fn own_syntax_is_checked(#[case] syntax: CustomSyntax, #[case] reason: &str) {
    let error = with_own_syntax().extension(Extension::Mark).custom_syntax(syntax).unwrap_err();
    assert!(error.to_string().contains(reason), "{error}");
}
