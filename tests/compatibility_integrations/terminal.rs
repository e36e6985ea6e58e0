//! `view`.

use std::process::Command;

#[test]
fn flags() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "**aaaaa** bbbbb").unwrap();
    let view = |args: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_spanmark"));
        let run = command.arg("view").arg(file.path()).args(args.split(' ')).output().unwrap();
        String::from_utf8(run.stdout).unwrap()
    };
    assert_eq!(view("--width 8 --color never"), "aaaaa\nbbbbb\n");
    assert_eq!(view("-w 20 --color auto"), "aaaaa bbbbb\n");
    assert!(view("--color always").contains('\x1b'));
}
