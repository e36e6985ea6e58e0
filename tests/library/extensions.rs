//! The nodes of the extensions: what they say, how they are edited, and their JSON and XML.

use rstest::rstest;
use serde_json::{Value, json};
use spanmark::Dialect::{CommonMark, Gfm, GitHub};
use spanmark::{Document, EditError, Extension, Kind, Limit, NodeId, Options, Place};

use crate::{everything, first};

fn parse(source: &str) -> Document<'_> {
    spanmark::parse(source, &everything(CommonMark)).unwrap()
}

fn append(document: &mut Document<'_>, kind: Kind, parent: NodeId) -> NodeId {
    let node = document.create(kind).unwrap();
    document.insert(node, Place::LastIn(parent)).unwrap();
    node
}

#[test]
fn github_is_gfm_with_four_more() {
    let source = "---\na: b\n---\n> [!TIP]\n> $a$ :tada: ~b~ [[c]] \"d\"";
    let more = [Extension::Math, Extension::Alerts, Extension::Emoji, Extension::FrontMatter];
    let html = |options| spanmark::to_html(source, &options).unwrap();
    assert_eq!(
        html(Options::new(GitHub)),
        html(more.into_iter().fold(Options::new(Gfm), Options::extension))
    );
    assert!(html(Options::new(Gfm)).contains("[!TIP]\n$a$ :tada:"));
}

#[test]
fn nodes_say_what_was_typed() {
    let document = parse("> [!Tip]\n> $a\\$$\n\n::: B\n# c {.d #e .f}\n[[g h|i]]\n$$\nj\n$$");
    assert_eq!(first(&document, Kind::Alert).name(), Some("tip"));
    assert_eq!(first(&document, Kind::Math).value(), Some("a\\$"));
    assert_eq!(first(&document, Kind::MathBlock).value(), Some("j"));
    assert_eq!(first(&document, Kind::Container).name(), Some("B"));
    let (heading, link) = (first(&document, Kind::Heading), first(&document, Kind::Link));
    assert_eq!((heading.heading_id(), heading.name()), (Some("e"), None));
    assert_eq!(Vec::from_iter(heading.classes()), ["d", "f"]);
    assert_eq!((link.is_wiki_link(), link.destination()), (true, Some("g h")));
    assert_eq!((document.headings()[0].id(), document.headings()[0].text()), ("e", "c"));
}

#[test]
fn each_can_be_created() {
    let mut document = parse("");
    let root = document.root().id();
    let alert = append(&mut document, Kind::Alert, root);
    document.set_name(alert, "TIP").unwrap();
    let container = append(&mut document, Kind::Container, alert);
    let title = append(&mut document, Kind::ContainerTitle, container);
    let math = append(&mut document, Kind::Math, title);
    document.set_value(math, "a<b").unwrap();
    let heading = append(&mut document, Kind::Heading, container);
    document.set_heading_id(heading, Some("c")).unwrap();
    document.set_classes(heading, &["d", "e"]).unwrap();
    let link = append(&mut document, Kind::Link, heading);
    document.set_wiki_target(link, "f g").unwrap();
    let list = document.create(Kind::DefinitionList).unwrap();
    append(&mut document, Kind::Term, list);
    let description = append(&mut document, Kind::Description, list);
    append(&mut document, Kind::MathBlock, description);
    document.insert(list, Place::LastIn(root)).unwrap();
    assert_eq!(
        document.to_html().replace('\n', ""),
        "<div class=\"markdown-alert markdown-alert-tip\"><p class=\"markdown-alert-title\">Tip</p>\
         <div class=\"note\"><p class=\"container-title\"><span class=\"math inline\">\\(a&lt;b\\)</span></p>\
         <h1 id=\"c\" class=\"d e\"><a href=\"f%20g\"></a></h1></div></div>\
         <dl><dt></dt><dd><div class=\"math display\">\\[\\]</div></dd></dl>"
    );
}

#[test]
fn what_markdown_cannot_spell_is_refused() {
    let mut document = parse("> [!TIP]\n> [[a]]\n\n::: b Title\n# c");
    let kinds = [Kind::Alert, Kind::Link, Kind::Container, Kind::ContainerTitle, Kind::Heading];
    let [alert, link, container, title, heading] = kinds.map(|kind| first(&document, kind).id());
    for result in [
        document.set_name(alert, "other"),
        document.set_name(container, "a\" onclick=\"b"),
        document.set_heading_id(heading, Some("a b")),
        document.set_classes(heading, &[""]),
        document.set_wiki_target(link, "a]]"),
    ] {
        assert!(matches!(result, Err(EditError::InvalidValue(_))), "{result:?}");
    }
    for (node, place) in [
        (heading, Place::Before(title)),
        (title, Place::After(heading)),
        (alert, Place::LastIn(container)),
    ] {
        assert!(matches!(document.insert(node, place), Err(EditError::Misplaced { .. })));
    }
}

#[rstest]
#[case::a_target("b c", true)]
#[case::no_target("b|c", false)]
fn a_wiki_link_stays_one_where_it_can(#[case] destination: &str, #[case] stays: bool) {
    let mut document = parse("[[a]]");
    document.set_destination(first(&document, Kind::Link).id(), destination).unwrap();
    let link = first(&document, Kind::Link);
    assert_eq!((link.destination(), link.is_wiki_link()), (Some(destination), stays));
}

#[rstest]
#[case("$a$", "/0/children/0/type", json!("inlineMath"))]
#[case("$$a$$", "/0/children/0/data/hProperties/className/1", json!("math-display"))]
#[case("$$\na\n$$", "/0/type", json!("math"))]
#[case("```math\na\n```", "/0/value", json!("a"))]
#[case("> [!TIP]\n> a", "/0/alert", json!("tip"))]
#[case("::: a b", "/0/type", json!("containerDirective"))]
#[case("::: a b", "/0/name", json!("a"))]
#[case("::: a b", "/0/children/0/data", json!({ "directiveLabel": true }))]
#[case("# a {#b .c}", "/0/data", json!({ "id": "b", "hProperties": { "id": "b", "className": ["c"] } }))]
#[case("[[a|b]]", "/0/children/0/url", json!("a"))]
#[case("a\n: b", "/0/children/1/type", json!("defListDescription"))]
#[case(":tada: \"a\"", "/0/children/0/value", json!("🎉 “a”"))]
fn json_has(#[case] source: &str, #[case] path: &str, #[case] expected: Value) {
    let root: Value = serde_json::from_str(&parse(source).to_json()).unwrap();
    assert_eq!(root["children"].pointer(path), Some(&expected));
}

#[rstest]
#[case("$a<b$", "<math xml:space=\"preserve\">a&lt;b</math>")]
#[case("> [!TIP]\n> a", "<alert name=\"tip\">")]
#[case("::: a", "<container name=\"a\" />")]
#[case("# a {#b .c .d}", "<heading level=\"1\" id=\"b\" class=\"c d\">")]
#[case("[[a]]", "<link destination=\"a\" wikilink=\"true\">")]
#[case("a\n: b", "<definition_list tight=\"true\">")]
fn xml_has(#[case] source: &str, #[case] expected: &str) {
    assert!(parse(source).to_xml().contains(expected), "{}", parse(source).to_xml());
}

#[test]
fn an_own_id_takes_the_prefix_and_so_do_links_to_it() {
    let options = everything(CommonMark).id_prefix("x-");
    assert_eq!(
        spanmark::to_html("# A {#b}\n# C\n[](#b)[](#c)", &options).unwrap(),
        "<h1 id=\"x-b\">A</h1>\n<h1>C</h1>\n<p><a href=\"#x-b\"></a><a href=\"#c\"></a></p>\n"
    );
}

#[rstest]
#[case::containers("::: a\n::: b\n::: c")]
#[case::descriptions("a\n: b\n  : c\n    : d")]
#[case::styles("> [!TIP]\n> ==^a^==")]
fn each_level_counts_against_the_limit(#[case] source: &str) {
    let limit = |depth| {
        spanmark::to_html(source, &everything(CommonMark).max_depth(depth))
            .err()
            .map(|error| error.limit())
    };
    assert_eq!((limit(2), limit(3)), (Some(Limit::Depth), None));
}
