//! HTML tags and their attributes.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::delimited;

use crate::text::grammar::{
    Input, Matched, Parsed, ascii, byte, exactly, gap, is_gap, locate, up_to,
};

/// `html_tag = open_tag / closing_tag`
#[inline]
pub(crate) fn html_tag(input: Input<'_>) -> Parsed<'_> {
    locate(input, any_tag.map(drop))
}

/// Either kind of tag, as a part of other productions. The value is its name.
#[inline]
pub(crate) fn any_tag(bytes: &[u8]) -> Matched<'_> {
    alt((open_tag, closing_tag)).parse_complete(bytes)
}

/// `open_tag = "<" tag_name *attribute gap ["/"] ">"`
#[inline]
fn open_tag(bytes: &[u8]) -> Matched<'_> {
    delimited(ascii('<'), tag_name, (many0_count(attribute), gap, opt(ascii('/')), ascii('>')))
        .parse_complete(bytes)
}

/// `closing_tag = "</" tag_name gap ">"`
#[inline]
fn closing_tag(bytes: &[u8]) -> Matched<'_> {
    delimited(exactly("</"), tag_name, (gap, ascii('>'))).parse_complete(bytes)
}

/// `tag_name = ALPHA *(ALNUM / "-")`
#[inline]
pub(crate) fn tag_name(bytes: &[u8]) -> Matched<'_> {
    let rest = take_while(|b: u8| b.is_ascii_alphanumeric() || b == b'-');
    recognize((byte(|b| b.is_ascii_alphabetic()), rest)).parse_complete(bytes)
}

/// `attribute = 1*space attribute_name [gap "=" gap attribute_value]`
#[inline]
fn attribute(bytes: &[u8]) -> Matched<'_, ()> {
    let first = byte(|b| b.is_ascii_alphabetic() || matches!(b, b'_' | b':'));
    let rest =
        take_while(|b: u8| b.is_ascii_alphanumeric() || matches!(b, b'_' | b'.' | b':' | b'-'));
    (take_while1(is_gap), first, rest, opt((gap, ascii('='), gap, attribute_value)))
        .map(drop)
        .parse_complete(bytes)
}

/// ``attribute_value = DQUOTE *not_dquote DQUOTE / "'" *not_quote "'" / 1*(not space or "'=<>`)``
///
/// Failed tags need no memory to stay linear. A `<` ends every attempt that is outside quotes,
/// so at most three attempts read any byte: one in each kind of quotes, and one outside.
#[inline]
fn attribute_value(bytes: &[u8]) -> Matched<'_> {
    let quoted = |quote: u8| delimited(byte(move |b| b == quote), up_to(quote), byte(|_| true));
    let unquoted =
        take_while1(|b| !is_gap(b) && !matches!(b, b'"' | b'\'' | b'=' | b'<' | b'>' | b'`'));
    alt((quoted(b'"'), quoted(b'\''), unquoted)).parse_complete(bytes)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched;

    #[rstest]
    #[case::open("<my-el2>a", Some("<my-el2>"))]
    #[case::empty_element("<br /> a", Some("<br />"))]
    #[case::over_lines("<a\nb='>'\n>c>", Some("<a\nb='>'\n>"))]
    #[case::closing("</a >b", Some("</a >"))]
    #[case::digit_first("<2a>", None)]
    #[case::space_first("< a>", None)]
    #[case::space_after_slash("<a/ >", None)]
    #[case::attributes_touch("<a b='c'd>", None)]
    #[case::attribute_in_closing("</a b>", None)]
    fn html_tag_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(html_tag, text), expected);
    }

    #[rstest]
    #[case::bare(" hidden>", Some(" hidden"))]
    #[case::unquoted(" a:b.c=d/e f", Some(" a:b.c=d/e"))]
    #[case::double_quoted(" a = \"b'c\"d", Some(" a = \"b'c\""))]
    #[case::single_quoted(" _a='b\"'", Some(" _a='b\"'"))]
    #[case::unclosed_value_is_left(" a='b", Some(" a"))]
    #[case::no_space("a=b", None)]
    #[case::digit_first(" 1a", None)]
    fn attribute_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(|input| locate(input, attribute), text), expected);
    }
}
