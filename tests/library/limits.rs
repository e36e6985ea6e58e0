use rstest::rstest;
use spanmark::Dialect::{CommonMark, Gfm, Sanemark};
use spanmark::{Limit, Options, Position, WriteError};

/// Both ways of converting must refuse alike.
fn refusal(source: &str, options: &Options) -> Option<(Limit, usize)> {
    let error = spanmark::to_html(source, options).err();
    assert_eq!(error, spanmark::parse(source, options).err());
    error.map(|error| (error.limit(), error.offset()))
}

#[rstest]
#[case::quotes(">>> a", None)]
#[case::quotes_too_deep(">>>> a", Some(3))]
#[case::a_list_is_one_level("- - - a", None)]
#[case::blocks_and_inlines_together("> - *[a](b)*", Some(5))]
#[case::an_address_holds_no_inline(">>> <ab:c> www.d.e f@g.h", None)]
#[case::on_a_later_line("> a\r\n> ***![b](c)***", Some(10))]
#[case::in_a_cell_that_is_not_shown("> a|b\n> -|-\n> c|d|***[e](f)***", Some(21))]
fn depth(#[case] source: &str, #[case] offset: Option<usize>) {
    assert_eq!(
        refusal(source, &Options::new(Gfm).max_depth(3)),
        offset.map(|offset| (Limit::Depth, offset))
    );
}

#[test]
fn the_default_depth_is_a_thousand() {
    assert_eq!(refusal(&">".repeat(1000), &Options::default()), None);
    assert_eq!(refusal(&">".repeat(1001), &Options::default()), Some((Limit::Depth, 1000)));
}

/// Each is large enough for several threads, and is one level within the limit or past it.
#[rstest]
#[case::short_paragraphs("", "word, and another of them\n\n")]
#[case::one_line("", "é and a word ")]
#[case::one_paragraph_to_join("> ", "é\0 and a word, and some more\r\n>  ")]
#[case::one_cell("a|b\n-|-\n", "a word, a \\| and another ")]
fn a_large_document_is_refused_at_the_same_place(#[case] first: &str, #[case] repeated: &str) {
    let before = first.to_owned() + &repeated.repeat((1 << 20) / repeated.len());
    let (source, levels) = (format!("{before}*a [b](c)*"), 2 + first.matches('>').count());
    let options = Options::new(Gfm);
    assert_eq!(
        refusal(&source, &options.clone().max_depth(levels - 1)),
        Some((Limit::Depth, before.len() + 3))
    );
    let html = spanmark::to_html(&source, &options.max_depth(levels)).unwrap();
    assert!(html[html.len() - 100..].contains("<em>a <a href=\"c\">b</a></em>"));
    assert_eq!(html.matches("word").count(), source.matches("word").count());
}

#[rstest]
#[case::lf("a\nb\n\n>>")]
#[case::crlf("a\r\nb\r\n\r\n>>")]
#[case::cr("\r\r\r>>")]
#[case::mixed("\u{feff}\n\r\r\n>>")]
fn a_refusal_counts_lines_by_any_ending(#[case] source: &str) {
    let error = spanmark::to_html(source, &Options::default().max_depth(1)).unwrap_err();
    assert_eq!(error.position(), Position::new(4, 2));
}

#[test]
fn size() {
    assert_eq!(refusal("abc", &Options::default().max_size(3)), None);
    let error = spanmark::to_html("a\néé", &Options::default().max_size(5)).unwrap_err();
    assert_eq!((error.limit(), error.position()), (Limit::Size, Position::new(2, 2)));
}

#[rstest]
#[case::references("[a]: /12345\n\n[a] [a] [a]", 18, 21)]
#[case::escaping_counts("[a]: b '\"\"'\n\n[a]", 13, 13)]
#[case::padding("a|b|c\n-|-|-\nd\ne", 40, 14)]
#[case::one_budget_for_both("[a]: /12345\n\na|b\n-|-\n[a]", 16, 21)]
fn expansion(#[case] source: &str, #[case] needed: usize, #[case] offset: usize) {
    assert_eq!(refusal(source, &Options::new(Gfm).max_expansion(needed)), None);
    assert_eq!(
        refusal(source, &Options::new(Gfm).max_expansion(needed - 1)),
        Some((Limit::Expansion, offset))
    );
}

#[cfg(feature = "parallel")]
#[test]
fn threads_share_one_budget() {
    let source = format!("[a]: /12345\n\n[a] [a]\n\n{}[a]", "word\n\n".repeat(200_000));
    let options = Options::new(CommonMark).parallel(true);
    assert_eq!(refusal(&source, &options.clone().max_expansion(18)), None);
    assert_eq!(
        refusal(&source, &options.max_expansion(17)),
        Some((Limit::Expansion, source.len() - 3))
    );
}

#[test]
fn the_tidy_form_may_be_larger_than_the_size_limit() {
    let tidy = spanmark::format("    a", &Options::new(CommonMark).max_size(5)).unwrap();
    assert_eq!(tidy.text(), "```\na\n```\n");
}

#[test]
fn a_refusal_writes_nothing() {
    let (source, mut out) =
        (format!("a\n\n[b]: {}\n\n{}", "c".repeat(10_000), "[b] ".repeat(2000)), Vec::new());
    let result = spanmark::write_html(&source, &Options::new(CommonMark), &mut out);
    assert!(
        matches!(result, Err(WriteError::Limit(error)) if error.limit() == Limit::Expansion)
            && out.is_empty()
    );
}

#[test]
fn the_prefixes_of_lazy_lines_count_as_expansion() {
    let source = ">".repeat(100) + &"a\n".repeat(100);
    assert_eq!(
        spanmark::format(&source, &Options::new(CommonMark).max_expansion(1000))
            .unwrap_err()
            .limit(),
        Limit::Expansion
    );
}

#[rstest]
#[case::parentheses(format!("[a]({}{})", "(".repeat(500), ")".repeat(500)), "<a ", 1)]
#[case::backticks(format!("a{0}b{0}", "`".repeat(5000)), "<code>", 1)]
#[case::long_backticks_after_a_failure(format!("a` {0}b{0} {0}`", "`".repeat(300)), "<code>", 1)]
#[case::columns(format!("{}\n{}", "|a".repeat(70_000), "|-".repeat(70_000)), "<th>", 70_000)]
#[case::link_after_failures("[a](b".repeat(1000) + "[c](d)", "<a href=\"d\">", 1)]
#[case::code_after_failures("a``` b`` `c` `d`".to_owned(), "<code>", 2)]
fn nothing_is_read_differently_past_some_count(
    #[case] source: String,
    #[case] tag: &str,
    #[case] count: usize,
) {
    assert_eq!(spanmark::to_html(&source, &Options::new(Gfm)).unwrap().matches(tag).count(), count);
}

#[rstest]
#[case::quotes(">", "", "<blockquote>", 100_000)]
#[case::lists("- ", "", "<ul>", 100_000)]
#[case::images("![", "](b)", "<img", 1)]
fn any_depth_fits_a_small_stack(
    #[case] open: &str,
    #[case] close: &str,
    #[case] tag: &'static str,
    #[case] count: usize,
) {
    let source = open.repeat(100_000) + "a" + &close.repeat(100_000);
    let work = move || {
        let [options, other] =
            [CommonMark, Sanemark].map(|dialect| Options::new(dialect).max_depth(200_000));
        assert_eq!(spanmark::to_html(&source, &options).unwrap().matches(tag).count(), count);
        let document = spanmark::parse(&source, &options).unwrap().clone();
        assert_eq!(
            (document.to_html().matches(tag).count(), document.to_text().as_str()),
            (count, "a\n")
        );
        for output in [
            document.to_json(),
            document.to_xml(),
            format!("{document:?}"),
            document.to_markdown().unwrap(),
        ] {
            assert!(output.len() < 500 * source.len(), "the output is linear");
        }
        assert!(spanmark::check(&source, &options, &other).unwrap().is_empty());
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
