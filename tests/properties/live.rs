//! A live document stays exact under any pushes and edits, and a stream is safe and ends exact.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::claims::{assert_safe, options_of};
use crate::config;
use crate::generator::{inlines, markdown};
use crate::mirror::Mirror;

/// Lines that act on blocks far from them.
#[rustfmt::skip]
const FAR_REACHING: &[&str] = &[
    "\n", "\n", "\n\n", "\r", "a\n", "a\n\n", "$$\n", "$$a\n\n", "\\$$\n\n", "> $$\n", "```\n", "---\n", "...\n", "a: b\n", ": c\n", "::: a\n", ":::\n", "- a\n", "- a\n\n",
    "  a\n", "    * a\n", "[a]\n\n", "[a]: /u\n", "[A]: /v\n\n", "[^n]\n\n", "[^m][^n]\n\n", "[^n]: [^m]\n", "[^M]: [a]\n\n", "[^N]: b\n", "# a\n", "# a\n", "# a 1\n",
    "# [a][a]\n", "# b {#a}\n", "# {#a-1}\n", "# fn-n\n", "[](#a)\n\n", "[](#a-1)\n\n", "a|b\n", "-|-\n", "===\n", "<!--\n", "-->\n", "\u{feff}",
    "\\[\n", "\\]\n", "=== \"a\"\n\n", "    b\n\n", "!!! a\n", "/// tab | a\n", "///\n", "^[a]\n\n", "<A>\n", "</A>\n", "{\n", "}\n", "import a\n",
];

fn far_reaching(most: usize) -> impl Strategy<Value = String> {
    vec(select(FAR_REACHING), 0..=most).prop_map(|lines| lines.concat())
}

fn document() -> impl Strategy<Value = String> {
    prop_oneof![
        markdown(),
        far_reaching(24),
        vec((markdown(), far_reaching(5)), 1..3)
            .prop_map(|parts| parts.into_iter().flat_map(<[_; 2]>::from).collect())
    ]
}

/// How a long block starts, and the lines that it may go on with.
#[rustfmt::skip]
const LONG_BLOCKS: &[(&str, &[&str])] = &[
    ("", &["- an *item* of a list\n", "- [x] a task [a]\n", "  - within [^n] it\n", "    on it goes\n", "  # a\n", "  > said\n", "- b\r\n"]),
    ("", &["1. an item of a list\n\n", "   more of it\n\n", "   ```\n   code\n   ```\n", "   - within it\n", "2. 3\n"]),
    ("```rust\n", &["let a = \"<b>\";\n", "/* a comment that\n", "ends here */\n", "\n", "\tb\r\n"]),
    ("- a\n\n  ~~~\n", &["  some code here\n", "\n", " \tmore of it\n"]),
    ("", &["    some code here\n", "\n", "\tmore of it\n"]),
    ("|a|b|\n|-|:-:|\n", &["| a *cell* | [a] b |\n", "|1|\n", "| 1 | 2 | [^n] |\n"]),
    ("", &["> a line of a quote\n", "> with *some* `code`  \n", ">\n", "a lazy one\n", "> - an item\n", "> > and deeper\n"]),
    ("> [!NOTE]\n", &["> a line of an alert\n", ">\n", "> [a] and [^n]\n"]),
    ("::: a b\n", &["a line in a container\n", "\n", "# a\n"]),
    ("!!! a\n", &["    a line of a note\n", "\n", "    - an item\n"]),
    ("", &["some words and ", "more of \"them\" ", "on a line\n", "[a] or www.a.b "]),
];

/// A block that is long enough to be divided, with a few lines that may change all of it.
fn long_block() -> impl Strategy<Value = String> {
    select(LONG_BLOCKS).prop_flat_map(|(start, lines)| {
        let usual = select(lines).prop_map(String::from);
        let line = prop_oneof![40 => usual, 1 => far_reaching(1), 1 => inlines()];
        let parts = (far_reaching(2), vec(line, 20..70), far_reaching(4));
        parts.prop_map(move |(before, lines, after)| before + start + &lines.concat() + &after)
    })
}

fn pieces(source: &str, size: usize) -> Vec<String> {
    Vec::from_iter(source.chars()).chunks(size).map(String::from_iter).collect()
}

/// For a property whose cases each take hundreds of conversions.
pub(crate) fn few_cases() -> ProptestConfig {
    ProptestConfig { cases: config().cases / 12, ..config() }
}

proptest! {
    #![proptest_config(few_cases())]

    #[test]
    fn a_long_block_is_exact(source in long_block(), seed: u16, choices: u8, size in 3..40_usize, edit: Index, text in far_reaching(1)) {
        let mut mirror = Mirror::new(&options_of(seed), choices);
        pieces(&source, size).iter().for_each(|piece| mirror.push(piece));
        mirror.edit(mirror.range_near(edit.index(source.len()), size % 4), &text);
    }

    #[test]
    fn a_long_stream_ends_exact(source in long_block(), seed: u16, choices: u8, size in 3..40_usize) {
        let options = options_of(seed);
        #[cfg(all(feature = "highlight", feature = "mathml"))]
        let options = options.highlight(choices >= 128).mathml(choices >= 128);
        let mut mirror = Mirror::streaming(&options, choices);
        pieces(&source, size).iter().for_each(|piece| mirror.push(piece));
        mirror.finish();
    }

    /// Blocks are sanitised one by one, which differs only where the author has typed HTML.
    #[cfg(feature = "sanitize")]
    #[test]
    fn a_sanitised_stream_ends_exact(source in long_block(), seed: u16, choices in 0..8_u8, size in 40..120_usize) {
        let mut mirror = Mirror::streaming(&options_of(seed).sanitize(true), choices);
        pieces(&source.replace('<', ""), size).iter().for_each(|piece| mirror.push(piece));
        mirror.finish();
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn pushing_is_exact(source in document(), seed: u16, choices: u8, size in 1..12_usize) {
        let mut mirror = Mirror::new(&options_of(seed), choices);
        pieces(&source, size).iter().for_each(|piece| mirror.push(piece));
    }

    #[test]
    fn a_stream_is_safe_and_ends_exact(source in document(), seed: u16, choices: u8, size in 1..24_usize) {
        let mut mirror = Mirror::streaming(&options_of(seed).allow_html(false), choices);
        for piece in pieces(&source, size) {
            mirror.push(&piece);
            assert_safe(&mirror.page());
        }
        mirror.finish();
    }

    #[test]
    fn editing_is_exact(
        source in document(),
        seed in prop_oneof![any::<u16>(), any::<u16>().prop_map(|seed| seed | 0xff02)],
        choices: u8,
        edits in vec((any::<Index>(), any::<bool>(), prop_oneof![0..3_usize, 0..30_usize], prop_oneof![4 => far_reaching(2), 1 => inlines()]), 1..14),
    ) {
        let new = if choices < 192 { Mirror::new } else { Mirror::streaming };
        let mut mirror = new(&options_of(seed), choices);
        mirror.edit(0..0, &source);
        for (place, at_line_start, length, text) in edits {
            let mut start = mirror.range_near(place.index(mirror.text().len() + 1), 0).start;
            if at_line_start {
                start = mirror.text()[..start].rfind('\n').map_or(0, |at| at + 1);
            }
            mirror.edit(mirror.range_near(start, length), &text);
        }
        mirror.finish();
    }
}
