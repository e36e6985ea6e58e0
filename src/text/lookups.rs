//! Looks up entities, emoji and classes of characters in the tables that `build.rs` writes.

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

/// Names in their order, each followed by its value.
struct Table {
    text: &'static str,
    /// Where each name starts, where its value starts, and where that ends.
    entries: &'static [[u16; 3]],
}

static ENTITIES: Table = include!(built!("entities.rs"));
static SHORT_CODES: Table = include!(built!("short_codes.rs"));

impl Table {
    fn get(&self, name: &[u8]) -> Option<&'static str> {
        let name_of = |&[start, end, _]: &[u16; 3]| &self.text.as_bytes()[start.into()..end.into()];
        // The names are short, so a loop is faster than a call of `memcmp`.
        let index = self.entries.binary_search_by(|entry| name_of(entry).iter().cmp(name)).ok()?;
        let [_, start, end] = self.entries[index];
        Some(&self.text[start.into()..end.into()])
    }
}

/// The text that an entity such as `&copy;` stands for.
pub(crate) fn entity_text(entity: &[u8]) -> Option<&'static str> {
    ENTITIES.get(entity)
}

/// The emoji that GitHub knows by a name such as `tada`.
pub(crate) fn emoji_named(name: &[u8]) -> Option<&'static str> {
    SHORT_CODES.get(name)
}

/// Each such name with its emoji, in the order of the names.
#[cfg(feature = "cli")]
pub(crate) fn short_codes() -> impl Iterator<Item = (&'static str, &'static str)> {
    let part = |start: u16, end: u16| &SHORT_CODES.text[start.into()..end.into()];
    SHORT_CODES.entries.iter().map(move |&[name, value, end]| (part(name, value), part(value, end)))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[test]
    fn every_name_is_found() {
        for emoji in emojis::iter() {
            assert!(
                emoji.shortcodes().all(|it| emoji_named(it.as_bytes()) == Some(emoji.as_str()))
            );
        }
        let entities = ["&AElig;", "&NewLine;", "&zwnj;", "&", "&A;", "&zz;"];
        let texts = [Some("Æ"), Some("\n"), Some("\u{200c}"), None, None, None];
        assert_eq!(entities.map(|name| entity_text(name.as_bytes())), texts);
    }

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
