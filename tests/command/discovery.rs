//! Which files below a folder count.

use rstest::rstest;

use crate::Folder;

/// The files in which `check` finds something.
fn checked(folder: &Folder, path: &str) -> Vec<String> {
    let run = folder.run(&format!("check --format short {path}"));
    assert_eq!(run.err, "");
    run.out.lines().map(|line| line.split(':').next().unwrap().replace('\\', "/")).collect()
}

#[rstest]
fn ignore_files_count_up_to_the_root_of_the_repository(#[values("repo", "repo/docs")] path: &str) {
    let folder = Folder::with(&[
        (".gitignore", "*\n"),
        ("repo/.git/info/exclude", "c.md\n"),
        ("repo/.gitignore", "/docs/b.md\n"),
    ]);
    ["a", "b", "c"].iter().for_each(|name| folder.write(format!("repo/docs/{name}.md"), "_a_"));
    assert_eq!(checked(&folder, path), ["repo/docs/a.md"]);
}

#[test]
fn without_a_repository_they_count_from_the_working_folder_down() {
    let folder = Folder::with(&[
        (".gitignore", "*\n"),
        ("project/.gitignore", "/docs/b.md\n"),
        ("project/docs/a.md", "_a_"),
        ("project/docs/b.md", "_b_"),
    ]);
    let mut command = folder.command("check --format short docs");
    let out = crate::feed(command.current_dir(folder.path("project")), b"").out;
    assert!(out.contains("a.md") && !out.contains("b.md"), "{out}");
}

#[rstest]
fn a_pattern_that_git_tolerates_is_no_error(#[values(".", "docs")] path: &str) {
    let folder = Folder::with(&[(".git/HEAD", ""), ("docs/a.md", "_a_"), ("docs/b.md", "_b_")]);
    folder.write(".gitignore", b"{a\n[z-a]\nc\\\n[\n\xe9\nb.md\n");
    assert!(matches!(&checked(&folder, path)[..], [only] if only.ends_with("docs/a.md")));
}

#[rstest]
fn every_command_warns_when_it_finds_no_file(
    #[values("-o site", "fmt", "fmt --check", "fmt --write", "check", "links")] command: &str,
) {
    let folder = Folder::with(&[("docs/.gitignore", "*"), ("docs/a.md", "* a")]);
    let run = folder.run(&format!("{command} docs"));
    assert!(run.status == 0 && run.err.starts_with("warning: docs: found no .md"), "{run:?}");
}
