//! The lines around front matter, and those that tell it from prose.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, peek, recognize};
use nom::sequence::terminated;

use crate::Span;
use crate::text::grammar::{Input, Parsed, blanks, byte, is_blank, locate, span_of};

/// `front_matter_fence = ("---" / "+++") blanks`. The value is the language that it encloses.
pub(crate) fn front_matter_fence(input: Input<'_>) -> Parsed<'_, &'static str> {
    let language = alt((tag("---").map(|_| "yaml"), tag("+++").map(|_| "toml")));
    locate(input, terminated(language, (blanks, eof)))
}

/// `yaml_end = "..." blanks`
pub(crate) fn yaml_end(input: Input<'_>) -> Parsed<'_> {
    locate(input, (tag("..."), blanks, eof).map(drop))
}

/// `yaml_line = key / blank / "#" / "]" / "}" / ("-" / "*" / "?" / ":") (blank / end)`, and then
/// anything: what may start a line that is meant as YAML. The value is the span of the key.
pub(crate) fn yaml_line(input: Input<'_>) -> Parsed<'_, Option<Span>> {
    let word_end = || peek(alt((byte(is_blank).map(drop), eof.map(drop))));
    let quoted =
        |quote| recognize((char(quote), take_till(move |b| char::from(b) == quote), char(quote)));
    let is_key_byte = |b: u8| !b.is_ascii_punctuation() || b"_-./$@<+".contains(&b);
    let key = alt((quoted('"'), quoted('\''), take_while1(is_key_byte)));
    let key = terminated(key, (blanks, char(':'), word_end()));
    let other = alt((one_of(" \t#]}"), terminated(one_of("-*?:"), word_end())));
    locate(input, alt((other.map(|_| None), key.map(|key| Some(span_of(&input, key))))))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::yaml("---", Some(("---", "yaml")))]
    #[case::toml("+++ ", Some(("+++ ", "toml")))]
    #[case::four("----", None)]
    #[case::indented(" ---", None)]
    fn front_matter_fence_covers(#[case] line: &str, #[case] expected: Option<(&str, &str)>) {
        let language = value_of(front_matter_fence, line);
        assert_eq!(matched(front_matter_fence, line).zip(language), expected);
    }

    #[rstest]
    #[case::dots("... ", Some("... "))]
    #[case::more("....", None)]
    fn yaml_end_covers(#[case] line: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(yaml_end, line), expected);
    }

    #[rstest]
    #[case::key("last-update: 1", Some(Some("last-update")))]
    #[case::only_a_key("标题:", Some(Some("标题")))]
    #[case::quoted_key("\"a: b\": c", Some(Some("\"a: b\"")))]
    #[case::indented("  anything", Some(None))]
    #[case::comment("# a", Some(None))]
    #[case::entry("- a", Some(None))]
    #[case::prose("Intro.", None)]
    #[case::a_url("https://a.b", None)]
    #[case::markdown("**Note:** a", None)]
    fn yaml_line_has_a_key(#[case] line: &str, #[case] expected: Option<Option<&str>>) {
        assert_eq!(value_of(yaml_line, line).map(|key| key.map(|key| &line[key])), expected);
    }
}
