//! What a live document reports, and when it fails. The property tests show that it is exact.

use std::ops::Range;

use rstest::rstest;
use spanmark::Dialect::GitHub;
use spanmark::{BlockId, Limit, LiveDocument, LiveError, Options, Unit};

fn live(text: &str, options: &Options) -> LiveDocument {
    let mut live = LiveDocument::new(options);
    live.push(text).unwrap();
    live
}

fn ids(live: &LiveDocument) -> Vec<BlockId> {
    live.blocks().map(|block| block.id()).collect()
}

fn page(live: &LiveDocument) -> String {
    live.blocks().map(|block| block.html()).collect()
}

/// The result has one letter for each block: `=` kept, `u` updated under its id, and `n` new.
#[rstest]
#[case::growth("a\n\nb", 4..4, "c", "=u", 0)]
#[case::a_new_kind("a\n\nb", 1..1, "\n===", "u=", 0)]
#[case::blank_lines("a\n\nb", 1..1, "\n\n", "==", 0)]
#[case::insertion("a\n\nb", 3..3, "c\n\n", "=n=", 0)]
#[case::insertion_at_the_start("a\n\nb", 0..0, "c\n\n", "n==", 0)]
#[case::split("ab\n\nc", 1..1, "\n\n", "un=", 0)]
#[case::merge("a\n\nb\n\nc", 1..3, "", "u=", 1)]
#[case::all_replaced("a\n\nb\n\nc", 0..7, "x\n\ny\n\nb\n\nz", "un=u", 0)]
#[case::a_later_definition("[a]\n\n[b]\n\n", 10..10, "[a]: /u", "u=", 0)]
#[case::a_repeated_heading("x\n# a\n# b", 0..1, "# a", "uu=", 0)]
#[case::an_earlier_footnote("a\n\n[^b]\n\nc\n\n[^a]: 1\n[^b]: 2", 1..1, "[^a]", "uu=u", 0)]
#[case::a_fence_far_above("a\n\nb\n\nc\n```", 0..1, "```", "u", 3)]
#[case::math_that_closes("a\n\n$$\n\nb\n\n", 10..10, "$$", "=u", 1)]
fn reports(
    #[case] text: &str,
    #[case] range: Range<usize>,
    #[case] new: &str,
    #[case] expected: &str,
    #[case] removed: usize,
) {
    let mut live = live(text, &Options::new(GitHub).heading_ids(true));
    let before = ids(&live);
    let changes = live.edit(range, new).unwrap();
    let letter = |id: BlockId| match (before.contains(&id), changes.updated().any(|it| it == id)) {
        (true, false) => '=',
        (true, true) => 'u',
        (false, _) => 'n',
    };
    assert_eq!(
        (&*String::from_iter(ids(&live).into_iter().map(letter)), changes.removed().len()),
        (expected, removed)
    );
    assert!(changes.removed().all(|id| live.block(id).is_none()));
}

#[test]
fn of_two_equal_blocks_the_deleted_one_goes() {
    let mut live = live("x\n\na\n\na\n\ny", &Options::default());
    let before = ids(&live);
    assert_eq!(Vec::from_iter(live.edit(3..6, "").unwrap().removed()), [before[1]]);
}

#[test]
fn a_block_knows_its_place() {
    let mut live = live("a[^b]\n\n[^b]: c\n\n- d\n- e\n", &Options::new(GitHub));
    live.edit(0..0, "😀").unwrap();
    let (text, ids) = (live.text(), ids(&live));
    let places: Vec<_> =
        live.blocks().map(|block| (&text[block.span()], block.previous())).collect();
    assert_eq!(places, [("😀a[^b]", None), ("- d\n- e", Some(ids[0])), ("", Some(ids[1]))]);
}

#[rstest]
#[case(Unit::Bytes, 11)]
#[case(Unit::Chars, 7)]
#[case(Unit::Utf16, 8)]
#[case(Unit::Graphemes, 6)]
fn offsets_convert(#[case] unit: Unit, #[case] count: usize) {
    let live = live("😀e\u{301}\n\nabc", &Options::default());
    assert_eq!((live.count(11, unit), live.offset(count, unit)), (Some(count), Some(11)));
    assert_eq!(
        (live.count(1, unit), live.count(13, unit), live.offset(13, unit)),
        (None, None, None)
    );
}

#[rstest]
#[case::past_the_end(0..99, "", "0..99 is not a range of the text, which has 16 bytes")]
#[case::backwards(Range { start: 2, end: 0 }, "", "2..0 is not a range")]
#[case::inside_a_character(1..2, "", "offset 1 is inside a character")]
#[case::size(0..0, "0123456789 0123456789", "larger than 32 bytes")]
#[case::blocks(4..4, ">>>", "3:3: the nesting is deeper")]
#[case::inlines(4..4, "*****a*****", "3:4: the nesting is deeper")]
#[case::expansion(16..16, "123456789", "add over 8 bytes")]
fn an_error_changes_nothing(#[case] range: Range<usize>, #[case] new: &str, #[case] message: &str) {
    let text = "é\n\n[a]\n\n[a]: /u";
    let mut live = live(text, &Options::new(GitHub).max_size(32).max_depth(2).max_expansion(8));
    let before = (ids(&live), page(&live));
    let error = live.edit(range, new).unwrap_err().to_string();
    assert!(error.contains(message), "{error}");
    assert_eq!((live.text().as_str(), (ids(&live), page(&live))), (text, before.clone()));
    assert_eq!(Vec::from_iter(live.push("v").unwrap().updated()), [before.0[1]]);
}

#[test]
fn the_limit_on_expansion_is_that_of_the_whole_text() {
    let mut live = live("[a]: /123\n\n[a]\n\n[a]\n\n", &Options::new(GitHub).max_expansion(8));
    assert!(
        matches!(live.push("[a]"), Err(LiveError::Limit(error)) if error.limit() == Limit::Expansion)
    );
}

#[test]
fn a_definition_can_be_edited_without_end() {
    let mut live = live("[a] [^b]\n\n[^b]: c\n\n[a]: /0000", &Options::new(GitHub));
    for number in 1000..3000 {
        assert_eq!(live.edit(25..29, &number.to_string()).unwrap().updated().len(), 1);
    }
    assert_eq!(page(&live), spanmark::to_html(&live.text(), &Options::new(GitHub)).unwrap());
}

#[rstest]
#[case(Options::default().sourcepos(true), "sourcepos")]
#[cfg_attr(feature = "sanitize", case(Options::default().sanitize(true), "sanitize"))]
#[cfg_attr(feature = "highlight", case(Options::default().highlight(true), "highlight"))]
fn an_option_that_needs_the_whole_page_is_named(
    #[case] options: Options,
    #[case] name: &'static str,
) {
    assert_eq!(LiveDocument::new(&options).push("a"), Err(LiveError::Unsupported(name)));
}
