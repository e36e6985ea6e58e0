use std::fs::File;
use std::io::{Read, Write};
use std::process::Command;

use rstest::rstest;

use crate::Folder;

/// What a command says on a terminal that is its standard input and error.
fn on_terminal(mut command: Command, typed: &str) -> String {
    let terminal = rustix_openpty::openpty(None, None).unwrap();
    let mut screen = File::from(terminal.controller);
    screen.write_all(typed.as_bytes()).unwrap();
    command.stdin(terminal.user.try_clone().unwrap()).stderr(terminal.user).output().unwrap();
    drop(command);
    let mut shown = Vec::new();
    // Once the other end has closed, reading ends with an error.
    let _ = screen.read_to_end(&mut shown);
    String::from_utf8(shown).unwrap()
}

#[test]
fn it_says_that_it_waits() {
    assert!(
        on_terminal(Folder::with(&[]).command(""), "\u{4}").contains("waiting for standard input")
    );
}

#[rstest]
#[case("a.md", "a.md:3:3: Sanemark has no _emphasis_; for GitHub's Markdown, pass -d github\r\n")]
#[case("math.md", "math.md:1:1: Sanemark has no math; for GitHub's Markdown, pass -d github\r\n")]
#[case("a.md -d sanemark", "")]
#[case("plain.md", "")]
fn it_hints_once_at_another_dialect(#[case] args: &str, #[case] hint: &str) {
    let folder =
        Folder::with(&[("a.md", "a\n\nb _c_ _d_"), ("plain.md", "*a*"), ("math.md", "$a$")]);
    let mut command = folder.command(args);
    command.env("NO_COLOR", "1");
    assert_eq!(on_terminal(command, "").trim_start_matches("note: "), hint);
}

#[test]
fn colour_follows_the_terminal() {
    let folder = Folder::with(&[]);
    assert!(on_terminal(folder.command("gone.md"), "").contains('\u{1b}'));
    assert!(!folder.run("gone.md").err.contains('\u{1b}'));
}

#[rstest]
#[case("a.md b.md -d gfm", 1)]
#[case(". -o site", 1)]
#[case("a.md --allow-html", 0)]
#[case("a.md --sanitize", 0)]
#[case("a.md -t json", 0)]
#[case("code.md", 0)]
fn it_names_sanitize_once_when_html_is_shown_as_text(#[case] args: &str, #[case] notes: usize) {
    let files = [("a.md", "<kbd>a</kbd>"), ("b.md", "<br>"), ("code.md", "`<b>` a < b")];
    let shown = on_terminal(Folder::with(&files).command(args), "");
    assert_eq!(shown.matches("--sanitize").count(), notes, "{shown}");
}
