//! Autolinks in angle brackets.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while_m_n, take_while1};
use nom::combinator::verify;
use nom::multi::many0_count;
use nom::sequence::delimited;

use crate::text::grammar::{Input, Matched, Parsed, ascii, byte, locate};

/// `autolink = "<" (uri / email) ">"`. The value is what the destination needs in front.
#[inline]
pub(crate) fn autolink(input: Input<'_>) -> Parsed<'_, Prefix> {
    locate(input, delimited(ascii('<'), alt((uri, email)), ascii('>')))
}

/// What turns the text of an autolink into its destination.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    None,
    Http,
    Mailto,
}

impl Prefix {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Http => "http://",
            Self::Mailto => "mailto:",
        }
    }
}

/// `uri = ALPHA 1*31(ALNUM / "+" / "." / "-") ":" *(not control, space, "<" or ">")`
fn uri(bytes: &[u8]) -> Matched<'_, Prefix> {
    let is_scheme = |b: u8| b.is_ascii_alphanumeric() || matches!(b, b'+' | b'.' | b'-');
    let scheme = (byte(|b| b.is_ascii_alphabetic()), take_while_m_n(1, 31, is_scheme));
    let rest = take_while(|b: u8| b > b' ' && !matches!(b, b'<' | b'>' | 0x7f));
    (scheme, ascii(':'), rest).map(|_| Prefix::None).parse_complete(bytes)
}

/// `email = 1*local_character "@" domain_label *("." domain_label)`
fn email(bytes: &[u8]) -> Matched<'_, Prefix> {
    let is_local = |b: u8| {
        b.is_ascii_graphic()
            && !matches!(b, b'"' | b'(' | b')' | b',' | b':'..=b'<' | b'>' | b'@' | b'['..=b']')
    };
    (take_while1(is_local), ascii('@'), domain_label, many0_count((ascii('.'), domain_label)))
        .map(|_| Prefix::Mailto)
        .parse_complete(bytes)
}

/// `domain_label = ALNUM [*61(ALNUM / "-") ALNUM]`
fn domain_label(bytes: &[u8]) -> Matched<'_> {
    let label = take_while_m_n(1, 63, |b: u8| b.is_ascii_alphanumeric() || b == b'-');
    verify(label, |label: &[u8]| !label.starts_with(b"-") && !label.ends_with(b"-"))
        .parse_complete(bytes)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::uri("<https://a.b/c?d> e", Some(("<https://a.b/c?d>", Prefix::None)))]
    #[case::any_scheme("<x+y:>", Some(("<x+y:>", Prefix::None)))]
    #[case::email("<a+b@c-d.e>", Some(("<a+b@c-d.e>", Prefix::Mailto)))]
    #[case::one_letter_scheme("<c:d>", None)]
    #[case::space("<http://a b>", None)]
    #[case::hyphen_ends_label("<a@b-.c>", None)]
    #[case::no_scheme("<a.b>", None)]
    fn autolink_covers(#[case] text: &str, #[case] expected: Option<(&str, Prefix)>) {
        assert_eq!(matched(autolink, text).zip(value_of(autolink, text)), expected);
    }
}
