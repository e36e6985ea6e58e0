use std::fs;

use rstest::rstest;
use serde_json::{Value, json};

use crate::{Folder, feed, pipe};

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

1 finding in 1 file:
  1 underscore-emphasis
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

#[test]
fn check_ends_with_a_count_for_each_rule() {
    let out =
        Folder::with(&[("a.md", "_a_ ~b~"), ("b.md", "_c_"), ("c.md", "c")]).run("check .").out;
    assert!(out.ends_with("3 findings in 2 files:\n  2 underscore-emphasis\n  1 strikethrough\n"));
}

#[test]
fn without_a_dialect_a_folder_is_rewritten_whole_or_not_at_all() {
    let folder = Folder::with(&[("a.md", "* a\n"), ("b.md", "_b_\n"), ("c.md", "_c_\n")]);
    let run = folder.run("fmt --write .");
    run.fails_with(&["b.md:1:1", "1 more file", "pass -d"]);
    assert_eq!((run.err.lines().count(), folder.read("a.md").as_str()), (1, "* a\n"));
}

#[test]
fn a_refused_migration_names_the_extensions_that_would_do() {
    let (args, text) = ("fmt -d gfm --into sanemark", "|a[^b]|\n|-|\n\n[^b]: c\n");
    let run = pipe(args, text);
    assert!(run.status == 1 && run.err.contains("-e tables,footnotes "), "{run:?}");
    assert!(pipe(&format!("{args} -e tables,footnotes"), text).ok().contains("| a[^b] |"));
}

#[rstest]
#[case::changed_silently("shift_jis", "&yen;", "U+00A5")]
#[case::changed_silently_too("euc-jp", "&minus;", "U+2212")]
#[case::lacking("latin1", "&rarr;", "U+2192")]
fn write_refuses_what_the_encoding_cannot_hold(
    #[case] encoding: &str,
    #[case] text: &str,
    #[case] character: &str,
) {
    let folder = Folder::with(&[("a.md", text)]);
    let args = format!("fmt -d commonmark --into sanemark --encoding {encoding} -w a.md");
    folder.run(&args).fails_with(&["not rewritten", character]);
    assert_eq!(folder.read("a.md"), text);
}

#[cfg(unix)]
#[rstest]
#[case::crlf("a.md", b"* a\r\n* b\r\n\r\ntext\r\n", "")]
#[case::mixed("a.md", b"* a\r\n* b\n\ntext\r", "")]
#[case::cr("a.md", b"* a\r* b\r", "")]
#[case::mark_and_no_last_line_ending("a.md", b"\xef\xbb\xbf* a", "")]
#[case::right_to_left("a.md", "* \u{202b}a\u{202c}\x0c\tb\n".as_bytes(), "")]
#[case::legacy_encoding("a.md", b"* \xe9\n", "--encoding latin1")]
#[case::space("a b.md", b"* a\n", "")]
#[case::quote("a\"\tb.md", b"* a\n", "")]
#[ignore = "needs the program `patch`; .ci/run has it"]
fn the_diff_applies_with_patch(#[case] name: &str, #[case] bytes: &[u8], #[case] args: &str) {
    let [patched, written] = [(); 2].map(|()| Folder::with(&[]));
    [&patched, &written].iter().for_each(|folder| folder.write(name, bytes));
    written.run(&format!("fmt -d gfm --write . {args}")).ok();
    let diff = patched.command(&format!("fmt -d gfm --check . {args}")).output().unwrap().stdout;
    let mut patch = patched.command_of(std::process::Command::new("patch"), "-p0 --silent");
    feed(patch.env("PATH", std::env::var_os("PATH").unwrap()), &diff).ok();
    assert_eq!(fs::read(patched.path(name)).unwrap(), fs::read(written.path(name)).unwrap());
}

#[rstest]
#[case("none", "One two. Three four.\n")]
#[case("Sentence", "One two.\nThree four.\n")]
#[case("14", "One two. Three\nfour.\n")]
fn wrap_takes_a_name_or_a_width(#[case] wrap: &str, #[case] expected: &str) {
    assert_eq!(pipe(&format!("fmt --wrap {wrap}"), "One\ntwo. Three four.").ok(), expected);
}

#[rstest]
fn a_site_of_mkdocs_keeps_its_lists(#[values("mkdocs.yml", "zensical.toml")] settings: &str) {
    let list = "* a\n    * b\n";
    let folder =
        Folder::with(&[("docs/a.md", list), ("other/.git/HEAD", ""), ("other/a.md", list)]);
    assert_eq!(folder.run("fmt -d github docs/a.md").ok(), "- a\n  - b\n");
    folder.write(settings, "");
    assert_eq!(folder.run("fmt -d github docs/a.md").ok(), "- a\n    - b\n");
    assert_eq!(folder.run("fmt -d github --into commonmark docs/a.md").ok(), "- a\n    - b\n");
    assert_eq!(folder.run("fmt -d github other/a.md").ok(), "- a\n  - b\n");
}
