//! `Document::to_source`: edits that keep the rest of the file.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use rstest::rstest;
use spanmark::{
    Alignment, Dialect, Document, EditError, Event, Extension, Kind, NodeId, Notation, Options,
    Part, Place,
};

use crate::claims::options_of;
use crate::edits::{Edit, any_edit, edit};
use crate::element_pages::page_and_options;
use crate::generator::markdown;
use crate::properties::config;

fn parse(source: &str) -> Document<'_> {
    let options = Options::new(Dialect::Gfm).allow_html(true);
    let extensions = [Extension::Containers, Extension::HeadingAttributes, Extension::WikiLinks];
    spanmark::parse(source, &extensions.into_iter().fold(options, Options::extension)).unwrap()
}

pub(crate) fn nth(document: &Document<'_>, kind: Kind, index: usize) -> NodeId {
    document.root().descendants().filter(|node| node.kind() == kind).nth(index).unwrap().id()
}

/// Makes nested nodes of the `kinds`, the outermost first, around `text`.
pub(crate) fn nested(document: &mut Document<'_>, kinds: &[Kind], text: &str) -> NodeId {
    let text = document.create_text(text).unwrap();
    kinds.iter().rev().fold(text, |inner, &kind| {
        let outer = document.create(kind).unwrap();
        document.insert(inner, Place::LastIn(outer)).unwrap();
        outer
    })
}

/// What a tree says, with adjacent texts as one, and without empty paragraphs and cells.
pub(crate) fn meaning(document: &Document<'_>) -> String {
    let mut said = String::new();
    for event in document.root().events() {
        match event {
            Event::Enter(it) if it.kind() == Kind::Text => said += it.value().unwrap(),
            Event::Leave(it) if it.kind() == Kind::Text => {}
            Event::Enter(it) => {
                let of_blocks = (it.level(), it.start(), it.checked(), it.info(), it.is_tight());
                let label = it.label().filter(|_| !matches!(it.kind(), Kind::Link | Kind::Image));
                // These have attributes that only say where they stand.
                let is_numbered = matches!(
                    it.notation(),
                    Some(Notation::Tab | Notation::TabSet | Notation::Footnote)
                );
                let is_said = |key| key != "class" && (!is_numbered || key == "select");
                let attributes = it.attributes().iter().filter(|one| is_said(one.key()));
                let attributes: BTreeSet<_> = attributes
                    .map(|one| (one.key(), one.value().unwrap_or(""), one.is_expression()))
                    .collect();
                let names =
                    (it.notation(), it.name(), label, attributes, it.classes().collect::<Vec<_>>());
                let details = (it.value(), it.destination(), it.title(), it.alignments());
                said += &format!("\n{details:?}{of_blocks:?}{names:?}{:?}‹", it.kind());
            }
            _ if said.ends_with("Paragraph‹") || said.ends_with("TableCell‹") => {
                said.truncate(said.rfind('\n').unwrap());
            }
            _ => said += "›",
        }
    }
    said
}

#[cfg(feature = "links")]
#[rstest]
#[case::inline("+   [a]( /old  'b' )\r\n\r\n\r\n_c_", "/n", "+   [a]( /n  'b' )\r\n\r\n\r\n_c_")]
#[case::angled("[a](</old>)", "/n >", "[a](</n \\>>)")]
#[case::needs_angles("![a](/old)", "/n m", "![a](</n m>)")]
#[case::unbalanced("[a](/old)", "/n)", "[a](/n\\))")]
#[case::was_empty("[a]()", "/n", "[a](/n)")]
#[case::definition("[A]\n\n [a]:   /old\n   (t)", "/n", "[A]\n\n [a]:   /n\n   (t)")]
#[case::cell("a|b\n-|-\n[c](/old)|d", "/n|", "a|b\n-|-\n[c](/n\\|)|d")]
#[case::wiki("[[old|a]] _b_", "n m", "[[n m|a]] _b_")]
#[case::autolink("_a_ <http://old>", "/n", "_a_ [http://old](/n)")]
#[case::html("> <img  src='old'\n>    alt=_a_>", "n", "> <img  src='n'\n>    alt=_a_>")]
fn a_destination_is_replaced_in_place(#[case] source: &str, #[case] url: &str, #[case] new: &str) {
    let mut document = parse(source);
    document.rewrite_destinations(|_| Some(url.to_owned())).unwrap();
    assert_eq!(document.to_source().unwrap(), new);
}

type Change = fn(&mut Document<'_>) -> Result<(), EditError>;

fn add(
    document: &mut Document<'_>,
    kinds: &[Kind],
    place: fn(NodeId) -> Place,
    (kind, index): (Kind, usize),
) -> Result<(), EditError> {
    let new = nested(document, kinds, "x\ny");
    document.insert(new, place(nth(document, kind, index)))
}

const ITEM: &[Kind] = &[Kind::ListItem, Kind::Paragraph];

#[rstest]
#[case::word("a  _b_ &amp; c \\* d\n", |d: &mut Document<'_>| d.set_value(nth(d, Kind::Text, 2), " & *e* * d"), "a  _b_ &amp; \\*e\\* \\* d\n")]
#[case::level("#   a ##\nb\n===", |d: &mut Document<'_>| d.set_level(nth(d, Kind::Heading, 0), 3), "###   a ##\nb\n===")]
#[case::underline("_a_\n====", |d: &mut Document<'_>| d.set_level(nth(d, Kind::Heading, 0), 2), "_a_\n----")]
#[case::no_underline("_a_\n====\n+ b", |d: &mut Document<'_>| d.set_level(nth(d, Kind::Heading, 0), 3), "### _a_\n+ b")]
#[case::id("#  a {#b}", |d: &mut Document<'_>| d.set_heading_id(nth(d, Kind::Heading, 0), Some("c")), "#  a {#c}")]
#[case::task("*   [ ]  a", |d: &mut Document<'_>| d.set_checked(nth(d, Kind::ListItem, 0), Some(true)), "*   [x]  a")]
#[case::title("[a](/b 'c')", |d: &mut Document<'_>| d.set_title(nth(d, Kind::Link, 0), Some("it's")), "[a](/b 'it\\'s')")]
#[case::info(" ~~~~  a\n b\n ~~~~", |d: &mut Document<'_>| d.set_info(nth(d, Kind::CodeBlock, 0), "c"), " ~~~~  c\n b\n ~~~~")]
#[case::code("> ~~~\r\n> a\r\n> ~~~", |d: &mut Document<'_>| d.set_value(nth(d, Kind::CodeBlock, 0), "a\n\nb"), "> ~~~\r\n> a\r\n>\r\n> b\r\n> ~~~")]
#[case::code_that_holds_its_fence("+  a\n\n   ```\n   b\n   ```", |d: &mut Document<'_>| d.set_value(nth(d, Kind::CodeBlock, 0), "```"), "+  a\n\n   ````\n   ```\n   ````")]
#[case::alignment("a|b\n-|----", |d: &mut Document<'_>| d.set_alignment(nth(d, Kind::Table, 0), 1, Some(Alignment::Right)), "a|b\n-|---:")]
#[case::start("1)  a\n1)  b", |d: &mut Document<'_>| d.set_start(nth(d, Kind::List, 0), Some(7)), "7)  a\n1)  b")]
#[case::loose("+ _a_\n+ b", |d: &mut Document<'_>| d.set_tight(nth(d, Kind::List, 0), false), "+ _a_\n\n+ b")]
#[case::new_item("> +   a\r\n> +   b\r\n", |d: &mut Document<'_>| add(d, ITEM, Place::After, (Kind::ListItem, 0)), "> +   a\r\n> + x\r\n>   y\r\n> +   b\r\n")]
#[case::new_number("8) a\n9) b\n", |d: &mut Document<'_>| add(d, ITEM, Place::LastIn, (Kind::List, 0)), "8) a\n9) b\n10) x\n    y\n")]
#[case::new_paragraph("1.  a\n\n\n2.  b", |d: &mut Document<'_>| add(d, &[Kind::Paragraph], Place::LastIn, (Kind::ListItem, 0)), "1.  a\n\n    x\n    y\n\n\n2.  b")]
#[case::new_inline("> _a_  b", |d: &mut Document<'_>| add(d, &[Kind::Strong], Place::LastIn, (Kind::Paragraph, 0)), "> _a_  b**x\n> y**")]
#[case::new_row("a|b\n-|-\nc|d\n", |d: &mut Document<'_>| { let row = nested(d, &[Kind::TableRow, Kind::TableCell], "x|"); d.insert(row, Place::After(nth(d, Kind::TableRow, 0))) }, "a|b\n-|-\n| x\\| |\nc|d\n")]
#[case::new_first_block("\u{feff}_a_\n", |d: &mut Document<'_>| add(d, &[Kind::BlockQuote, Kind::Paragraph], Place::Before, (Kind::Paragraph, 0)), "\u{feff}> x\n> y\n\n_a_\n")]
#[case::removed("_a_\n\n\nb\n\n***\n", |d: &mut Document<'_>| d.remove(nth(d, Kind::Paragraph, 1)), "_a_\n\n***\n")]
#[case::lists_stay_apart("+ a\n\nb\n\n+  c\n", |d: &mut Document<'_>| d.remove(nth(d, Kind::Paragraph, 1)), "+ a\n\n-  c\n")]
#[case::removed_definition("_[a]_\n\n[a]: /b\n", |d: &mut Document<'_>| d.remove(nth(d, Kind::Definition, 0)), "_[a](/b)_\n")]
#[case::moved("> _a_\n> b\n\nc\n", |d: &mut Document<'_>| d.insert(nth(d, Kind::Paragraph, 0), Place::After(nth(d, Kind::Paragraph, 1))), ">\n\nc\n\n_a_\nb\n")]
#[case::smallest_block("+  a\n+  b _c_\n", |d: &mut Document<'_>| d.set_value(nth(d, Kind::Text, 1), "# "), "+  a\n+  \\# _c_\n")]
fn only_what_was_edited_changes(#[case] source: &str, #[case] change: Change, #[case] new: &str) {
    let mut document = parse(source);
    change(&mut document).unwrap();
    assert_eq!(document.to_source().unwrap(), new);
    assert_eq!(meaning(&parse(new)), meaning(&document));
}

/// Two paragraphs that tidying would bring closer.
const START: &str = "Kept\n\n\n\nas typed";

proptest! {
    #![proptest_config(config())]

    #[test]
    fn edits_that_change_nothing_give_the_source(source in markdown(), seed: u32, html: bool) {
        let mut document = spanmark::parse(&source, &options_of(seed, html)).unwrap();
        prop_assert_eq!(&document.to_source().unwrap(), &source);
        let values = document.root().descendants().filter_map(|it| Some((it.id(), it.value()?.to_owned())));
        for (id, value) in values.filter(|(_, value)| !value.contains('\r')).collect::<Vec<_>>() {
            document.set_value(id, &value).unwrap();
        }
        prop_assert_eq!(&document.to_source().unwrap(), &source);
    }

    #[test]
    fn a_new_destination_changes_no_other_byte(
        (before, after) in (markdown(), markdown()),
        link in select(&["[a](/old)", "![*a*]( </old> 't')", "\n\n[c]: /old\n"]),
        pick: Index,
        seed: u32,
    ) {
        let source = format!("{}{link}{after}", before.trim_end());
        let mut document = spanmark::parse(&source, &options_of(seed, true)).unwrap();
        let links = document.root().descendants().filter(|it| it.first_child().is_some() || it.kind() == Kind::Definition);
        let places = links.filter_map(|it| Some((it.id(), it.part(Part::Destination)?)));
        let places: Vec<_> = places.filter(|&(_, place)| &source[place] == "/old").collect();
        if !places.is_empty() {
            let &(id, place) = pick.get(&places);
            document.set_destination(id, "/new/er").unwrap();
            let expected = [&source[..place.start()], "/new/er", &source[place.end()..]].concat();
            prop_assert_eq!(document.to_source().unwrap(), expected);
        }
    }

    #[test]
    fn the_new_source_parses_to_the_edited_tree(source in markdown(), seed: u32, html: bool, edits in vec(any_edit(), 1..5)) {
        assert_each_edit_is_said(&source, &options_of(seed, html), &edits);
    }

    #[test]
    fn so_it_does_among_elements((source, options) in page_and_options(), edits in vec(any_edit(), 1..3)) {
        assert_each_edit_is_said(&source, &options, &edits);
    }
}

/// Markdown cannot say every tree. `to_markdown`, which writes all of it anew, shows which it can.
fn assert_each_edit_is_said(source: &str, options: &Options, edits: &[Edit]) {
    let source = format!("{START}\n\n{source}");
    let mut document = spanmark::parse(&source, options).unwrap();
    let start = |document: &Document<'_>| {
        let nodes = document.root().descendants().take(5);
        nodes.map(|it| (it.id(), it.value().map(str::to_owned))).collect::<Vec<_>>()
    };
    let typed_start = start(&document);
    for one in edits {
        edit(&mut document, one);
        let says_all =
            |text: &str| meaning(&spanmark::parse(text, options).unwrap()) == meaning(&document);
        let (text, anew) = (document.to_source().unwrap(), document.to_markdown().unwrap());
        assert!(says_all(&text) || !says_all(&anew), "{source:?} gave {text:?}, and not {anew:?}");
        assert!(
            start(&document) != typed_start || text.starts_with(START),
            "{source:?} gave {text:?}"
        );
    }
}
