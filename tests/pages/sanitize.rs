//! `Options::sanitize`.

use rstest::rstest;
use spanmark::{CustomHtml, CustomSyntax, Dialect, Extension, Kind, Options};

use crate::allow_list;

fn gfm() -> Options {
    Options::new(Dialect::Gfm).sanitize(true)
}

fn html(source: &str, options: &Options) -> String {
    let html = spanmark::to_html(source, options).unwrap();
    assert_eq!(spanmark::parse(source, options).unwrap().to_html(), html);
    allow_list::check(&html);
    html
}

#[rstest]
#[case::keys("<p align=\"center\"><kbd>Esc</kbd> H<sub>2</sub><br></p>")]
#[case::details("<details open=\"\"><summary>a</summary>b</details>")]
#[case::picture(
    "<div><picture><source media=\"(min-width: 1px)\" srcset=\"a.png 1x, b.png 2x\"><img src=\"c.png\" width=\"9\" alt=\"d\"></picture></div>"
)]
#[case::table("<table><tbody><tr><td colspan=\"2\" align=\"right\">a</td></tr></tbody></table>")]
#[case::embedded_picture("<p><img src=\"data:image/png;base64,AA\"></p>")]
#[case::anchor("<p><a name=\"a\">b</a> <a href=\"mailto:c@d.e\">f</a></p>")]
#[case::break_past_a_picture("<p>a<br clear=\"all\">b</p>")]
#[case::rule("<hr width=\"50%\" size=\"1\" noshade=\"\" color=\"red\">")]
#[case::lines_of_a_table("<table rules=\"none\"></table>")]
fn is_kept(#[case] source: &str) {
    assert_eq!(html(source, &gfm()), format!("{source}\n"));
}

#[rstest]
#[case::script("a<script>b(*c*)</script>d", "<p>ad</p>")]
#[case::script_block("<script>\na\n\nb\n</script>\n\nc", "<p>c</p>")]
#[case::script_across_blocks("<div><script>\n\n# a\n\n</script></div>", "<div><p></p></div>")]
#[case::mentioned_script("The <script> tag.\n\nMore.", "<p>The  tag.</p>\n<p>More.</p>")]
#[case::style("<style>p { color: red }</style>", "")]
#[case::comment_across_blocks("<div><!-- a\n\n![b](c)\n\n<p>d--></div>", "<div></div>")]
#[case::attributes("<p onclick=a style=b class=forged data-footnotes>c</p>", "<p>c</p>")]
#[case::form("<form action=a><input type=checkbox disabled><button>b</button></form>", "b")]
#[case::frames("<iframe src=a></iframe><object data=b></object><base href=c>", "")]
#[case::foreign("<div><svg onload=a><math><mi style=b>c</mi></math></svg></div>", "<div>c</div>")]
#[case::urls("<a href=\" java&Tab;script:a\">b</a>[c](javascript:d)", "<p><a>b</a><a>c</a></p>")]
#[case::data_url("<a href=\"data:text/html,a\">b</a>", "<p><a>b</a></p>")]
#[case::srcset("<p><img srcset=\"a.png 1x, javascript:b 2x\" name=cookie>", "<p><img>\n</p>")]
#[case::unfinished_tag("<div title=\"\n\n*a*", "<p><em>a</em></p>")]
#[case::plaintext("<plaintext>\n\n*a*", "<p><em>a</em></p>")]
fn is_dropped(#[case] source: &str, #[case] expected: &str) {
    assert_eq!(html(source, &gfm()).trim(), expected);
}

#[rstest]
#[case::details(
    "<details>\n\n*a*\n\n</details>\n\nb",
    "<details><p><em>a</em></p></details><p>b</p>"
)]
#[case::closed_in_an_item("<div>\n\n- a\n  </div>\n\nb", "<div><ul><li>a</li></ul></div><p>b</p>")]
#[case::style("<s>a\n\nb</s> c", "<p><s>a</s></p><p><s>b</s> c</p>")]
#[case::never_closed("<b>a\n\nb\n\n<div>", "<p><b>a</b></p><p>b</p><div></div>")]
#[case::never_opened("> </blockquote></div>\n>\n> a", "<blockquote><p>a</p></blockquote>")]
#[case::lone_anchor(
    "<a name=\"a\"/>\n\nb [c](d)",
    "<a name=\"a\"></a><p>b <a href=\"d\">c</a></p>"
)]
#[case::implied_ends(
    "<table><tr><td>a<td>b<tr><td>c</table>",
    "<table><tbody><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></tbody></table>"
)]
fn tags_pair_across_blocks(#[case] source: &str, #[case] expected: &str) {
    assert_eq!(html(source, &gfm()).replace('\n', ""), expected);
}

#[test]
fn what_the_writer_adds_survives() {
    let source = "- [x] a[^n]\n\n|b|\n|-:|\n\n```rust\nfn c() {}\n```\n\n[^n]: d";
    let options = Options::new(Dialect::Gfm).highlight(true).sourcepos(true);
    let unsanitized = spanmark::to_html(source, &options).unwrap();
    assert!(unsanitized.contains("hl-keyword"));
    // The two spell an attribute without a value differently.
    let normal = |html: &str| html.replace("=\"\"", "");
    assert_eq!(normal(&html(source, &options.sanitize(true))), normal(&unsanitized));
}

#[test]
fn so_does_what_the_extensions_add() {
    let source = "# A {#b .c}\n> [!TIP]\n> ==d== e^f^\n\n::: note G\nh\n: i $\\color{red}j<\\hat k\\,$\n:::\n\n\
                  $$\n\\begin{cases}\\big(\\sum_l&\\text{<m>}\\binom12\\end{cases}\n$$\n\n$\\bad$";
    let options =
        Extension::ALL.iter().copied().fold(Options::new(Dialect::GitHub), Options::extension);
    let options = options.mathml(true);
    let unsanitized = spanmark::to_html(source, &options).unwrap();
    assert_eq!(unsanitized.matches("<math").count(), 2);
    assert_eq!(html(source, &options.sanitize(true)), unsanitized);
}

#[rstest]
#[case::admonition("!!! note inline \"*a*\"\n    b")]
#[case::details("???+ tip\n    a\n\n/// details | b\nc\n///")]
#[case::tabs("=== \"*a*\"\n    b\n\n===+ \"c\"\n    === \"d\"\n        e")]
#[case::callouts("> [!a] b\n> c\n\n> [!d]+\n> e")]
#[case::directives(":::a[b]{#c .d}\n::e[f]{lang=g}\n\n:h[i]{title=j}\n:::")]
#[case::attributes(
    "# a {dir=rtl}\n[b](c){target=_blank} ![d](e){width=1 loading=lazy} [f]{#g} `h`{.i}"
)]
#[case::fence("``` {.a #b title=c}\nd\n```")]
#[case::own_syntax("++a++")]
fn so_does_the_syntax_of_sites(#[case] source: &str) {
    use Extension::{Admonitions, Attributes, Callouts, Directives};
    let options = Options::new(Dialect::Gfm).id_prefix("u-");
    let options = [Admonitions, Attributes, Callouts, Directives]
        .into_iter()
        .fold(options, Options::extension);
    let options = options.custom_syntax(CustomSyntax::style("a", "++", "++").tag("u")).unwrap();
    let unsanitized = spanmark::to_html(source, &options).unwrap();
    assert_eq!(html(source, &options.sanitize(true)), unsanitized.replace(" />", ">"));
}

#[rstest]
#[case::attributes("[a](b){onclick=c style=d href=javascript:e}", "<p><a href=\"b\">a</a></p>")]
#[case::directive(":a[b]{onclick=c data-tabs=d}", "<p><span class=\"a\">b</span></p>")]
#[case::forged_tab("<div data-tabs><input type=radio><label for=a>b</label></div>", "<div>b</div>")]
#[case::end_of_an_admonition(
    "!!! a \"\"\n    </div>\n\n    b",
    "<div class=\"admonition a\"><p>b</p></div>"
)]
fn the_syntax_of_sites_lets_nothing_more_through(#[case] source: &str, #[case] expected: &str) {
    let options = Extension::ALL.iter().copied().fold(gfm(), Options::extension);
    assert_eq!(html(source, &options).replace('\n', ""), expected);
}

#[test]
fn an_author_cannot_take_the_id_of_a_tab() {
    let source = "<a id=__tabbed_1_1></a>\n\n=== \"a\"";
    let html = html(source, &gfm().extension(Extension::Admonitions));
    assert!(html.starts_with("<p><a></a></p>") && html.contains(" id=\"__tabbed_1_1\""), "{html}");
}

#[rstest]
#[case::element("a <b className=\"forged\" onClick=\"c\" title={d}>e</b>", "<p>a <b>e</b></p>")]
#[case::address("a <a href=\"javascript:b\">c</a>", "<p>a <a>c</a></p>")]
#[case::script("<script>\n  a *b*\n</script>\n\nc", "<p>c</p>")]
#[case::empty_script("<script src=\"a\" />\n\nb", "<p>b</p>")]
#[case::component("import A from 'a'\n\n<A b=\"c\">\n  d{e}\n</A>", "<p>d</p>")]
#[case::blocks(
    "<details open>\n  <summary>a</summary>\n\n  b\n</details>",
    "<details open=\"\"><summary>a</summary><p>b</p></details>"
)]
fn jsx_is_sanitised_as_raw_html_is(#[case] source: &str, #[case] expected: &str) {
    let html = html(source, &Options::new(Dialect::Mdx).sanitize(true));
    assert_eq!(html.replace('\n', ""), expected);
}

#[test]
fn ids_and_names_get_the_prefix_and_links_follow() {
    let source = "# H\n<a id=a name=é href=#h></a>[x](#a) [y](#é) [z](#h) [w](#other)";
    assert_eq!(
        html(source, &gfm().heading_ids(true).id_prefix("u-")),
        "<h1 id=\"u-h\">H</h1>\n<p><a id=\"u-a\" name=\"u-é\" href=\"#u-h\"></a><a href=\"#u-a\">x</a> \
         <a href=\"#u-%C3%A9\">y</a> <a href=\"#u-h\">z</a> <a href=\"#other\">w</a></p>\n"
    );
}

#[rstest]
fn an_author_cannot_take_the_id_of_a_heading_or_a_footnote(#[values("", "u-")] prefix: &str) {
    let source = "<p id=h id=h><a name=fn-n id=fnref-n></a></p>\n\n# H[^n]\n\n[^n]: a";
    let html = html(source, &gfm().heading_ids(true).id_prefix(prefix));
    assert!(html.starts_with("<p><a></a></p>"), "{html}");
}

#[test]
fn every_dialect_reads_raw_html_to_sanitise_it() {
    for &dialect in Dialect::ALL {
        let options = Options::new(dialect).sanitize(true);
        assert_eq!(
            html("a <kbd id='b' onclick='c'>d</kbd>", &options),
            "<p>a <kbd id=\"b\">d</kbd></p>\n"
        );
    }
}

#[test]
fn sanitising_overrides_trust_in_either_order_and_can_be_turned_off() {
    let (source, plain) = ("a<script></script>", Options::new(Dialect::CommonMark));
    for options in [
        plain.clone().allow_html(true).sanitize(true),
        gfm().allow_html(true),
        gfm().allow_html(false),
    ] {
        assert_eq!(html(source, &options), "<p>a</p>\n");
    }
    assert_eq!(plain.clone().sanitize(true).sanitize(false), plain);
}

#[test]
fn a_large_document_on_several_threads_is_sanitised() {
    let source =
        format!("{}\n\n<script></script>", format!("{}\n\n", "a".repeat(1000)).repeat(1100));
    let mut written = Vec::new();
    spanmark::write_html(
        &source,
        &Options::new(Dialect::CommonMark).sanitize(true).parallel(true),
        &mut written,
    )
    .unwrap();
    assert!(written.trim_ascii_end().ends_with(b"a</p>"));
}

#[test]
fn a_hook_keeps_its_classes_and_nothing_that_runs() {
    let document = spanmark::parse("*a*", &gfm()).unwrap();
    let span = || CustomHtml::around("<span class=\"b\" onclick=\"c\">", "</span>");
    let html = document.to_html_with(|node| (node.kind() == Kind::Emphasis).then(span));
    assert_eq!(html, "<p><span class=\"b\">a</span></p>\n");
}

#[rstest]
#[case::deep("<div>".repeat(5000))]
#[case::copied_into_each_paragraph(format!("<p><b title={}>{}", "a".repeat(2000), "<p>x</p>".repeat(2000)))]
#[case::copied_into_each_row(format!("<table><b title={}>{}", "a".repeat(2000), "<tr>x".repeat(2000)))]
#[case::copied_into_each_item(format!("<ul><li><b title={}>{}", "a".repeat(2000), "<li>x".repeat(2000)))]
fn repairs_do_not_multiply_the_page_and_lose_no_text(#[case] start: String) {
    let source = start + "end";
    let html = html(&source, &gfm());
    assert!(html.len() < 5 * source.len() && html.contains("end"), "{}", html.len());
    assert_eq!(html.matches('x').count(), source.matches('x').count());
}
