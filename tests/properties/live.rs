//! A live document stays exact under any pushes and edits.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::claims::options_of;
use crate::config;
use crate::generator::{inlines, markdown};
use crate::mirror::Mirror;

/// Lines that act on blocks far from them.
#[rustfmt::skip]
const FAR_REACHING: &[&str] = &[
    "\n", "\n", "\n\n", "\r", "a\n", "a\n\n", "$$\n", "$$a\n\n", "\\$$\n\n", "> $$\n", "```\n", "---\n", "...\n", "a: b\n", ": c\n", "::: a\n", ":::\n", "- a\n", "- a\n\n",
    "  a\n", "    * a\n", "[a]\n\n", "[a]: /u\n", "[A]: /v\n\n", "[^n]\n\n", "[^m][^n]\n\n", "[^n]: [^m]\n", "[^M]: [a]\n\n", "[^N]: b\n", "# a\n", "# a\n", "# a 1\n",
    "# [a][a]\n", "# b {#a}\n", "# {#a-1}\n", "# fn-n\n", "[](#a)\n\n", "[](#a-1)\n\n", "a|b\n", "-|-\n", "===\n", "<!--\n", "-->\n", "\u{feff}",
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

proptest! {
    #![proptest_config(config())]

    #[test]
    fn streaming_is_exact(source in document(), seed: u16, choices: u8, size in 1..12_usize) {
        let mut mirror = Mirror::new(&options_of(seed), choices);
        for piece in Vec::from_iter(source.chars()).chunks(size) {
            let end = mirror.text().len();
            mirror.edit(end..end, &String::from_iter(piece));
        }
    }

    #[test]
    fn editing_is_exact(
        source in document(),
        seed in prop_oneof![any::<u16>(), any::<u16>().prop_map(|seed| seed | 0xff02)],
        choices: u8,
        edits in vec((any::<Index>(), any::<bool>(), prop_oneof![0..3_usize, 0..30_usize], prop_oneof![4 => far_reaching(2), 1 => inlines()]), 1..14),
    ) {
        let mut mirror = Mirror::new(&options_of(seed), choices);
        mirror.edit(0..0, &source);
        for (place, at_line_start, length, text) in edits {
            let mut start = mirror.range_near(place.index(mirror.text().len() + 1), 0).start;
            if at_line_start {
                start = mirror.text()[..start].rfind('\n').map_or(0, |at| at + 1);
            }
            mirror.edit(mirror.range_near(start, length), &text);
        }
    }
}
