//! Headings.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_while_m_n, take_while1};
use nom::character::complete::char;
use nom::combinator::{eof, peek, rest};
use nom::sequence::{preceded, terminated};

use crate::Span;
use crate::text::grammar::{
    Input, Parsed, blanks, byte, is_blank, locate, span_of, trim, trim_end,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Heading {
    pub(crate) level: u8,
    pub(crate) content: Span,
}

/// `atx_heading = 1*6"#" SP content`, or if `trimmed`,
/// `1*6"#" [1*blank content] [1*blank 1*"#"] blanks`
#[inline]
pub(crate) fn atx_heading(input: Input<'_>, trimmed: bool) -> Parsed<'_, Heading> {
    let level = take_while_m_n(1, 6, |b| b == b'#').map(|hashes: &[u8]| hashes.len() as u8);
    let heading = |(level, content)| Heading { level, content: span_of(&input, content) };
    if trimmed {
        let content = alt((eof, preceded(peek(byte(is_blank)), rest.map(without_closing_hashes))));
        locate(input, (level, content).map(heading))
    } else {
        locate(input, (level, preceded(char(' '), rest)).map(heading))
    }
}

pub(crate) fn without_closing_hashes(text: &[u8]) -> &[u8] {
    let text = trim_end(text);
    let hashes = text.iter().rev().take_while(|&&b| b == b'#').count();
    let before = &text[..text.len() - hashes];
    trim(if before.last().copied().is_some_and(is_blank) { before } else { text })
}

/// `setext_underline = (1*"=" / 1*"-") blanks`. The value is the level.
pub(crate) fn setext_underline(input: Input<'_>) -> Parsed<'_, u8> {
    let level = alt((take_while1(|b| b == b'=').map(|_| 1), take_while1(|b| b == b'-').map(|_| 2)));
    locate(input, terminated(level, (blanks, eof)))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, matched_part, value_of};

    #[rstest]
    #[case::plain("## a b", true, Some("a b"))]
    #[case::closed("#\ta ## ", true, Some("a"))]
    #[case::hash_in_a_word("# C#", true, Some("C#"))]
    #[case::alone("#", true, Some(""))]
    #[case::only_closing("# #", true, Some(""))]
    #[case::seven("####### a", true, None)]
    #[case::no_space("#a", true, None)]
    #[case::untrimmed("#  a # ", false, Some(" a # "))]
    #[case::untrimmed_needs_a_space("#\ta", false, None)]
    #[case::untrimmed_alone("#", false, None)]
    fn atx_heading_holds(#[case] line: &str, #[case] trimmed: bool, #[case] content: Option<&str>) {
        let found = matched_part(|input| atx_heading(input, trimmed), line, |it| it.value.content);
        assert_eq!(found, content);
        assert_eq!(matched(|input| atx_heading(input, trimmed), line), content.map(|_| line));
    }

    #[rstest]
    #[case::first_level("=", Some(("=", 1)))]
    #[case::second_level("--- ", Some(("--- ", 2)))]
    #[case::spaced("- -", None)]
    #[case::mixed("=-", None)]
    fn setext_underline_covers(#[case] line: &str, #[case] expected: Option<(&str, u8)>) {
        assert_eq!(matched(setext_underline, line).zip(value_of(setext_underline, line)), expected);
    }
}
