use rstest::rstest;

use crate::{Folder, pipe};

const TEXT: &str = "# é\r\nb\rc";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[rstest]
#[case::utf8_mark("", format!("\u{feff}{TEXT}").into_bytes())]
#[case::utf16le("", utf16(&format!("\u{feff}{TEXT}"), u16::to_le_bytes))]
#[case::utf16be("", utf16(&format!("\u{feff}{TEXT}"), u16::to_be_bytes))]
#[case::named_utf16("--encoding utf-16le", utf16(TEXT, u16::to_le_bytes))]
#[case::named_latin("--encoding latin1", b"# \xe9\nb\nc\n".to_vec())]
#[case::the_mark_decides("--encoding latin1", format!("\u{feff}{TEXT}").into_bytes())]
fn files_as_people_save_them(#[case] args: &str, #[case] bytes: Vec<u8>) {
    assert_eq!(pipe(args, bytes).ok(), "<h1>é</h1>\n<p>b\nc</p>\n");
}

#[rstest]
#[case::latin(b"a\r\nb\r\xe9".to_vec(), &["a.md:3:", "0xE9", "--encoding windows-1252"])]
#[case::unmarked_utf16(utf16(TEXT, u16::to_be_bytes), &["a.md:1:", "--encoding utf-16be"])]
#[case::cut_utf16(b"\xff\xfe\n\0a".to_vec(), &["a.md:2:", "UTF-16LE", "--encoding"])]
#[case::utf32(b"\xff\xfe\0\0a\0\0\0".to_vec(), &["a.md:1:", "UTF-32"])]
fn nothing_is_garbled(#[case] bytes: Vec<u8>, #[case] parts: &[&str]) {
    let folder = Folder::with(&[]);
    folder.write("a.md", bytes);
    folder.run("a.md").fails_with(parts);
}

#[test]
fn output_is_replaced_only_on_success() {
    let folder = Folder::with(&[("a.md", ">> a"), ("out.html", "old")]);
    folder.run("a.md -o out.html --max-depth 1").fails_with(&["--max-depth"]);
    assert_eq!(
        (folder.read("out.html").as_str(), folder.list("")),
        ("old", vec!["a.md".to_owned(), "out.html".to_owned()])
    );
    folder.run("a.md -o out.html").ok();
    assert_eq!(folder.read("out.html"), folder.run("a.md").ok());
    folder
        .run("a.md -o missing/out.html")
        .fails_with(&["out.html: cannot write it in the folder missing"]);
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, File, Permissions};
    use std::io::Write;
    use std::os::unix::fs::{PermissionsExt, symlink};

    use crate::{Folder, feed};

    #[test]
    fn a_link_is_followed_and_permissions_stay() {
        let folder = Folder::with(&[("a.md", "a"), ("real/out", "old")]);
        fs::set_permissions(folder.path("real/out"), Permissions::from_mode(0o640)).unwrap();
        symlink("real/out", folder.path("link")).unwrap();
        folder.run("a.md -o link").ok();
        assert!(folder.path("link").is_symlink());
        assert_eq!(folder.read("real/out"), "<p>a</p>\n");
        assert_eq!(folder.path("real/out").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn an_input_is_not_overwritten_under_any_name() {
        let folder = Folder::with(&[("a.md", "a")]);
        symlink("a.md", folder.path("soft")).unwrap();
        fs::hard_link(folder.path("a.md"), folder.path("hard")).unwrap();
        for target in ["./a.md", "soft", "hard"] {
            folder.run(&format!("a.md -o {target}")).fails_with(&["overwrite an input"]);
        }
        feed(folder.command("-o a.md").stdin(File::open(folder.path("a.md")).unwrap()), b"")
            .fails_with(&["overwrite"]);
        assert_eq!(folder.read("a.md"), "a");
    }

    #[test]
    fn dev_stdout_is_written_through() {
        let folder = Folder::with(&[("a.md", "a"), ("log", "before\n")]);
        assert_eq!(folder.run("a.md -o /dev/stdout").ok(), "<p>a</p>\n");
        let log = File::options().append(true).open(folder.path("log")).unwrap();
        feed(folder.command("a.md -o /dev/stdout").stdout(log), b"").ok();
        assert_eq!(folder.read("log"), "before\n<p>a</p>\n");
    }

    #[test]
    fn dev_stdout_moves_the_position_that_the_shell_shares() {
        let folder = Folder::with(&[("a.md", "a")]);
        let mut log = File::create(folder.path("log")).unwrap();
        log.write_all(b"before\n").unwrap();
        feed(folder.command("a.md -o /dev/stdout").stdout(log.try_clone().unwrap()), b"").ok();
        log.write_all(b"after\n").unwrap();
        assert_eq!(folder.read("log"), "before\n<p>a</p>\nafter\n");
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_full_disk_is_an_error() {
        let folder = Folder::with(&[("a.md", "a")]);
        folder.run("a.md -o /dev/full").fails_with(&["No space left"]);
        feed(folder.command("a.md").stdout(File::create("/dev/full").unwrap()), b"")
            .fails_with(&["<stdout>", "No space left"]);
    }

    #[test]
    fn control_characters_never_reach_a_message() {
        let folder = Folder::with(&[("\u{1b}]0;a.md", "* _\u{1b}[2J\u{9b}\u{7}_ [a](<\u{1b}>)")]);
        for args in [
            "check .",
            "check --format short .",
            "check --format json .",
            "fmt --check .",
            "fmt --write .",
            "\u{1b}gone",
        ] {
            let run = folder.run(args);
            let said = run.out + &run.err;
            assert!(
                run.status > 0 && !said.contains(|c: char| c.is_control() && c != '\n'),
                "{said:?}"
            );
        }
    }
}
