//! Looks up entities, emoji and classes of characters in the tables that `build.rs` writes.

use std::collections::HashMap;
use std::sync::LazyLock;

macro_rules! built {
    ($name:literal) => {
        concat!(env!("OUT_DIR"), "/", $name)
    };
}

/// The characters that are shown as emoji even with no variation selector after them.
pub(crate) static LONE_EMOJI: CharSet = include!(built!("lone_emoji.rs"));
/// Unicode's category Zs.
pub(crate) static SPACES: CharSet = include!(built!("spaces.rs"));
/// The categories P and S, which CommonMark calls punctuation.
pub(crate) static PUNCTUATION: CharSet = include!(built!("punctuation.rs"));
/// The category S.
pub(crate) static SYMBOLS: CharSet = include!(built!("symbols.rs"));
/// What words hold besides letters: marks (M), digits (Nd) and connectors (Pc).
pub(crate) static WORD_PARTS: CharSet = include!(built!("word_parts.rs"));

/// The code points at which runs of members start and end, in turn.
pub(crate) struct CharSet(&'static [u32]);

impl CharSet {
    pub(crate) fn contains(&self, c: char) -> bool {
        self.0.partition_point(|&edge| edge <= c.into()) % 2 == 1
    }
}

type Table = LazyLock<HashMap<&'static [u8], &'static str>>;

static ENTITIES: Table = LazyLock::new(|| index(include_str!(built!("entities"))));
static SHORT_CODES: Table = LazyLock::new(|| index(SHORT_CODE_TABLE));
static SHORT_CODE_TABLE: &str = include_str!(built!("short_codes"));

fn index(table: &'static str) -> HashMap<&'static [u8], &'static str> {
    entries(table).map(|(name, value)| (name.as_bytes(), value)).collect()
}

fn entries(table: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut fields = table.split('\0');
    std::iter::from_fn(move || fields.next().zip(fields.next()))
}

/// The text that an entity such as `&copy;` stands for.
pub(crate) fn entity_text(entity: &[u8]) -> Option<&'static str> {
    ENTITIES.get(entity).copied()
}

/// The emoji that GitHub knows by a name such as `tada`.
pub(crate) fn emoji_named(name: &[u8]) -> Option<&'static str> {
    SHORT_CODES.get(name).copied()
}

/// Each such name with its emoji, in the order of the names.
#[cfg(feature = "cli")]
pub(crate) fn short_codes() -> impl Iterator<Item = (&'static str, &'static str)> {
    entries(SHORT_CODE_TABLE)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::lone_emoji(&LONE_EMOJI, "⌚⌛😀", "⌙⌜©")]
    #[case::spaces(&SPACES, " \u{2000}\u{200a}\u{3000}", "\0\u{1fff}\u{200b}\u{2028}")]
    #[case::punctuation(&PUNCTUATION, "!/€。😀", " 0中\u{10ffff}")]
    #[case::symbols(&SYMBOLS, "$€😀", "#%。")]
    #[case::word_parts(&WORD_PARTS, "09_\u{301}\u{e01ef}", "/:²\u{e01f0}")]
    fn a_set_has_exact_edges(#[case] set: &CharSet, #[case] inside: &str, #[case] outside: &str) {
        assert!(inside.chars().all(|c| set.contains(c)));
        assert!(!outside.chars().any(|c| set.contains(c)));
    }
}
