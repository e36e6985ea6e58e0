//! The command under the limits that `ulimit` sets.

use std::os::unix::process::CommandExt;
use std::process::Command;

use rstest::rstest;
use rustix::process::{Resource, Rlimit, setrlimit};

use crate::{Folder, Run, feed};

fn run_within(mut command: Command, resource: Resource, most: u64) -> Run {
    let limit = Rlimit { current: Some(most), maximum: Some(most) };
    // SAFETY: the closure makes one system call, and neither allocates nor takes a lock.
    unsafe { command.pre_exec(move || Ok(setrlimit(resource, limit)?)) };
    feed(&mut command, b"")
}

#[test]
fn threads_fit_a_cap_on_address_space() {
    let folder = Folder::with(&[("a.md", &"a line of text\n\n".repeat(1 << 20))]);
    let mut command = folder.command("-j 64 a.md");
    // glibc allows this many on a machine with many cores.
    command.env("MALLOC_ARENA_MAX", "512");
    let html = run_within(command, Resource::As, 1 << 30).ok();
    assert!(html == "<p>a line of text</p>\n".repeat(1 << 20));
}

#[rstest]
fn it_goes_on_when_no_thread_can_start(
    #[values("large.md", "fmt docs", "check docs")] args: &str,
    #[values("", "-j 4")] jobs: &str,
) {
    let large = "a long line of text, and nothing else on it\n\n".repeat(200_000);
    let folder = Folder::with(&[("large.md", &large), ("docs/a.md", "* a"), ("docs/b.md", "b")]);
    let alone = run_within(folder.unprivileged(&format!("{args} {jobs}")), Resource::Nproc, 1);
    assert!(alone.ok() == folder.run(args).ok());
}

#[rstest]
fn running_out_of_memory_is_one_line_and_harms_no_file(
    #[values(
        "docs/a.md -o out",
        "docs/a.md -t json -o out",
        "docs/a.md -t xml -o out",
        "docs/a.md -t tree -o out",
        "docs/a.md -t text -o out",
        "docs/a.md -t markdown -o out",
        "docs/a.md -s -o out",
        "/dev/zero -o out",
        "docs -o site",
        "fmt --write docs",
        "fmt --check docs",
        "check docs",
        "links docs"
    )]
    args: &str,
) {
    let text = "_a_ ".repeat(2 << 20);
    let folder = Folder::with(&[("docs/a.md", &text), ("docs/b.md", &text), ("out", "old")]);
    let run = run_within(folder.command(&format!("{args} -d gfm")), Resource::Data, 24 << 20);
    run.fails_with(&["out of memory", "--max-size"]);
    assert_eq!(run.err.lines().count(), 1);
    assert_eq!(folder.list(""), ["docs/a.md", "docs/b.md", "out"]);
    assert!(folder.read("out") == "old" && folder.read("docs/a.md") == text);
}
