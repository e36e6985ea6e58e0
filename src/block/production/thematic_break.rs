//! Thematic breaks.

use nom::Parser;
use nom::bytes::complete::take_while;
use nom::combinator::{eof, peek, verify};
use nom::sequence::terminated;

use crate::text::grammar::{Input, Matched, Parsed, byte, is_blank, locate};

/// `thematic_break = 3*"-" / 3*"*"`, or if `spaced`, three or more of one of `-`, `*` and `_`,
/// with any blanks among and after them.
#[inline]
pub(crate) fn thematic_break(input: Input<'_>, spaced: bool) -> Parsed<'_> {
    let three = |run: &[u8]| run.iter().filter(|&&b| !is_blank(b)).nth(2).is_some();
    locate(input, verify(terminated(move |bytes| break_run(bytes, spaced), eof), three).map(drop))
}

/// As much of the line as could belong to a thematic break.
#[inline]
pub(crate) fn break_run(bytes: &[u8], spaced: bool) -> Matched<'_> {
    peek(byte(|b| matches!(b, b'-' | b'*') || spaced && b == b'_'))
        .flat_map(|marker| take_while(move |b| b == marker || spaced && is_blank(b)))
        .parse_complete(bytes)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched;

    #[rstest]
    #[case::hyphens("---", true, true)]
    #[case::long("*****", true, true)]
    #[case::underscores("___", false, true)]
    #[case::spaces_between("- -\t-", false, true)]
    #[case::space_after("--- ", false, true)]
    #[case::two("**", false, false)]
    #[case::mixed("*-*", false, false)]
    #[case::text_after("--- a", false, false)]
    fn thematic_break_covers(#[case] line: &str, #[case] strict: bool, #[case] spaced: bool) {
        assert_eq!(matched(|input| thematic_break(input, false), line), strict.then_some(line));
        assert_eq!(matched(|input| thematic_break(input, true), line), spaced.then_some(line));
    }
}
