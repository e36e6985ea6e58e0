//! What a terminal shows.

use rstest::rstest;
use vt100::{Cell, Color};

use super::emulator::{COLUMNS, ROWS, Terminal};
use crate::Folder;

fn view(source: &str, args: &str, variables: &[(&str, &str)]) -> Terminal {
    let folder = Folder::with(&[("a.md", source)]);
    let mut command = folder.command(&format!("view a.md {args}"));
    command.envs(variables.iter().copied());
    Terminal::run(command).ended()
}

fn cell(terminal: &Terminal, row: u16, column: u16) -> &Cell {
    terminal.screen().cell(row, column).unwrap()
}

#[test]
fn styles_and_colours_cover_their_text_alone() {
    let terminal = view("**a *b*** c\n\n```rust\nfn d() { 1 }\n```", "", &[]);
    assert_eq!(terminal.screen().contents(), "a b c\n\n  fn d() { 1 }");
    let effects = [0, 2, 4].map(|at| cell(&terminal, 0, at)).map(|it| (it.bold(), it.italic()));
    assert_eq!(effects, [(true, false), (true, true), (false, false)]);
    let colours = [2, 5, 9, 11].map(|column| cell(&terminal, 2, column).fgcolor());
    assert_eq!(colours, [Color::Idx(1), Color::Idx(5), Color::Default, Color::Idx(6)]);
    assert_eq!(terminal.screen().fgcolor(), Color::Default);
}

#[test]
fn no_row_is_left_for_the_terminal_to_wrap() {
    let terminal = view(&format!("- {}", "語😄a ".repeat(9)), "", &[]);
    let row = "語😄a 語😄a 語😄a 語😄a 語😄";
    assert_eq!(terminal.screen().contents().lines().next(), Some(&*format!("• {row}")));
    assert!(!terminal.screen().row_wrapped(0));
}

#[test]
fn columns_line_up_whatever_their_characters() {
    let terminal =
        view("|a|b|\n|-|-|\n|日本語|c|\n|e\u{301}😄|`d`|\n|[f](https://g.h)|i|", "", &[]);
    let bars = [0, 1, 2, 3, 4].map(|row| cell(&terminal, row, 7).contents());
    assert_eq!(bars, ["│", "┼", "│", "│", "│"]);
}

#[test]
fn a_link_is_clickable_in_each_of_its_rows() {
    let words = "a".repeat(usize::from(COLUMNS) - 2);
    let terminal = view(&format!("> [{words} *b* c](<https://d.e/ é>) f"), "", &[]);
    let address = "https://d.e/%20%C3%A9";
    assert_eq!(terminal.links(), [(2, address), (COLUMNS, ""), (2, address), (5, "")]);
    assert!(cell(&terminal, 1, 2).underline() && !cell(&terminal, 1, 6).underline());
}

#[rstest]
#[case("javascript:b")]
#[case("file:///b")]
#[case("ssh://b")]
#[case("b.md")]
fn another_address_is_shown_and_not_clickable(#[case] address: &str) {
    let terminal = view(&format!("[a]({address})"), "", &[]);
    assert_eq!(
        (terminal.screen().contents(), terminal.links()),
        (format!("a ({address})"), vec![])
    );
}

#[rstest]
#[case("", &[], true)]
#[case("", &[("NO_COLOR", "1")], false)]
#[case("", &[("NO_COLOR", "")], true)]
#[case("", &[("TERM", "dumb")], false)]
#[case("--color never", &[], false)]
#[case("--color always", &[("NO_COLOR", "1")], true)]
fn styles_can_be_chosen(#[case] args: &str, #[case] variables: &[(&str, &str)], #[case] on: bool) {
    let terminal = view("[**a**](https://b.c)", args, variables);
    let first = cell(&terminal, 0, 0);
    assert_eq!([first.bold(), first.fgcolor() != Color::Default], [on; 2]);
    assert_eq!(terminal.screen().contents(), if on { "a" } else { "a (https://b.c)" });
}

#[rstest]
#[case("", COLUMNS)]
#[case("--width 12", 12)]
fn the_width_is_the_terminals_unless_chosen(#[case] args: &str, #[case] width: u16) {
    assert_eq!(view("***", args, &[]).screen().contents(), "─".repeat(width.into()));
}

#[test]
fn piped_text_is_shown_as_it_arrives_and_without_its_syntax() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::run(folder.command("view"));
    terminal.feed("a **b", "a b");
    assert!(cell(&terminal, 0, 2).bold());
    terminal.feed(b"** [c](https://d.e) \xe8", "a b c");
    terminal.feed(b"\xaa\x9e\n\n| f | g |\n|-|-|\n", "a b c 語\n\nf │ g\n──┼──");
    terminal.feed("| hhh | i", "a b c 語\n\nf   │ g\n────┼──\nhhh │ i");
    terminal.ended();
}

/// Each has more rows than the screen, and its end changes the first of them or none.
#[rstest]
#[case::code("```js\n", "let a\n", "  let a", "```")]
#[case::list("", "- a\n", "• a", "\n- b")]
#[case::table("|a|\n|-|\n", "|b|\n", "b", "|wider|")]
#[case::late_definition("[a]\n\n", "- b\n", "• b", "\n[a]: c")]
#[case::underline("", "a\\\n", "a", "b\n===")]
fn the_final_screen_and_its_history_are_the_files(
    #[case] start: &str,
    #[case] repeated: &str,
    #[case] row: &str,
    #[case] end: &str,
) {
    let (folder, start) = (Folder::with(&[]), start.to_owned() + &repeated.repeat(20));
    let mut terminal = Terminal::run(folder.command("view"));
    let screenful = vec![row; usize::from(ROWS) - 1].join("\n");
    terminal.feed(&start, &screenful);
    terminal.feed(end, &screenful);
    let whole = view(&(start + end), "-d chat", &[]);
    assert!(terminal.ended().history() == whole.history());
}
