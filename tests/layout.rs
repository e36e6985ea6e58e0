//! The layers of `src`, as `docs/architecture.md` lists them.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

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

/// Each file below `path`, with its code but for comments and unit tests.
fn sources(path: &Path) -> Vec<(PathBuf, String)> {
    if let Ok(entries) = fs::read_dir(path) {
        return entries.flat_map(|entry| sources(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    vec![(path.into(), lines.filter(|line| !line.trim_start().starts_with("//")).collect())]
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The first name of each path that follows `root`, within braces too.
fn names_after<'c>(root: &str, code: &'c str) -> Vec<&'c str> {
    let mut names = Vec::new();
    for rest in code.split(root).skip(1) {
        let mut depth = 0;
        for (at, c) in rest.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            if at == 0 || depth == 1 && c == ',' && !rest[at + 1..].trim_start().starts_with('}') {
                names.extend(words(&rest[at..]).next());
            }
            if depth == 0 {
                break;
            }
        }
    }
    names
}

#[test]
fn paths_are_found_in_every_form() {
    let code = "use crate::{a::{b, c}, D,}; crate::e::f(g, h)";
    assert_eq!(names_after("crate::", code), ["a", "D", "e"]);
}

#[test]
fn no_folder_uses_one_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let library = &sources(&root.join("lib.rs"))[0].1;
    let exports = library.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let homes: HashMap<_, _> = exports
        .flat_map(|path| words(path).map(|name| (name, words(path).next().unwrap())))
        .collect();
    let mut upward = Vec::new();
    for (file, code) in sources(&root) {
        let names: Vec<_> =
            file.strip_prefix(&root).unwrap().iter().flat_map(|it| it.to_str()).collect();
        let [folder, .., last] = names[..] else { continue };
        let layer = layer_of(folder).unwrap_or_else(|| panic!("{folder} has no layer"));
        let to_root = "super::".repeat(names.len() - usize::from(last == "mod.rs"));
        for name in [names_after("crate::", &code), names_after(&to_root, &code)].concat() {
            if layer_of(name).or_else(|| layer_of(homes.get(name)?)) > Some(layer) {
                upward.push(format!("{} uses {name}", file.display()));
            }
        }
    }
    assert!(upward.is_empty(), "{}", upward.join("\n"));
}
