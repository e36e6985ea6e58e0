//! Edits that keep the file, edits of elements, and the rules that report elements.

use rstest::rstest;
use spanmark::{Dialect, EditError, Error, Kind, NodeId, Notation, Options, Place, Rule};

#[test]
fn an_edited_tree_gives_its_source() {
    let mut document = spanmark::parse("*   [a](/old)\r\n", &Options::default()).unwrap();
    document.rewrite_destinations(|_| Some("/new".to_owned())).unwrap();
    let source: Result<String, Error> = document.to_source();
    assert_eq!(source.unwrap(), "*   [a](/new)\r\n");
}

#[test]
fn edits_make_and_change_elements() -> Result<(), EditError> {
    let mut document = spanmark::parse("", &Options::new(Dialect::Mdx)).unwrap();
    let element: NodeId = document.create_element(Kind::Container, Notation::Jsx, "A")?;
    document.set_attribute(element, "b", Some("c"))?;
    document.set_expression_attribute(element, "d", "1")?;
    document.insert(element, Place::LastIn(document.root().id()))?;
    assert_eq!(document.to_source().unwrap(), "<A b=\"c\" d={1} />\n");
    Ok(())
}

#[rstest]
fn check_has_a_rule_for_each_syntax(
    #[values(
        "mdx",
        "admonition",
        "directive",
        "attributes",
        "callout",
        "inline-footnote",
        "math-brackets",
        "custom-syntax"
    )]
    name: &str,
) {
    assert!(Rule::all().iter().any(|rule| rule.name() == name));
}
