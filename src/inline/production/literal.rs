//! Spans such as formulas, in which nothing is Markdown.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till1, take_until};
use nom::character::complete::char;
use nom::combinator::{not, opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

use crate::text::grammar::{
    Input, Matched, Parsed, ascii, byte, exactly, is_gap, locate, reject, text_without,
};

/// ``literal = open 1*("\" any / not close) close``. Between backticks, as in ``$`a`$``, a
/// backslash hides nothing.
pub(crate) fn literal<'a>(input: Input<'a>, (open, close): (&str, &str)) -> Parsed<'a> {
    let content = |bytes: &'a [u8]| match close.as_bytes() {
        [b'`', ..] => verify(take_until(close), |it: &[u8]| !it.is_empty()).parse_complete(bytes),
        close => text_before(bytes, close),
    };
    locate(input, delimited(tag(open), content, tag(close)).map(drop))
}

/// ``tight_literal = marker 1*("\" any / not marker) marker``, with no white space just inside the
/// markers and no digit after them, so that prices stay text. With `groups`, a marker between braces
/// is content.
pub(crate) fn tight_literal<'a>(input: Input<'a>, marker: u8, groups: bool) -> Parsed<'a> {
    let content = |bytes: &'a [u8]| {
        if groups { grouped_text_before(bytes, marker) } else { text_before(bytes, &[marker]) }
    };
    let content = verify(content, |it: &[u8]| it.last().is_some_and(|&last| !is_gap(last)));
    let open = (byte(|b| b == marker), not(byte(is_gap)));
    let close = (byte(|b| b == marker), not(byte(|b| b.is_ascii_digit())));
    locate(input, delimited(open, content, close).map(drop))
}

/// Whether `text` leaves a brace open.
pub(crate) fn has_open_group(text: &[u8]) -> bool {
    // Escapes matter only in the few formulas whose braces do not pair up as they stand.
    if text.iter().map(|&byte| isize::from(byte == b'{') - isize::from(byte == b'}')).sum::<isize>()
        == 0
    {
        return false;
    }
    let (mut rest, mut depth) = (text, 0);
    while let Ok((after, piece)) = piece(rest, b'{') {
        (rest, depth) = (after, depth_after(depth, piece));
    }
    depth > 0
}

/// One or more bytes, up to `close` or to the end. A backslash hides the byte after it.
#[inline]
pub(crate) fn text_before<'a>(bytes: &'a [u8], close: &[u8]) -> Matched<'a> {
    let escape = preceded(ascii('\\'), byte(|_| true));
    let other = preceded(not(exactly(close)), byte(|_| true));
    let plain = || text_without([close[0], b'\\']);
    let (rest, _) =
        (opt(plain()), many0_count((alt((escape, other)), opt(plain())))).parse_complete(bytes)?;
    match bytes.len() - rest.len() {
        0 => reject(),
        length => Ok((rest, &bytes[..length])),
    }
}

fn grouped_text_before(bytes: &[u8], marker: u8) -> Matched<'_> {
    let (mut rest, mut depth) = (bytes, 0);
    loop {
        match rest.first() {
            Some(&first) if first == marker && depth == 0 => {
                return Ok((rest, &bytes[..bytes.len() - rest.len()]));
            }
            Some(_) => {
                let (after, piece) = piece(rest, marker)?;
                (rest, depth) = (after, depth_after(depth, piece));
            }
            None => return reject(),
        }
    }
}

/// A backslash with the byte after it, a brace, a `marker`, or a stretch with none of these.
fn piece(bytes: &[u8], marker: u8) -> Matched<'_> {
    let plain = take_till1(|b| b == marker || matches!(b, b'\\' | b'{' | b'}'));
    alt((plain, recognize((char('\\'), take(1_usize))), take(1_usize))).parse_complete(bytes)
}

fn depth_after(depth: usize, piece: &[u8]) -> usize {
    match piece {
        b"{" => depth + 1,
        b"}" => depth.saturating_sub(1),
        _ => depth,
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched;

    #[rstest]
    #[case::spaces("$$ a $$b", ("$$", "$$"), Some("$$ a $$"))]
    #[case::one_dollar_inside("$$a $b$ c$$", ("$$", "$$"), Some("$$a $b$ c$$"))]
    #[case::escaped(r"$$a\$$$", ("$$", "$$"), Some(r"$$a\$$$"))]
    #[case::escaped_backslash(r"$$a\\$$", ("$$", "$$"), Some(r"$$a\\$$"))]
    #[case::lines("$$a\nb$$", ("$$", "$$"), Some("$$a\nb$$"))]
    #[case::unclosed("$$a$", ("$$", "$$"), None)]
    #[case::backticks("$`a $ b\\`$`", ("$`", "`$"), Some("$`a $ b\\`$"))]
    #[case::empty("$``$", ("$`", "`$"), None)]
    fn literal_covers(
        #[case] text: &str,
        #[case] markers: (&str, &str),
        #[case] expected: Option<&str>,
    ) {
        assert_eq!(matched(|input| literal(input, markers), text), expected);
    }

    #[rstest]
    #[case::plain("$a_1$b$", false, Some("$a_1$"))]
    #[case::escaped(r"$\$\\$", false, Some(r"$\$\\$"))]
    #[case::space_first("$ a$", false, None)]
    #[case::space_last("$a $b$", false, None)]
    #[case::line_ending_last("$a\n$", false, None)]
    #[case::digit_after("$5-$10", false, None)]
    #[case::empty("$$", true, None)]
    #[case::group(r"$\text{a $b$}$", true, Some(r"$\text{a $b$}$"))]
    #[case::escaped_brace(r"$\{$ $\}$", true, Some(r"$\{$"))]
    #[case::open_group("$a{$", true, None)]
    fn tight_literal_covers(
        #[case] text: &str,
        #[case] groups: bool,
        #[case] expected: Option<&str>,
    ) {
        assert_eq!(matched(|input| tight_literal(input, b'$', groups), text), expected);
    }
}
