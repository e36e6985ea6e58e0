//! Reports relative links to files that do not exist, as `file:line:column`.
//!
//! ```sh
//! cargo run --example broken_links -- README.md docs/*.md
//! ```

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use spanmark::{Dialect, LineIndex, Options, Part, Unit};

fn broken_links(file: &Path) -> Result<Vec<String>, Box<dyn Error>> {
    let source = std::fs::read_to_string(file)?;
    let document = spanmark::parse(&source, &Options::new(Dialect::Gfm))?;
    let lines = LineIndex::new(&source);
    let mut reports = Vec::new();
    for node in document.root().descendants() {
        // A reference has no destination of its own, so its definition is reported, once.
        let (Some(url), Some(span)) = (node.destination(), node.part(Part::Destination)) else {
            continue;
        };
        let path = url.split(['#', '?']).next().unwrap_or_default().replace("%20", " ");
        let is_relative = !path.is_empty() && !path.starts_with('/') && !path.contains(':');
        if is_relative && !file.with_file_name(path).exists() {
            let position = lines.position(span.start(), Unit::Chars).ok_or("outside the file")?;
            reports.push(format!("{}:{position}: broken link to {url}", file.display()));
        }
    }
    Ok(reports)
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
fn reports_only_the_missing_files() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.md");
    std::fs::write(&file, "[me](a.md#top) [web](https://a.b)\n\n> é [b](b.md) [c]\n\n[c]: c.md\n")
        .unwrap();
    let expected = ["3:9: broken link to b.md", "5:6: broken link to c.md"];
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
    for page in pages.map(|entry| entry.unwrap().path()).chain([root.join("README.md")]) {
        assert_eq!(broken_links(&page).unwrap(), [""; 0]);
    }
}
