//! The API, the flags and the keys of `spanmark.toml` that came with the `github` dialect. Programs
//! and stored files rely on them: add to this file, and change nothing in it.

use std::collections::HashSet;
use std::error::Error;
use std::process::Command;

use spanmark::{
    Anchors, BlockId, Bullet, Changes, Destination, Dialect, EmphasisMarker, Extension, Finding,
    FormatOptions, Kind, Limit, Links, LiveBlock, LiveDocument, LiveError, Numbering, Options,
    Part, TableStyle, Unit, Wrap,
};

type Outcome = Result<(), Box<dyn Error>>;

#[test]
fn names() -> Outcome {
    use Extension::*;
    assert_eq!("github".parse::<Dialect>()?, Dialect::GitHub);
    assert_eq!(Dialect::GitHub.counterpart(), Dialect::Sanemark);
    let names = "math alerts emoji smart cjk heading-attributes containers wikilinks \
                 definition-lists superscript subscript mark";
    let extensions = [
        Math,
        Alerts,
        Emoji,
        Smart,
        Cjk,
        HeadingAttributes,
        Containers,
        WikiLinks,
        DefinitionLists,
        Superscript,
        Subscript,
        Mark,
    ];
    assert_eq!(
        names.split(' ').map(str::parse).collect::<Result<Vec<Extension>, _>>()?,
        extensions
    );
    let kinds = [
        Kind::Math,
        Kind::DisplayMath,
        Kind::MathBlock,
        Kind::Alert,
        Kind::Container,
        Kind::ContainerTitle,
        Kind::DefinitionList,
        Kind::Term,
        Kind::Description,
        Kind::Superscript,
        Kind::Subscript,
        Kind::Mark,
    ];
    assert!(kinds.iter().all(|kind| Kind::ALL.contains(kind)));
    Ok(())
}

#[test]
fn nodes() -> Outcome {
    let extensions = [Extension::Containers, Extension::HeadingAttributes, Extension::WikiLinks];
    let options = extensions.into_iter().fold(Options::default(), Options::extension);
    let source = "::: a\n# [[b]] {#c .d}";
    let mut document = spanmark::parse(source, &options)?;
    let nodes: Vec<_> = document.root().descendants().collect();
    let [container, heading, link] = [nodes[0], nodes[1], nodes[2]];
    assert_eq!((container.name(), heading.heading_id()), (Some("a"), Some("c")));
    assert_eq!((heading.classes().collect(), link.is_wiki_link()), (vec!["d"], true));
    let parts = [container.part(Part::Name), heading.part(Part::Id)];
    assert_eq!(parts.map(|part| &source[part.unwrap()]), ["a", "c"]);

    let [container, heading, link] = [container.id(), heading.id(), link.id()];
    document.set_name(container, "e")?;
    document.set_heading_id(heading, None)?;
    document.set_classes(heading, &["f"])?;
    document.set_wiki_target(link, "g")?;
    assert_eq!(
        document.to_html(),
        "<div class=\"e\">\n<h1 class=\"f\"><a href=\"g\">b</a></h1>\n</div>\n"
    );
    Ok(())
}

#[test]
fn live_documents() -> Outcome {
    let mut live = LiveDocument::new(&Options::default().max_depth(1));
    assert!(live.is_empty());
    let changes: Changes = live.push("# é\n\nb")?;
    let ids: Vec<BlockId> = changes.updated().collect();
    assert_eq!(HashSet::<BlockId>::from_iter(live.blocks().map(|block| block.id())).len(), 2);
    let block: LiveBlock<'_> = live.block(BlockId::from(u64::from(ids[1]))).unwrap();
    assert_eq!(
        (block.html(), block.span().range(), block.previous()),
        ("<p>b</p>\n", 6..7, Some(ids[0]))
    );
    assert_eq!((live.count(7, Unit::Utf16), live.offset(6, Unit::Utf16)), (Some(6), Some(7)));
    assert_eq!(live.edit(4..7, "")?.removed().collect::<Vec<_>>(), [ids[1]]);
    assert!(live.push("\n")?.is_empty());
    assert_eq!((live.text().as_str(), live.len()), ("# é\n", 5));

    assert!(
        matches!(live.push(">>"), Err(LiveError::Limit(error)) if error.limit() == Limit::Depth)
    );
    assert!(
        matches!(live.edit(0..9, ""), Err(LiveError::OutOfBounds { range, length: 5, .. }) if range == (0..9))
    );
    assert_eq!(live.edit(3..3, ""), Err(LiveError::InsideCharacter(3)));
    let refusal = LiveDocument::new(&Options::default().sanitize(true)).push("a");
    assert_eq!(refusal, Err(LiveError::Unsupported("sanitize")));
    Ok(())
}

#[test]
fn styles_of_formatting() -> Outcome {
    let (github, sanemark) = (Options::new(Dialect::GitHub), Options::default());
    let style = FormatOptions::new()
        .wrap(Wrap::Sentence)
        .bullet(Bullet::Plus)
        .emphasis(EmphasisMarker::Underscore)
        .numbering(Numbering::Same)
        .list_indent(4)
        .for_mkdocs(true)
        .tables(TableStyle::Compact);
    assert_eq!(spanmark::format_with("- *A*. B.", &github, &style)?.text(), "+   _A_.\n    B.\n");
    let migrated = spanmark::migrate_with("~a~", &github, &sanemark, &FormatOptions::default())?;
    assert_eq!(migrated.losses()[0].extension(), Some(Extension::Strikethrough));
    assert_eq!(
        ["keep".parse::<Wrap>()?, "none".parse()?, "80".parse()?],
        [Wrap::Keep, Wrap::None, Wrap::Width(80.try_into()?)]
    );
    assert_eq!(["-".parse::<Bullet>()?, "*".parse()?], [Bullet::Dash, Bullet::Asterisk]);
    assert_eq!("*".parse::<EmphasisMarker>()?, EmphasisMarker::Asterisk);
    assert_eq!(
        ["ascending".parse::<Numbering>()?, "keep".parse()?],
        [Numbering::Ascending, Numbering::Keep]
    );
    assert_eq!("aligned".parse::<TableStyle>()?, TableStyle::Aligned);
    Ok(())
}

#[test]
fn pages() -> Outcome {
    let options = Options::new(Dialect::GitHub).sanitize(true).highlight(true).mathml(true);
    let document =
        spanmark::parse("<kbd onclick=a>$b$</kbd> $\\nope$\n```rust\nloop\n```", &options)?;
    assert!(["<kbd><", "<math", "hl-keyword"].iter().all(|part| document.to_html().contains(part)));
    assert_eq!(document.warnings()[0].rule(), "invalid-math");
    Ok(())
}

#[test]
fn links() -> Outcome {
    let source = "# Ab\n[a](#ab) [b](#c) [d][e] [^f]\n\n[g]: h\n[g]: i";
    let mut document = spanmark::parse(source, &Options::new(Dialect::GitHub))?;
    let links: Links = document.links();
    let (anchors, found): (&Anchors, &Destination) = (links.anchors(), &links.destinations()[0]);
    assert_eq!((found.url(), found.fragment(), &source[found.span()]), ("#ab", Some("ab"), "#ab"));
    let facts = [found.is_picture(), found.is_wiki_link(), found.is_in_html(), found.is_on_page()];
    assert_eq!(facts, [false, false, false, true]);
    assert_eq!((anchors.id_for(found), anchors.check(found).is_none()), (Some("ab"), true));
    assert_eq!(
        links.findings().iter().map(Finding::rule).collect::<Vec<_>>(),
        [
            "missing-anchor",
            "undefined-reference",
            "undefined-footnote",
            "unused-definition",
            "repeated-definition"
        ]
    );
    document.rewrite_destinations(|destination| Some(format!("/x{}", destination.url())))?;
    assert!(document.to_html().contains("href=\"/x#ab\""));
    Ok(())
}

/// Every key, as a project may have stored it.
const CONFIGURATION: &str = r#"
dialect = "github"
extensions = ["mark"]
exclude = ["vendor/"]

[fmt]
wrap = 12
bullet = "*"
emphasis = "_"
numbering = "same"
list-indent = 4
tables = "compact"
"#;

#[test]
fn flags_and_keys() -> Outcome {
    let folder = tempfile::tempdir()?;
    std::fs::create_dir(folder.path().join("vendor"))?;
    std::fs::write(folder.path().join("vendor/b.md"), "[a](missing.md)")?;
    std::fs::write(folder.path().join("spanmark.toml"), CONFIGURATION)?;
    std::fs::write(
        folder.path().join("a.md"),
        "- *a* ==b== c d\n\n1. e--f\n2. <b>$g$</b>\n\nh|i\n-|-",
    )?;
    let runs = [
        (0, "a.md", "<mark>b</mark>"),
        (0, "a.md --no-config", "==b=="),
        (0, "a.md --smart -f GFM -e table,autolink,tasklist", "e–f"),
        (0, "a.md --from github --sanitize --highlight --mathml", "<b><"),
        (0, "a.md -s --no-highlight --no-mathml", "\\(g\\)"),
        (0, "fmt a.md", "*   _a_\n    ==b== c\n    d\n\n1.  e--f\n1.  <b>$g$</b>\n\n| h | i |\n"),
        (
            0,
            "fmt a.md --wrap none --bullet + --emphasis * --numbering ascending --list-indent 2 --tables aligned",
            "+ *a* ==b== c d\n\n1. e--f\n2. ",
        ),
        (0, "links . --format json", ""),
        (1, "links . --no-config --format short", "missing-file"),
    ];
    for (status, args, expected) in runs {
        let mut command = Command::new(env!("CARGO_BIN_EXE_spanmark"));
        let run = command
            .current_dir(&folder)
            .env_remove("SPANMARK_DIALECT")
            .args(args.split(' '))
            .output()?;
        let output = String::from_utf8(run.stdout)?;
        assert_eq!(
            (run.status.code(), output.contains(expected)),
            (Some(status), true),
            "{args}: {output}"
        );
    }
    Ok(())
}
