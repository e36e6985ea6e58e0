//! Links in the sites of each generator. `.ci/generators` compares five of them with the real programs.

use rstest::rstest;

use crate::Folder;

/// `files` are `path=text`, with `;;` between them. The links are on `page`, with spaces between them.
#[track_caller]
fn assert_links(files: &str, page: &str, working: &str, dead: &str) {
    let folder = Folder::with(&[(".git/HEAD", "")]);
    for file in files.split(";;").map(str::trim_start) {
        let (path, text) = file.split_once('=').unwrap_or((file, ""));
        folder.write(path, text);
    }
    let urls: Vec<_> = working.split_whitespace().chain(dead.split_whitespace()).collect();
    folder.write(page, urls.iter().map(|url| format!("[a]({url})\n")).collect::<String>());
    let out = folder.run(&format!("links --format json {page}")).out;
    let found: Vec<serde_json::Value> = serde_json::from_str(&out).unwrap();
    let url = |it: &serde_json::Value| urls[it["start"]["line"].as_u64().unwrap() as usize - 1];
    assert_eq!(found.iter().map(url).collect::<Vec<_>>(), Vec::from_iter(dead.split_whitespace()));
}

#[rstest]
#[case::plain(
    "mkdocs.yml=site_name: a;; docs/b.md=# É & f\n# É & f\n# 設定;; docs/c/README.md;; LICENSE.txt",
    "docs/a.md",
    "b.md#e-f b.md#e-f_1 b.md#_1 ../b/ /b/#e-f ../c/ c/README.md /sitemap.xml ../../other/site/",
    "b.md#é--f b.md#e-f-1 b.md#readme b b.html /b.md ../B/ ../c/README/ ../LICENSE.txt"
)]
#[case::base(
    "mkdocs.yml=site_url: https://a.b/p/\nuse_directory_urls: false\ndocs_dir: text;; text/b.md;; text/index.md",
    "text/a.md",
    "b.html /p/b.html /p ../p/b.html /other/",
    "/b.html /p/b/ /p/gone"
)]
#[case::inherited(
    "base.yml=markdown_extensions: {toc: {separator: _}};; fr/mkdocs.yml=INHERIT: ../base.yml;; fr/docs/b.md=# c d",
    "fr/docs/a.md",
    "b.md#c_d",
    "b.md#c-d"
)]
#[case::own_slugs(
    "mkdocs.yml=markdown_extensions:\n- toc: {slugify: !!python/name:my.slug ''};; docs/b.md",
    "docs/a.md",
    "b.md#anything",
    "c.md"
)]
#[case::titled_tabs(
    "mkdocs.yml=markdown_extensions:\n- pymdownx.tabbed:\n    combine_header_slug: true\n    \
     slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}};;
     docs/b.md=# C\n=== \"É f\"\n\n=== \"É f\"",
    "docs/a.md",
    "b.md#c-é-f b.md#c-é-f_1",
    "b.md#é-f"
)]
#[case::plugins(
    "mkdocs.yml=plugins:\n- blog\n- redirects: {redirect_maps: {old.md: a.md}}\n\
     - i18n: {languages: [{locale: fr}, {locale: en, default: true}]};; docs/en/b.md;; docs/fr/c.fr.md",
    "docs/fr/a.md",
    "b.md c.md /old/ /blog/2024/",
    "d.md /older/"
)]
fn mkdocs(#[case] files: &str, #[case] page: &str, #[case] working: &str, #[case] dead: &str) {
    assert_links(files, page, working, dead);
}

#[rstest]
#[case::plain(
    "hugo.toml;; content/Posts/01 É.md=---\ntags: [Fine Art]\n---\n# a -- b\n# !;; static/s.css",
    "content/a.md",
    "/posts/01-é/#a--b ../posts/01-é#heading /posts/ /tags/fine-art/ /s.css /index.xml",
    "/posts/é/ /Posts/ Posts/01%20É.md /tags/art/ /posts/01-é/#a----b"
)]
#[case::folder_of_settings(
    "config/_default/hugo.toml=theme = 't';; config/_default/permalinks.toml=p = '/:year/:slug/';;
     config/_default/languages.fr.toml=contentDir = 'french';; french/b.md;;
     content/p/c/index.md=+++\ndate = 2024-01-02\nslug = 'd'\n+++;; content/p/c/e.png",
    "content/a.md",
    "/fr/b/ /2024/d/ /2024/d/e.png p/c/index.md",
    "/b/ /p/c/"
)]
fn hugo(#[case] files: &str, #[case] page: &str, #[case] working: &str, #[case] dead: &str) {
    assert_links(files, page, working, dead);
}

#[rstest]
#[case::plain(
    "docusaurus.config.js=baseUrl: '/p/';; docs/01-B/02-c.mdx=# D & e\n## F {#g};; docs/h/h.md;;
     docs/i.md=---\nid: j\n---;; docs/k.md=---\nslug: /l\n---;; docs/2024-01-m.md;; src/pages/n.tsx;;
     static/img/o.png;; blog/2024-01-02-q.md",
    "docs/x/a.md",
    "/docs/B/c#d--e /p/docs/B/c/#g 01-B/02-c.mdx ../h/ /docs/j /docs/l /docs/2024-01-m /n /img/o.png \
     /blog/2024/01/02/q /docs/category/any @site/any.png",
    "/docs/01-B/02-c /docs/b/c /docs/h/h /docs/i /docs/k ./i.md /docs/B/c#f /o.png"
)]
#[case::beside_its_docs(
    "website/docusaurus.config.ts=// docs: {path: 'old'}\ndocs: {path: '../docs', routeBasePath: '/'};; docs/b.md",
    "docs/a.md",
    "/b b ./b.md",
    "/docs/b"
)]
#[case::versions(
    "docusaurus.config.js;; versions.json=[\"2\", \"1\"];; versioned_docs/version-2/b.md;;
     versioned_docs/version-1/c.md",
    "docs/a.md",
    "/docs/b /docs/1/c /docs/next/a",
    "/docs/a /docs/c b"
)]
#[case::translation(
    "docusaurus.config.js;; docs/b.md=# One;; docs/c.md;; i18n/fr/docusaurus-plugin-content-docs/current/b.md=# Un",
    "i18n/fr/docusaurus-plugin-content-docs/current/a.md",
    "/docs/b#un ./c.md c",
    "/docs/b#one"
)]
fn docusaurus(#[case] files: &str, #[case] page: &str, #[case] working: &str, #[case] dead: &str) {
    assert_links(files, page, working, dead);
}

#[rstest]
#[case::mdbook(
    "book.toml;; src/SUMMARY.md=[](a.md) [](b/README.md);; src/b/README.md=# C -- d;; src/e.md",
    "src/a.md",
    "b/index.md#c--d b/ print.html ../std/index.html",
    "b/README.md e.md b/index.md#c----d"
)]
#[case::its_outline("book.toml;; src/b/README.md", "src/SUMMARY.md", "b/README.md", "c.md")]
#[case::vitepress(
    "docs/.vitepress/config.ts=base: '/p/';; docs/b.md=# 1. É;; docs/c/index.md;; docs/public/d.txt;; docs/e/[f].md",
    "docs/a.md",
    "b#_1-e /b.md ./b.html c/ /d.txt /e/any",
    "b#1-é b/ /public/d.txt"
)]
#[case::jekyll(
    "_config.yml=permalink: pretty\ncollections: {c: {output: true}};; b.md=---\n---\n# d\n# d;;
     _posts/2024-01-02-E f.md=---\ncategories: G h\n---;; _c/i.md=---\nredirect_from: /old\n---;; _j/k.md",
    "a.md",
    "b.md#d-1 /b/ /g/h/2024/01/02/E-f/ /c/i/ /old.html",
    "/b.html /2024/01/02/E-f/ /j/k/"
)]
#[case::astro(
    "astro.config.mjs=starlight({locales: {root: {}, fr: {}}});; src/content/docs/B c/index.mdx=# D;;
     src/content/docs/fr/e.md;; src/pages/f.astro;; src/pages/g/[id].astro;; public/h.svg",
    "src/content/docs/a.md",
    "/b-c/#d /b-c#_top /fr/e/ /fr/b-c/ /f/ /g/1/ /h.svg ../b-c/",
    "/e/ B%20c/index.mdx b-c/"
)]
#[case::myst("myst.yml;; b.md=# 1 É c", "a.md", "b.md#id-1-c #anywhere b", "b.md#1-é-c")]
#[case::github(
    "mkdocs.yml;; docs/b.md=# É & f;; docs/c/d.txt",
    "README.md",
    "docs/b.md#é--f /docs/b.md#readme docs/c ../../issues",
    "docs/b.md#e-f docs/b /b.md"
)]
fn others(#[case] files: &str, #[case] page: &str, #[case] working: &str, #[case] dead: &str) {
    assert_links(files, page, working, dead);
}

#[rstest]
#[case("[a](b.html)", "MkDocs serves nothing at `b.html`", "b.md")]
#[case("[a](/b.md)", "MkDocs serves nothing at `/b.md`", "/b/")]
#[case("[a](../guide/instal/)", "there is no file `../guide/instal/`", "../guide/install/")]
#[case("[a](/Guide/install/)", "letter case", "/guide/install/")]
fn what_was_meant_works_in_the_site(
    #[case] text: &str,
    #[case] message: &str,
    #[case] meant: &str,
) {
    let files =
        [("mkdocs.yml", ""), ("docs/a.md", text), ("docs/b.md", ""), ("docs/guide/install.md", "")];
    let out = Folder::with(&files).run("links docs").out;
    assert!(out.contains(message) && out.contains(&format!("did you mean `{meant}`?")), "{out}");
}

#[test]
fn settings_that_cannot_be_read_get_one_warning() {
    let folder =
        Folder::with(&[("mkdocs.yml", "a: b\nc: d: e"), ("docs/a.md", ""), ("docs/b.md", "")]);
    let run = folder.run("links docs");
    assert!(
        run.err.starts_with("warning: mkdocs.yml:2: ") && run.err.lines().count() == 1,
        "{run:?}"
    );
}

#[test]
fn a_converted_site_keeps_the_links_of_its_generator() {
    let page = "[a](/docs/b#resume) [b](01-b.md#résumé)";
    let files =
        [("docusaurus.config.js", ""), ("docs/a.md", page), ("docs/01-b.md", "# Résumé {#resume}")];
    let folder = Folder::with(&files);
    folder.run("-d github --heading-ids docs -o out");
    assert!(folder.read("out/a.html").contains("href=\"01-b.html#r%C3%A9sum%C3%A9-resume\""));
}

#[rstest]
#[case::none("README.md", "no site generator", "dialect = \"github\"\n")]
#[case::hugo(
    "hugo.toml",
    "Found Hugo in hugo.toml",
    "dialect = \"gfm\"\nextensions = [\"front-matter\""
)]
#[case::below("docs/.vitepress/config.ts", "with its pages in docs.", "\"containers\"")]
#[case::mdx("website/docusaurus.config.js", "Docusaurus", "dialect = \"mdx\"")]
fn init_writes_the_generators_row(#[case] settings: &str, #[case] says: &str, #[case] has: &str) {
    let folder = Folder::with(&[(settings, "")]);
    assert!(folder.run("init").ok().contains(says));
    assert!(folder.read("spanmark.toml").contains(has));
    assert_eq!(folder.run("fmt").ok(), "");
    folder.run("init").fails_with(&["spanmark.toml already exists"]);
}

#[rstest]
#[case("**/b.md", "x/b.md#c", "x/c.md")]
#[case("/api/", "/api/b/c", "/apis")]
#[case("docs/made/*", "../made/b.md", "made/b.md")]
#[case("#line-*", "#line-3", "#lines")]
fn destinations_can_be_ignored(#[case] pattern: &str, #[case] ignored: &str, #[case] other: &str) {
    assert_links(
        &format!("spanmark.toml=[links]\nignore = ['{pattern}']"),
        "docs/x/a.md",
        ignored,
        other,
    );
}
