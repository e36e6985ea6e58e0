//! The parts of links, images and definitions.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till1};
use nom::combinator::{cond, opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

use super::escape::escaped;
use crate::Span;
use crate::text::grammar::{
    Input, Matched, Parsed, ascii, byte, gap, given, is_gap, locate, reject, span_of, text_without,
    word_without,
};

/// The spec's bound on a label, in characters.
const LONGEST_LABEL: usize = 999;

/// Where a link leads. The spans leave out angle brackets and quotes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Target {
    pub(crate) destination: Span,
    pub(crate) title: Option<Span>,
}

/// `inline_target = "(" gap [destination [1*space title]] gap ")"`, or without `rich`, only
/// `"(" bare_destination ")"`.
#[inline]
pub(crate) fn inline_target(input: Input<'_>, rich: bool) -> Parsed<'_, Target> {
    let nothing = recognize(given(rich));
    let destination = alt((|bytes| destination(bytes, rich), nothing));
    let title = opt(preceded(given(rich), spaced_title));
    let parts = delimited(
        (ascii('('), cond(rich, gap)),
        (destination, title),
        (cond(rich, gap), ascii(')')),
    );
    locate(input, parts.map(|(destination, title)| target(&input, destination, title)))
}

#[inline]
pub(crate) fn target(input: &Input<'_>, destination: &[u8], title: Option<&[u8]>) -> Target {
    Target {
        destination: span_of(input, destination),
        title: title.map(|title| span_of(input, title)),
    }
}

/// `destination = "<" *(escaped / not "<", ">" or LF) ">" / bare_destination`. Only `rich`
/// targets have the first form.
#[inline]
pub(crate) fn destination(bytes: &[u8], rich: bool) -> Matched<'_> {
    if rich && bytes.starts_with(b"<") {
        let text = escaped_text(text_without(*b"<>\n\\"));
        return delimited(ascii('<'), text, ascii('>')).parse_complete(bytes);
    }
    verify(bare_destination, |destination: &[u8]| !destination.is_empty()).parse_complete(bytes)
}

/// `bare_destination = *(escaped / "(" bare_destination ")" / not control, space or parenthesis)`
///
/// The nesting is counted, since it has no bound.
#[inline]
fn bare_destination(bytes: &[u8]) -> Matched<'_> {
    let (mut rest, mut depth) = (bytes, 0_usize);
    loop {
        let (after, parenthesis) = destination_step(rest)?;
        match parenthesis {
            Some(b'(') => depth += 1,
            Some(_) if depth > 0 => depth -= 1,
            None if depth > 0 => return reject(),
            _ => {
                let length = bytes.len() - after.len() - usize::from(parenthesis.is_some());
                return Ok((&bytes[length..], &bytes[..length]));
            }
        }
        rest = after;
    }
}

/// A bare destination's text up to its next parenthesis, which is the value, or else to its end.
#[inline]
pub(crate) fn destination_step(bytes: &[u8]) -> Matched<'_, Option<u8>> {
    let text = escaped_text(word_without(*b"\x7f()\\"));
    preceded(text, opt(byte(|b| matches!(b, b'(' | b')')))).parse_complete(bytes)
}

/// `spaced_title = 1*space title`
#[inline]
pub(crate) fn spaced_title(bytes: &[u8]) -> Matched<'_> {
    preceded((byte(is_gap), gap), title).parse_complete(bytes)
}

/// `title = DQUOTE text DQUOTE / "'" text "'" / "(" text ")"`, where the text holds its own
/// delimiters only escaped.
fn title(bytes: &[u8]) -> Matched<'_> {
    let between = |open: u8, close: u8| {
        let text = escaped_text(text_without([open, close, b'\\']));
        delimited(byte(move |b| b == open), text, byte(move |b| b == close))
    };
    alt((between(b'"', b'"'), between(b'\'', b'\''), between(b'(', b')'))).parse_complete(bytes)
}

/// `link_label = "[" *999(escaped / not bracket) "]"`
#[inline]
pub(crate) fn link_label(input: Input<'_>) -> Parsed<'_> {
    locate(input, label.map(drop))
}

/// A label as a part of other productions. The value is the text between its brackets.
#[inline]
pub(crate) fn label(bytes: &[u8]) -> Matched<'_> {
    let text = verify(escaped_text(text_without(*br"[]\")), fits_label);
    delimited(ascii('['), text, ascii(']')).parse_complete(bytes)
}

/// `footnote_label = "[^" 1*999(not space or "]") "]"`
pub(crate) fn footnote_label(input: Input<'_>) -> Parsed<'_> {
    locate(input, footnote_name.map(drop))
}

/// A footnote's label as a part of other productions. The value is the text after its `^`.
pub(crate) fn footnote_name(bytes: &[u8]) -> Matched<'_> {
    let name = verify(take_till1(|b| is_gap(b) || b == b']'), fits_label);
    delimited(tag("[^"), name, ascii(']')).parse_complete(bytes)
}

/// Whether `text` is short enough for a label. It reads a bounded number of bytes.
#[inline]
pub(crate) fn fits_label(text: &[u8]) -> bool {
    let starts_character = |b: &&u8| !matches!(b, 0x80..0xc0);
    text.len() <= LONGEST_LABEL || text.iter().filter(starts_character).nth(LONGEST_LABEL).is_none()
}

/// `escaped_text = [plain] *((escaped / "\") [plain])`, where `plain` text has no backslash.
#[inline]
fn escaped_text<'a>(
    plain: impl Fn(&'a [u8]) -> Matched<'a> + Copy,
) -> impl Parser<&'a [u8], Output = &'a [u8], Error = ()> {
    move |bytes: &'a [u8]| {
        let (mut rest, _) = plain(bytes).unwrap_or((bytes, &[]));
        if rest.starts_with(b"\\") {
            let backslash = alt((escaped.map(drop), ascii('\\').map(drop)));
            (rest, _) = many0_count((backslash, opt(plain))).parse_complete(rest)?;
        }
        Ok((rest, &bytes[..bytes.len() - rest.len()]))
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, matched_part};

    fn inner(part: fn(&[u8]) -> Matched<'_>, text: &str) -> Option<&str> {
        matched_part(|input| locate(input, part.map(|it| span_of(&input, it))), text, |it| it.value)
    }

    #[rstest]
    #[case::bare("(/a)b", false, Some("(/a)"))]
    #[case::title("( /a\n'b' )c", true, Some("( /a\n'b' )"))]
    #[case::empty("()", true, Some("()"))]
    #[case::title_touches("(<a>'b')", true, None)]
    #[case::plain_is_never_empty("()", false, None)]
    #[case::plain_has_no_title("(/a 'b')", false, None)]
    #[case::plain_has_no_padding("( /a)", false, None)]
    fn inline_target_covers(
        #[case] text: &str,
        #[case] rich: bool,
        #[case] expected: Option<&str>,
    ) {
        assert_eq!(matched(|input| inline_target(input, rich), text), expected);
    }

    #[rstest]
    #[case::to_a_space("/a b", Some("/a"))]
    #[case::balanced("a(b(c))d)e", Some("a(b(c))d"))]
    #[case::escaped_parenthesis(r"a\(b)", Some(r"a\(b"))]
    #[case::angle_brackets(r"<a b\>>c", Some(r"a b\>"))]
    #[case::unbalanced("a(b c)", None)]
    #[case::unclosed_angle("<a\nb>", None)]
    #[case::empty(" a", None)]
    fn destination_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(inner(|bytes| destination(bytes, true), text), expected);
    }

    #[rstest]
    #[case::double(r#""a \" b" c"#, Some(r#"a \" b"#))]
    #[case::single("'a\nb'", Some("a\nb"))]
    #[case::parentheses("(a)", Some("a"))]
    #[case::nested_parenthesis("(a(b))", None)]
    #[case::unclosed("'a\"", None)]
    fn title_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(inner(title, text), expected);
    }

    #[rstest]
    #[case::plain("[a b]c", Some("[a b]"))]
    #[case::escaped_bracket(r"[a\]]", Some(r"[a\]]"))]
    #[case::empty("[]", Some("[]"))]
    #[case::nested("[a[b]]", None)]
    #[case::unclosed("[a", None)]
    fn link_label_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(link_label, text), expected);
    }

    #[rstest]
    #[case(999, true)]
    #[case(1000, false)]
    fn a_label_is_bounded_in_characters(#[case] length: usize, #[case] accepted: bool) {
        assert_eq!(matched(link_label, &format!("[{}]", "é".repeat(length))).is_some(), accepted);
    }

    #[rstest]
    #[case::plain("[^a-1]:", Some("[^a-1]"))]
    #[case::space("[^a b]", None)]
    #[case::empty("[^]", None)]
    fn footnote_label_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(footnote_label, text), expected);
    }
}
