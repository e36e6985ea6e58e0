//! `spanmark view`.

#[cfg(unix)]
mod emulator;
mod layout;
#[cfg(unix)]
mod screen;

use std::fs::File;
use std::io::{BufRead, BufReader, Write};

use rstest::rstest;

use crate::{Folder, feed, pipe};

#[rstest]
#[case::file("view a.md", "😄 List\n")]
#[case::chosen_for_a_file("view a.md -d chat", ":smile: List<T>\n")]
#[case::pipe("view", ":smile: List<T>\n")]
#[case::chosen_for_a_pipe("view - -d github", "😄 List\n")]
#[case::html_allowed_in_a_pipe("view --allow-html", ":smile: List\n")]
#[case::configured("view old/a.md", ":smile: List\n")]
fn the_dialect_follows_the_input(#[case] args: &str, #[case] expected: &str) {
    let source = ":smile: List<T>";
    let configuration = ("old/spanmark.toml", "dialect = 'gfm'");
    let folder = Folder::with(&[("a.md", source), ("old/a.md", source), configuration]);
    assert_eq!(feed(&mut folder.command(args), source.as_bytes()).ok(), expected);
}

#[cfg(unix)]
#[test]
fn a_redirected_file_is_a_file_and_a_named_pipe_a_pipe() {
    let folder = Folder::with(&[("a.md", ":smile:")]);
    let file = File::open(folder.path("a.md")).unwrap();
    assert_eq!(feed(folder.command("view").stdin(file), b"").ok(), "😄\n");
    assert_eq!(pipe("view /dev/stdin", ":smile:").ok(), ":smile:\n");
}

#[rstest]
#[case::text("a{}b")]
#[case::code("`a{}b`\n\n```rust\n// a{}b\n```")]
#[case::address("[a](<https://b.c/{}>) [d](<e{}>) ![](<f{}>)")]
#[case::table("|a{}|\n|-|\n|b{}|")]
#[case::formula("$a{}b$\n\n$$\n{}a\n$$")]
#[case::footnote("[^a{}b]\n\n[^a{}b]: c")]
#[case::html("<p><a href='https://a{}'>b{}</a><img alt='{}'></p><pre>a{}</pre>")]
#[case::title("::: a b{}\nc\n:::")]
fn no_control_character_of_the_authors_gets_through(#[case] template: &str) {
    let typed = "\x1b[2J\x1b]0;a\x07\x08\x0b\x0c\x0e\x7f\u{9b}2J\u{9c}\u{202e}\0";
    let source = template.replace("{}", &format!("{typed}&#27;[2J&#13;&#x9d;&#7;"));
    let is_control = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
    for dialect in ["github", "chat"] {
        let plain = pipe(&format!("view -d {dialect} -e containers"), &source).ok();
        assert!(!plain.contains(is_control), "{plain:?}");
        let styled = pipe(&format!("view -d {dialect} -e containers --color always"), &source).ok();
        let mut parts = styled.split('\x1b');
        assert!(!parts.clone().any(|part| part.contains(is_control)), "{styled:?}");
        let is_style =
            |it: &str| it.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('m');
        let is_ours = |sequence: &str| {
            sequence.strip_prefix('[').is_some_and(is_style)
                || ["]8;;", "\\"].iter().any(|start| sequence.starts_with(start))
        };
        assert!(parts.next().is_some() && parts.all(is_ours), "{styled:?}");
    }
}

#[rstest]
#[case("view gone.md", &["gone.md"])]
#[case("view .", &["directory"])]
#[case("view --width 7", &["--width", "8"])]
#[case("view a.md --max-depth 1", &["a.md:1", "--max-depth"])]
fn a_mistake_is_named(#[case] args: &str, #[case] parts: &[&str]) {
    Folder::with(&[("a.md", ">>> a")]).run(args).fails_with(parts);
}

#[test]
fn a_finished_block_goes_down_a_pipe_before_the_input_ends() {
    let folder = Folder::with(&[]);
    let mut child = folder.command("view").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    input.write_all(b"*a*\n\nb\nc").unwrap();
    assert_eq!(rows.next().unwrap(), "a");
    drop(input);
    assert_eq!(rows.collect::<Vec<_>>(), ["", "b c"]);
    assert!(child.wait().unwrap().success());
}

#[rstest]
#[case::invalid_byte("", b"a\n\nb\xff", "<stdin>:3: byte 0xFF")]
#[case::cut_character("", b"a\n\nb\xe8", "<stdin>:3: byte 0xE8")]
#[case::too_large("--max-size 4", b"a\n\nbcd", "--max-size")]
fn what_came_before_a_fault_is_shown(#[case] args: &str, #[case] input: &[u8], #[case] why: &str) {
    let run = pipe(&format!("view {args}"), input);
    assert!(run.status == 2 && run.out == "a\n\nb\n" && run.err.contains(why), "{run:?}");
}

#[rstest]
#[case("", b"\xff\xfe\xe9\0")]
#[case("", b"\xef\xbb\xbf\xc3\xa9")]
#[case("--encoding latin1", b"\xe9")]
fn a_pipe_is_decoded_as_a_file_is(#[case] args: &str, #[case] input: &[u8]) {
    assert_eq!(pipe(&format!("view {args}"), input).ok(), "é\n");
}
