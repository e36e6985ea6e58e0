use rstest::rstest;

use super::*;
use crate::ide::testing::Fixture;

const WIKI: (&str, &str) = ("spanmark.toml", "extensions = ['wikilinks']");

fn renamed(files: &[(&str, &str)], name: &str) -> Answer<Vec<String>> {
    let fixture = Fixture::of(files);
    rename(&fixture.page(), fixture.offset, name).map(|changes| fixture.edited(&changes))
}

#[rstest]
#[case::heading("# ‸A #\n[a](#a) [b](#b)", "Set *up*", "# Set *up* #\n[a](#set-up) [b](#b)")]
#[case::from_a_link("A\n=\n[a](#‸a 'b')", "B", "B\n=\n[a](#b 'b')")]
#[case::first_of_two("# ‸A\n# A\n[1](#a) [2](#a-1)", "B", "# B\n# A\n[1](#b) [2](#a)")]
#[case::like_a_later_one("# ‸A\n# B\n[1](#a) [2](#b)", "B", "# B\n# B\n[1](#b) [2](#b-1)")]
#[case::encoded("# ‸é\n[1](#é) [2](#%C3%A9:~:text=a)", "è", "# è\n[1](#è) [2](#%C3%A8:~:text=a)")]
#[case::with_a_link_to_itself("# ‸A [a](#a-a)", "B", "# B")]
#[case::own_id_stays("# ‸A {#b}\n[a](#b)", "C {#b}", "# C {#b}\n[a](#b)")]
#[case::own_id("# A {#b}\n[a](#‸b)", "c", "# A {#c}\n[a](#c)")]
#[case::id_in_html("<a id='b'></a> [a](#‸b)", "c", "<a id='c'></a> [a](#c)")]
#[case::label("[a][‸b] ![c][B]\n\n[b]: d", "e", "[a][e] ![c][e]\n\n[e]: d")]
#[case::label_as_text("[*b*] [*b*][]\n\n[‸*b*]: d", "e", "[*b*][e] [*b*][e]\n\n[e]: d")]
#[case::nested_labels("[![a][b]][‸b]\n\n[b]: d", "e", "[![a][e]][e]\n\n[e]: d")]
#[case::footnote(
    "[^‸1] [1] [a](#fn-1)\n\n[^1]: b\n\n[1]: c",
    "^d",
    "[^d] [1] [a](#fn-d)\n\n[^d]: b\n\n[1]: c"
)]
fn within_a_page(#[case] marked: &str, #[case] name: &str, #[case] expected: &str) {
    assert_eq!(renamed(&[("a.md", marked)], name), Ok(vec![format!("a.md: {expected}")]));
}

#[test]
fn links_on_other_pages_follow() {
    let links = "[a](../a.md?b#set-up) <a href=\"/a.md#set-up\">a</a> [[a#Set up|b]] [c](#set-up)\n\n[d]: <../a.md#set-up>";
    let files =
        [("a.md", "# Set ‸up"), ("b/c.md", links), ("d.md", "# Set up\n[a](#set-up)"), WIKI];
    let followed = "[a](../a.md?b#get-it) <a href=\"/a.md#get-it\">a</a> [[a#Get it!|b]] [c](#set-up)\n\n[d]: <../a.md#get-it>";
    let expected = ["a.md: # Get it!".to_owned(), format!("b/c.md: {followed}")];
    assert_eq!(renamed(&files, "Get it!").unwrap(), expected);
}

#[test]
fn the_new_id_is_the_generators() {
    let files = [("mkdocs.yml", ""), ("docs/a.md", "# ‸A & B"), ("docs/b.md", "[a](a.md#a-b)")];
    assert_eq!(renamed(&files, "Café & tea").unwrap()[1], "docs/b.md: [a](a.md#cafe-tea)");
}

#[test]
fn a_linked_file_is_moved() {
    let fixture = Fixture::of(&[("a/b.md", "[c](‸../c.md#d)"), ("c.md", "# D")]);
    assert_eq!(offer(&fixture.page(), fixture.offset).unwrap().unwrap().name, "../c.md");
    let changes = rename(&fixture.page(), fixture.offset, "../e/f").unwrap();
    assert_eq!(fixture.edited(&changes), ["a/b.md: [c](../e/f.md#d)"]);
    assert_eq!(
        changes.moved,
        Some(Move { from: Fixture::path("c.md"), to: Fixture::path("e/f.md") })
    );
}

#[rstest]
#[case::text("a‸b", "c", "only a heading")]
#[case::empty("# ‸A", " ", "one line")]
#[case::no_heading("‸A\n=", "- b", "other syntax")]
#[case::label_in_use("[‸a]\n\n[a]: b\n[c]: d", "C", "already defined")]
#[case::label_in_text("[‸a] [sic]\n\n[a]: b", "sic", "which text is linked")]
#[case::no_label("[^‸a]\n\n[^a]: b", "c]d", "which text is linked")]
#[case::file_exists("[b](‸b.md)", "a.md", "a.md already exists")]
fn refusals(#[case] marked: &str, #[case] name: &str, #[case] reason: &str) {
    let Refusal(message) = renamed(&[("a.md", marked), ("b.md", "")], name).unwrap_err();
    assert!(message.contains(reason), "{message}");
}
