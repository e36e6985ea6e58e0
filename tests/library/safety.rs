//! The property tests read default output with an HTML parser. These are the cases to know by name.

use rstest::rstest;
use spanmark::{Dialect, Kind, Options, Place};

use crate::{first, parse};

#[rstest]
fn no_disguise_gets_a_script_url_through(
    #[values(
        "JaVaScRiPt:x",
        " \u{1}javascript:x",
        "java\tscr\nipt:x",
        "vbscript:x",
        "file:///x",
        "data:text/html,x",
        "data:image/svg+xml,x",
        "data:image/png+xml,x",
        "data:image/gifs;base64,x",
        "data:image/webp"
    )]
    url: &str,
) {
    for &dialect in Dialect::ALL {
        let mut document = parse("[a](b) ![c](d)", dialect);
        for kind in [Kind::Link, Kind::Image] {
            document.set_destination(first(&document, kind).id(), url).unwrap();
        }
        assert_eq!(
            document.to_html().replace(" />", ">"),
            "<p><a>a</a> <img src=\"\" alt=\"c\"></p>\n"
        );
    }
}

#[rstest]
#[case::entity("[a](&#106;ava&Tab;script&colon;x)")]
#[case::backslash("[a](javascript\\:x)")]
#[case::leading_space("[a](< javascript:x>)")]
#[case::definition("[a]\n\n[a]: javascript:x")]
fn typed_disguises_are_decoded_first(#[case] source: &str) {
    assert_eq!(
        spanmark::to_html(source, &Options::new(Dialect::CommonMark)).unwrap(),
        "<p><a>a</a></p>\n"
    );
}

#[test]
fn html_that_an_edit_adds_is_escaped() {
    let mut document = parse("a", Dialect::Sanemark);
    for (kind, parent) in [
        (Kind::Html, first(&document, Kind::Paragraph).id()),
        (Kind::HtmlBlock, document.root().id()),
    ] {
        let html = document.create(kind).unwrap();
        document.set_value(html, "<script>").unwrap();
        document.insert(html, Place::LastIn(parent)).unwrap();
    }
    assert_eq!(document.to_html(), "<p>a&lt;script&gt;</p>\n<p>&lt;script&gt;</p>\n");
}

#[test]
fn attributes_cannot_be_left() {
    let html =
        spanmark::to_html("![\"><b>](c '\"d')\n```\"e\n```", &Options::new(Dialect::CommonMark))
            .unwrap();
    assert_eq!(
        html,
        "<p><img src=\"c\" alt=\"&quot;&gt;&lt;b&gt;\" title=\"&quot;d\" /></p>\n<pre><code class=\"language-&quot;e\"></code></pre>\n"
    );
}
