//! Looks up entities and emoji in the tables that `build.rs` writes.

use std::collections::HashMap;
use std::sync::LazyLock;

type Table = LazyLock<HashMap<&'static [u8], &'static str>>;

static ENTITIES: Table =
    LazyLock::new(|| index(include_str!(concat!(env!("OUT_DIR"), "/entities"))));
static SHORT_CODES: Table =
    LazyLock::new(|| index(include_str!(concat!(env!("OUT_DIR"), "/short_codes"))));
static LONE_EMOJI: &[char] = include!(concat!(env!("OUT_DIR"), "/lone_emoji.rs"));

fn index(table: &'static str) -> HashMap<&'static [u8], &'static str> {
    let mut fields = table.split('\0');
    std::iter::from_fn(|| fields.next().map(str::as_bytes).zip(fields.next())).collect()
}

/// The text that an entity such as `&copy;` stands for.
pub(crate) fn entity_text(entity: &[u8]) -> Option<&'static str> {
    ENTITIES.get(entity).copied()
}

/// The emoji that GitHub knows by a name such as `tada`.
pub(crate) fn emoji_named(name: &[u8]) -> Option<&'static str> {
    SHORT_CODES.get(name).copied()
}

/// Whether `c` is shown as an emoji even with no variation selector after it.
pub(crate) fn is_emoji_by_default(c: char) -> bool {
    LONE_EMOJI.binary_search(&c).is_ok()
}
