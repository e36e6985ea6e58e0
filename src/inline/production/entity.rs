//! Entities and numeric character references.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while_m_n};
use nom::character::complete::{alphanumeric1, char, digit1, hex_digit1};
use nom::combinator::recognize;
use nom::sequence::{delimited, preceded};

use crate::text::grammar::{Input, Matched, Parsed, locate};
use crate::text::lookups::entity_text;

/// What an entity stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entity {
    Numeric(char),
    Named(&'static str),
}

impl Entity {
    pub(crate) fn as_str(self, buffer: &mut [u8; 4]) -> &str {
        match self {
            Self::Numeric(character) => character.encode_utf8(buffer),
            Self::Named(text) => text,
        }
    }
}

/// `entity = "&" (html5_name / "#" 1*7DIGIT / "#" ("x" / "X") 1*6HEXDIG) ";"`
pub(crate) fn entity(input: Input<'_>) -> Parsed<'_, Entity> {
    let numeric = alt((preceded(tag_no_case("x"), code_point(16, 6)), code_point(10, 7)));
    locate(input, alt((delimited(tag("&#"), numeric, char(';')), named)))
}

/// `entity_shape = "&" (1*ALNUM / "#" 1*DIGIT / "#" ("x" / "X") 1*HEXDIG) ";"`
pub(crate) fn entity_shape(input: Input<'_>) -> Parsed<'_> {
    let body =
        alt((alphanumeric1, preceded(tag_no_case("#x"), hex_digit1), preceded(char('#'), digit1)));
    locate(input, (char('&'), body, char(';')).map(drop))
}

fn named(bytes: &[u8]) -> Matched<'_, Entity> {
    recognize((char('&'), alphanumeric1, char(';')))
        .map_opt(|name: &[u8]| entity_text(name).map(Entity::Named))
        .parse_complete(bytes)
}

fn code_point<'a>(radix: u32, most: usize) -> impl Parser<&'a [u8], Output = Entity, Error = ()> {
    take_while_m_n(1, most, move |b: u8| char::from(b).is_digit(radix)).map(
        move |digits: &[u8]| {
            let values = digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
            let code = values.fold(0, |code, value| code * radix + value);
            let character = char::from_u32(code).filter(|&c| c != '\0');
            Entity::Numeric(character.unwrap_or(char::REPLACEMENT_CHARACTER))
        },
    )
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::named("&copy; a", Some(("&copy;", Entity::Named("©"))))]
    #[case::two_characters("&fjlig;", Some(("&fjlig;", Entity::Named("fj"))))]
    #[case::decimal("&#65;;", Some(("&#65;", Entity::Numeric('A'))))]
    #[case::hexadecimal("&#X4a;", Some(("&#X4a;", Entity::Numeric('J'))))]
    #[case::zero("&#0;", Some(("&#0;", Entity::Numeric('\u{fffd}'))))]
    #[case::surrogate("&#xd800;", Some(("&#xd800;", Entity::Numeric('\u{fffd}'))))]
    #[case::eight_digits("&#00000065;", None)]
    #[case::unknown("&madeup;", None)]
    #[case::no_semicolon("&copy", None)]
    fn entity_covers(#[case] text: &str, #[case] expected: Option<(&str, Entity)>) {
        assert_eq!(matched(entity, text).zip(value_of(entity, text)), expected);
    }

    #[rstest]
    #[case::unknown("&madeup; a", Some("&madeup;"))]
    #[case::long_number("&#00000065;", Some("&#00000065;"))]
    #[case::hexadecimal("&#x41;", Some("&#x41;"))]
    #[case::empty("&;", None)]
    #[case::no_digits("&#a;", None)]
    fn entity_shape_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(entity_shape, text), expected);
    }
}
