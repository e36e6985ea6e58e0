//! The marker that makes an alert of a quote.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{alpha1, char, one_of};
use nom::combinator::{eof, peek, verify};
use nom::sequence::delimited;

use crate::Span;
use crate::text::grammar::{Input, Parsed, blanks, locate, span_of};

/// Each alert's name, and its title.
const ALERTS: [(&str, &str); 5] = [
    ("note", "Note"),
    ("tip", "Tip"),
    ("important", "Important"),
    ("warning", "Warning"),
    ("caution", "Caution"),
];

/// The name in lower case and the title of the alert that `typed` names.
pub(crate) fn alert_named(typed: &[u8]) -> Option<(&'static str, &'static str)> {
    ALERTS.into_iter().find(|(name, _)| typed.eq_ignore_ascii_case(name.as_bytes()))
}

/// `alert_marker = "[!" ("NOTE" / "TIP" / "IMPORTANT" / "WARNING" / "CAUTION") "]" blanks`, in any
/// case, before the end of a line. The value is the span of the name.
pub(crate) fn alert_marker(input: Input<'_>) -> Parsed<'_, Span> {
    let name = verify(alpha1, |name: &[u8]| alert_named(name).is_some());
    let line_end = peek(alt((eof.map(drop), one_of("\r\n").map(drop))));
    let marker = delimited(tag("[!"), name, (char(']'), blanks, line_end));
    locate(input, marker.map(|name| span_of(&input, name)))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched_part;

    #[rstest]
    #[case::upper("[!NOTE]", Some("NOTE"))]
    #[case::mixed("[!Caution] \nmore", Some("Caution"))]
    #[case::unknown("[!OTHER]", None)]
    #[case::longer("[!NOTES]", None)]
    #[case::not_alone("[!TIP] a", None)]
    fn alert_marker_names(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched_part(alert_marker, text, |it| it.value), expected);
    }
}
