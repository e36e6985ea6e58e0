//! Code spans.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take, take_while1};
use nom::combinator::{not, opt, peek};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

use crate::text::grammar::{Input, Matched, Parsed, advance, byte, locate, text_without, up_to};

/// ``code_span = backticks 1*(text / backticks of another length) backticks``
///
/// The value is the width of the syntax at each end: the backticks, and the one space that pads
/// content which is not all spaces.
#[inline]
pub(crate) fn code_span(input: Input<'_>) -> Parsed<'_, usize> {
    advance(input, between_equal_runs(input.fragment())?)
}

#[inline]
fn between_equal_runs(bytes: &[u8]) -> Matched<'_, usize> {
    let (inside, opener) = backticks(bytes)?;
    let mut rest = inside;
    loop {
        let (after, run) = next_backticks(rest)?;
        if run.len() == opener.len() {
            let content = &inside[..inside.len() - after.len() - run.len()];
            return Ok((after, opener.len() + usize::from(is_padded(content))));
        }
        rest = after;
    }
}

/// ``single_code_span = "`" 1*("\" any / not "`") "`"``
#[inline]
pub(crate) fn single_code_span(input: Input<'_>) -> Parsed<'_> {
    let backtick = || byte(|b| b == b'`');
    let plain = || opt(text_without(*b"`\\"));
    let escapes = many0_count((byte(|b| b == b'\\'), take(1_usize), plain()));
    let content = (not(backtick()), plain(), alt((peek(backtick()).map(drop), escapes.map(drop))));
    locate(input, delimited(backtick(), content, backtick()).map(drop))
}

/// ``backticks = 1*"`"``
#[inline]
pub(crate) fn backticks(bytes: &[u8]) -> Matched<'_> {
    take_while1(|b| b == b'`')(bytes)
}

#[inline]
pub(crate) fn next_backticks(bytes: &[u8]) -> Matched<'_> {
    preceded(up_to(b'`'), backticks).parse_complete(bytes)
}

#[inline]
fn is_padded(content: &[u8]) -> bool {
    let is_space = |b: &u8| matches!(b, b' ' | b'\n');
    matches!(content, [first, inner @ .., last]
        if is_space(first) && is_space(last) && !inner.iter().all(is_space))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, matched_part};

    #[rstest]
    #[case::plain("`a` b`", Some(("`a`", "a")))]
    #[case::inner_backtick("`` `a `` b", Some(("`` `a ``", "`a")))]
    #[case::longer_run_inside("`a``b`", Some(("`a``b`", "a``b")))]
    #[case::only_spaces("`  `", Some(("`  `", "  ")))]
    #[case::padded_by_line_endings("`\na\n`", Some(("`\na\n`", "a")))]
    #[case::no_escapes(r"`a\`", Some((r"`a\`", r"a\")))]
    #[case::uneven("``a`", None)]
    fn code_span_covers(#[case] text: &str, #[case] expected: Option<(&str, &str)>) {
        let content = matched_part(code_span, text, |code| code.span.inset(code.value));
        assert_eq!(matched(code_span, text).zip(content), expected);
    }

    #[rstest]
    #[case::plain("`a``b`", Some("`a`"))]
    #[case::escaped_backtick(r"`a\`b` c", Some(r"`a\`b`"))]
    #[case::escaped_backslash(r"`a\\`b`", Some(r"`a\\`"))]
    #[case::empty("``a`", None)]
    #[case::unclosed(r"`a\`", None)]
    fn single_code_span_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(single_code_span, text), expected);
    }
}
