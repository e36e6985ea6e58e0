//! Whole pages, from the command.

use std::process::Command;

use rstest::rstest;

/// The page and the warnings for `input`, which is read from `in.md`.
fn run(flags: &str, input: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in.md"), input).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_spanmark"));
    command.current_dir(&folder).env_remove("SPANMARK_DIALECT").env("NO_COLOR", "1");
    let output = command.arg("in.md").args(flags.split(' ')).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn between<'a>(page: &'a str, start: &str, end: &str) -> &'a str {
    page.split_once(start).and_then(|(_, rest)| rest.split_once(end)).unwrap().0
}

fn body(flags: &str, input: &str) -> String {
    between(&run(flags, input).0, "<main dir=\"auto\">", "</main>").replace('\n', "")
}

#[rstest]
#[case::yaml("---\ntitle: \"A: <b>\"\ndescription: >\n  c\n  \"d\"\nlang: no\n---\n# E")]
#[case::toml(
    "+++\ntitle = 'A: <b>'\ndescription = 'c \"d\"'\nlang = 'no'\n[f]\ntitle = 'g'\n+++\n# E"
)]
fn front_matter_fills_the_head(
    #[case] input: &str,
    #[values("sanemark", "commonmark", "github")] dialect: &str,
) {
    let (page, warnings) = run(&format!("-s -d {dialect}"), input);
    assert!(page.contains("<html lang=\"no\">"), "{page}");
    assert!(page.contains(
        "<title>A: &lt;b&gt;</title>\n<meta name=\"description\" content=\"c &quot;d&quot;\">"
    ));
    assert!(page.contains("<main dir=\"auto\">\n<h1 id=\"e\">E</h1>\n</main>"));
    assert!(!page.contains("title:") && !page.contains("title ="));
    assert_eq!(warnings, "");
}

#[rstest]
#[case::flag("-s --title T", "---\ntitle: A\n---\n# B", "T")]
#[case::nested_key("-s", "---\na:\n  title: A\nb: [title, c]\ntitle: D\n---", "D")]
#[case::alias("-s", "---\na: &x A\ntitle: *x\n---", "A")]
#[case::number("-s", "+++\ntitle = 404\n+++", "404")]
#[case::null("-s", "---\ntitle: ~\n---\n# B", "B")]
#[case::list("-s", "---\ntitle: [a]\n---\nb", "in")]
#[case::line_break("-s -d gfm --sanitize", "# A<br>B <img src=c>", "A B")]
#[case::raw_heading(
    "-s -d gfm --sanitize",
    "<div><p>a</p><h1 align=center>B<br>C</h1></div>\n\n## D",
    "B C"
)]
#[case::raw_heading_as_text("-s -d gfm", "<h1>A</h1>\n\n## B", "B")]
#[case::raw_heading_in_a_comment("-s -d gfm --allow-html", "<!-- <h1>A</h1> -->\n\n## B", "B")]
fn the_title_is(#[case] flags: &str, #[case] input: &str, #[case] expected: &str) {
    let (page, warnings) = run(flags, input);
    assert_eq!((between(&page, "<title>", "</title>"), &*warnings), (expected, ""));
}

#[rstest]
#[case::no_heading("---\ntitle: A\n---\n## B", "<h1>A</h1><h2 id=\"b\">B</h2>")]
#[case::its_own("---\ntitle: A\n---\n# B", "<h1 id=\"b\">B</h1>")]
#[case::the_same("---\ntitle: A\n---\n## A", "<h2 id=\"a\">A</h2>")]
fn a_page_shows_one_title(#[case] input: &str, #[case] expected: &str) {
    assert_eq!(body("-s", input), expected);
}

#[rstest]
#[case::yaml(
    "---\r\ntitle: A\r\né: b: c\r\n---\r\n# D",
    "A",
    "in.md:3:5: the front matter is not valid YAML: "
)]
#[case::toml(
    "+++\na = 1\ntitle = A\n+++\n# D",
    "D",
    "in.md:3:9: the front matter is not valid TOML: "
)]
#[case::deep_yaml(&format!("---\na: {}\n---\n# D", "[".repeat(100_000)), "D", "not valid YAML")]
#[case::deep_toml(&format!("+++\na = {}\n+++\n# D", "[".repeat(100_000)), "D", "not valid TOML")]
fn bad_front_matter_is_a_warning(#[case] input: &str, #[case] title: &str, #[case] warning: &str) {
    let (page, warnings) = run("-s", input);
    assert_eq!(between(&page, "<title>", "</title>"), title);
    assert!(warnings.contains(warning) && warnings.lines().count() == 1, "{warnings}");
    assert_eq!(body("-s", input), "<h1 id=\"d\">D</h1>");
}

#[test]
fn aliases_are_not_expanded_and_depth_needs_no_stack() {
    let laughs = (1..60).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1));
    let input = format!(
        "---\na0: &a0 b\n{}c:\n{}d\ntitle: E\n---\n",
        laughs.collect::<String>(),
        "- ".repeat(100_000)
    );
    let (page, warnings) = run("-s", &input);
    assert_eq!((between(&page, "<title>", "</title>"), &*warnings), ("E", ""));
}

#[rstest]
#[case::title("a\n# B\nc\n## D", "<p>a</p><h1 id=\"b\">B</h1>")]
#[case::highest_heading("## A\n### B", "<h2 id=\"a\">A</h2>")]
#[case::only_sections("## A\n## B", "")]
#[case::front_matter("---\ntitle: A\n---\n## B\n## C", "<h1>A</h1>")]
#[case::raw_heading("<h1>A</h1>\n\n## B\n## C", "<h1>A</h1>")]
#[case::tag_in_an_attribute(
    "# A <b title=\"</h1>\">B</b>\n## C",
    "<h1 id=\"a-b\">A <b title=\"&lt;/h1&gt;\">B</b></h1>"
)]
fn the_contents_follow(#[case] input: &str, #[case] before: &str) {
    assert_eq!(body("-s --toc -d gfm --sanitize", input).split_once("<nav").unwrap().0, before);
}

#[test]
fn one_heading_needs_no_contents() {
    assert_eq!(body("-s --toc", "# A\nb"), "<h1 id=\"a\">A</h1><p>b</p>");
}

#[test]
fn a_line_break_separates_words_in_the_contents() {
    assert!(body("-s --toc -d gfm --allow-html", "# A\n## B<br>C").contains(">B C</a>"));
}

#[rstest]
#[case("-s", true, true)]
#[case("-s --no-highlight", false, true)]
#[case("-s --no-mathml", true, false)]
#[case("--mathml", false, true)]
fn colours_and_formulas_follow(#[case] flags: &str, #[case] colours: bool, #[case] mathml: bool) {
    let (page, warnings) = run(&format!("-d github {flags}"), "```js\n1\n```\n$a$ $\\nope$");
    assert_eq!((page.contains("class=\"hl-"), page.contains("<math>")), (colours, mathml));
    let warning =
        "warning: in.md:4:5: a formula is shown as TeX: `\\nope` is not a known command\n";
    assert_eq!(warnings, if mathml { warning } else { "" });
}
