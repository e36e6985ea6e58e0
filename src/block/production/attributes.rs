//! The id and the classes at the end of a heading.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, one_of};
use nom::combinator::{not, opt, peek};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{delimited, preceded, terminated};

use crate::Span;
use crate::text::grammar::{Input, Matched, Parsed, blanks, byte, locate, span_of};

/// `heading_attributes = "{" [":"] blanks (*class id *class / 1*class) "}"`, where blanks separate
/// the attributes. The value is the span of the id's name.
pub(crate) fn heading_attributes(input: Input<'_>) -> Parsed<'_, Option<Span>> {
    let separator = || (peek(one_of(" \t}")), blanks);
    let class = || terminated(preceded(char('.'), class_name), separator());
    let id = terminated(preceded(char('#'), id_name), separator());
    let with_id = delimited(many0_count(class()), id, many0_count(class()));
    let attributes =
        alt((with_id.map(|id| Some(span_of(&input, id))), many1_count(class()).map(|_| None)));
    locate(input, delimited((char('{'), opt(char(':')), blanks), attributes, char('}')))
}

/// The names of the classes in what [`heading_attributes`] has matched.
pub(crate) fn classes_in(attributes: &str) -> impl Iterator<Item = &str> {
    let words = attributes.trim_start_matches(['{', ':']).split([' ', '\t', '}']);
    words.filter_map(|word| word.strip_prefix('.'))
}

/// `id_name = 1*(name_byte / ".")`
pub(crate) fn id_name(bytes: &[u8]) -> Matched<'_> {
    take_while1(|b| is_name_byte(b) || b == b'.')(bytes)
}

/// `class_name = 1*name_byte`, which does not start with a digit, so that `{.5}` is text.
pub(crate) fn class_name(bytes: &[u8]) -> Matched<'_> {
    preceded(not(byte(|b| b.is_ascii_digit())), take_while1(is_name_byte)).parse_complete(bytes)
}

/// `name_byte = ALNUM / "-" / "_" / ":" / %x80-FF`
fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b':' | 0x80..)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::id("{#a.b}", Some((Some("a.b"), "")))]
    #[case::any_order("{ .a\t#安装 .b }", Some((Some("安装"), "a b")))]
    #[case::kramdown("{:.a}", Some((None, "a")))]
    #[case::two_ids("{#a #b}", None)]
    #[case::empty("{}", None)]
    #[case::a_set("{a, b}", None)]
    #[case::a_number("{.5}", None)]
    #[case::another_attribute("{#a onclick=b}", None)]
    #[case::a_quote("{#a\"b}", None)]
    #[case::a_template_comment("{#a#}", None)]
    fn heading_attributes_give(#[case] text: &str, #[case] expected: Option<(Option<&str>, &str)>) {
        let id = value_of(heading_attributes, text).map(|id| id.map(|id| &text[id]));
        let classes =
            matched(heading_attributes, text).map(|all| Vec::from_iter(classes_in(all)).join(" "));
        assert_eq!(id.zip(classes.as_deref()), expected);
    }
}
