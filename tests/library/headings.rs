use rstest::rstest;
use spanmark::Dialect::{Gfm, Sanemark, Sanemark03};
use spanmark::{Dialect, Options};

use crate::parse;

#[rstest]
#[case::github(Gfm, "# Can't *stop* me_now!", &["cant-stop-me_now"])]
#[case::any_script(Sanemark, "# Привет, 世界\n# हिन्दी", &["привет-世界", "हिन्दी"])]
#[case::spaces_are_not_merged(Gfm, "# a - `b` ![c](d) 😀", &["a---b--"])]
#[case::repeats(Gfm, "# a\n# a\n# a-1\n# a", &["a", "a-1", "a-1-1", "a-2"])]
#[case::never_empty(Gfm, "# !\n#", &["section", "section-1"])]
#[case::crystal(Sanemark03, "# Can't *stop* me_now!", &["cant-stop-me-now"])]
#[case::crystal_keeps_first_uses(Sanemark03, "# a\n# a\n# a 1\n# 世界", &["a", "a-2", "a-1", "世界"])]
#[case::tags(Gfm, "# Press <kbd>Esc</kbd><!-- a -->", &["press-esc"])]
#[case::tags_that_are_text(Sanemark, "# Press <kbd>Esc</kbd> \\<a> `<b>`", &["press-esc-a-b"])]
#[case::a_filtered_tag_is_shown(Gfm, "# The <title> tag", &["the-title-tag"])]
#[case::a_footnote_keeps_its_id(Gfm, "# fn 1\n# fn 2\n[^1]\n\n[^1]: a", &["fn-1-1", "fn-2"])]
#[case::references_keep_theirs(Gfm, "# fnref a\n# fnref a\n# fnref a 3\n[^a]: b", &["fnref-a-1", "fnref-a-2-1", "fnref-a-3-1"])]
fn ids(#[case] dialect: Dialect, #[case] source: &str, #[case] expected: &[&str]) {
    assert_eq!(
        parse(source, dialect).headings().iter().map(|heading| heading.id()).collect::<Vec<_>>(),
        expected
    );
    let html = spanmark::to_html(source, &Options::new(dialect).heading_ids(true)).unwrap();
    assert!(expected.iter().all(|id| html.contains(&format!("<h1 id=\"{id}\">"))), "{html}");
}

#[cfg(feature = "parallel")]
#[test]
fn threads_give_the_same_ids() {
    let source = format!("# a\n\n{}\n\n", "[b](#a-9) ".repeat(100)).repeat(1100);
    let options = Options::new(Gfm).heading_ids(true).id_prefix("x-");
    assert!(
        spanmark::to_html(&source, &options) == spanmark::to_html(&source, &options.parallel(true))
    );
}

#[test]
fn a_heading_has_its_level_text_and_span() {
    let source = "> ## a `b`";
    let heading = parse(source, Sanemark).headings().remove(0);
    assert_eq!(
        (heading.level(), heading.text(), &source[heading.span().unwrap()]),
        (2, "a b", "## a `b`")
    );
}

#[test]
fn a_prefix_reaches_ids_and_the_links_to_them() {
    let html = spanmark::to_html(
        "# é\n[a](#é) [b](#host)[^n]\n\n[^n]: c",
        &Options::new(Gfm).heading_ids(true).id_prefix("x-"),
    )
    .unwrap();
    for part in [
        "<h1 id=\"x-é\">",
        "href=\"#x-%C3%A9\"",
        "href=\"#host\"",
        "href=\"#x-fn-n\" id=\"x-fnref-n\"",
        "<li id=\"x-fn-n\">",
    ] {
        assert!(html.contains(part), "{part} is not in {html}");
    }
}
