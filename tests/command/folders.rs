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
