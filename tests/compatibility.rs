//! The released API and flags. Every later release must pass this file as it stands: add to it, but
//! change nothing in it.

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::process::Command;
use std::str::FromStr;

use spanmark::{
    Alignment, CustomHtml, Dialect, Document, EditError, Error, Event, Events, Extension, Finding,
    Formatted, Heading, Kind, Limit, LineIndex, Node, NodeId, Options, Part, Place, Position, Span,
    Unit, UnknownName, WriteError,
};

type Outcome = Result<(), Box<dyn StdError>>;

const _: () = {
    const fn shared<T: Send + Sync + Clone + Debug>() {}
    const fn value<T: Send + Sync + Copy + Debug + Eq + Hash>() {}
    const fn error<T: StdError + Send + Sync + 'static>() {}
    shared::<Document<'_>>();
    shared::<Node<'_>>();
    shared::<Events<'_>>();
    shared::<LineIndex<'_>>();
    shared::<Options>();
    shared::<Finding>();
    shared::<Formatted>();
    shared::<Heading>();
    shared::<CustomHtml>();
    shared::<Place>();
    value::<Span>();
    value::<Position>();
    value::<NodeId>();
    value::<Kind>();
    value::<Part>();
    value::<Limit>();
    value::<Alignment>();
    error::<Error>();
    error::<WriteError>();
    error::<EditError>();
    error::<UnknownName>();
};

fn assert_names<T: FromStr<Err = UnknownName> + Display + PartialEq + Debug>(
    all: &[T],
    named: &[(T, &str)],
) {
    for (value, name) in named {
        assert!(
            all.contains(value)
                && value.to_string() == *name
                && name.parse::<T>().is_ok_and(|parsed| parsed == *value)
        );
    }
}

#[test]
fn names() {
    use Dialect::{CommonMark, Gfm, Sanemark, Sanemark03, SanemarkDraft};
    use Extension::{
        Autolinks, Footnotes, FrontMatter, Spoilers, Strikethrough, Tables, TagFilter, TaskLists,
    };
    assert_names(
        Dialect::ALL,
        &[
            (Sanemark, "sanemark"),
            (SanemarkDraft, "sanemark-draft"),
            (Sanemark03, "sanemark-0.3"),
            (CommonMark, "commonmark"),
            (Gfm, "gfm"),
        ],
    );
    assert_names(
        Extension::ALL,
        &[
            (Tables, "tables"),
            (Strikethrough, "strikethrough"),
            (TaskLists, "tasklists"),
            (Autolinks, "autolinks"),
        ],
    );
    assert_names(
        Extension::ALL,
        &[
            (TagFilter, "tagfilter"),
            (Footnotes, "footnotes"),
            (FrontMatter, "front-matter"),
            (Spoilers, "spoilers"),
        ],
    );
    assert_names(
        Unit::ALL,
        &[
            (Unit::Bytes, "bytes"),
            (Unit::Chars, "chars"),
            (Unit::Utf16, "utf16"),
            (Unit::Graphemes, "graphemes"),
        ],
    );
    assert_eq!(
        (Dialect::default(), Gfm.name(), Tables.name(), Unit::Bytes.name()),
        (Sanemark, "gfm", "tables", "bytes")
    );
    let kinds = "Document Paragraph Heading ThematicBreak BlockQuote List ListItem CodeBlock HtmlBlock Definition FootnoteDefinition \
                 FrontMatter Table TableRow TableCell Text Emphasis Strong Strikethrough Spoiler Code Html HardBreak Link Image FootnoteReference";
    assert!(kinds.split(' ').all(|name| Kind::ALL.iter().any(|kind| format!("{kind:?}") == name)));
}

#[test]
fn converting() -> Outcome {
    let options = (Options::new(Dialect::CommonMark)
        .allow_html(true)
        .extension(Extension::Tables)
        .parallel(true))
    .heading_ids(true)
    .id_prefix("x-")
    .hardbreaks(false)
    .sourcepos(false)
    .units(Unit::Chars)
    .max_size(Options::DEFAULT_MAX_SIZE.min(Options::LARGEST_MAX_SIZE))
    .max_depth(1)
    .max_expansion(0);
    let html: String = spanmark::to_html("# a", &options)?;
    let (mut direct, mut from_tree) = (Vec::new(), Vec::new());
    spanmark::write_html("# a", &options, &mut direct)?;
    spanmark::parse("# a", &options)?.write_html(&mut from_tree)?;
    assert!(html == "<h1 id=\"x-a\">a</h1>\n" && direct == html.as_bytes() && direct == from_tree);

    let Err(WriteError::Limit(error)) = spanmark::write_html(">>", &options, Vec::new()) else {
        panic!("not refused")
    };
    assert_eq!(
        (error.limit(), error.offset(), error.position()),
        (Limit::Depth, 1, Position::new(1, 2))
    );
    assert!(![Limit::Size, Limit::Expansion].contains(&error.limit()));
    assert!(matches!(
        spanmark::write_html("a", &Options::default(), &mut [0; 1][..]),
        Err(WriteError::Io(_))
    ));
    Ok(())
}

#[test]
fn reading() -> Outcome {
    let source = "## a\n3. [x] [b][c]\n\n```d e\n```\n|f|\n|:-:|\n\n[c]: /g 'h'";
    let document: Document<'static> =
        spanmark::parse(source, &Options::new(Dialect::Gfm))?.into_owned();
    let [heading, list, code, table, _] = document.root().children().collect::<Vec<_>>()[..] else {
        panic!("not five blocks")
    };
    let link = list.descendants().find(|node| node.kind() == Kind::Link).ok_or("no link")?;
    assert_eq!(
        (
            heading.level(),
            list.start(),
            list.is_tight(),
            list.first_child().and_then(|item| item.checked())
        ),
        (Some(2), Some(3), true, Some(true))
    );
    assert_eq!(
        (code.info(), code.language(), code.value(), table.alignments()),
        (Some("d e"), Some("d"), Some(""), &[Some(Alignment::Center)][..])
    );
    assert_eq!(
        (link.label(), link.destination(), link.title(), link.text()),
        (Some("c"), Some("/g"), Some("h"), "b".into())
    );
    assert_eq!(
        (list.previous_sibling(), list.next_sibling(), list.parent()),
        (Some(heading), Some(code), link.ancestors().last())
    );
    assert!(
        link.kind().is_inline()
            && document.node(link.id()) == Some(link)
            && document.node_at(13) == link.last_child()
    );
    assert!(matches!(code.events().collect::<Vec<_>>()[..], [Event::Enter(_), Event::Leave(_)]));

    let span: Span = link.span().ok_or("no span")?;
    let range: Range<usize> = span.range();
    assert_eq!(
        (range, &document.source()[span], &source.to_owned()[span]),
        (span.start()..span.end(), "[b][c]", "[b][c]")
    );
    let parts = [
        Part::Label,
        Part::Destination,
        Part::Title,
        Part::Info,
        Part::Body,
        Part::Marker,
        Part::Checkbox,
        Part::Content,
    ];
    assert_eq!(parts.map(|part| link.part(part)).iter().flatten().count(), 1);
    assert_eq!(
        heading.first_child().and_then(|text| text.value_span(0..1)),
        heading.part(Part::Content)
    );

    let position = LineIndex::new(source).position(12, Unit::Utf16).ok_or("no position")?;
    assert_eq!((position.line(), position.column(), position.to_string()), (2, 8, "2:8".into()));
    assert_eq!(LineIndex::new(source).offset(position, Unit::Bytes), Some(12));
    let listed = &document.headings()[0];
    assert_eq!(
        (listed.node(), listed.level(), listed.text(), listed.id(), listed.span()),
        (heading.id(), 2, "a", "a", heading.span())
    );
    assert_eq!(document.options(), &Options::new(Dialect::Gfm));
    Ok(())
}

#[test]
fn editing_and_writing() -> Outcome {
    let mut document = spanmark::parse(
        "# a\n- [b](c)\n\n```\n```\n|d|\n|-|\n\n[e]: f",
        &Options::new(Dialect::Gfm),
    )?;
    let find = |kind| {
        document
            .root()
            .descendants()
            .find(|node| node.kind() == kind)
            .map(|node| node.id())
            .ok_or("missing")
    };
    let [heading, list, item, link, code, table, definition] = [
        Kind::Heading,
        Kind::List,
        Kind::ListItem,
        Kind::Link,
        Kind::CodeBlock,
        Kind::Table,
        Kind::Definition,
    ]
    .map(find);
    let (heading, list, link, code, table) = (heading?, list?, link?, code?, table?);
    document
        .set_level(heading, 2)
        .and(document.set_start(list, Some(4)))
        .and(document.set_tight(list, true))?;
    document
        .set_checked(item?, Some(false))
        .and(document.set_destination(link, "g"))
        .and(document.set_title(link, None))?;
    document
        .set_value(code, "h")
        .and(document.set_info(code, "i"))
        .and(document.set_label(definition?, "j"))?;
    document.set_alignment(table, 0, Some(Alignment::Left)).and(document.set_alignment(
        table,
        0,
        Some(Alignment::Right),
    ))?;
    let (text, rule) = (document.create_text("k")?, document.create(Kind::ThematicBreak)?);
    document
        .insert(text, Place::FirstIn(heading))
        .and(document.insert(text, Place::LastIn(heading)))?;
    document.insert(rule, Place::Before(list)).and(document.insert(rule, Place::After(list)))?;
    document.replace(table, rule).and(document.remove(rule))?;
    assert_eq!(document.to_markdown()?, "## ak\n\n4. [ ] [b](g)\n\n```i\nh\n```\n\n[j]: f\n");

    use EditError::{Cycle, Empty, InvalidValue, Misplaced, NoParent, UnknownNode, WrongKind};
    let refusal = document.insert(list, Place::LastIn(heading)).unwrap_err();
    assert!(matches!(refusal, Misplaced { parent: Kind::Heading, child: Kind::List, .. }));
    assert!(!matches!(
        refusal,
        UnknownNode | NoParent | Cycle | Empty(_) | WrongKind(_) | InvalidValue(_)
    ));

    assert!(
        document.to_html().starts_with("<h2>")
            && document.to_json().starts_with('{')
            && document.to_xml().starts_with("<?xml")
    );
    assert!(document.to_text().starts_with("ak") && document.to_tree_view().contains("Heading"));
    assert_eq!(
        document.to_html_with(|_| Some(CustomHtml::whole(spanmark::escape_html("<")))),
        "&lt;"
    );
    assert!(document.to_html_with(|_| Some(CustomHtml::around("(", ")"))).starts_with("((("));
    Ok(())
}

#[test]
fn rewriting() -> Outcome {
    let (github, sanemark) = (Options::new(Dialect::Gfm), Options::default());
    let tidy = spanmark::format("_a_", &github)?;
    assert_eq!((tidy.text(), tidy.kept_as_typed()), ("*a*\n", &[][..]));
    assert_eq!(spanmark::migrate("~a~", &github, &sanemark)?.losses()[0].rule(), "strikethrough");
    let finding = &spanmark::check("_a_", &sanemark, &github)?[0];
    assert_eq!((finding.rule(), finding.span().range()), ("underscore-emphasis", 0..3));
    assert!(!finding.message().is_empty() && finding.suggestion().is_some());
    Ok(())
}

#[test]
fn flags() -> Outcome {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("a.md"), "* _a_")?;
    let runs = [
        (0, "a.md -d gfm -e tables,spoilers -j 1 -t html -s -o a.html --unsafe"),
        (
            0,
            "a.md --dialect sanemark --extension footnotes --jobs 2 --to html --standalone --output a.html --allow-html",
        ),
        (
            0,
            "a.md -s --title t --css c --toc --heading-ids --id-prefix p --hardbreaks --sourcepos --units utf16",
        ),
        (0, "a.md --encoding utf-8 --max-size 1MiB --max-depth 9 --max-expansion 1kB"),
        (0, "a.md -t json"),
        (0, "a.md -t xml"),
        (0, "a.md -t tree"),
        (0, "a.md -t text"),
        (0, "a.md -t markdown"),
        (0, ". -o site"),
        (1, "check a.md --against gfm --format human"),
        (1, "check . --format short"),
        (1, "check --format json a.md"),
        (1, "fmt --check a.md"),
        (0, "fmt -d gfm --into sanemark --lossy --write a.md"),
        (0, "fmt -w a.md"),
        (0, "completions zsh"),
        (0, "man"),
        (0, "--help"),
        (0, "--version"),
        (2, "missing.md"),
    ];
    for (status, args) in runs {
        let mut command = Command::new(env!("CARGO_BIN_EXE_spanmark"));
        let run = command
            .current_dir(&folder)
            .env_remove("SPANMARK_DIALECT")
            .args(args.split(' '))
            .output()?;
        assert_eq!(run.status.code(), Some(status), "{args}");
    }
    Ok(())
}
