//! Plain text of documents with raw HTML.

use rstest::rstest;
use spanmark::{Dialect, Options};

#[rstest]
#[case::words(
    "<p align=\"center\">\n  Quick  <b>tool</b>\n</p>\n\nup<br>down",
    "Quick tool\n\nup\ndown\n"
)]
#[case::blanks_at_a_break("up <BR/>\ndown", "up\ndown\n")]
#[case::inline_tags_do_not_separate("H<sub>2</sub>O", "H2O\n")]
#[case::blocks("<h1>a</h1><div>b</div>c", "a\n\nb\n\nc\n")]
#[case::list("<ul>\n<li>a</li>\n<li>b</li>\n</ul>", "a\nb\n")]
#[case::table("<table><tr><td>a</td> <td>b</td></tr><tr><td>c</table>", "a\tb\nc\n")]
#[case::entities("<p>a &amp; b &lt; &#99; & d < e</p>", "a & b < c & d < e\n")]
#[case::odd_attributes("<div @click=\"a > b\" title='>'>c</div>", "c\n")]
#[case::code("<pre>\n  a\n   b\n</pre>\n\n      c", "  a\n   b\n\n  c\n")]
#[case::comments("<!-- a -->\nb<!-->c<?d?>\n\n<div><!--\n\ne\n\n<p>-->f", "bc\n\nf\n")]
#[case::scripts("<style>a</style>\n\nb<script>*c*</script>d", "bd\n")]
#[case::mentioned_script("A <script> tag\n\nb", "A  tag\n\nb\n")]
fn the_text_is(#[case] source: &str, #[case] expected: &str) {
    let gfm = Options::new(Dialect::Gfm);
    for options in [gfm.clone().allow_html(true), gfm.sanitize(true)] {
        assert_eq!(spanmark::parse(source, &options).unwrap().to_text(), expected);
    }
}

#[test]
fn raw_html_that_is_not_allowed_is_text() {
    let document = spanmark::parse("a<br>b", &Options::new(Dialect::Gfm)).unwrap();
    assert_eq!(document.to_text(), "a<br>b\n");
}
