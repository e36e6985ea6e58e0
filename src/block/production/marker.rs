//! The markers that open containers: quotes, list items, descriptions, tasks and footnotes.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while_m_n;
use nom::combinator::{eof, not, peek};
use nom::sequence::{delimited, terminated};

use crate::Span;
use crate::inline::production::link::footnote_name;
use crate::text::grammar::{
    Input, Matched, Parsed, ascii, blanks, byte, is_blank, locate, span_of,
};

/// The largest number that a list marker can hold.
pub(crate) const LARGEST_NUMBER: u32 = 999_999_999;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ListMarker {
    /// The bullet, or the `.` or `)` after the number. Items of one list share it.
    pub(crate) symbol: u8,
    pub(crate) number: Option<u32>,
}

/// `quote_marker = ">"`, and with `spoilers` not before `!`.
#[inline]
pub(crate) fn quote_marker(input: Input<'_>, spoilers: bool) -> Parsed<'_> {
    locate(input, (ascii('>'), not(byte(|b| spoilers && b == b'!'))).map(drop))
}

/// `list_marker = bullet / ordinal`, before a blank or the line's end.
#[inline]
pub(crate) fn list_marker(input: Input<'_>, plus: bool) -> Parsed<'_, ListMarker> {
    let bullet = byte(|b| matches!(b, b'-' | b'*') || plus && b == b'+')
        .map(|symbol| ListMarker { symbol, number: None });
    let marker_end = alt((byte(is_blank).map(drop), eof.map(drop)));
    locate(input, terminated(alt((bullet, ordinal)), peek(marker_end)))
}

/// `ordinal = 1*9DIGIT ("." / ")")`
#[inline]
fn ordinal(bytes: &[u8]) -> Matched<'_, ListMarker> {
    let number = take_while_m_n(1, 9, |b: u8| b.is_ascii_digit())
        .map(|digits: &[u8]| digits.iter().fold(0, |n, digit| n * 10 + u32::from(digit - b'0')));
    (number, byte(|b| matches!(b, b'.' | b')')))
        .map(|(number, symbol)| ListMarker { symbol, number: Some(number) })
        .parse_complete(bytes)
}

/// `description_marker = ":"`, before blanks and some text.
pub(crate) fn description_marker(input: Input<'_>) -> Parsed<'_> {
    locate(input, terminated(ascii(':'), peek((byte(is_blank), blanks, not(eof)))).map(drop))
}

/// `task_marker = "[" (SP / "x" / "X") "]"`, before a blank. The value tells whether it is checked.
pub(crate) fn task_marker(input: Input<'_>) -> Parsed<'_, bool> {
    let state = byte(|b| matches!(b, b' ' | b'x' | b'X')).map(|state| state != b' ');
    locate(input, delimited(ascii('['), state, (ascii(']'), peek(byte(is_blank)))))
}

/// `footnote_marker = footnote_label ":"`. The value is the span of the name.
pub(crate) fn footnote_marker(input: Input<'_>) -> Parsed<'_, Span> {
    locate(input, terminated(footnote_name, ascii(':')).map(|name| span_of(&input, name)))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, matched_part, value_of};

    #[rstest]
    #[case::plain("> a", true, Some(">"))]
    #[case::exclamation(">!a", false, Some(">"))]
    #[case::spoiler(">!a", true, None)]
    #[case::text("a >", false, None)]
    fn quote_marker_covers(
        #[case] line: &str,
        #[case] spoilers: bool,
        #[case] expected: Option<&str>,
    ) {
        assert_eq!(matched(|input| quote_marker(input, spoilers), line), expected);
    }

    #[rstest]
    #[case::bullet("- a", true, Some(("-", None)))]
    #[case::alone("*", true, Some(("*", None)))]
    #[case::plus("+\ta", true, Some(("+", None)))]
    #[case::no_plus("+ a", false, None)]
    #[case::ordinal("012) a", true, Some(("012)", Some(12))))]
    #[case::ten_digits("1234567890. a", true, None)]
    #[case::no_space("1.a", true, None)]
    fn list_marker_covers(
        #[case] line: &str,
        #[case] plus: bool,
        #[case] expected: Option<(&str, Option<u32>)>,
    ) {
        let number = value_of(|input| list_marker(input, plus), line).map(|marker| marker.number);
        assert_eq!(matched(|input| list_marker(input, plus), line).zip(number), expected);
    }

    #[rstest]
    #[case::open("[ ] a", Some(("[ ]", false)))]
    #[case::done("[X]\ta", Some(("[X]", true)))]
    #[case::link("[x](a)", None)]
    #[case::other_letter("[y] a", None)]
    fn task_marker_covers(#[case] line: &str, #[case] expected: Option<(&str, bool)>) {
        assert_eq!(matched(task_marker, line).zip(value_of(task_marker, line)), expected);
    }

    #[rstest]
    #[case::plain("[^a]: b", Some(("[^a]:", "a")))]
    #[case::reference("[^a] b", None)]
    #[case::definition("[a]: b", None)]
    fn footnote_marker_covers(#[case] line: &str, #[case] expected: Option<(&str, &str)>) {
        let name = matched_part(footnote_marker, line, |marker| marker.value);
        assert_eq!(matched(footnote_marker, line).zip(name), expected);
    }

    #[rstest]
    #[case::space(": a", Some(":"))]
    #[case::tab(":\ta", Some(":"))]
    #[case::no_blank(":a", None)]
    #[case::no_text(":  ", None)]
    fn description_marker_covers(#[case] line: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(description_marker, line), expected);
    }
}
