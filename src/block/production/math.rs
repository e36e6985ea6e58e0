//! The `$$` at each end of a math block.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, not, opt, peek};
use nom::sequence::{preceded, terminated};

use crate::Span;
use crate::inline::production::literal::text_before;
use crate::text::grammar::{Input, Parsed, blanks, locate, span_of};

pub(crate) const MATH_FENCE: &str = "$$";

/// `math_opening = "$$"`, before anything but `$`.
pub(crate) fn math_opening(input: Input<'_>) -> Parsed<'_> {
    locate(input, terminated(tag(MATH_FENCE), not(char('$'))).map(drop))
}

/// `math_closing = *("\" any / not "$$") "$$"`. Its input runs on over later lines. The value is the
/// span of the `$$`, and whether only blanks follow it on its line.
pub(crate) fn math_closing(input: Input<'_>) -> Parsed<'_, (Span, bool)> {
    let content = opt(|bytes| text_before(bytes, MATH_FENCE.as_bytes()));
    let line_end = (blanks, alt((eof.map(drop), one_of("\r\n").map(drop))));
    let fence = (tag(MATH_FENCE), opt(peek(line_end)));
    let closing = |(fence, end): (&[u8], Option<_>)| (span_of(&input, fence), end.is_some());
    locate(input, preceded(content, fence).map(closing))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::alone("$$", Some("$$"))]
    #[case::before_tex("$$a", Some("$$"))]
    #[case::one("$a", None)]
    #[case::three("$$$", None)]
    fn math_opening_covers(#[case] line: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(math_opening, line), expected);
    }

    #[rstest]
    #[case::at_once("$$", Some((0, true)))]
    #[case::later("a\n$b$\n$$ \r\nc", Some((6, true)))]
    #[case::within_a_line("a$$ b\n$$", Some((1, false)))]
    #[case::escaped("\\$$\n$$", Some((4, true)))]
    #[case::missing("a$", None)]
    fn math_closing_finds(#[case] text: &str, #[case] expected: Option<(usize, bool)>) {
        let closing = value_of(math_closing, text);
        assert_eq!(closing.map(|(fence, ends_line)| (fence.start(), ends_line)), expected);
    }
}
