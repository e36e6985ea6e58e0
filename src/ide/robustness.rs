//! No text and no position may make a feature fail.

use proptest::prelude::*;

use super::testing::Fixture;
use super::*;
use crate::finding::apply_edits;

const PIECES: &[&str] = &[
    "a",
    "Word",
    "é",
    "😀",
    " ",
    "  ",
    "\t",
    "\n",
    "\n\n",
    "\r\n",
    "\r",
    "\u{feff}",
    "\0",
    "#",
    "# ",
    "##",
    "> ",
    "- ",
    "*",
    "**",
    "** ",
    "_",
    "`",
    "```",
    "$",
    "|",
    "\n-|-\n",
    "=",
    "(",
    ")",
    "[",
    "]",
    "](",
    ")[",
    "[[",
    "]]",
    "[^a]",
    "[a]",
    ": ",
    ":",
    "!",
    "\\",
    "&#35;",
    "<",
    ">",
    "\"",
    "b.md",
    "a.md",
    "#a",
    "/",
    "{#a}",
    "{",
    "}",
    "<a id=a>",
    "<img src=",
    "!!! a\n    ",
    "---\n",
    "<!-- spanmark-disable-next-line -->",
    "[a](#a)",
    "\n[a]: b.md#a\n",
];

const SETTINGS: &[(&str, &str)] = &[
    (
        "spanmark.toml",
        "dialect = 'github'\nextensions = ['wikilinks', 'attributes', 'admonitions']\n[lint]\nenable = ['headings', 'links', 'undefined-shortcut']",
    ),
    ("spanmark.toml", "dialect = 'sanemark'"),
    ("spanmark.toml", "dialect = 'mdx'"),
    ("book.toml", "[book]\nsrc = '.'"),
];

fn texts() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 0..16).prop_map(|pieces| pieces.concat())
}

fn check_at(page: &Page<'_>, offset: usize, fixture: &Fixture) {
    let source = page.source();
    let completed = completion::complete(page, offset).map(|it| it.span);
    let offered = rename::offer(page, offset).unwrap().map(|it| it.span);
    let spans =
        selection::steps(page, offset).into_iter().chain(hover::hover(page, offset).map(|it| it.0));
    for span in spans.chain(completed).chain(offered) {
        assert!(source.get(span.range()).is_some());
    }
    for place in navigation::references(page, offset, true)
        .iter()
        .chain(&navigation::definition(page, offset))
    {
        fixture.show(place);
    }
    rename::rename(page, offset, "New")
        .into_iter()
        .for_each(|changes| drop(fixture.edited(&changes)));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn every_feature_answers(text in texts(), settings in prop::sample::select(SETTINGS)) {
        let fixture = Fixture::of(&[("a.md", &format!("‸{text}")), ("b.md", "# A\n[a](a.md#a)"), settings]);
        let page = fixture.page();
        for offset in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            check_at(&page, offset, &fixture);
        }
        for section in outline::outline(&page) {
            prop_assert!(section.span.start() <= section.title_span.start() && section.title_span.end() <= section.span.end());
        }
        prop_assert!(folding::folds(&page).iter().all(|fold| text.get(fold.span.range()).is_some()));
        prop_assert!(navigation::clickable(&page).iter().all(|(span, _)| text.get(span.range()).is_some()));
    }

    #[test]
    fn safe_fixes_come_to_an_end(text in texts(), settings in prop::sample::select(SETTINGS)) {
        let (mut fixture, mut text) = (Fixture::of(&[("b.md", "# A"), settings]), text);
        for round in 0.. {
            fixture.set("a.md", &format!("‸{text}"));
            let found = findings::findings(&fixture.page()).unwrap();
            for fix in found.iter().flat_map(|finding| finding.fixes()) {
                prop_assert_ne!(&apply_edits(&text, fix.edits()), &text);
            }
            if !found.iter().any(|finding| finding.has_safe_fix()) {
                break;
            }
            prop_assert!(round < 4);
            text = crate::apply_fixes(&text, &found);
        }
    }
}
