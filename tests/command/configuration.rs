//! `spanmark.toml`.

use rstest::rstest;

use crate::{Folder, feed};

const EMPHASIS: &str = "<p><em>a</em></p>\n";
const PLAIN: &str = "<p>_a_</p>\n";

#[rstest]
#[case("", "", EMPHASIS)]
#[case("", "sanemark", PLAIN)]
#[case("-d commonmark", "sanemark", EMPHASIS)]
#[case("-d sanemark", "", PLAIN)]
#[case("--no-config", "", PLAIN)]
fn flags_win_over_the_environment_and_that_over_the_file(
    #[case] args: &str,
    #[case] environment: &str,
    #[case] expected: &str,
) {
    let folder = Folder::with(&[("spanmark.toml", "\u{feff}# ours\r\ndialect = \"GFM\"\r\n")]);
    let run = feed(folder.command(args).env("SPANMARK_DIALECT", environment), b"_a_");
    assert_eq!(run.ok(), expected);
}

#[test]
fn each_file_gets_the_nearest_one_above_it() {
    let folder = Folder::with(&[
        ("spanmark.toml", "dialect = 'gfm'"),
        ("docs/deep/a.md", "_a_"),
        ("docs/own/spanmark.toml", ""),
        ("docs/own/b.md", "_a_"),
    ]);
    let both = folder.run("docs/own/../deep/a.md docs/own/b.md").ok();
    assert_eq!(both, [EMPHASIS, PLAIN].concat());
    folder.run("docs -o site").ok();
    assert_eq!(
        [folder.read("site/deep/a.html"), folder.read("site/own/b.html")],
        [EMPHASIS, PLAIN]
    );
    folder.run("fmt --write docs/deep").ok();
    assert_eq!(folder.read("docs/deep/a.md"), "*a*\n");
}

#[test]
fn extensions_add_up() {
    let folder =
        Folder::with(&[("spanmark.toml", "extensions = ['spoilers']"), ("a.md", "~a~ >!b!<")]);
    let html = folder.run("a.md -e strikethrough").ok();
    assert_eq!(html, "<p><del>a</del> <span class=\"spoiler\">b</span></p>\n");
}

#[test]
fn excluded_files_are_left_alone() {
    let folder = Folder::with(&[
        ("spanmark.toml", "exclude = ['./docs/vendor', '*.gen.md', '!kept.gen.md']"),
        ("docs/vendor/spanmark.toml", "not read"),
    ]);
    let files = ["docs/a.md", "docs/kept.gen.md", "docs/b.gen.md", "docs/vendor/c.md"];
    files.iter().for_each(|name| folder.write(name, "* a\n"));
    folder.run("docs -o site").ok();
    assert_eq!(folder.list("site"), ["a.html", "kept.gen.html"]);
    folder.run("fmt --write docs").ok();
    let named = folder.run("fmt --write docs/b.gen.md");
    assert!(named.status == 0 && named.err.contains("excludes it"), "{named:?}");
    assert_eq!(files.map(|name| folder.read(name)), ["- a\n", "- a\n", "* a\n", "* a\n"]);
    assert_eq!(folder.run("fmt docs/b.gen.md").ok(), "- a\n");
}

#[rstest]
#[case("\r\n\r\ndailect = 'gfm'", &["spanmark.toml:3:1", "did you mean `dialect`"])]
#[case("dialect = 'comonmark'", &[":1:11", "did you mean `commonmark`"])]
#[case("extensions = [\n'tables',\n'footnote']", &[":3:1", "did you mean `footnotes`"])]
#[case("extensions = 'tables'", &[":1:14", "expected a list"])]
#[case("dialect = 1", &[":1:11", "expected a string"])]
#[case("\ndialect = gfm", &[":2:11", "not valid TOML"])]
#[case("exclude = ['[a']", &[":1:12", "bad pattern"])]
#[case("allow-html = true", &[":1:1", "cannot allow HTML", "--allow-html"])]
#[case("[fmt]\nlist_indent = 4", &[":2:1", "did you mean `list-indent`"])]
#[case("[fmt]\nlist-indent = 9", &[":2:15", "from 2 to 5"])]
#[case("[fmt]\nwrap = 'sentences'", &[":2:8", "did you mean `sentence`"])]
#[case("[fmt]\nwrap = 0", &[":2:8", "a width"])]
#[case("[fmt]\ndialect = 'gfm'", &[":2:1", "above the line `[fmt]`"])]
#[case("wrap = 80", &[":1:1", "below a line `[fmt]`"])]
#[case("[format]", &[":1:2", "did you mean `fmt`"])]
#[case("max_size = 1", &[":1:1", "--max-size"])]
fn a_mistake_is_one_error_with_its_line(#[case] text: &str, #[case] parts: &[&str]) {
    let folder = Folder::with(&[("a.md", "* a"), ("z/spanmark.toml", text), ("z/b.md", "")]);
    folder.write("z/c.md", "");
    let run = folder.run("fmt --write .");
    run.fails_with(parts);
    assert_eq!((run.err.lines().count(), folder.read("a.md").as_str()), (1, "* a"));
    folder.run("fmt --write --no-config .").ok();
}

/// People have files like the sample, so it may gain keys but must never need a change.
#[test]
fn the_stored_sample_keeps_its_meaning() {
    let text = "- *a* >!b!<\n\n1. c\n2. d\n\n|e|ff|\n|-|-|\n|ggggg|h|\n";
    let sample = include_str!("spanmark.sample.toml");
    let folder = Folder::with(&[("spanmark.toml", sample), ("a.md", text), ("vendor/b.md", text)]);
    let table = "| e | ff |\n| --- | --- |\n| ggggg | h |\n";
    let expected = format!("*   _a_ >!b!<\n\n1.  c\n1.  d\n\n{table}");
    assert_eq!(folder.run("fmt .").ok(), expected);
    assert!(folder.run("a.md").ok().contains("class=\"spoiler\""));
    let flags = "--bullet + --emphasis asterisk --numbering Ascending --list-indent 2 --wrap keep";
    let expected = format!("+ *a* >!b!<\n\n1. c\n2. d\n\n{table}");
    assert_eq!(folder.run(&format!("fmt . {flags}")).ok(), expected);
    assert!(folder.run("fmt . --tables aligned").ok().contains("| e     | ff  |"));
}

#[test]
fn converting_to_markdown_gives_the_chosen_form() {
    let folder = Folder::with(&[("spanmark.toml", "fmt.bullet = '+'"), ("docs/a.md", "* a")]);
    folder.run("docs -t markdown -o out").ok();
    assert_eq!([folder.run("docs/a.md -t markdown").ok(), folder.read("out/a.md")], ["+ a\n"; 2]);
}
