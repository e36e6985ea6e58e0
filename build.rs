//! Writes what the parser needs of three crates' tables in a compact form, for
//! `src/text/lookups.rs`. The crates' own tables hold descriptions, pointers, hashes and finer classes
//! of characters, which would be a third of the gzipped WebAssembly module.

use std::path::PathBuf;
use std::{env, fs, io};

use unicode_properties::GeneralCategory::{ConnectorPunctuation, DecimalNumber, SpaceSeparator};
use unicode_properties::GeneralCategoryGroup::{Mark, Punctuation, Symbol};
use unicode_properties::UnicodeGeneralCategory;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let write = |name: &str, content: String| fs::write(folder.join(name), content);

    let text = |bytes| str::from_utf8(bytes).expect("entities are UTF-8");
    let entities = htmlize::ENTITIES.entries().map(|(name, value)| (text(name), text(value)));
    write("entities.rs", table(entities.filter(|(name, _)| name.ends_with(';'))))?;

    let short_codes =
        emojis::iter().flat_map(|emoji| emoji.shortcodes().map(|name| (name, emoji.as_str())));
    write("short_codes.rs", table(short_codes))?;
    write("lone_emoji.rs", set(emojis::iter().filter_map(|emoji| emoji.as_str().parse().ok())))?;

    let [mut spaces, mut punctuation, mut symbols, mut word_parts] = [const { Vec::new() }; 4];
    for c in '\0'..=char::MAX {
        let (category, group) = (c.general_category(), c.general_category_group());
        let is_word_part =
            group == Mark || matches!(category, DecimalNumber | ConnectorPunctuation);
        spaces.extend((category == SpaceSeparator).then_some(c));
        punctuation.extend(matches!(group, Punctuation | Symbol).then_some(c));
        symbols.extend((group == Symbol).then_some(c));
        word_parts.extend(is_word_part.then_some(c));
    }
    write("spaces.rs", set(spaces))?;
    write("punctuation.rs", set(punctuation))?;
    write("symbols.rs", set(symbols))?;
    write("word_parts.rs", set(word_parts))
}

/// The source of a `Table`.
fn table<'a>(entries: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let mut entries: Vec<_> = entries.collect();
    entries.sort_unstable();
    let (mut text, mut places) = (String::new(), Vec::new());
    for (name, value) in entries {
        let start = text.len();
        text.extend([name, value]);
        places.push([start, start + name.len(), text.len()]);
    }
    format!("Table {{ text: \"{}\", entries: &{places:?} }}", text.escape_default())
}

/// The source of a `CharSet`.
fn set(members: impl IntoIterator<Item = char>) -> String {
    let mut members: Vec<_> = members.into_iter().map(u32::from).collect();
    members.sort_unstable();
    let runs = members.chunk_by(|one, next| one + 1 == *next);
    let edges: Vec<_> = runs.flat_map(|run| [run[0], run[run.len() - 1] + 1]).collect();
    format!("CharSet(&{edges:?})")
}
