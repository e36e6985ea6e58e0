use rstest::rstest;
use serde_json::Value;
use spanmark::Dialect::{CommonMark, Gfm, Sanemark};
use spanmark::{Dialect, Kind, LineIndex, Options, Part, Position, Unit};

use crate::{everything, first, parse};

/// Faults that users have reported against other parsers, with the right answers.
#[test]
fn the_faults_of_peers_are_not_ours() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../cases/peer-faults.json")).unwrap();
    assert_eq!(cases.len(), 19);
    for case in cases {
        let (source, fault) = (case["markdown"].as_str().unwrap(), &case["fault"]);
        let options =
            Options::new(case["dialect"].as_str().unwrap().parse().unwrap()).allow_html(true);
        assert_eq!(spanmark::to_html(source, &options).unwrap(), case["html"], "{fault}");
        let Some(slices) = case["slices"].as_array() else { continue };
        let document = spanmark::parse(source, &options).unwrap();
        let nodes = document.root().descendants().filter(|node| node.kind() != Kind::TableCell);
        let ours: Vec<_> = nodes.map(|node| &source[node.span().unwrap()]).collect();
        assert_eq!(
            ours,
            slices.iter().map(|slice| slice[1].as_str().unwrap()).collect::<Vec<_>>(),
            "{fault}"
        );
    }
}

/// For each kind, Markdown that holds one, and what its span must cover.
fn sample(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Paragraph => ("  a\nb", "a\nb"),
        Kind::Heading => (" ## a ##", "## a ##"),
        Kind::ThematicBreak => (" * * *", "* * *"),
        Kind::BlockQuote => ("> a\n>\n\nb", "> a\n>"),
        Kind::List => ("1. a\n\n2. b\n\n\nc", "1. a\n\n2. b"),
        Kind::ListItem => ("- a\n  b\n\n- c", "- a\n  b"),
        Kind::CodeBlock => ("```a\nb\n```\nc", "```a\nb\n```"),
        Kind::HtmlBlock => ("<div>\na\n\nb", "<div>\na"),
        Kind::Definition => ("[a]:\n/b 'c'\nd", "[a]:\n/b 'c'"),
        Kind::FootnoteDefinition => ("[^a]: b\n\n    c\n\nd", "[^a]: b\n\n    c"),
        Kind::FrontMatter => ("---\na: b\n---\nc", "---\na: b\n---"),
        Kind::Table => ("a\nb|c\n-|-\nd\n\ne", "b|c\n-|-\nd"),
        Kind::TableRow => ("| a |\n|-|", "| a |"),
        Kind::TableCell => ("| a \\| b | c |\n|-|-|", "| a \\| b "),
        Kind::Text => ("\\*é&amp;\nb*c*", "\\*é&amp;\nb"),
        Kind::Emphasis => ("**a*", "*a*"),
        Kind::Strong => ("***a\nb***", "**a\nb**"),
        Kind::Strikethrough => ("a ~~b~~", "~~b~~"),
        Kind::Spoiler => ("a >!b!<", ">!b!<"),
        Kind::Code => ("a `` b\n`` c", "`` b\n``"),
        Kind::Html => ("a <b\nc='d'>", "<b\nc='d'>"),
        Kind::HardBreak => ("a  \nb", "  \n"),
        Kind::Link => ("a [b](\n/c) d", "[b](\n/c)"),
        Kind::Image => ("a ![b][c]\n\n[c]: /d", "![b][c]"),
        Kind::FootnoteReference => ("a[^b]\n\n[^b]: c", "[^b]"),
        Kind::Document => ("\na\n\n", "\na\n\n"),
        Kind::Math => ("a $b\nc$ d", "$b\nc$"),
        Kind::DisplayMath => ("a $$ b $$ c", "$$ b $$"),
        Kind::MathBlock => ("a\n$$b\n\nc$$\nd", "$$b\n\nc$$"),
        Kind::Alert => ("> [!TIP]\n> a\n\nb", "> [!TIP]\n> a"),
        Kind::Container => ("a\n::: b\nc\n\n:::\nd", "::: b\nc\n\n:::"),
        Kind::ContainerTitle => (":::a[b *c*]", "b *c*"),
        Kind::DefinitionList => ("a\n: b\n\nc\n: d\n\ne", "a\n: b\n\nc\n: d"),
        Kind::Term => ("a\nb\n\n: c", "a\nb"),
        Kind::Description => ("a\n: b\n  c\n: d", ": b\n  c"),
        Kind::Superscript => ("a^b^c", "^b^"),
        Kind::Subscript => ("a~b~c", "~b~"),
        Kind::Mark => ("a ==b\nc==", "==b\nc=="),
        Kind::LeafElement => ("a\n::b[c]{d}\ne", "::b[c]{d}"),
        Kind::InlineElement => ("a :b[c\nd]{e} f", ":b[c\nd]{e}"),
        Kind::Esm => ("import a\n  from 'b'\n\nc", "import a\n  from 'b'"),
        Kind::ExpressionBlock => ("a\n{b\n\n+ c} \nd", "{b\n\n+ c}"),
        Kind::Expression => ("a {b\n  .c} d", "{b\n  .c}"),
        _ => panic!("{kind:?} needs a sample"),
    }
}

/// `Kind` can grow, so a match here cannot be exhaustive. But `Kind::ALL` comes from the enum's own
/// definition, and a kind without a sample fails.
#[rstest]
fn every_kind_has_its_span(
    #[values("\n", "\r\n", "\r")] ending: &str,
    #[values("", "> ", ">\t>  ")] prefix: &str,
) {
    for &kind in Kind::ALL {
        let is_top_level = matches!(
            kind,
            Kind::Document | Kind::FrontMatter | Kind::BlockQuote | Kind::Alert | Kind::Esm
        );
        let is_indent_sensitive = matches!(kind, Kind::HtmlBlock | Kind::HardBreak);
        let prefix =
            if is_top_level || is_indent_sensitive && prefix.len() > 2 { "" } else { prefix };
        let (markdown, covered) = sample(kind);
        let source = prefix.to_owned() + &markdown.replace('\n', &format!("{ending}{prefix}"));
        let covered = covered.replace(
            '\n',
            &format!("{ending}{}", if kind == Kind::HardBreak { "" } else { prefix }),
        );
        let is_script = matches!(kind, Kind::Esm | Kind::ExpressionBlock | Kind::Expression);
        let options = everything(if is_script { Dialect::Mdx } else { Gfm });
        let document = spanmark::parse(&source, &options).unwrap();
        let node = if kind == Kind::Document { document.root() } else { first(&document, kind) };
        assert_eq!(source[node.span().unwrap()], covered, "{kind:?} in {source:?}");
    }
}

#[rstest]
#[case("[a](<b c> 'd')", Kind::Link, Part::Destination, Some("b c"))]
#[case("> [a](b\n> 'c\n> d')", Kind::Link, Part::Title, Some("c\n> d"))]
#[case("[a](b)", Kind::Link, Part::Title, None)]
#[case("<http://a.b>", Kind::Link, Part::Destination, Some("http://a.b"))]
#[case("![a][B]\n\n[b]: c", Kind::Image, Part::Label, Some("B"))]
#[case("[b]\n\n[b]: c", Kind::Link, Part::Destination, None)]
#[case("- [b]:\n  c 'd'", Kind::Definition, Part::Destination, Some("c"))]
#[case("[^a]: b", Kind::FootnoteDefinition, Part::Label, Some("a"))]
#[case("```  a b \nc\n```", Kind::CodeBlock, Part::Info, Some("a b"))]
#[case("> ```\n> a\n> b\n> ```", Kind::CodeBlock, Part::Body, Some("a\n> b"))]
#[case("```\n```", Kind::CodeBlock, Part::Body, None)]
#[case(" 12) a", Kind::ListItem, Part::Marker, Some("12)"))]
#[case("-\t[X] a", Kind::ListItem, Part::Checkbox, Some("[X]"))]
#[case("##  a *b* ## ", Kind::Heading, Part::Content, Some("a *b*"))]
#[case("a\nb \n==", Kind::Heading, Part::Content, Some("a\nb"))]
#[case("a $`b`$", Kind::Math, Part::Body, Some("b"))]
#[case("> $$a\n> b\n> $$", Kind::MathBlock, Part::Body, Some("a\n> b"))]
#[case("```math\na\n```", Kind::MathBlock, Part::Body, Some("a"))]
#[case("> [!Tip]\n> a", Kind::Alert, Part::Name, Some("Tip"))]
#[case("::: a b c ", Kind::Container, Part::Name, Some("a"))]
#[case("::: a b c ", Kind::Container, Part::Title, Some("b c"))]
#[case("::: a\nb", Kind::Container, Part::Title, None)]
#[case("[[ a b |c]]", Kind::Link, Part::Destination, Some("a b"))]
#[case("# a {.b #c}", Kind::Heading, Part::Id, Some("c"))]
#[case("# a {.b #c}", Kind::Heading, Part::Content, Some("a"))]
#[case("a\n :  b", Kind::Description, Part::Marker, Some(":"))]
fn parts(
    #[case] source: &str,
    #[case] kind: Kind,
    #[case] part: Part,
    #[case] expected: Option<&str>,
) {
    let document = spanmark::parse(source, &everything(Gfm)).unwrap();
    assert_eq!(first(&document, kind).part(part).map(|span| &source[span]), expected);
}

#[rstest]
#[case::plain("a word", "word", "word")]
#[case::escape("\\*a w\\_d", "w_d", "w\\_d")]
#[case::entity("&lt; caf&eacute;s", "cafés", "caf&eacute;s")]
#[case::entity_as_long_as_its_value("a &nGg; b", "⋙", "&nGg;")]
#[case::prefix("> - a\r\n>   word", "word", "word")]
#[case::across_lines("> a \r\n> b", "a\nb", "a \r\n> b")]
#[case::nul("\0 word", "word", "word")]
#[case::escaped_pipe("|a\\|b word|\n|-|", "|b", "\\|b")]
#[case::emoji(":tada: a :+1: word", "👍 word", ":+1: word")]
#[case::ellipsis_as_long_as_its_periods("a... b", "…", "...")]
#[case::quotes_and_dashes("> \"a\"\n> b-----'c'", "–‘c", "--'c")]
fn decoded_text_maps_back(#[case] source: &str, #[case] word: &str, #[case] typed: &str) {
    let document = spanmark::parse(source, &everything(Gfm)).unwrap();
    let text = first(&document, Kind::Text);
    let start = text.value().unwrap().find(word).unwrap();
    assert_eq!(&source[text.value_span(start..start + word.len()).unwrap()], typed);
    assert_eq!(text.value_span(0..source.len() + 9), None);
}

#[rstest]
#[case::as_typed("[](abc)", "b")]
#[case::decoded_to_the_same_length("[](\\<b\\<\0)", "\\<b\\<\0")]
#[case::by_a_label_of_the_same_length("[][é]\n\n[é]: ab", "é")]
fn a_shown_destination_maps_back(#[case] source: &str, #[case] typed: &str) {
    let document = parse(source, spanmark::Dialect::SanemarkDraft);
    assert_eq!(&source[first(&document, Kind::Text).value_span(1..2).unwrap()], typed);
}

#[test]
fn the_halves_of_split_emphasis_each_hold_one_marker() {
    let source = "**a *b** c*";
    let document = parse(source, Sanemark);
    let halves = document.root().descendants().filter(|node| node.kind() == Kind::Emphasis);
    assert_eq!(halves.map(|node| &source[node.span().unwrap()]).collect::<Vec<_>>(), ["*b", " c*"]);
}

#[rstest]
#[case(CommonMark, 0, Some(Kind::BlockQuote))]
#[case(CommonMark, 2, Some(Kind::Emphasis))]
#[case(CommonMark, 3, Some(Kind::Text))]
#[case(Sanemark, 4, Some(Kind::Emphasis))]
#[case(Sanemark, 6, Some(Kind::Document))]
#[case(Sanemark, 8, None)]
fn node_at_gives_the_innermost(
    #[case] dialect: Dialect,
    #[case] offset: usize,
    #[case] expected: Option<Kind>,
) {
    assert_eq!(parse("> *a*\n\nb", dialect).node_at(offset).map(|node| node.kind()), expected);
}

#[rstest]
#[case(Unit::Bytes, 15)]
#[case(Unit::Chars, 6)]
#[case(Unit::Utf16, 8)]
#[case(Unit::Graphemes, 3)]
fn columns_go_both_ways(#[case] unit: Unit, #[case] column: usize) {
    let source = "\u{feff}a\r\nb\re\u{301}👩\u{200d}💻x";
    let (index, offset) = (LineIndex::new(source), source.find('x').unwrap());
    assert_eq!(index.position(offset, unit), Some(Position::new(3, column)));
    assert_eq!(index.offset(Position::new(3, column), unit), Some(offset));
    assert_eq!(index.position(3, unit), Some(Position::new(1, 1)));
    assert_eq!((index.offset(Position::new(4, 1), unit), index.position(99, unit)), (None, None));
}

#[test]
fn columns_are_right_all_along_a_long_line() {
    let source = "a😀e\u{301}字 ".repeat(200);
    let index = LineIndex::new(&source);
    for (offset, _) in source.match_indices(['a', '字']) {
        let before = &source[..offset];
        let graphemes = before.chars().filter(|&c| c != '\u{301}').count();
        for (unit, count) in [
            (Unit::Chars, before.chars().count()),
            (Unit::Utf16, before.encode_utf16().count()),
            (Unit::Graphemes, graphemes),
        ] {
            assert_eq!(index.position(offset, unit), Some(Position::new(1, count + 1)));
            assert_eq!(index.offset(Position::new(1, count + 1), unit), Some(offset));
        }
    }
}
