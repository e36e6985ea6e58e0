//! Emoji short codes.

use nom::Parser;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::char;
use nom::sequence::delimited;

use crate::text::grammar::{Input, Parsed, locate};
use crate::text::lookups::emoji_named;

/// No short code is longer.
const LONGEST_NAME: usize = 64;

/// `short_code = ":" 1*(ALNUM / "_" / "+" / "-") ":"`, with a name that GitHub knows. The value is
/// the emoji.
#[inline]
pub(crate) fn short_code(input: Input<'_>) -> Parsed<'_, &'static str> {
    let is_name_byte = |b: u8| b.is_ascii_alphanumeric() || matches!(b, b'_' | b'+' | b'-');
    let name = delimited(char(':'), take_while_m_n(1, LONGEST_NAME, is_name_byte), char(':'));
    locate(input, name.map_opt(emoji_named))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::word(":tada: x", Some((":tada:", "🎉")))]
    #[case::sign(":+1::", Some((":+1:", "👍")))]
    #[case::sequence(":woman_technologist:", Some((":woman_technologist:", "👩\u{200d}💻")))]
    #[case::unknown(":no_such_code:", None)]
    #[case::upper_case(":TADA:", None)]
    #[case::unclosed(":tada", None)]
    #[case::empty("::", None)]
    fn short_code_covers(#[case] text: &str, #[case] expected: Option<(&str, &str)>) {
        assert_eq!(matched(short_code, text).zip(value_of(short_code, text)), expected);
    }

    #[test]
    fn every_known_name_is_read() {
        for emoji in emojis::iter() {
            for name in emoji.shortcodes() {
                assert!(value_of(short_code, &format!(":{name}:")).is_some(), "{name}");
            }
        }
    }
}
