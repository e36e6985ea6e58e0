//! The names of directives.

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::{not, recognize, verify};
use nom::multi::many1_count;
use nom::sequence::delimited;

use crate::Span;
use crate::text::grammar::{Input, Matched, Parsed, locate, reject, span_of};
use crate::text::unicode::{first_char, is_punctuation, is_symbol, is_whitespace};

/// `text_directive = ":" directive_name`, before anything but `:`. The value is the name's span.
pub(crate) fn text_directive(input: Input<'_>) -> Parsed<'_, Span> {
    let name = delimited(char(':'), directive_name, not(char(':')));
    locate(input, name.map(|name| span_of(&input, name)))
}

/// `directive_name = 1*(letter / "-" / "_")`, which neither starts nor ends with `-` or `_`.
pub(crate) fn directive_name(bytes: &[u8]) -> Matched<'_> {
    let is_joiner = |byte: Option<&u8>| matches!(byte, Some(b'-' | b'_'));
    let is_trimmed = |name: &[u8]| !is_joiner(name.first()) && !is_joiner(name.last());
    verify(word, is_trimmed).parse_complete(bytes)
}

/// `word = 1*(letter / "-" / "_")`, where a letter is anything but white space, a control,
/// punctuation or a symbol.
pub(crate) fn word(bytes: &[u8]) -> Matched<'_> {
    recognize(many1_count(word_character)).parse_complete(bytes)
}

fn word_character(bytes: &[u8]) -> Matched<'_, char> {
    let is_letter =
        |c: char| !(is_whitespace(c) || c.is_control() || is_punctuation(c) || is_symbol(c));
    match first_char(bytes) {
        Some(c) if matches!(c, '-' | '_') || is_letter(c) => Ok((&bytes[c.len_utf8()..], c)),
        _ => reject(),
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched_part;

    #[rstest]
    #[case::before_a_label(":a-b[c]", Some("a-b"))]
    #[case::digits(":30.", Some("30"))]
    #[case::any_script(":注。", Some("注"))]
    #[case::a_short_code(":tada:", None)]
    #[case::a_trailing_hyphen(":a- ", None)]
    #[case::a_symbol(":$", None)]
    fn text_directive_names(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched_part(text_directive, text, |it| it.value), expected);
    }
}
