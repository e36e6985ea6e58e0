//! The extensions in the Markdown writer, in migration and in `check`.

use rstest::rstest;
use spanmark::Dialect::CommonMark;
use spanmark::{Document, Extension, FormatOptions, Kind, NodeId, Options, Place};

use crate::tidy;

/// But for directives and brackets around math, which would take `:::name` and `\]` for their own.
fn everything() -> Options {
    let others = [Extension::Directives, Extension::MathBrackets];
    let all = Extension::ALL.iter().copied().filter(|it| !others.contains(it));
    all.fold(Options::new(CommonMark), Options::extension)
}

fn with(extension: Extension) -> Options {
    Options::new(CommonMark).extension(extension)
}

fn first(document: &Document<'_>, kind: Kind) -> NodeId {
    document.root().descendants().find(|node| node.kind() == kind).unwrap().id()
}

/// The Markdown of an edited document, which must read back as the same page.
fn written(document: &Document<'_>) -> String {
    let markdown = document.to_markdown().unwrap();
    assert_eq!(
        spanmark::to_html(&markdown, document.options()).unwrap(),
        document.to_html(),
        "{markdown}"
    );
    markdown
}

/// Each is in the tidy form.
const SAMPLES: &[&str] = &[
    "x $a_1$ $`b $ c`$ $$d$$\n",
    "x\n\n$$\na\n+ b\n$$\n\n$$c\nd$$\n\n```math\ne\n```\n",
    "> [!NOTE]\n> x\n\n> [!tip]\n>\n> - a\n",
    "x :tada: \"a\" it's -- b --- c...\n",
    "**注意：**x\n",
    "# x {#a .b .c}\n",
    ":::: note x *a*\n::: tip[b]{.c}\nd\n:::\n::::\n",
    "x [[a]] [[b#c|d *e*]] ![[f.png]]\n",
    "x\n: a\n: b\n\nc\n: - d\n",
    "x\n\n:   a\n\n    b\n",
    "x^2^ H~2~O ~~a~~ ==b==\n",
];

#[test]
fn the_authors_spelling_is_kept() {
    for source in SAMPLES {
        assert_eq!(tidy(source, &everything(), &FormatOptions::new()), *source);
        // A new, empty text makes the writer spell its neighbours from the tree.
        let mut document = spanmark::parse(source, &everything()).unwrap();
        let (text, empty) = (first(&document, Kind::Text), document.create_text("").unwrap());
        document.insert(empty, Place::After(text)).unwrap();
        assert_eq!(written(&document), *source);
    }
}

#[rstest]
#[case::math("$a$ $$b$$ $5", "\\$a$ \\$\\$b$$ $5")]
#[case::math_block("$$\na", "\\$$\na")]
#[case::emoji(":tada: 🎉 10:30", "\\:tada: 🎉 10:30")]
#[case::smart("\"a\" “b” c--d...", "\\\"a\\\" “b” c\\-\\-d\\.\\.\\.")]
#[case::container("::: a\n:::", "\\::: a\n\\:::")]
#[case::wiki_link("[[a]]", "\\[[a]]")]
#[case::description("a\n: b", "a\n\\: b")]
#[case::styles("a^b^ ~c~ ==d== e == f", "a\\^b\\^ \\~c\\~ \\=\\=d\\=\\= e == f")]
fn text_does_not_become_a_construct(#[case] text: &str, #[case] expected: &str) {
    let mut document = spanmark::parse("x", &everything()).unwrap();
    document.set_value(first(&document, Kind::Text), text).unwrap();
    assert_eq!(written(&document), format!("{expected}\n"));
}

#[rstest]
#[case::no_alert("> x\n> a", Kind::Text, "[!NOTE]\na", "> \\[!NOTE]\n> a\n")]
#[case::no_attributes("# x", Kind::Text, "a {#b}", "# a \\{#b}\n")]
#[case::no_underline("> [!NOTE]\n> x", Kind::Text, "===", "> [!NOTE]\n>\n> ===\n")]
#[case::formula("$x$", Kind::Math, "a_1", "$a_1$\n")]
#[case::formula_with_a_dollar("$x$", Kind::Math, "a $ b", "$`a $ b`$\n")]
#[case::math_block("$$x\ny$$", Kind::MathBlock, "a\n\nb", "$$\na\n\nb\n$$\n")]
#[case::math_block_with_dollars("$$\nx\n$$", Kind::MathBlock, "a $$ b", "```math\na $$ b\n```\n")]
#[case::title(":::tip[x]\n:::", Kind::Text, "*a*", "::: tip \\*a\\*\n:::\n")]
#[case::label("[[x]]", Kind::Text, "a", "[[x|a]]\n")]
#[case::label_with_a_bracket("[[x]]", Kind::Text, "a]", "[a\\]](x)\n")]
fn an_edited_value_is_spelled(
    #[case] source: &str,
    #[case] kind: Kind,
    #[case] value: &str,
    #[case] expected: &str,
) {
    let mut document = spanmark::parse(source, &everything()).unwrap();
    document.set_value(first(&document, kind), value).unwrap();
    assert_eq!(written(&document), expected);
}

#[rstest]
#[case(&[Kind::Paragraph, Kind::Math], "$a$\n")]
#[case(&[Kind::Paragraph, Kind::DisplayMath], "$$a$$\n")]
#[case(&[Kind::MathBlock], "$$\na\n$$\n")]
#[case(&[Kind::Alert, Kind::Paragraph, Kind::Text], "> [!NOTE]\n> a\n")]
#[case(&[Kind::Container, Kind::ContainerTitle, Kind::Text], "::: note a\n:::\n")]
#[case(&[Kind::Container, Kind::Container, Kind::Paragraph, Kind::Text], ":::: note\n::: note\na\n:::\n::::\n")]
#[case(&[Kind::Paragraph, Kind::Mark, Kind::Superscript, Kind::Text], "==^a^==\n")]
fn a_created_node_is_spelled(#[case] nested: &[Kind], #[case] expected: &str) {
    let mut document = spanmark::parse("", &everything()).unwrap();
    let innermost = nested.iter().fold(document.root().id(), |parent, &kind| {
        let node = document.create(kind).unwrap();
        document.insert(node, Place::LastIn(parent)).unwrap();
        node
    });
    document.set_value(innermost, "a").unwrap();
    assert_eq!(written(&document), expected);
}

#[test]
fn edited_names_are_spelled() {
    let mut document =
        spanmark::parse("# a\n\n> [!tip]\n> [b](c)\n\n:::d\n:::", &everything()).unwrap();
    let heading = first(&document, Kind::Heading);
    document.set_heading_id(heading, Some("e")).unwrap();
    document.set_classes(heading, &["f"]).unwrap();
    document.set_name(first(&document, Kind::Alert), "warning").unwrap();
    document.set_name(first(&document, Kind::Container), "g").unwrap();
    document.set_wiki_target(first(&document, Kind::Link), "h i").unwrap();
    assert_eq!(written(&document), "# a {#e .f}\n\n> [!WARNING]\n> [[h i|b]]\n\n::: g\n:::\n");
}

#[rstest]
#[case(Extension::Math, "a $b_1$", "math", "$b_1$")]
#[case(Extension::Math, "$$\na\n+ b\n$$", "math", "$$\na\n+ b\n$$")]
#[case(Extension::Math, "```math\na\n```", "math", "```math\na\n```")]
#[case(Extension::Alerts, "> [!NOTE]\n> a", "alert", "> [!NOTE]\n> a")]
#[case(Extension::Emoji, "a :tada:", "emoji", ":tada:")]
#[case(Extension::Smart, "a -- b", "smart-punctuation", "--")]
#[case(Extension::Cjk, "**注意：**先", "cjk", "**注意：**")]
#[case(Extension::HeadingAttributes, "# a {#b}", "heading-attributes", "# a {#b}")]
#[case(Extension::Containers, "::: a\nb\n:::", "container", "::: a\nb\n:::")]
#[case(Extension::WikiLinks, "a [[b]]", "wiki-link", "[[b]]")]
#[case(Extension::DefinitionLists, "a\n: b", "definition-list", "a\n: b")]
#[case(Extension::Superscript, "a^b^", "superscript", "^b^")]
#[case(Extension::Subscript, "a~b~", "subscript", "~b~")]
#[case(Extension::Mark, "==a==", "mark", "==a==")]
fn check_has_a_rule(
    #[case] extension: Extension,
    #[case] source: &str,
    #[case] rule: &str,
    #[case] place: &str,
) {
    let (plain, extended) = (Options::new(CommonMark), with(extension));
    for (own, other) in [(&plain, &extended), (&extended, &plain)] {
        let findings = spanmark::check(source, own, other).unwrap();
        let found: Vec<_> =
            findings.iter().map(|it| (it.rule(), &source[it.span()], it.extension())).collect();
        assert_eq!(found, [(rule, place, Some(extension))]);
    }
}

/// The text and the rules of the losses, where `extension` is given up.
fn migrated(extension: Extension, source: &str, allow_html: bool) -> (String, Vec<&'static str>) {
    let [from, into] =
        [with(extension), Options::new(CommonMark)].map(|it| it.allow_html(allow_html));
    let migrated = spanmark::migrate(source, &from, &into).unwrap();
    (migrated.text().to_owned(), migrated.losses().iter().map(|loss| loss.rule()).collect())
}

#[rstest]
#[case(Extension::Emoji, ":tada:", "🎉\n")]
#[case(Extension::Smart, "\"a\" -- b", "“a” – b\n")]
#[case(Extension::Cjk, "**注意：**先", "**注意：**&#20808;\n")]
fn migration_has_a_spelling(
    #[case] extension: Extension,
    #[case] source: &str,
    #[case] expected: &str,
) {
    assert_eq!(migrated(extension, source, false), (expected.to_owned(), vec![]));
}

#[rstest]
#[case(
    Extension::Alerts,
    "> [!TIP]\n> a\n",
    "alert",
    "<div class=\"markdown-alert markdown-alert-tip\">"
)]
#[case(Extension::DefinitionLists, "a\n: b\n", "definition-list", "<dl>")]
#[case(Extension::Superscript, "^a^\n", "superscript", "<sup>")]
#[case(Extension::Subscript, "~a~\n", "subscript", "<sub>")]
#[case(Extension::Mark, "==a==\n", "mark", "<mark>")]
fn migration_writes_html_or_reports_a_loss(
    #[case] extension: Extension,
    #[case] source: &str,
    #[case] rule: &str,
    #[case] tag: &str,
) {
    assert_eq!(migrated(extension, source, false).1, [rule]);
    let (text, losses) = migrated(extension, source, true);
    assert!(text.starts_with(tag) && losses.is_empty(), "{text}");
}

#[rstest]
#[case(Extension::Math, "${a}_{1} {b}_{2}$\n", "math")]
#[case(Extension::Math, "$$\na\n+ b\n$$\n", "math")]
#[case(Extension::Math, "```math\na\n```\n", "math")]
#[case(Extension::WikiLinks, "[[_a_]]\n", "wiki-link")]
#[case(Extension::Containers, "::: a\n- b\n:::\n", "container")]
#[case(Extension::HeadingAttributes, "# a {#b}\n", "heading-attributes")]
fn foreign_syntax_stays_and_is_reported(
    #[case] extension: Extension,
    #[case] source: &str,
    #[case] rule: &'static str,
    #[values(false, true)] allow_html: bool,
) {
    assert_eq!(migrated(extension, source, allow_html), (source.to_owned(), vec![rule]));
    let gained = spanmark::migrate(source, &Options::new(CommonMark), &with(extension)).unwrap();
    assert_eq!((gained.text(), gained.losses()), (source, &[][..]));
}

#[test]
fn migration_escapes_what_only_the_new_dialect_reads() {
    let source = "> [!NOTE]\n> :tada: ==a==\n\nb\n: c";
    let migrated = spanmark::migrate(source, &Options::new(CommonMark), &everything()).unwrap();
    assert_eq!(migrated.text(), "> \\[!NOTE]\n> \\:tada: \\=\\=a\\=\\=\n\nb\n\\: c\n");
}
