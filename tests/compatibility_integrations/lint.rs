//! `lint` and the language server.

use std::path::Path;
use std::process::Command;

use spanmark::{
    Dialect, Error, Finding, LintOptions, Options, Project, ProjectError, Rule, UnknownName,
};

#[test]
fn a_document_is_linted() -> Result<(), UnknownName> {
    let rules = LintOptions::default().enable("MD025")?.disable("reversed-link")?;
    let rules: LintOptions = rules.clone().against(Dialect::Gfm);
    let document = spanmark::parse("# A\n\n# B\n\n(c)[d.md]", &Options::default()).unwrap();
    let findings: Result<Vec<Finding>, Error> = document.lint(&rules);
    assert_eq!(Vec::from_iter(findings.unwrap().iter().map(Finding::rule)), ["several-titles"]);
    let _: fn(&Project, &Path) -> Result<Vec<Finding>, ProjectError> = Project::lint;
    Ok(())
}

#[test]
fn the_rules_keep_their_names() {
    let names = "emphasis-as-heading heading-increment heading-without-space invalid-front-matter \
        invalid-math link-without-destination mdx-syntax picture-without-text repeated-heading \
        reversed-link several-titles spaced-emphasis table-columns unclosed-fence undefined-shortcut \
        unknown-rule vague-link-text";
    for name in names.split(' ') {
        assert!(Rule::all().iter().any(|rule| rule.name() == name), "{name}");
    }
}

#[test]
fn the_flags_are_taken() {
    let folder = tempfile::tempdir().unwrap();
    let lines = [
        "lint --fix --enable MD024 --disable MD045,MD042 --against gfm --format github .",
        "lint --explain",
        "lint --explain unclosed-fence",
        "lsp --stdio --help",
        "links --format github .",
        "check --format github .",
    ];
    for line in lines {
        let mut command = Command::new(env!("CARGO_BIN_EXE_spanmark"));
        let output = command.current_dir(&folder).args(line.split(' ')).output().unwrap();
        assert!(output.status.success(), "{line}");
    }
}
