use rstest::rstest;

use crate::Folder;

#[test]
fn a_folder_becomes_a_site() {
    let folder = Folder::with(&[
        (
            "docs/a.md",
            "[1](sub/b%20é.MARKDOWN#x) [2](draft.md) [3](http://c/d.md) ![](i/p.png) <img src=\"q.svg\">",
        ),
        ("docs/sub/b é.MARKDOWN", "[4](../a.md?y) [5](../../secret) [6](../.env)"),
        ("docs/.gitignore", "draft.md"),
        ("docs/draft.md", "ignored"),
        ("docs/.hidden/c.md", "hidden"),
        ("docs/.env", "hidden"),
        ("docs/i/p.png", "picture"),
        ("docs/q.svg", "picture"),
        ("docs/unused.png", "picture"),
        ("secret", "outside"),
    ]);
    let run = folder.run("docs -o site --allow-html");
    assert_eq!((run.status, run.err.matches("is not copied").count()), (0, 3), "{run:?}");
    assert_eq!(folder.list("site"), ["a.html", "i/p.png", "q.svg", "sub/b é.html"]);
    let links = "<a href=\"sub/b%20%C3%A9.html#x\">1</a> <a href=\"draft.md\">2</a> <a href=\"http://c/d.md\">3</a>";
    assert!(
        folder.read("site/a.html").contains(links)
            && folder.read("site/sub/b é.html").contains("\"../a.html?y\"")
    );
}

#[test]
fn a_relative_style_sheet_is_found_from_every_page() {
    let folder = Folder::with(&[("docs/sub/a.md", "a"), ("docs/s.css", "")]);
    folder.run("docs -o site -s --css s.css").ok();
    assert!(
        folder.read("site/sub/a.html").contains("href=\"../s.css\"")
            && folder.path("site/s.css").exists()
    );
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let folder = Folder::with(&[("docs/a.md", "a"), ("docs/c.md", "c")]);
    folder.write("docs/b.md", b"\xff");
    folder.run("docs -o site").fails_with(&["b.md:1:", "2 files converted, 1 failed"]);
    assert_eq!(folder.list("site"), ["a.html", "c.html"]);
}

#[test]
fn two_inputs_for_one_output_are_an_error() {
    let folder = Folder::with(&[
        ("docs/a.md", ""),
        ("docs/a.markdown", ""),
        ("docs/b.md", "[](b.html)"),
        ("docs/b.html", "old"),
    ]);
    folder.run("docs -o site").fails_with(&[
        "a.markdown and",
        "a.md would both be written",
        "b.html would both be written",
    ]);
    assert_eq!(folder.list("site"), ["b.html"]);
    assert!(folder.read("site/b.html").starts_with("<p>"));
}

#[test]
fn the_sources_are_safe_from_their_own_output() {
    let folder = Folder::with(&[("a.md", "* a")]);
    folder.run(". -o site -t markdown").ok();
    folder.run(". -o site -t markdown").ok();
    folder.run(". -o . -t markdown").fails_with(&["overwrite an input"]);
    assert_eq!(
        (folder.list("site"), folder.read("a.md")),
        (vec!["a.md".to_owned()], "* a".to_owned())
    );
}

#[cfg(target_os = "linux")]
#[test]
fn links_do_not_lead_out_and_names_need_not_be_utf8() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::symlink;

    let folder = Folder::with(&[("docs/a.md", "[](%FF.md) ![](out.png)"), ("secret", "outside")]);
    folder.write(OsStr::from_bytes(b"docs/\xff.md"), "b");
    for name in ["docs/out.png", "docs/out.md"] {
        symlink("../secret", folder.path(name)).unwrap();
    }
    assert_eq!(folder.run("docs -o site").status, 0);
    assert_eq!(folder.list("site"), ["a.html", "\u{fffd}.html"]);
    assert!(folder.read("site/a.html").contains("href=\"%FF.html\""));
}

#[rstest]
#[case("./b.md", "./b.html")]
#[case("/top.md#two", "../top.html#u-two")]
#[case("/docs/top", "../top.html")]
#[case("b?q#one", "b.html?q#u-one")]
#[case("b.html#u-one", "b.html#u-one")]
#[case("b.md#named", "b.html#u-three-named")]
#[case("b.md#top", "b.html#top")]
#[case("#own", "#u-own")]
#[case("../b/", "b.html")]
#[case("..", "../README.html")]
#[case("/", "../README.html")]
#[case("/i/p%20q.png", "../i/p%20q.png")]
fn links_resolve_as_authors_write_them(#[case] typed: &str, #[case] expected: &str) {
    let folder = Folder::with(&[
        ("docs/sub/a.md", &format!("# Own\n[x]({typed})")),
        ("docs/sub/b.md", "# One\n# Three {#named}"),
        ("docs/top.md", "# Two"),
        ("docs/README.md", ""),
        ("docs/i/p q.png", ""),
    ]);
    folder.run("-d gfm docs -o site --heading-ids --id-prefix u-").ok();
    let html = folder.read("site/sub/a.html");
    assert!(html.contains(&format!("href=\"{expected}\"")), "{html}");
    assert_eq!(folder.path("site/i/p q.png").exists(), typed.ends_with(".png"));
}

#[test]
fn a_readme_is_the_index_unless_there_is_one() {
    let folder = Folder::with(&[("docs/md/index.md", "own"), ("docs/html/index.html", "own")]);
    folder.write("site/kept/index.html", "own");
    let places = ["", "md/", "html/", "kept/"];
    places.iter().for_each(|place| folder.write(format!("docs/{place}README.md"), "readme"));
    assert_eq!(folder.run("docs -o site").status, 0);
    let indexes = places.map(|place| folder.read(format!("site/{place}index.html")));
    assert_eq!(indexes, ["<p>readme</p>\n", "<p>own</p>\n", "own", "own"]);
}

#[test]
fn converting_in_place_works_again() {
    let folder =
        Folder::with(&[("a.md", "[](b.html#b) [](./) ![](p.png)"), ("b.md", "# b"), ("p.png", "")]);
    let convert = |readme| {
        folder.write("README.md", readme);
        folder.run(". -o . --heading-ids --id-prefix u-").ok();
        [folder.read("a.html"), folder.read("index.html")]
    };
    let ([first, _], [second, index]) = (convert("old"), convert("new"));
    assert!(first == second && first.contains("b.html#u-b"), "{first} {second}");
    assert_eq!(index, "<p>new</p>\n");
}

#[test]
fn each_dead_link_is_a_warning_with_its_place() {
    let text = "[](instal.md)\n[](install.md#gone) [](install.md#a)\n![](gone.png) [](empty/)";
    let folder =
        Folder::with(&[("docs/a.md", text), ("docs/install.md", "# a"), ("docs/empty/x", "")]);
    let run = folder.run("docs -o site");
    let expected = [
        "a.md:1:4: dead link",
        "`install.md`?",
        "a.md:2:4",
        "a.md:3:5",
        "a.md:3:18",
        "--heading-ids",
    ];
    assert!(run.status == 0 && expected.iter().all(|part| run.err.contains(part)), "{run:?}");
    assert_eq!(run.err.lines().count(), 5);
}

#[rstest]
#[case("[[My page]]", "href=\"../notes/My%20page.html\"")]
#[case("[[my-page#Step two|b]]", "href=\"../notes/My%20page.html#u-step-two\"")]
#[case("[[notes/My page.md]]", "href=\"../notes/My%20page.html\"")]
#[case("[[#Own heading]]", "href=\"#u-own-heading\"")]
#[case("[[v1.2]]", "href=\"../v1.2.html\"")]
#[case("![[cat.png]]", "src=\"../i/cat.png\"")]
fn wiki_links_find_a_file_by_its_name(#[case] link: &str, #[case] expected: &str) {
    let folder = Folder::with(&[
        ("docs/sub/a.md", &format!("# Own heading\n{link}")),
        ("docs/notes/My page.md", "# Step two"),
        ("docs/v1.2.md", ""),
        ("docs/i/cat.png", ""),
    ]);
    folder.run("-e wikilinks docs -o site --heading-ids --id-prefix u-").ok();
    let html = folder.read("site/sub/a.html");
    assert!(html.contains(expected), "{html}");
    assert_eq!(folder.path("site/i/cat.png").exists(), link.starts_with('!'));
    folder.run("links -e wikilinks docs").ok();
}

#[rstest]
#[case("--sanitize", "u-")]
#[case("--allow-html", "")]
fn links_in_and_to_raw_html_keep_working(#[case] flag: &str, #[case] prefix: &str) {
    let text = "<p id=own><a href=b.md#c>x</a> <a href='#own'>y</a></p>\n\n[z](#own)";
    let folder = Folder::with(&[("docs/a.md", text), ("docs/b.md", "<a name=c></a>")]);
    folder.run(&format!("-d gfm docs -o site --id-prefix u- {flag}")).ok();
    let html = folder.read("site/a.html");
    let counts =
        [format!("b.html#{prefix}c"), format!("#{prefix}own")].map(|it| html.matches(&it).count());
    assert_eq!(counts, [1, 2], "{html}");
}
