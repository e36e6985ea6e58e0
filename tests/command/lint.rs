//! `spanmark lint`, and the formats of findings.

use rstest::rstest;
use serde_json::{Value, json};

use crate::{Folder, pipe};

/// The rule of each finding.
fn rules(folder: &Folder, args: &str) -> Vec<String> {
    let found: Vec<Value> =
        serde_json::from_str(&folder.run(&format!("{args} --format json")).out).unwrap();
    found.iter().map(|it| it["rule"].as_str().unwrap().to_owned()).collect()
}

#[rstest]
#[case::by_default("", &["missing-file", "picture-without-text"])]
#[case::enabled("--enable MD024", &["repeated-heading", "missing-file", "picture-without-text"])]
#[case::disabled("--disable missing-file,no-alt-text,MD013", &[])]
#[case::against("--disable missing-file,MD045 --against sanemark", &["underscore-emphasis"])]
fn flags_choose_the_rules(#[case] flags: &str, #[case] expected: &[&str]) {
    let folder = Folder::with(&[("a.md", "# A\n\n# A\n\n_b_ [c](d.md) ![](a.md)\n")]);
    assert_eq!(rules(&folder, &format!("lint a.md {flags}")), expected);
}

#[rstest]
#[case("lint --enable reversed-links", &["unknown rule", "reversed-link,"])]
#[case("lint --explain MD013", &["unknown rule"])]
#[case("lint --fix", &["standard input"])]
fn misuse_is_explained(#[case] args: &str, #[case] parts: &[&str]) {
    pipe(args, "").fails_with(parts);
}

#[test]
fn a_rule_is_explained_under_either_name() {
    let page = pipe("lint --explain reversed-link", "").ok();
    assert!(page.starts_with("# reversed-link\n") && page.contains("MD011, no-reversed-links"));
    assert_eq!(pipe("lint --explain md011", "").ok(), page);
    assert_eq!(pipe("lint --explain", "").ok().lines().count(), spanmark::Rule::all().len());
}

#[test]
fn fixing_changes_nothing_else_and_leaves_nothing_to_fix() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let folder = Folder::with(&[("a.md", "[b](b.md#set-up)  \r\n* (c)[d.org]")]);
    folder.write("b.md", utf16("\u{feff}##Set up\r\n*   ** é **  \n\n\n"));
    let run = folder.run("lint --fix --format short .");
    assert_eq!((run.status, &*run.err), (1, "note: fixed 2 findings in 1 file\n"));
    assert!(run.out.lines().count() == 1 && run.out.contains("a.md:2:3: reversed-link"), "{run:?}");
    assert_eq!(folder.read("a.md"), "[b](b.md#set-up)  \r\n* (c)[d.org]");
    let fixed = utf16("\u{feff}## Set up\r\n*   **é**  \n\n\n");
    assert_eq!(std::fs::read(folder.path("b.md")).unwrap(), fixed);
    assert_eq!(folder.run("lint --fix .").err, "");
}

#[test]
fn what_a_fix_uncovers_is_fixed_too() {
    let folder = Folder::with(&[("a.md", "(b)[B.md#Set-Up]"), ("b.md", "##Set up")]);
    assert_eq!(folder.run("lint --fix .").status, 0);
    assert_eq!(folder.read("a.md"), "[b](b.md#set-up)");
}

#[rstest]
#[case::draft_chapter("book.toml", "src/SUMMARY.md", "# A\n- [B]()\n# C", 2)]
#[case::bar_in_code("mkdocs.yml", "docs/a.md", "| a |\n|-|\n| `b | c` |", 1)]
fn a_generator_may_allow_it(
    #[case] settings: &str,
    #[case] page: &str,
    #[case] source: &str,
    #[case] elsewhere: usize,
) {
    let folder = Folder::with(&[(page, source)]);
    assert_eq!(rules(&folder, "lint --enable several-titles .").len(), elsewhere);
    folder.write(settings, "");
    assert_eq!(folder.run("lint --enable several-titles .").ok(), "");
}

#[test]
fn a_disabled_finding_is_not_fixed() {
    let source = "<!-- spanmark-disable-next-line -->\n##A\n\n** b **\n";
    let folder = Folder::with(&[("a.md", source)]);
    assert_eq!(folder.run("lint --fix --disable MD037 a.md").ok(), "");
    assert_eq!(folder.read("a.md"), source);
}

#[test]
fn a_file_that_cannot_be_fixed_is_reported_once() {
    let folder = Folder::with(&[("a.md", "> > > > > ##A"), ("b.md", "##B")]);
    let run = folder.run("lint --fix --max-depth 4 .");
    assert_eq!((run.status, run.err.matches("a.md").count()), (2, 1), "{run:?}");
    assert!(run.err.ends_with("1 file checked, 1 failed\n"), "{run:?}");
    assert_eq!(folder.read("b.md"), "## B");
}

#[test]
fn people_see_the_severity_and_what_can_be_fixed() {
    let out = pipe("lint", "---\na: b: c\n---\n##D\n").out;
    let parts = [
        "error[invalid-front-matter]",
        "warning[heading-without-space]",
        "`spanmark lint --fix` will put a space after the `#`",
        "`spanmark lint --fix` fixes 1 of them.",
    ];
    assert!(parts.iter().all(|part| out.contains(part)), "{out}");
}

#[test]
fn programs_get_the_fixes() {
    let found: Value = serde_json::from_str(&pipe("lint --format json", "##A").out).unwrap();
    let at = json!({"line": 1, "column": 3, "offset": 2});
    assert_eq!(found[0]["severity"], "warning");
    assert_eq!(found[0]["fixes"][0]["safe"], true);
    assert_eq!(found[0]["fixes"][0]["edits"], json!([{"start": at, "end": at, "text": " "}]));
}

#[rstest]
#[case::links(
    "links",
    "# Abc\n[é](#abd%25)",
    "::warning file=a%2C%25.md,line=2,col=5,endColumn=11,title=missing-anchor::this document has no anchor `#abd%25`"
)]
#[case::check(
    "check",
    "_a\nb_",
    "::warning file=a%2C%25.md,line=1,endLine=2,title=underscore-emphasis::"
)]
#[case::advice("lint", "(a)[#top]", "round%0Awrite `[text](destination)`\n")]
#[case::error("lint", "---\na: b: c\n---", "::error file=a%2C%25.md,line=2,col=5,endColumn=5,")]
fn github_gets_one_line_for_a_finding(
    #[case] command: &str,
    #[case] source: &str,
    #[case] part: &str,
) {
    let run = Folder::with(&[("a,%.md", source)]).run(&format!("{command} --format github ."));
    assert!(run.status == 1 && run.out.lines().count() == 1 && run.out.contains(part), "{run:?}");
}
