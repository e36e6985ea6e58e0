//! The markers that the emphasis pass pairs up.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};

use crate::text::grammar::{Input, Parsed, byte, locate};

/// `delimiter_run = 1*marker`, for one marker such as `*` or `~`. The value is the repeated byte.
#[inline]
pub(crate) fn delimiter_run(input: Input<'_>) -> Parsed<'_, u8> {
    let marker = byte(|b| b.is_ascii_punctuation());
    locate(input, marker.flat_map(|marker| take_while(move |b| b == marker).map(move |_| marker)))
}

/// `slot_marker = open / close`, such as `">!" / "!<"`. The value tells whether it opens.
pub(crate) fn slot_marker<'a>(input: Input<'a>, (open, close): (&str, &str)) -> Parsed<'a, bool> {
    locate(input, alt((tag(open).map(|_| true), tag(close).map(|_| false))))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::asterisks("***a", Some("***"))]
    #[case::one_kind_only("__*", Some("__"))]
    #[case::tildes("~~", Some("~~"))]
    #[case::letters("aa", None)]
    fn delimiter_run_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(delimiter_run, text), expected);
    }

    #[rstest]
    #[case::opener(">!a", Some((">!", true)))]
    #[case::closer("!<a", Some(("!<", false)))]
    #[case::apart("> !", None)]
    fn slot_marker_covers(#[case] text: &str, #[case] expected: Option<(&str, bool)>) {
        let opens = value_of(|input| slot_marker(input, (">!", "!<")), text);
        assert_eq!(matched(|input| slot_marker(input, (">!", "!<")), text).zip(opens), expected);
    }
}
