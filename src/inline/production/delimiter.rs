//! The markers that the emphasis pass pairs up.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};

use crate::grammar::{Input, Parsed, byte, locate};

/// `delimiter_run = 1*"*" / 1*"_" / 1*"~"`. The value is the repeated byte.
#[inline]
pub(crate) fn delimiter_run(input: Input<'_>) -> Parsed<'_, u8> {
    let marker = byte(|b| matches!(b, b'*' | b'_' | b'~'));
    locate(input, marker.flat_map(|marker| take_while(move |b| b == marker).map(move |_| marker)))
}

/// `spoiler_marker = ">!" / "!<"`. The value tells whether it opens.
pub(crate) fn spoiler_marker(input: Input<'_>) -> Parsed<'_, bool> {
    locate(input, alt((tag(">!").map(|_| true), tag("!<").map(|_| false))))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::grammar::{matched, value_of};

    #[rstest]
    #[case::asterisks("***a", Some("***"))]
    #[case::one_kind_only("__*", Some("__"))]
    #[case::tildes("~~", Some("~~"))]
    #[case::other("--", None)]
    fn delimiter_run_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(delimiter_run, text), expected);
    }

    #[rstest]
    #[case::opener(">!a", Some((">!", true)))]
    #[case::closer("!<a", Some(("!<", false)))]
    #[case::apart("> !", None)]
    fn spoiler_marker_covers(#[case] text: &str, #[case] expected: Option<(&str, bool)>) {
        assert_eq!(matched(spoiler_marker, text).zip(value_of(spoiler_marker, text)), expected);
    }
}
