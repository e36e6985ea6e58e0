//! Backslash escapes.

use nom::Parser;
use nom::sequence::preceded;

use crate::text::grammar::{Input, Matched, Parsed, byte, locate};

/// `escape = "\" (ascii_punctuation / LF)`. The value is the second byte; LF makes a hard break.
#[inline]
pub(crate) fn escape(input: Input<'_>) -> Parsed<'_, u8> {
    locate(input, preceded(byte(|b| b == b'\\'), byte(|b| b.is_ascii_punctuation() || b == b'\n')))
}

/// `escaped = "\" ascii_punctuation`, as a part of other productions.
#[inline]
pub(crate) fn escaped(bytes: &[u8]) -> Matched<'_, u8> {
    preceded(byte(|b| b == b'\\'), byte(|b| b.is_ascii_punctuation())).parse_complete(bytes)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched;

    #[rstest]
    #[case::punctuation(r"\*a", Some(r"\*"))]
    #[case::backslash(r"\\*", Some(r"\\"))]
    #[case::line_ending("\\\na", Some("\\\n"))]
    #[case::letter(r"\a", None)]
    #[case::beyond_ascii(r"\«", None)]
    #[case::at_the_end(r"\", None)]
    fn escape_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(escape, text), expected);
    }
}
