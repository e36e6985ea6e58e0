use rstest::rstest;
use spanmark::Dialect::{CommonMark, Gfm, Sanemark};
use spanmark::{Alignment, CustomHtml, Document, EditError, Event, Kind, NodeId, Place};

use crate::{first, parse};

fn id(document: &Document<'_>, kind: Kind) -> NodeId {
    first(document, kind).id()
}

#[test]
fn events_enter_and_leave_every_node() {
    let document = parse("*a*b", Sanemark);
    let events = first(&document, Kind::Paragraph).events().map(|event| match event {
        Event::Enter(node) => format!("<{:?}", node.kind()),
        _ => ">".to_owned(),
    });
    assert_eq!(events.collect::<String>(), "<Paragraph<Emphasis<Text>><Text>>");
}

#[test]
fn values_change_in_every_writer() {
    let mut document = parse("# a [b](/c)\n\n```x\ny\n```\n\n- [ ] d", Gfm);
    document.set_level(id(&document, Kind::Heading), 3).unwrap();
    document.set_value(id(&document, Kind::Text), "<*z*> ").unwrap();
    document.set_destination(id(&document, Kind::Link), "/n (1").unwrap();
    document.set_title(id(&document, Kind::Link), Some("\"t\"")).unwrap();
    document.set_value(id(&document, Kind::CodeBlock), "```").unwrap();
    document.set_info(id(&document, Kind::CodeBlock), "sh").unwrap();
    document.set_start(id(&document, Kind::List), Some(9)).unwrap();
    document.set_checked(id(&document, Kind::ListItem), Some(true)).unwrap();
    let markdown = document.to_markdown().unwrap();
    assert_eq!(
        markdown,
        "### <\\*z\\*> [b](</n (1> \"\\\"t\\\"\")\n\n````sh\n```\n````\n\n9. [x] d\n"
    );
    assert_eq!(parse(&markdown, Gfm).to_html(), document.to_html());
    assert!(
        document.to_json().contains("\"url\":\"/n (1\"")
            && document.to_xml().contains("level=\"3\"")
    );
    assert_eq!(first(&document, Kind::Text).value_span(0..1), None);
}

#[test]
fn nodes_are_inserted_moved_replaced_and_removed() {
    let mut document = parse("a *b* c\n\n---", Sanemark);
    let (emphasis, rule) = (id(&document, Kind::Emphasis), id(&document, Kind::ThematicBreak));
    let inner = first(&document, Kind::Emphasis).first_child().unwrap().id();
    let new = document.create_text("!").unwrap();
    document.insert(new, Place::After(emphasis)).unwrap();
    document.replace(emphasis, inner).unwrap();
    document.insert(rule, Place::FirstIn(document.root().id())).unwrap();
    assert_eq!(document.to_html(), "<hr>\n<p>a b! c</p>\n");
    assert_eq!(
        (document.node(new).unwrap().span(), document.node(emphasis).unwrap().parent()),
        (None, None)
    );
    assert_eq!(document.node_at(3).map(|node| node.id()), Some(inner));
    assert!(document.to_json().contains("{\"type\":\"text\",\"value\":\"!\"}"));
    document.remove(rule).unwrap();
    assert_eq!(document.into_owned().to_markdown().unwrap(), "a b! c\n");
}

#[test]
fn references_follow_their_definition_and_outlive_it() {
    let mut document = parse("[a] [b][a]\n\n[a]: /old", CommonMark);
    let definition = id(&document, Kind::Definition);
    document.set_destination(definition, "/new").unwrap();
    assert_eq!(document.to_markdown().unwrap(), "[a] [b][a]\n\n[a]: /new\n");
    document.remove(definition).unwrap();
    assert_eq!(document.to_markdown().unwrap(), "[a](/new) [b](/new)\n");
}

#[test]
fn a_table_can_be_built_from_nothing() {
    let mut document = parse("", Gfm);
    let [table, row, cell] =
        [Kind::Table, Kind::TableRow, Kind::TableCell].map(|kind| document.create(kind).unwrap());
    let text = document.create_text("a|b").unwrap();
    assert_eq!(
        document.insert(table, Place::LastIn(document.root().id())),
        Err(EditError::Empty(Kind::Table))
    );
    for (child, parent) in [(text, cell), (cell, row), (row, table), (table, document.root().id())]
    {
        document.insert(child, Place::LastIn(parent)).unwrap();
    }
    document.set_alignment(table, 0, Some(Alignment::Right)).unwrap();
    assert_eq!(document.to_markdown().unwrap(), "| a\\|b |\n| ---: |\n");
}

type Edit = fn(&mut Document<'_>) -> Result<(), EditError>;

#[rstest]
#[case::block_in_text(|d: &mut Document<'_>| d.insert(id(d, Kind::Heading), Place::LastIn(id(d, Kind::Link))), "a Heading cannot stand there in a Link")]
#[case::text_in_list(|d: &mut Document<'_>| d.insert(id(d, Kind::Text), Place::FirstIn(id(d, Kind::List))), "a Text cannot stand there in a List")]
#[case::link_in_link(|d: &mut Document<'_>| d.create(Kind::Link).and_then(|new| d.insert(new, Place::LastIn(id(d, Kind::Link)))), "a Link cannot stand there in a Link")]
#[case::late_front_matter(|d: &mut Document<'_>| d.create(Kind::FrontMatter).and_then(|new| d.insert(new, Place::After(id(d, Kind::Heading)))), "a FrontMatter cannot stand there in a Document")]
#[case::cycle(|d: &mut Document<'_>| d.insert(id(d, Kind::List), Place::LastIn(id(d, Kind::ListItem))), "a node cannot be put inside itself")]
#[case::last_item(|d: &mut Document<'_>| d.remove(id(d, Kind::ListItem)), "a List cannot be empty")]
#[case::root(|d: &mut Document<'_>| d.remove(d.root().id()), "the node has no parent")]
#[case::level(|d: &mut Document<'_>| d.set_level(id(d, Kind::Heading), 7), "a heading's level is from 1 to 6")]
#[case::wrong_kind(|d: &mut Document<'_>| d.set_value(id(d, Kind::Link), "a"), "the edit does not apply to a Link")]
#[case::level_of_text(|d: &mut Document<'_>| d.set_level(id(d, Kind::Text), 1), "the edit does not apply to a Text")]
#[case::foreign_id(|d: &mut Document<'_>| d.remove(parse(&"*a* ".repeat(9), Gfm).root().descendants().last().unwrap().id()), "the node is not one of this document's")]
fn an_invalid_edit_is_refused_and_changes_nothing(#[case] edit: Edit, #[case] message: &str) {
    let mut document = parse("# a\n- [b](/c)", Gfm);
    let before = document.to_tree_view();
    assert_eq!(edit(&mut document).unwrap_err().to_string(), message);
    assert_eq!(document.to_tree_view(), before);
    assert!(first(&document, Kind::Text).value_span(0..1).is_some());
}

#[test]
fn a_hook_takes_over_chosen_nodes() {
    let document = parse("[*a*](/b) `c` d", Sanemark);
    let html = document.to_html_with(|node| match node.kind() {
        Kind::Link => Some(CustomHtml::around("<x>", "</x>")),
        Kind::Code => Some(CustomHtml::whole(node.text().to_uppercase())),
        _ => None,
    });
    assert_eq!(html, "<p><x><em>a</em></x> C d</p>\n");
}
