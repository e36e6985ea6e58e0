//! MDX, admonitions, directives, attributes and the other elements: formatting, migrating, checking
//! and editing.

use rstest::rstest;
use spanmark::Dialect::{Gfm, Mdx};
use spanmark::Extension::{
    Admonitions, Attributes, Callouts, Directives, InlineFootnotes, MathBrackets,
};
use spanmark::{
    CustomSyntax, Dialect, Document, EditError, FormatOptions, Kind, Notation, Options, Place,
};

use crate::source::{meaning, nested, nth};
use crate::tidy;

/// MDX, or GFM with every extension that reads elements.
fn options(dialect: Dialect) -> Options {
    let all = [Admonitions, Attributes, Callouts, Directives, InlineFootnotes, MathBrackets];
    all.into_iter().filter(|_| dialect != Mdx).fold(Options::new(dialect), Options::extension)
}

#[rstest]
#[case::admonition(
    Gfm,
    "!!!  tip \"_A_\"\n    _b_\n\n\n    + c\n",
    "!!!  tip \"_A_\"\n    *b*\n\n    - c\n"
)]
#[case::tabs(
    Gfm,
    "=== \"A\"\n\n    _b_\n===+ \"C\"\n\n    ???+ d\n\n        _e_\n",
    "=== \"A\"\n\n    *b*\n===+ \"C\"\n\n    ???+ d\n\n        *e*\n"
)]
#[case::in_an_item(Gfm, "1.  a\n\n    !!! b\n        _c_\n", "1. a\n\n    !!! b\n        *c*\n")]
#[case::on_an_item_s_line(Gfm, "+   !!! b\n        _c_\n", "-   !!! b\n        *c*\n")]
#[case::html_in_an_item(
    Gfm,
    "1.  _a_\n\n    <div>\n    </div>\n",
    "1.  *a*\n\n    <div>\n    </div>\n"
)]
#[case::no_list_to_mkdocs(Gfm, "# A\n_b_\n+ c\n", "# A\n\n*b*\n- c\n")]
#[case::indented_list(Gfm, " + a\n    + b\n", "- a\n    - b\n")]
#[case::no_number_to_mkdocs(Gfm, "1) _a_\n", "1) *a*\n")]
#[case::indented_code(Gfm, "!!! a\n\n        b\n\n    _c_\n", "!!! a\n\n        b\n\n    *c*\n")]
#[case::snippet(
    Gfm,
    "````\n--8<-- \"a.md\"\n````\n\n_b_\n",
    "````\n--8<-- \"a.md\"\n````\n\n*b*\n"
)]
#[case::pipe_in_code(Gfm, "|a|\n|-|\n|`b|c`|\n\n_d_\n", "|a|\n|-|\n|`b|c`|\n\n*d*\n")]
#[case::slashes(
    Gfm,
    "/// tip | _A_\n    open: true\n\n_b_\n///\n",
    "/// tip | _A_\n    open: true\n\n*b*\n///\n"
)]
#[case::directives(
    Gfm,
    "::::a[_b_]{ c }\n\n::d[_e_]{f}\n:g[_h_]{#_i_}\n::::\n",
    "::::a[_b_]{ c }\n\n::d[*e*]{f}\n:g[*h*]{#_i_}\n::::\n"
)]
#[case::left_open(Gfm, ":::a\n_b_\n", ":::a\n*b*\n")]
#[case::callout(Gfm, ">[!faq]- _A_\n>_b_\n", "> [!faq]- _A_\n> *b*\n")]
#[case::attributes(
    Gfm,
    "A { a b=_c_ }\n===\n_d_ [_e_]{.f} ^[_g_]\n",
    "# A { a b=_c_ }\n\n*d* [*e*]{.f} ^[*g*]\n"
)]
#[case::fence(Gfm, "~~~ a { b c=d }\n~~~\n", "```a { b c=d }\n```\n")]
#[case::formulas(
    Gfm,
    "+ \\[\n  a_1 _b_\n  \\]\n\n\\(_c_\\) _d_\n",
    "- \\[\n  a_1 _b_\n  \\]\n\n\\(_c_\\) *d*\n"
)]
#[case::imports(
    Mdx,
    "import  A from 'a'\nexport const b = `\n\n  * c`\n\n\n_d_\n",
    "import  A from 'a'\nexport const b = `\n\n  * c`\n\n*d*\n"
)]
#[case::jsx(
    Mdx,
    "<A\n   b={{c: '_d_'}}\n>\n  <E>\n\n    + _f_\n  </E>\n</A>\n",
    "<A\n   b={{c: '_d_'}}\n>\n  <E>\n\n    - *f*\n  </E>\n</A>\n"
)]
#[case::tags_on_one_line(
    Mdx,
    "<A><B/>{ c }</A>\n\n\n_d_ <E f='_g_'>_h_</E>\n",
    "<A><B/>{ c }</A>\n\n*d* <E f='_g_'>*h*</E>\n"
)]
#[case::ignored(
    Mdx,
    "{/* prettier-ignore */}\n+ a\n\n_b_\n",
    "{/* prettier-ignore */}\n+ a\n\n*b*\n"
)]
fn the_markdown_in_an_element_is_tidied(
    #[case] dialect: Dialect,
    #[case] source: &str,
    #[case] expected: &str,
) {
    assert_eq!(tidy(source, &options(dialect), &FormatOptions::new()), expected);
}

#[rstest]
#[case::broken("_a_\n\n<B>\n")]
#[case::a_tag_that_would_move("+   <A\n      b={`\n    c`} />\n")]
#[case::lines_of_an_inline("_a_ {[\n  b\n]}\n")]
fn mdx_that_tidying_could_harm_stays(#[case] source: &str) {
    let formatted = spanmark::format(source, &options(Mdx)).unwrap();
    assert_eq!((formatted.text(), formatted.kept_as_typed().len()), (source, 1));
}

#[test]
fn no_line_ends_in_javascript_or_a_tag() {
    let style = FormatOptions::new().wrap("1".parse().unwrap());
    let wrapped = tidy("a b {'c d'} e <F g='h i'>j k</F> l\n", &options(Mdx), &style);
    assert_eq!(wrapped, "a\nb {'c d'}\ne <F g='h i'>j\nk</F>\nl\n");
    assert_eq!(tidy("<pre>\na b\n</pre>\n", &options(Mdx), &style), "<pre>\na b\n</pre>\n");
}

#[rstest]
#[case::jsx(Mdx, "<A>\n  b\n</A>\n", "mdx")]
#[case::expression(Mdx, "a {b}\n", "mdx")]
#[case::import(Mdx, "import a from 'b'\n", "mdx")]
#[case::admonition(Gfm, "!!! a\n    b\n", "admonition")]
#[case::tab(Gfm, "=== \"a\"\n    b\n", "admonition")]
#[case::directive(Gfm, "::a[b]\n", "directive")]
#[case::attributes(Gfm, "[a](/b){.c}\n", "attributes")]
#[case::callout(Gfm, "> [!a] b\n", "callout")]
#[case::footnote(Gfm, "a^[b]\n", "inline-footnote")]
#[case::formula(Gfm, "\\(a\\)\n", "math-brackets")]
fn check_and_migration_name_what_gfm_lacks(
    #[case] dialect: Dialect,
    #[case] source: &str,
    #[case] rule: &str,
) {
    let (own, gfm) = (options(dialect), Options::new(Gfm));
    let findings = spanmark::check(source, &own, &gfm).unwrap();
    assert_eq!(findings.iter().map(|it| it.rule()).collect::<Vec<_>>(), [rule]);
    let migrated = spanmark::migrate(source, &own, &gfm).unwrap();
    assert_eq!(migrated.losses().first().map(|it| it.rule()), Some(rule));
}

#[rstest]
#[case::import("import a from 'b'\n", 1)]
#[case::expression("a {b}\n", 1)]
#[case::component("x <A>b</A> <c d={e} />\n", 2)]
#[case::plain_element("x <a id='b'>c</a>\n", 0)]
fn raw_html_is_no_stand_in_for_javascript(#[case] source: &str, #[case] count: usize) {
    let into = Options::new(Gfm).allow_html(true);
    let migrated = spanmark::migrate(source, &options(Mdx).allow_html(true), &into).unwrap();
    assert_eq!(Vec::from_iter(migrated.losses().iter().map(|it| it.rule())), vec!["mdx"; count]);
}

#[test]
fn text_is_escaped_for_mdx() {
    let source = "a < b {c} <http://d>\n\n    e\n\nimport f\n";
    let migrated = spanmark::migrate(source, &Options::new(Gfm), &options(Mdx)).unwrap();
    assert_eq!(
        migrated.text(),
        "a \\< b \\{c} [http://d](http://d)\n\n```\ne\n```\n\n&#105;mport f\n"
    );
    assert_eq!(migrated.losses(), []);
}

fn assert_says_the_tree(text: &str, document: &Document<'_>) {
    assert_eq!(meaning(&spanmark::parse(text, document.options()).unwrap()), meaning(document));
}

#[rstest]
#[case::admonition(Gfm, Kind::Container, Notation::Admonition, ("class", "b"), "!!! a b\n    x\n")]
#[case::details(Gfm, Kind::Container, Notation::Details, ("open", ""), "???+ a\n    x\n")]
#[case::slashes(Gfm, Kind::Container, Notation::Slashes, ("id", "c"), "/// a\n    attrs: {id: c}\n\nx\n\n///\n")]
#[case::callout(Gfm, Kind::Container, Notation::Callout, ("fold", "-"), "> [!a]-\n> x\n")]
#[case::container(Gfm, Kind::Container, Notation::Directive, ("id", "b"), ":::a{#b}\nx\n:::\n")]
#[case::leaf(Gfm, Kind::LeafElement, Notation::Directive, ("b", "\"c\""), "::a[x]{b='\"c\"'}\n")]
#[case::inline(Gfm, Kind::InlineElement, Notation::Directive, ("class", "b"), ":a[x]{.b}\n")]
#[case::jsx(Mdx, Kind::Container, Notation::Jsx, ("id", "&amp;"), "<a id=\"&amp;amp;\">\n  x\n</a>\n")]
#[case::inline_jsx(Mdx, Kind::InlineElement, Notation::Jsx, ("b", "c"), "<a b=\"c\">x</a>\n")]
fn an_element_is_made(
    #[case] dialect: Dialect,
    #[case] kind: Kind,
    #[case] notation: Notation,
    #[case] (key, value): (&str, &str),
    #[case] expected: &str,
) -> Result<(), EditError> {
    let mut document = spanmark::parse("", &options(dialect)).unwrap();
    let element = document.create_element(kind, notation, "a")?;
    document.set_attribute(element, key, Some(value))?;
    let content =
        nested(&mut document, if kind == Kind::Container { &[Kind::Paragraph] } else { &[] }, "x");
    document.insert(content, Place::LastIn(element))?;
    let mut parent = document.root().id();
    if kind.is_inline() {
        let paragraph = document.create(Kind::Paragraph)?;
        document.insert(paragraph, Place::LastIn(parent))?;
        parent = paragraph;
    }
    document.insert(element, Place::LastIn(parent))?;
    assert_eq!([document.to_markdown().unwrap(), document.to_source().unwrap()], [expected; 2]);
    assert_says_the_tree(expected, &document);
    Ok(())
}

#[rstest]
#[case::quoted(
    Mdx,
    "<A\n  b = 'c'\n  d={e}\n/>",
    Kind::Container,
    Some("it's"),
    "<A\n  b = 'it&#39;s'\n  d={e}\n/>"
)]
#[case::was_an_expression(
    Mdx,
    "x <A  b={c}>_d_</A>",
    Kind::InlineElement,
    Some("e"),
    "x <A  b=\"e\">_d_</A>"
)]
#[case::added_to_a_tag(
    Mdx,
    "<A>\n\n_c_\n</A>",
    Kind::Container,
    Some("d"),
    "<A b=\"d\">\n\n_c_\n</A>"
)]
#[case::removed_from_a_tag(Mdx, "<A b='c'  d/>", Kind::Container, None, "<A  d/>")]
#[case::bare(Gfm, "![a](/c){: b=1  .d }", Kind::Image, Some("2"), "![a](/c){: b=2  .d }")]
#[case::first_of_a_link(
    Gfm,
    "[_a_][c]\n\n[c]: /d",
    Kind::Link,
    Some("e"),
    "[_a_][c]{b=\"e\"}\n\n[c]: /d"
)]
#[case::first_of_a_heading(Gfm, "#  _a_", Kind::Heading, Some("c"), "#  _a_ {b=\"c\"}")]
#[case::last_of_a_heading(Gfm, "#  _a_ {b=c}", Kind::Heading, None, "#  _a_")]
#[case::first_in_braces(Gfm, "`a`{b=c .d}", Kind::Code, None, "`a`{.d}")]
#[case::fence(Gfm, "~~~ a\n~~~", Kind::CodeBlock, Some("c"), "~~~ a {b=\"c\"}\n~~~")]
#[case::after_a_title(
    Gfm,
    ":::a[_c_]{.d}\n+ e\n:::",
    Kind::Container,
    Some("f"),
    ":::a[_c_]{.d b=\"f\"}\n+ e\n:::"
)]
fn an_attribute_changes_in_place(
    #[case] dialect: Dialect,
    #[case] source: &str,
    #[case] kind: Kind,
    #[case] value: Option<&str>,
    #[case] expected: &str,
) {
    let mut document = spanmark::parse(source, &options(dialect)).unwrap();
    document.set_attribute(nth(&document, kind, 0), "b", value).unwrap();
    assert_eq!(document.to_source().unwrap(), expected);
    assert_says_the_tree(expected, &document);
    assert_says_the_tree(&document.to_markdown().unwrap(), &document);
}

#[test]
fn jsx_is_renamed_and_given_javascript_and_blocks() -> Result<(), EditError> {
    let mut document = spanmark::parse("<A >\r\n    _b_ {c}\r\n</A>\r\n", &options(Mdx)).unwrap();
    let (element, expression) =
        (nth(&document, Kind::Container, 0), nth(&document, Kind::Expression, 0));
    document.set_name(element, "Card.Body")?;
    document.set_expression_attribute(element, "d", "[1]")?;
    document.set_value(expression, "c + 1")?;
    let new = nested(&mut document, &[Kind::Paragraph], "{e}");
    document.insert(new, Place::LastIn(element))?;
    let expected = "<Card.Body d={[1]} >\r\n    _b_ {c + 1}\r\n\r\n    \\{e}\r\n</Card.Body>\r\n";
    assert_eq!(document.to_source().unwrap(), expected);
    Ok(())
}

#[test]
fn what_a_notation_cannot_spell_is_refused() {
    let mut document = spanmark::parse("!!! a\n    `b`\n", &options(Gfm)).unwrap();
    let (admonition, code) = (nth(&document, Kind::Container, 0), nth(&document, Kind::Code, 0));
    let before = document.to_tree_view();
    let results = [
        document.set_name(admonition, "a b"),
        document.set_attribute(admonition, "id", Some("c")),
        document.set_attribute(code, "c d", Some("e")),
        document.set_expression_attribute(code, "c", "d"),
        document.set_attribute(document.root().id(), "c", Some("d")),
        document.create_element(Kind::LeafElement, Notation::Callout, "a").map(drop),
    ];
    assert!(results.iter().all(Result::is_err), "{results:?}");
    assert_eq!(document.to_tree_view(), before);
}

#[cfg(feature = "links")]
#[test]
fn a_destination_in_jsx_is_replaced_in_place() {
    let source = "<video  src='a'\n  poster=\"b\" />\n";
    let mut document = spanmark::parse(source, &options(Mdx).allow_html(true)).unwrap();
    document.rewrite_destinations(|old| Some(format!("/{}", old.url()))).unwrap();
    assert_eq!(document.to_source().unwrap(), "<video  src='/a'\n  poster=\"/b\" />\n");
}

#[rstest]
#[case::new("#  a", "#  a {/* #b */}")]
#[case::changed("#  a {/*c*/}", "#  a {/* #b */}")]
fn a_heading_s_id_is_a_comment_in_mdx(#[case] source: &str, #[case] expected: &str) {
    let mut document = spanmark::parse(source, &options(Mdx)).unwrap();
    document.set_heading_id(nth(&document, Kind::Heading, 0), Some("b")).unwrap();
    assert_eq!(document.to_source().unwrap(), expected);
}

#[test]
fn syntax_of_one_s_own_survives() -> Result<(), Box<dyn std::error::Error>> {
    let options = Options::new(Gfm)
        .custom_syntax(CustomSyntax::style("keys", "++", "++"))?
        .custom_syntax(CustomSyntax::word("mention", "@").url("/{}"))?;
    let source = "+ ++_a_ b++ @_c_ \\@d\n";
    assert_eq!(tidy(source, &options, &FormatOptions::new()), "- ++*a* b++ @_c_ \\@d\n");

    let mut document = spanmark::parse(source, &options)?;
    let (keys, text) = (
        document.create_element(Kind::InlineElement, Notation::Style, "keys")?,
        document.create_text("@e")?,
    );
    document.insert(text, Place::LastIn(keys))?;
    document.replace(nth(&document, Kind::InlineElement, 0), keys)?;
    assert_eq!(document.to_markdown()?, "- ++\\@e++ @_c_ \\@d\n");
    assert_says_the_tree(&document.to_source()?, &document);
    Ok(())
}
