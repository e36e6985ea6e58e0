use rstest::rstest;

use crate::{Folder, feed, pipe};

#[rstest]
#[case("", "_a_ <b>", "<p>_a_ &lt;b&gt;</p>\n")]
#[case("-d commonmark --unsafe -", "_a_ <b>", "<p><em>a</em> <b></p>\n")]
#[case(
    "-e strikethrough,spoilers -e tables",
    "~a~ >!b!<",
    "<p><del>a</del> <span class=\"spoiler\">b</span></p>\n"
)]
#[case("-f GFM -t HTML --units Bytes", "~a~", "<p><del>a</del></p>\n")]
#[case(
    "--from commonmark -e table,Autolink,tasklist",
    "www.a.b",
    "<p><a href=\"http://www.a.b\">www.a.b</a></p>\n"
)]
#[case("--sanitize", "a <kbd onclick=b>c</kbd>", "<p>a <kbd>c</kbd></p>\n")]
#[case("--smart", "\"a\" -- b...", "<p>“a” – b…</p>\n")]
#[case("--hardbreaks", "a\nb", "<p>a<br>b</p>\n")]
#[case("--heading-ids --id-prefix x-", "# A", "<h1 id=\"x-a\">A</h1>\n")]
#[case("--sourcepos --units utf16", "😀", "<p data-sourcepos=\"1:1-1:2\">😀</p>\n")]
#[case("-t text", "*a*", "a\n")]
#[case("-t markdown", "* a", "- a\n")]
#[case("-t tree", "", "Document 1:1-1:1\n")]
#[case("", "", "")]
fn converts(#[case] args: &str, #[case] input: &str, #[case] expected: &str) {
    assert_eq!(pipe(args, input).ok(), expected);
}

#[test]
fn each_file_is_a_document_of_its_own() {
    let folder = Folder::with(&[("a.md", "```\na"), ("b.md", "b")]);
    assert_eq!(
        feed(&mut folder.command("a.md - b.md"), b"c").ok(),
        "<pre><code>a\n</code></pre>\n<p>c</p>\n<p>b</p>\n"
    );
    folder.run("a.md missing.md").fails_with(&["missing.md: cannot read it"]);
}

#[rstest]
#[case("", "gfm", "<p><em>a</em></p>\n")]
#[case("-d sanemark", "gfm", "<p>_a_</p>\n")]
#[case("", "", "<p>_a_</p>\n")]
fn the_environment_sets_the_default_dialect(
    #[case] args: &str,
    #[case] dialect: &str,
    #[case] expected: &str,
) {
    assert_eq!(
        feed(Folder::with(&[]).command(args).env("SPANMARK_DIALECT", dialect), b"_a_").ok(),
        expected
    );
}

#[rstest]
#[case("-d gitlab", &["gitlab", "sanemark-0.3", "gfm"])]
#[case("-e tabel", &["tasklists", "front-matter"])]
#[case("--encoding klingon", &["WHATWG"])]
#[case("-s -t json", &["--standalone"])]
#[case("--sanitize --unsafe", &["--sanitize", "--allow-html"])]
#[case("--toc fmt", &["subcommand"])]
#[case(".", &["folder", "-o"])]
#[case("--write a.md", &["spanmark fmt --write"])]
#[case("a.md --check", &["spanmark fmt --check"])]
#[case("format -w a.md", &["spanmark fmt -w"])]
#[case("format .", &["spanmark fmt"])]
fn bad_usage_says_what_is_valid(#[case] args: &str, #[case] parts: &[&str]) {
    pipe(args, "").fails_with(parts);
}

#[rstest]
fn a_limit_names_its_flag_in_every_command(
    #[values("", "-t json", "-s", "fmt", "check")] command: &str,
    #[values(("--max-depth", "<stdin>:3:2"), ("--max-size", "<stdin>"), ("--max-expansion", "<stdin>:3:4"))]
    limit: (&str, &str),
) {
    let (flag, place) = limit;
    pipe(&format!("{command} -d gfm {flag} 1"), "[a]: /b\n\n>> [a]").fails_with(&[flag, place]);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(feed(Folder::with(&[]).command("").stdout(writer), b"a").ok(), "");
}

#[test]
fn threads_change_no_byte() {
    let folder = Folder::with(&[(
        "a.md",
        &"a long line of plain text, é, and then some *more* of the same\n\n".repeat(140_000),
    )]);
    assert!(folder.run("-j 1 a.md").ok() == folder.run("-j 3 a.md").ok());
}

#[rstest]
#[case("-s --title <T> a.md", "<title>&lt;T&gt;</title>")]
#[case("-s a.md", "<title>A &amp; b</title>")]
#[case("-s plain.md", "<title>plain</title>")]
#[case("-s plain.md", "<meta charset=\"utf-8\">")]
#[case("-s --css a\"b.css a.md", "<link rel=\"stylesheet\" href=\"a&quot;b.css\">\n</head>")]
#[case("-s -e spoilers plain.md", "<span class=\"spoiler\" tabindex=\"0\">")]
#[case("-s --toc a.md a.md", "<h1 id=\"2-a--b\">")]
fn whole_pages(#[case] args: &str, #[case] part: &str) {
    let page = Folder::with(&[("a.md", "# A & *b*"), ("plain.md", ">!a!<")]).run(args).ok();
    assert!(
        page.starts_with("<!DOCTYPE html>\n") && page.ends_with("</html>\n") && page.contains(part),
        "{page}"
    );
}

#[test]
fn the_table_of_contents_nests_whatever_levels_are_skipped() {
    let html = pipe("--toc", "## a\n#### b\n### c\n# d").ok().replace('\n', "");
    let item = |id| format!("<li><a href=\"#{id}\">{id}</a>");
    let list = format!(
        "<ul>{}<ul>{}</li>{}</li></ul></li>{}</li></ul></nav><h2 id=\"a\">",
        item("a"),
        item("b"),
        item("c"),
        item("d")
    );
    assert!(html.contains(&list), "{html}");
}

#[rstest]
#[case("--help", "Examples:")]
#[case("--version", env!("CARGO_PKG_VERSION"))]
#[case("completions bash", "--max-expansion")]
#[case("completions fish", "sanemark-draft")]
#[case("man", "\\-\\-lossy")]
fn describes_itself(#[case] args: &str, #[case] part: &str) {
    assert!(pipe(args, "").ok().contains(part));
}

#[test]
fn a_name_that_promises_another_format_gets_a_warning() {
    let folder = Folder::with(&[("format", "a")]);
    let run = folder.run("format -o page.PDF");
    assert!(run.status == 0 && run.err.contains("page.PDF: this writes HTML, not PDF"), "{run:?}");
    assert_eq!(folder.read("page.PDF"), "<p>a</p>\n");
}

#[rstest]
#[case("", false)]
#[case("--highlight", true)]
#[case("-s", true)]
#[case("-s --no-highlight", false)]
#[case("-s --no-highlight --highlight", true)]
fn a_whole_page_has_colours_unless_they_are_turned_off(#[case] args: &str, #[case] is_on: bool) {
    let html = pipe(args, "```rust\nloop {}\n```").ok();
    assert_eq!(html.contains("<span class=\"hl-keyword\">loop"), is_on);
}
