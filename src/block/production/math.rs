//! The `$$`, or the `\[` and `\]`, at each end of a math block.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, not, opt, peek, recognize};
use nom::sequence::{preceded, terminated};

use crate::Span;
use crate::inline::production::formula::text_before_bracket;
use crate::inline::production::literal::text_before;
use crate::text::grammar::{Input, Parsed, blanks, locate, span_of};

/// The length of the marker at each end.
pub(crate) const MATH_FENCE_LENGTH: usize = 2;

/// `math_opening = "$$" / "\["`, where no `$` follows the `$$`. The value has the closing marker.
pub(crate) fn math_opening(input: Input<'_>) -> Parsed<'_, &'static [&'static str; 1]> {
    let dollars = terminated(tag("$$"), not(char('$')));
    locate(input, alt((dollars.map(|_| &["$$"]), tag("\\[").map(|_| &["\\]"]))))
}

/// `math_closing = *("\" any / not marker) [closer]`. Its input runs on over later lines, and it
/// stops at an opening marker too. The value has the span of the `closer`, if only blanks follow
/// that on its line.
pub(crate) fn math_closing<'a>(input: Input<'a>, closer: &str) -> Parsed<'a, Option<Span>> {
    let content = |bytes| match closer {
        "$$" => recognize(opt(|bytes| text_before(bytes, b"$$"))).parse_complete(bytes),
        _ => text_before_bracket(bytes, *b"[]"),
    };
    let line_end = (blanks, alt((eof.map(drop), one_of("\r\n").map(drop))));
    let fence = terminated(tag(closer), line_end).map(|fence| span_of(&input, fence));
    locate(input, preceded(content, peek(opt(fence))))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::alone("$$", Some("$$"))]
    #[case::before_tex("$$a", Some("$$"))]
    #[case::bracket("\\[ a", Some("\\["))]
    #[case::one("$a", None)]
    #[case::three("$$$", None)]
    fn math_opening_covers(#[case] line: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(math_opening, line), expected);
    }

    #[rstest]
    #[case::at_once("$$", "$$", 0, true)]
    #[case::later("a\n$b$\n$$ \r\nc", "$$", 6, true)]
    #[case::within_a_line("a$$ b\n$$", "$$", 1, false)]
    #[case::escaped("\\$$\n$$", "$$", 4, true)]
    #[case::missing("a$", "$$", 2, false)]
    #[case::bracket("a\\\\[1pt]\n\\]", "\\]", 9, true)]
    #[case::another_opening("a\n\\[\n\\]", "\\]", 2, false)]
    fn math_closing_stops(
        #[case] text: &str,
        #[case] closer: &str,
        #[case] at: usize,
        #[case] closes: bool,
    ) {
        assert_eq!(matched(|it| math_closing(it, closer), text), Some(&text[..at]));
        let fence = value_of(|it| math_closing(it, closer), text).flatten();
        assert_eq!(fence.map(Span::start), closes.then_some(at));
    }
}
