//! Destinations, anchors and the findings within one document.

use rstest::rstest;
use spanmark::{Dialect, Extension, Links, Options};

fn links(source: &str) -> Links {
    spanmark::parse(source, &Options::new(Dialect::Gfm)).unwrap().links()
}

/// Each finding as its rule and the source that it underlines.
fn findings(source: &str) -> Vec<String> {
    links(source)
        .findings()
        .iter()
        .map(|it| format!("{} {}", it.rule(), &source[it.span()]))
        .collect()
}

#[rstest]
#[case::markdown("[a](b\\_c) ![d](<e f>) [g]\n\n[g]: h", &[("b\\_c", "b_c"), ("e f", "e f"), ("h", "h")])]
#[case::quotes("<a HREF=a>x</a> <img src = ' b '>", &[("a", "a"), ("b", "b")])]
#[case::entities("<a href=\"&#97;?b&amp;\"><a href=é&amp;c&d>", &[("&#97;?b&amp;", "a?b&"), ("é&amp;c&d", "é&c&d")])]
#[case::srcset("<source srcset=\"a,1.png 1x,\n b&amp;.png 2x\">", &[("a,1.png", "a,1.png"), ("b&amp;.png", "b&.png")])]
#[case::in_containers("> - <div>\r\n>   \0é<img\r\n>   src=\"a\">\r\n>   <img src=\"a\">", &[("a", "a"), ("a", "a")])]
#[case::in_a_cell("|a|\n|-|\n|<a title=\"\\|\" href=\"b\">|", &[("b", "b")])]
#[case::not_an_attribute("<p title='href=\"a\"' data-src=\"b\">src=\"c\"</p>", &[])]
#[case::comment("<div><!-- <img src=a>\n\n<p><img src=b> --><img src=c>", &[("c", "c")])]
#[case::script("<script src=a>'<img src=b>'</script><img src=c>", &[("a", "a"), ("c", "c")])]
#[case::mentioned_script("A <script> and <img src=a>\n\n<script></script>", &[("a", "a")])]
#[case::template("[a]({{url}}/b) <a href=\"{% link c %}\"> <img src=\"${d}\">", &[])]
#[case::code("`[a](b)`\n\n    <img src=c>", &[])]
fn destinations_are(#[case] source: &str, #[case] expected: &[(&str, &str)]) {
    let links = links(source);
    let found: Vec<_> =
        links.destinations().iter().map(|it| (&source[it.span()], it.url())).collect();
    assert_eq!(found, expected);
    assert!(links.destinations().is_sorted_by(|a, b| a.span().end() <= b.span().start()));
}

#[test]
fn raw_html_is_read_in_every_dialect_though_it_is_not_allowed() {
    for &dialect in Dialect::ALL {
        let source = "[a](#b) <a name=\"b\" href=\"c\"></a>";
        let links = spanmark::parse(source, &Options::new(dialect)).unwrap().links();
        let found: Vec<_> =
            links.destinations().iter().map(|it| (it.url(), it.is_on_page())).collect();
        assert_eq!(found, [("#b", true), ("c", false)]);
        assert_eq!(links.findings(), []);
    }
}

#[test]
fn a_definition_is_what_its_references_make_it() {
    let links = links("![a] [b]\n\n[a]: 1\n[b]: 2\n[b]: 3\n[c]: 4");
    let found: Vec<_> =
        links.destinations().iter().map(|it| (it.is_picture(), it.is_on_page())).collect();
    assert_eq!(found, [(true, true), (false, true), (false, false), (false, false)]);
}

#[rstest]
#[case::anchor("# A\n[x](#b) <a href=\"#c\">", &["missing-anchor #b", "missing-anchor #c"])]
#[case::anchor_case("# Ab\n[x](#Ab)", &["letter-case #Ab"])]
#[case::repeated_heading("# A\n# A\n[x](#a-1) [y](#a-2)", &["missing-anchor #a-2"])]
#[case::full("[a *b*][c] ![d][e]", &["undefined-reference c", "undefined-reference e"])]
#[case::collapsed("见[`a`][]", &["undefined-reference `a`"])]
#[case::emphasised("_[a][b]_", &["undefined-reference b"])]
#[case::across_lines("> [a\n> b][c\n> d]", &["undefined-reference c\n> d"])]
#[case::footnotes("a[^1][^b]", &["undefined-footnote 1", "undefined-footnote b"])]
#[case::unused("```\n[a]\n```\n\n[a]: b\n\n[^c]: d", &["unused-definition a", "unused-definition c"])]
#[case::repeated("[a] [^c]\n\n[a]: b\n[A]: c\n\n[^c]: d\n\n[^c]: e", &["repeated-definition A", "repeated-definition c"])]
fn findings_are(#[case] source: &str, #[case] expected: &[&str]) {
    assert_eq!(findings(source), expected);
}

#[rstest]
#[case::on_github("<h2 align=\"center\">A <b>b</b></h2>\n\n[a](#a-b) [b](#readme) [c](#L3-L9)")]
#[case::always_there("[a](#) [b](#top) [c](#:~:text=d) [e](#/route) [f](other.md#g)")]
#[case::encoded("# Café\n[a](#caf%C3%A9) [b](#café) [c](#user-content-café)")]
#[case::in_html("<h2 id=\"a\">x</h2>\n\n<a name=b></a> [c](#a) [d](#b)")]
#[case::footnote_ids("a[^n][^n] [b](#fn-n) [c](#fnref-n-2)\n\n[^n]: d")]
#[case::attribute_list("## A\n{: #b .c}\n\n[d](#b)")]
#[case::indices("rows[i][j], f(x)[0][1], a_[b][c], [a][b][c] and as shown [1][2]")]
#[case::patterns("[a-z][0-9], [^a-z], [^/] and [^abc]+")]
#[case::escaped("\\[a][b] [a]\\[b] [a]&#91;b] \\[^1] `[a][b]` <kbd>[a][b]</kbd>")]
#[case::shortcut("[a] [ ] [x] [a] [b] [][]")]
#[case::apart("[a\n\nb][c]")]
#[case::comments("[//]: # (a)\n[//]: # (b)\n[comment]: <> (c)")]
#[case::template_definition("[a][b] [c][d] [e][{{ f }}]\n\n[b]: {{ site.url }}/x\n[d]: /y")]
#[case::used_in_an_admonition(
    "!!! note\n\n    [a][b]\n\n<div markdown>\n[c]\n</div>\n\n[b]: x\n[c]: y"
)]
fn nothing_is_found_in(#[case] source: &str) {
    assert_eq!(findings(source), [""; 0]);
}

#[rstest]
#[case::anchor("# Install\n# Usage\n[a](#instal)", Some("did you mean `#install`?"))]
#[case::longer_heading(
    "# Install from source\n[a](#install)",
    Some("did you mean `#install-from-source`?")
)]
#[case::label("[a][dcos] [Docs]\n\n[Docs]: b", Some("did you mean `[Docs]`?"))]
#[case::footnote("[^nte] [^note]\n\n[^note]: b", Some("did you mean `[^note]`?"))]
#[case::nothing_alike("# Install\n[a](#usage)", None)]
fn the_suggestion_is(#[case] source: &str, #[case] expected: Option<&str>) {
    assert_eq!(links(source).findings()[0].suggestion(), expected);
}

#[test]
fn a_wiki_link_may_name_a_heading_by_its_text() {
    let source = "# Set up {#start}\n[[#set  Up]] [[#start|a]] [[#Gone]] ![[b c.png]] $[d][e]$";
    let options = Options::new(Dialect::GitHub)
        .extension(Extension::WikiLinks)
        .extension(Extension::HeadingAttributes);
    let links = spanmark::parse(source, &options).unwrap().links();
    let ids: Vec<_> = links.destinations().iter().map(|it| links.anchors().id_for(it)).collect();
    assert_eq!(ids, [Some("start"), Some("start"), None, None]);
    let picture = &links.destinations()[3];
    assert!(picture.is_wiki_link() && picture.is_picture() && source[picture.span()] == *"b c.png");
    assert_eq!(links.findings().iter().map(|it| &source[it.span()]).collect::<Vec<_>>(), ["#Gone"]);
}

#[test]
fn a_rewritten_url_cannot_leave_its_attribute() {
    let options = Options::new(Dialect::Gfm).allow_html(true);
    let mut document =
        spanmark::parse("<p><a href=a><img src='b'>\n\n[c]\n\n[c]: d", &options).unwrap();
    document.rewrite_destinations(|old| Some(format!("{} '&", old.url()))).unwrap();
    assert_eq!(
        document.to_html(),
        "<p><a href=a%20%27&amp;><img src='b%20%27&amp;'>\n<p><a href=\"d%20&#x27;&amp;\">c</a></p>\n"
    );
}

#[test]
fn raw_html_that_is_shown_as_text_is_not_rewritten() {
    let mut document = spanmark::parse("a <img src=b>", &Options::new(Dialect::Gfm)).unwrap();
    document.rewrite_destinations(|_| Some("c".into())).unwrap();
    assert_eq!(document.to_html(), "<p>a &lt;img src=b&gt;</p>\n");
}
