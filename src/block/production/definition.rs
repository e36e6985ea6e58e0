//! Link reference definitions. Their input is a paragraph's content, since they may span lines.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{eof, peek, verify};
use nom::sequence::{delimited, terminated};

use crate::Span;
use crate::inline::production::link::{Target, destination, label, spaced_title, target};
use crate::text::grammar::{
    Input, Matched, Parsed, ascii, blanks, gap, given, is_gap, locate, span_of,
};

/// `definition = label ":" gap destination [1*space title] blanks`, to the end of a line. Only
/// `rich` targets have titles. The value has the span of the label's text.
#[inline]
pub(crate) fn definition(input: Input<'_>, rich: bool) -> Parsed<'_, (Span, Target)> {
    let label = verify(label, |text: &[u8]| !text.iter().copied().all(is_gap));
    let title =
        alt((delimited(given(rich), spaced_title, line_end).map(Some), line_end.map(|()| None)));
    let parts =
        (terminated(label, (ascii(':'), gap)), move |bytes| destination(bytes, rich), title);
    locate(
        input,
        parts.map(|(label, url, title)| (span_of(&input, label), target(&input, url, title))),
    )
}

#[inline]
fn line_end(bytes: &[u8]) -> Matched<'_, ()> {
    (blanks, alt((peek(ascii('\n')).map(drop), eof.map(drop)))).map(drop).parse_complete(bytes)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, matched_part};

    #[rstest]
    #[case::plain("[a]: /b\nc", false, Some("[a]: /b"))]
    #[case::over_lines("[a]:\n<b>\n'c'\nd", true, Some("[a]:\n<b>\n'c'"))]
    #[case::next_line_is_no_title("[a]: /b\n'c' d", true, Some("[a]: /b"))]
    #[case::text_after_title("[a]: /b 'c' d", true, None)]
    #[case::no_titles("[a]: /b 'c'", false, None)]
    #[case::no_destination("[a]:", true, None)]
    #[case::blank_label("[ ]: /b", true, None)]
    fn definition_covers(#[case] text: &str, #[case] rich: bool, #[case] expected: Option<&str>) {
        assert_eq!(matched(|input| definition(input, rich), text), expected);
    }

    #[rstest]
    #[case::label(|(label, _)| label, "a")]
    #[case::destination(|(_, target): (Span, Target)| target.destination, "b")]
    #[case::title(|(_, target): (Span, Target)| target.title.unwrap(), "c")]
    fn parts_have_spans(#[case] pick: fn((Span, Target)) -> Span, #[case] expected: &str) {
        let part =
            matched_part(|input| definition(input, true), "[a]: <b> (c)", |it| pick(it.value));
        assert_eq!(part, Some(expected));
    }
}
