//! Reports what is broken within a document, and links to files that do not exist, as
//! `file:line:column`. `spanmark links` does this for whole folders.
//!
//! ```sh
//! cargo run --example broken_links -- README.md docs/*.md
//! ```

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use spanmark::{Dialect, LineIndex, Options, Unit};

fn broken_links(file: &Path) -> Result<Vec<String>, Box<dyn Error>> {
    let source = std::fs::read_to_string(file)?;
    let links = spanmark::parse(&source, &Options::new(Dialect::Gfm))?.links();
    let mut broken: Vec<_> =
        links.findings().iter().map(|it| (it.span().start(), it.message().to_owned())).collect();
    for destination in links.destinations() {
        let url = destination.url();
        let path = url.split(['#', '?']).next().unwrap_or_default().replace("%20", " ");
        let is_relative = !path.is_empty() && !path.starts_with('/') && !path.contains(':');
        if is_relative && !file.with_file_name(path).exists() {
            broken.push((destination.span().start(), format!("broken link to {url}")));
        }
    }
    broken.sort();
    let lines = LineIndex::new(&source);
    let report = |(offset, message)| {
        let position = lines.position(offset, Unit::Chars).ok_or("outside the file")?;
        Ok(format!("{}:{position}: {message}", file.display()))
    };
    broken.into_iter().map(report).collect()
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut status = ExitCode::SUCCESS;
    for file in std::env::args_os().skip(1) {
        for report in broken_links(Path::new(&file))? {
            println!("{report}");
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}

#[test]
fn reports_only_what_is_broken() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.md");
    std::fs::write(
        &file,
        "[me](a.md#top) [web](https://a.b)\n\n> é [b](b.md) [c]\n\n[c]: c.md\n[d](#e)",
    )
    .unwrap();
    let expected = [
        "3:9: broken link to b.md",
        "5:6: broken link to c.md",
        "6:5: this document has no anchor `#e`",
    ];
    assert_eq!(
        broken_links(&file).unwrap(),
        expected.map(|report| format!("{}:{report}", file.display()))
    );
}

#[test]
fn the_manual_has_no_broken_link() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages =
        ["docs", "spec"].iter().flat_map(|folder| std::fs::read_dir(root.join(folder)).unwrap());
    let pages =
        pages.map(|entry| entry.unwrap().path()).filter(|it| it.extension() == Some("md".as_ref()));
    for page in pages.chain([root.join("README.md")]) {
        assert_eq!(broken_links(&page).unwrap(), [""; 0]);
    }
}
