use rstest::rstest;
use spanmark::Dialect::{Gfm, Sanemark, Sanemark03};
use spanmark::{Dialect, Extension, Options};

fn findings(source: &str, dialects: [Dialect; 2], allow_html: bool) -> Vec<(&'static str, &str)> {
    let [own, other] = dialects.map(|dialect| Options::new(dialect).allow_html(allow_html));
    spanmark::check(source, &own, &other)
        .unwrap()
        .iter()
        .map(|finding| (finding.rule(), &source[finding.span()]))
        .collect()
}

#[rstest]
#[case("a ___b___ c", "underscore-emphasis", "___b___")]
#[case("**a:**b", "emphasis", "**a:**")]
#[case("a ~~b~~", "strikethrough", "~~b~~")]
#[case("``a `b` c``", "code-span", "``a `b` c``")]
#[case("a &copy;", "entity", "&copy;")]
#[case("a  \nb", "two-space-break", "  \n")]
#[case("<http://a.b/*c*>", "autolink", "<http://a.b/*c*>")]
#[case("see www.a.b.", "bare-url", "www.a.b")]
#[case("[a](/b 'c')", "link-title", "[a](/b 'c')")]
#[case("[a](<b>)", "link-destination", "[a](<b>)")]
#[case("[](/a)", "empty-link", "[](/a)")]
#[case("[a]: /b", "link-definition", "[a]: /b")]
#[case("a <?b?>", "inline-html", "<?b?>")]
#[case("a <title>", "tag-filter", "<title>")]
#[case("a\n---", "setext-heading", "a\n---")]
#[case("# a #", "closing-hashes", "# a #")]
#[case("#\ta", "heading-space", "#\ta")]
#[case("* * *", "thematic-break", "* * *")]
#[case("    - a\n\n    *b*", "indented-code", "- a\n\n    *b*")]
#[case("~~~\n# a\n*b*\n~~~", "tilde-fence", "~~~\n# a\n*b*\n~~~")]
#[case("```a\\*\n```", "info-string", "```a\\*\n```")]
#[case("```\na\n````\n# b\n```\nc\n```", "closing-fence", "```\na\n````\n# b\n```")]
#[case(" > a\n > # b", "indented-marker", "> a\n > # b")]
#[case("- a\nb\n- c", "lazy-continuation", "b")]
#[case("<div>\n*a*\n</div>", "html-block", "<div>\n*a*\n</div>")]
#[case("|*a|b*|\n|-|-|\n|c|d|", "table", "|*a|b*|\n|-|-|\n|c|d|")]
#[case("- [x] a", "task-list", "[x]")]
#[case("[^a]: b", "footnote", "[^a]: b")]
fn one_cause_gives_one_finding_from_either_side(
    #[case] source: &str,
    #[case] rule: &str,
    #[case] place: &str,
) {
    assert_eq!(findings(source, [Sanemark, Gfm], true), [(rule, place)]);
    assert_eq!(findings(source, [Gfm, Sanemark], true), [(rule, place)]);
}

#[test]
fn revisions_of_sanemark_differ_too() {
    assert_eq!(findings("+ a\n+ b", [Sanemark, Sanemark03], false), [("plus-bullet", "+ a")]);
}

#[test]
fn causes_within_one_block_are_each_found() {
    let source = "_a_ b\n===\n\n> _c_\nd [e]\n\n[e]: /f";
    let rules: Vec<_> =
        findings(source, [Sanemark, Gfm], false).into_iter().map(|(rule, _)| rule).collect();
    let underscore = "underscore-emphasis";
    assert_eq!(
        rules,
        [
            underscore,
            "setext-heading",
            underscore,
            "lazy-continuation",
            "reference-link",
            "link-definition"
        ]
    );
}

#[rstest]
fn what_shows_alike_is_no_finding(
    #[values(
        "# a \n\n*b* `c` [d](/e)\\\nf \ng\n\n---\n\n- h\n  1. i",
        "a <b> c",
        "<div>\n<p>",
        "<!-- a -->"
    )]
    source: &str,
    #[values(false, true)] allow_html: bool,
) {
    assert_eq!(findings(source, [Sanemark, Gfm], allow_html), []);
}

#[test]
fn a_finding_says_what_each_reads_and_what_to_write() {
    let finding = spanmark::check("[a]\n\n[a]: /b", &Options::default(), &Options::new(Gfm))
        .unwrap()
        .remove(0);
    assert_eq!(
        (finding.message(), finding.suggestion()),
        ("sanemark reads plain text; gfm reads a link", Some("write `[a](/b)`"))
    );
}

#[rstest]
fn front_matter_is_one_finding(#[values(false, true)] is_read: bool) {
    let source = "---\ntitle: _a_\ntags:\n  b\n---\n\n_c_";
    let gfm = Options::new(Gfm);
    let against = if is_read { gfm.extension(Extension::FrontMatter) } else { gfm };
    let findings = spanmark::check(source, &Options::default(), &against).unwrap();
    let places: Vec<_> = findings.iter().map(|it| (it.rule(), &source[it.span()])).collect();
    let front_matter = source.strip_suffix("\n\n_c_").unwrap();
    assert_eq!(places, [("front-matter", front_matter), ("underscore-emphasis", "_c_")]);
    assert_eq!(findings[0].extension(), Some(Extension::FrontMatter));
}

#[rstest]
#[case::subscripts("${a}_{1} {b}_{2}$", "leave this formula as typed")]
#[case::underline("$$\nx\n=\n$$", "leave this formula as typed")]
#[case::ending_in_a_formula("_a ${b}_{1}$", "leave this formula as typed")]
#[case::template_tag("{{ _a_ }}", "leave this as typed")]
#[case::around_a_formula("[$\\{a\\}$][b]\n\n[b]: /c", "write `[$\\{a\\}$](/c)`")]
fn no_advice_damages_foreign_syntax(#[case] source: &str, #[case] advice: &str) {
    let findings = spanmark::check(source, &Options::default(), &Options::new(Gfm)).unwrap();
    assert!(findings[0].suggestion().unwrap().starts_with(advice), "{findings:?}");
}
