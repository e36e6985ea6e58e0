//! The syntax of sites and chats, and syntax of one's own.

use spanmark::{
    Attribute, CustomSyntax, CustomSyntaxError, Dialect, Extension, Finding, Kind, Notation,
    Options, Part, Span,
};

#[test]
fn names() {
    use Extension::*;
    use Notation::*;
    assert_eq!([Dialect::Mdx, Dialect::Chat].map(Dialect::name), ["mdx", "chat"]);
    let extensions = [
        Admonitions,
        Directives,
        Attributes,
        Callouts,
        InlineFootnotes,
        MathBrackets,
        HtmlComments,
    ];
    assert_eq!(
        extensions.map(Extension::name).join(" "),
        "admonitions directives attributes callouts inline-footnotes math-brackets html-comments"
    );
    let notations = [
        Colons, Alert, Directive, Admonition, Details, TabSet, Tab, Slashes, Callout, Jsx, Span,
        Footnote, Style, Word,
    ];
    assert_eq!(
        notations.map(Notation::name).join(" "),
        "colons alert directive admonition details tab-set tab slashes callout jsx span footnote \
         style word"
    );
}

#[test]
fn elements() {
    let source = "import a from 'a'\n\n{a}\n\n::b{c=d}\n\n{a} <E /> f";
    let options = Options::new(Dialect::Mdx).extension(Extension::Directives);
    let document = spanmark::parse(source, &options).unwrap();
    let nodes = Vec::from_iter(document.root().descendants());
    let kinds = [
        Kind::Esm,
        Kind::ExpressionBlock,
        Kind::LeafElement,
        Kind::Expression,
        Kind::InlineElement,
    ];
    assert_eq!([0, 1, 2, 4, 6].map(|index| nodes[index].kind()), kinds);

    let (leaf, typed) = (nodes[2], |span: Option<Span>| &source[span.unwrap()]);
    assert_eq!((leaf.notation(), leaf.attribute("c")), (Some(Notation::Directive), Some("d")));
    let parts = [Part::Opening, Part::Attributes, Part::Closing];
    assert_eq!(parts.map(|part| typed(leaf.part(part))), ["::b", "{c=d}", "{c=d}"]);
    let it: &Attribute = &leaf.attributes()[0];
    assert_eq!((it.key(), it.value(), it.is_expression()), ("c", Some("d"), false));
    assert_eq!([it.span(), it.key_span(), it.value_span()].map(typed), ["c=d", "c", "d"]);

    let errors: Vec<Finding> = spanmark::parse("<A>", &options).unwrap().syntax_errors();
    assert_eq!(errors[0].rule(), "mdx-syntax");
}

#[test]
fn custom_syntax() -> Result<(), CustomSyntaxError> {
    let options = Options::default()
        .custom_syntax(CustomSyntax::style("a", "++", "++").tag("kbd"))?
        .custom_syntax(CustomSyntax::word("b", "@").url("/{}"))?
        .custom_syntax(CustomSyntax::number("c", "#"))?;
    assert_eq!(
        spanmark::to_html("++d++ @e #1", &options).unwrap(),
        "<p><kbd class=\"a\">d</kbd> <a class=\"b\" href=\"/e\">@e</a> <span class=\"c\">#1</span></p>\n"
    );
    Ok(())
}
