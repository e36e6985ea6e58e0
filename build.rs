//! Writes the parts of `emojis` and `htmlize` that the parser needs as plain text, for
//! `src/text/tables.rs`. The crates' own tables hold descriptions, pointers and hashes, which would
//! be a third of the gzipped WebAssembly module.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));

    let text = |bytes| str::from_utf8(bytes).expect("entities are UTF-8");
    let entities = htmlize::ENTITIES.entries().map(|(name, value)| (text(name), text(value)));
    fs::write(folder.join("entities"), table(entities.filter(|(name, _)| name.ends_with(';'))))?;

    let short_codes =
        emojis::iter().flat_map(|emoji| emoji.shortcodes().map(|name| (name, emoji.as_str())));
    fs::write(folder.join("short_codes"), table(short_codes))?;

    let mut lone: Vec<char> =
        emojis::iter().filter_map(|emoji| emoji.as_str().parse().ok()).collect();
    lone.sort_unstable();
    fs::write(folder.join("lone_emoji.rs"), format!("&{lone:?}"))
}

/// Names and values in turn, each ended by NUL. Sorting helps them to compress.
fn table<'a>(entries: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let mut entries: Vec<_> = entries.collect();
    entries.sort_unstable();
    entries.into_iter().flat_map(|(name, value)| [name, "\0", value, "\0"]).collect()
}
