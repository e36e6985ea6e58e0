//! `spanmark links`.

use rstest::rstest;
use serde_json::{Value, json};

use crate::{Folder, feed, pipe};

fn project() -> Folder {
    Folder::with(&[
        (".git/HEAD", ""),
        ("LICENSE", ""),
        ("docs/README.md", "# Home"),
        (
            "docs/install.md",
            "# Set up\n\nÉté\n---\n\n<a name=\"old\"></a>\n\n## A & B {#own}\n## C & D",
        ),
        ("docs/img/a b.png", ""),
        ("docs/public/logo.svg", ""),
        ("docs/guide/usage.md", ""),
        ("docs/moved.md", "---\npermalink: /start/here/\nredirect_from:\n  - /old.html\n---\n"),
        ("docs/hugo.md", "+++\naliases = ['/older/']\n+++\n"),
        ("docs/Named.md", "---\nid: nick\n---\n"),
        ("docs/bundle/index.md", "+++\nslug = 'parcel'\n+++\n"),
        ("docs/01-Basics/2_first.md", ""),
        ("docs/joined.md", "{% include parts.md %}"),
    ])
}

/// The rule and the suggestion of each finding.
fn findings(folder: &Folder, args: &str) -> Vec<(String, String)> {
    let run = folder.run(&format!("links --format json {args}"));
    let found: Vec<Value> = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.status, run.err.as_str()), (i32::from(!found.is_empty()), ""));
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    found.iter().map(|it| (text(&it["rule"]), text(&it["suggestion"]))).collect()
}

#[rstest]
fn a_link_that_works_raises_no_alarm(#[values(".", "docs", "docs/guide/a.md")] path: &str) {
    let urls = "usage.md ./usage usage.html ../usage/ ../install.md#set-up ../install#%C3%A9t%C3%A9 \
        ../install.md#old ../install.md#own ../install.md#top ../install.md?plain=1#L3 # #top ../ \
        ../#home ../index.html ../img ../img/a%20b.png /docs/install.md /install /logo.svg /LICENSE \
        ../../LICENSE#L1 /start/here /old.html /older/ /nick ../parcel/ \
        ../joined.md#unseen ../../../../issues/1 \
        ../../std/index.html https://a.b/gone //a.b/gone mailto:a@b.c {{site.url}}/gone @theme/gone.png";
    let folder = project();
    let text: String = urls.split(' ').map(|url| format!("[a]({url})\n")).collect();
    folder.write(
        "docs/guide/a.md",
        text + "`[a](gone)` rows[i][j] [k][^l]\n\n[k]: usage.md\n\n[^l]: m",
    );
    assert_eq!(folder.run(&format!("links {path}")).ok(), "");
}

#[rstest]
#[case("[a](usgae.md)", "missing-file", "`usage.md`")]
#[case("[a](../giude/usage.md#a)", "missing-file", "`usage.md`")]
#[case("[a](install.md)", "missing-file", "`../install.md`")]
#[case("[a](../usage.md)", "missing-file", "`usage.md`")]
#[case("[a](/instal)", "missing-file", "`/install.md`")]
#[case("[a](/nowhere/usage)", "missing-file", "`usage.md`")]
#[case("[a](../../gone.html)", "missing-file", "")]
#[case("![a](../img/a%20c.png)", "missing-picture", "`../img/a%20b.png`")]
#[case("<img srcset=\"/logo.svg 1x, /logo.png 2x\">", "missing-picture", "`/logo.svg`")]
#[case("[a](../Guide/USAGE.md)", "letter-case", "`../guide/usage.md`")]
#[case("[a](Usage.html)", "letter-case", "`usage.html`")]
#[case("[a](../install.md#Set-up)", "letter-case", "`#set-up`")]
#[case("[a](../install.md#setup)", "missing-anchor", "`#set-up`")]
#[case("[a](../install.md#c-d)", "missing-anchor", "`#c--d`")]
#[case("[a](#gone)", "missing-anchor", "")]
#[case("[[Instal]]", "missing-file", "`install`")]
#[case("[[install#Set upp]]", "missing-anchor", "`#set-up`")]
#[case("[a][b]", "undefined-reference", "")]
#[case("a[^b]", "undefined-footnote", "")]
#[case("[a]: usage.md", "unused-definition", "")]
#[case("[a]\n\n[a]: usage.md\n[a]: usage.md", "repeated-definition", "")]
#[case("[a] [a]\n\n[a]: gone.md", "missing-file", "")]
fn a_broken_one_is_found_once(#[case] text: &str, #[case] rule: &str, #[case] meant: &str) {
    let folder = project();
    folder.write("docs/guide/a.md", text);
    let found = findings(&folder, "docs -e wikilinks");
    assert!(matches!(&found[..], [(it, hint)] if it == rule && hint.contains(meant)), "{found:?}");
}

#[test]
fn a_generator_spells_anchors_and_serves_pages_its_own_way() {
    let folder = project();
    folder.write("docs/a.md", "[a](install.md#c-d) <img src=\"../img/a b.png\">");
    assert_eq!(findings(&folder, "docs").len(), 2);
    folder.write("mkdocs.yml", "");
    assert_eq!(findings(&folder, "docs"), []);
}

#[rstest]
#[case::cross_references("mkdocs.yml", "plugins: [autorefs]", "[a][b.C]")]
#[case::shared_definitions("zensical.toml", "auto_append = ['links.txt']", "[a][b]")]
#[case::attributes_after_a_heading("properdocs.yml", "", "# A & B {: .c}\n\n[a](#a-b)")]
#[case::number_prefixes("docusaurus.config.js", "", "[a](/docs/Basics/first)")]
#[case::lower_case("hugo.toml", "", "[a](/01-basics/2_first/)")]
#[case::target_on_any_page("myst.yml", "", "[a](#fig:b)")]
#[case::target_without_a_hash("docs/conf.py", "extensions = ['myst_parser']", "[a](my-target)")]
fn a_generator_supplies_names(#[case] settings: &str, #[case] has: &str, #[case] text: &str) {
    let folder = project();
    folder.write("docs/a.md", text);
    assert_eq!(findings(&folder, "docs").len(), 1);
    folder.write(settings, has);
    assert_eq!(findings(&folder, "docs"), []);
}

#[rstest]
#[case("{%\n  include-markdown \"b.md\"\n%}", 0)]
#[case("a\n--8<-- \"b.md\"", 0)]
#[case("{{< include b.md >}}", 0)]
#[case("```{include} b.md\n```", 0)]
#[case("::: mkdocs-click\n    :module: b", 0)]
#[case("# ::: a.b", 0)]
#[case("```\n{{#include b.rs}}\n```", 4)]
#[case("::: tip\nb\n:::", 4)]
#[case("(gone)=", 3)]
#[case(":label: gone", 3)]
fn a_page_may_hold_more_than_is_seen(#[case] text: &str, #[case] count: usize) {
    let folder = project();
    folder.write("docs/a.md", format!("{text}\n\n[a](#gone) [a][b] a[^c]\n\n[d]: install.md"));
    assert_eq!(findings(&folder, "docs").len(), count);
}

#[test]
fn the_prefix_that_a_folder_is_served_below_is_learnt_from_its_links() {
    let text = "[](/guide/a) [](/guide/b#b) [](/guide/c) [](/api/other-part)\n[](/guide/gone)";
    let folder = Folder::with(&[("part/a.md", text), ("part/b.md", "# b"), ("part/c.md", "")]);
    let out = folder.run("links --format short part").out.replace('\\', "/");
    assert_eq!(out, "part/a.md:2:4: missing-file: there is no file `/guide/gone`\n");
}

#[test]
fn the_destination_is_underlined() {
    let folder = Folder::with(&[("usage.md", "")]);
    let run = feed(&mut folder.command("links"), "# é\n\né [a](usgae.md) [b](#é)".as_bytes());
    let expected = "\
warning[missing-file]: there is no file `usgae.md`
 --> <stdin>:3:7
  |
3 | é [a](usgae.md) [b](#é)
  |       ^^^^^^^^
  |
  = help: did you mean `usage.md`?

1 finding in 1 file:
  1 missing-file
";
    assert_eq!((run.status, run.out.as_str()), (1, expected));
    let found: Value = serde_json::from_str(&pipe("links --format json", "é [a](b)").out).unwrap();
    assert_eq!(found[0]["start"], json!({"line": 1, "column": 7, "offset": 7}));
}

#[test]
fn a_file_that_cannot_be_read_fails_only_where_it_is_checked() {
    let folder = Folder::with(&[("a.md", "[](b.md#c)")]);
    folder.write("b.md", b"\xff");
    folder.run("links a.md").ok();
    folder.run("links .").fails_with(&["b.md:1:", "1 file checked, 1 failed"]);
}
