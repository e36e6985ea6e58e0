//! The layers of `src`, as `docs/architecture.md` lists them.

use std::fs;
use std::path::Path;

/// From the bottom up. A folder may use those in its own layer and below.
const LAYERS: &[&[&str]] = &[
    &["simd"],
    &["text"],
    &["options"],
    &["constructs", "finding"],
    &["inline"],
    &["block"],
    &["tree"],
    &["foreign", "raw_html"],
    &["export", "metadata"],
    &["html"],
    &["links", "markdown", "compare"],
    &["live"],
    &["rules"],
    &["terminal", "project"],
    &["ide"],
    &["cli"],
];

fn layer_of(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&folder))
}

fn sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
}

#[test]
fn no_folder_uses_one_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in fs::read_dir(root).unwrap().map(Result::unwrap) {
        let folder = entry.file_name().into_string().unwrap();
        if entry.path().is_file() {
            continue;
        }
        let layer = layer_of(&folder).unwrap_or_else(|| panic!("{folder} has no layer"));
        for path in sources(&entry.path()).split("crate::").skip(1) {
            let used = path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
            assert!(layer_of(used) <= Some(layer), "{folder} uses {used}");
        }
    }
}
