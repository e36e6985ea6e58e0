use std::fs;

use rstest::rstest;
use serde_json::{Value, json};

use crate::{Folder, pipe};

#[test]
fn fmt_prints_checks_and_writes() {
    let folder = Folder::with(&[("docs/a.md", "* a\n"), ("docs/tidy.md", "- b\n")]);
    let modified = || folder.path("docs/tidy.md").metadata().unwrap().modified().unwrap();
    let before = modified();
    assert_eq!(folder.run("fmt docs/a.md").ok(), "- a\n");
    let check = folder.run("fmt --check docs");
    assert!(
        check.status == 1 && check.out.ends_with("a.md\n@@ -1 +1 @@\n-* a\n+- a\n"),
        "{check:?}"
    );
    assert_eq!(folder.run("fmt --write docs").ok() + &folder.run("fmt --check docs").ok(), "");
    assert_eq!((folder.read("docs/a.md").as_str(), modified()), ("- a\n", before));
    pipe("fmt --write", "a").fails_with(&["standard input"]);
}

#[rstest]
#[case::utf8_mark("", b"\xef\xbb\xbf* a\r\nb", b"\xef\xbb\xbf- a\r\n\r\nb\r\n")]
#[case::utf16("", b"\xfe\xff\0*\0 \0\xe9\0\r", b"\xfe\xff\0-\0 \0\xe9\0\r")]
#[case::latin("--encoding latin1", b"* \xe9\n", b"- \xe9\n")]
fn write_keeps_the_encoding(#[case] args: &str, #[case] before: &[u8], #[case] after: &[u8]) {
    let folder = Folder::with(&[]);
    folder.write("a.md", before);
    folder.run(&format!("fmt -d sanemark --write a.md {args}")).ok();
    assert_eq!(fs::read(folder.path("a.md")).unwrap(), after);
}

#[test]
fn write_refuses_to_guess_the_dialect() {
    let folder = Folder::with(&[("a.md", "* _a_\n")]);
    folder.run("fmt --write a.md").fails_with(&["a.md:1:3", "pass -d"]);
    assert_eq!(folder.read("a.md"), "* _a_\n");
    folder.run("fmt --write -d gfm a.md").ok();
    assert_eq!(folder.read("a.md"), "- *a*\n");
}

#[test]
fn a_loss_stops_a_migration_unless_it_is_accepted() {
    let folder = Folder::with(&[("a.md", "_a_ [b](/c 'd')\n")]);
    for (flag, status, text) in [("", 1, "_a_ [b](/c 'd')\n"), ("--lossy", 0, "*a* [b](/c)\n")] {
        let run = folder.run(&format!("fmt -d commonmark --into sanemark --write a.md {flag}"));
        assert!(
            run.status == status
                && run.err.contains("[link-title]")
                && run.err.contains("a.md:1:5"),
            "{run:?}"
        );
        assert_eq!(folder.read("a.md"), text);
    }
}

#[test]
fn check_underlines_past_tabs_and_wide_characters() {
    let run = pipe("check", "a\n字\t😀 _b_\n");
    let expected = "\
warning[underscore-emphasis]: sanemark reads plain text; gfm reads emphasis
 --> <stdin>:2:5
  |
2 | 字    😀 _b_
  |          ^^^
  |
  = help: write `*b*` for emphasis, or `\\_` for an underscore

";
    assert_eq!((run.status, run.out.as_str()), (1, expected));
    assert!(pipe("check", "a ".repeat(500) + "_b_").out.contains("<stdin>:1:1001\n"));
}

#[test]
fn check_serves_editors_and_programs() {
    let short = pipe("check -d commonmark --format short", "é _a_").out;
    assert_eq!(
        short,
        "<stdin>:1:3: underscore-emphasis: commonmark reads emphasis; sanemark reads plain text\n"
    );
    let folder = Folder::with(&[("a.md", "é _a_"), ("b.md", "b"), ("c.md", "~c~")]);
    let findings: Value =
        serde_json::from_str(&folder.run("check --format json a.md b.md c.md").out).unwrap();
    assert_eq!(
        (&findings[0]["start"], &findings[1]["file"]),
        (&json!({"line": 1, "column": 3, "offset": 3}), &json!("c.md"))
    );
    assert_eq!(folder.run("check --format json --against commonmark b.md c.md").ok(), "[]\n");
}
