//! Formats and migrates real documents.

use std::fs;
use std::path::Path;

use libtest_mimic::Failed;
use spanmark::{Dialect, Options};

/// No block needs to stay as typed, in any dialect in which the document is valid, and every document
/// moves to Sanemark whole.
pub(crate) fn rewrite(folder: &Path) -> Result<(), Failed> {
    let documents = documents(folder)?;
    assert!(!documents.is_empty(), "{} has no Markdown", folder.display());
    let trusting = |dialect| Options::new(dialect).allow_html(true);
    for (name, source) in &documents {
        for options in Dialect::ALL.iter().copied().map(trusting) {
            let is_broken = !spanmark::parse(source, &options)?.syntax_errors().is_empty();
            assert!(
                formats_faithfully(source, &options)? || is_broken,
                "{name}: a block stays as typed"
            );
        }
        let migrated = spanmark::migrate(
            source,
            &trusting(Dialect::CommonMark),
            &trusting(Dialect::Sanemark),
        )?;
        assert_eq!(migrated.losses(), [], "{name}");
    }
    Ok(())
}

/// Asserts that formatting keeps the HTML and settles. Returns whether it rewrote every block.
pub(crate) fn formats_faithfully(source: &str, options: &Options) -> Result<bool, spanmark::Error> {
    let tidy = spanmark::format(source, options)?;
    assert!(
        spanmark::to_html(tidy.text(), options)? == spanmark::to_html(source, options)?,
        "{source:?} changes its meaning"
    );
    assert!(
        spanmark::format(tidy.text(), options)?.text() == tidy.text(),
        "{source:?} does not settle"
    );
    Ok(tidy.kept_as_typed().is_empty())
}

fn documents(folder: &Path) -> Result<Vec<(String, String)>, Failed> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(documents(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "md") {
            found.push((path.display().to_string(), fs::read_to_string(path)?));
        }
    }
    Ok(found)
}
