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
fn ids(#[case] dialect: Dialect, #[case] source: &str, #[case] expected: &[&str]) {
    assert_eq!(
        parse(source, dialect).headings().iter().map(|heading| heading.id()).collect::<Vec<_>>(),
        expected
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
