//! What all productions share: their input, their result and the byte classes.
//!
//! A production takes a located [`Input`] that starts at the match. The combinators inside run on
//! plain bytes, and [`locate`] then takes the match from the input, which gives its span.

use nom::bytes::complete::take_while;
use nom::{Err, IResult, Input as _, Offset, Parser};
use nom_locate::LocatedSpan;

use crate::Span;
use crate::simd::{find_near, find_near_or_below};

/// The text from some offset on, with that offset in `extra`.
pub(crate) type Input<'a> = LocatedSpan<&'a [u8], u32>;
/// The result of a production.
pub(crate) type Parsed<'a, T = ()> = IResult<Input<'a>, Spanned<T>, ()>;
/// The result of a part of a production.
pub(crate) type Matched<'a, T = &'a [u8]> = IResult<&'a [u8], T, ()>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spanned<T> {
    pub(crate) value: T,
    pub(crate) span: Span,
}

#[inline]
pub(crate) fn input_at(text: &[u8], offset: usize) -> Input<'_> {
    Input::new_extra(&text[offset..], offset as u32)
}

#[inline]
pub(crate) fn offset_of(input: &Input<'_>) -> usize {
    input.extra as usize + input.location_offset()
}

/// Where `part`, which was cut from `input`, lies.
#[inline]
pub(crate) fn span_of(input: &Input<'_>, part: &[u8]) -> Span {
    let start = offset_of(input) + <[u8]>::offset(input.fragment(), part);
    Span::new(start, start + part.len())
}

/// Runs `parser` on the bytes of `input`, and reports the span that it covered.
#[inline]
pub(crate) fn locate<'a, T>(
    input: Input<'a>,
    mut parser: impl Parser<&'a [u8], Output = T, Error = ()>,
) -> Parsed<'a, T> {
    advance(input, parser.parse_complete(input.fragment())?)
}

/// Moves `input` on to what was left `after` a match, and reports the span of that match.
#[inline]
pub(crate) fn advance<'a, T>(input: Input<'a>, (after, value): (&'a [u8], T)) -> Parsed<'a, T> {
    // `take_from` would count the lines that it passes, which nothing here reads.
    let matched = input.take(input.len() - after.len());
    let span = Span::new(offset_of(&matched), offset_of(&matched) + matched.input_len());
    Ok((Input::new_extra(after, span.end() as u32), Spanned { value, span }))
}

/// What a production matched, if it did.
#[inline]
pub(crate) fn found<T>(parsed: Parsed<'_, T>) -> Option<Spanned<T>> {
    parsed.ok().map(|(_, spanned)| spanned)
}

#[inline]
pub(crate) fn reject<T>() -> Result<T, Err<()>> {
    Err(Err::Error(()))
}

/// One byte of a class.
#[inline]
pub(crate) fn byte<'a>(class: impl Fn(u8) -> bool) -> impl Fn(&'a [u8]) -> Matched<'a, u8> {
    move |bytes| match bytes.split_first() {
        Some((&first, rest)) if class(first) => Ok((rest, first)),
        _ => reject(),
    }
}

/// One ASCII character. Unlike nom's `char`, this calls no function that cannot be inlined.
#[inline]
pub(crate) fn ascii<'a>(wanted: char) -> impl Fn(&'a [u8]) -> Matched<'a, u8> {
    byte(move |byte| char::from(byte) == wanted)
}

/// A fixed text. Unlike nom's `tag`, this calls no function that cannot be inlined.
#[inline]
pub(crate) fn exactly<'a>(
    wanted: &(impl AsRef<[u8]> + ?Sized),
) -> impl Fn(&'a [u8]) -> Matched<'a> {
    move |bytes| match bytes.strip_prefix(wanted.as_ref()) {
        Some(rest) => Ok((rest, &bytes[..bytes.len() - rest.len()])),
        None => reject(),
    }
}

/// Everything before the next `end`, which must exist.
#[inline]
pub(crate) fn up_to<'a>(end: u8) -> impl Fn(&'a [u8]) -> Matched<'a> {
    move |bytes| match find_near(bytes, 0, [end]) {
        Some(length) => Ok((&bytes[length..], &bytes[..length])),
        None => reject(),
    }
}

/// One or more bytes that are not among `stops`.
#[inline]
pub(crate) fn text_without<'a, const N: usize>(
    stops: [u8; N],
) -> impl Fn(&'a [u8]) -> Matched<'a> + Copy {
    move |bytes| match find_near(bytes, 0, stops).unwrap_or(bytes.len()) {
        0 => reject(),
        length => Ok((&bytes[length..], &bytes[..length])),
    }
}

/// One or more bytes that are neither among `stops`, nor a space or a control below it.
#[inline]
pub(crate) fn word_without<'a, const N: usize>(
    stops: [u8; N],
) -> impl Fn(&'a [u8]) -> Matched<'a> + Copy {
    move |bytes| match find_near_or_below(bytes, 0, stops, b' ' + 1).unwrap_or(bytes.len()) {
        0 => reject(),
        length => Ok((&bytes[length..], &bytes[..length])),
    }
}

/// Matches nothing, and only where the dialect has the rule.
#[inline]
pub(crate) fn given<'a>(rule: bool) -> impl Fn(&'a [u8]) -> Matched<'a, ()> {
    move |bytes| if rule { Ok((bytes, ())) } else { reject() }
}

/// `blanks = *(SP / HTAB)`
#[inline]
pub(crate) fn blanks(bytes: &[u8]) -> Matched<'_> {
    take_while(is_blank)(bytes)
}

/// `gap = *(SP / HTAB / LF)`. Content has no blank line, so a gap holds one line ending at most.
#[inline]
pub(crate) fn gap(bytes: &[u8]) -> Matched<'_> {
    take_while(is_gap)(bytes)
}

#[inline]
pub(crate) const fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

#[inline]
pub(crate) const fn is_gap(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n')
}

#[inline]
pub(crate) fn trim_end(mut bytes: &[u8]) -> &[u8] {
    while let [rest @ .., b' ' | b'\t'] = bytes {
        bytes = rest;
    }
    bytes
}

#[inline]
pub(crate) fn trim(mut bytes: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = bytes {
        bytes = rest;
    }
    trim_end(bytes)
}

/// Whether `production` gives all of `text`.
pub(crate) fn is_whole(production: fn(&[u8]) -> Matched<'_>, text: &str) -> bool {
    production(text.as_bytes()).is_ok_and(|(_, matched)| matched.len() == text.len())
}

/// Runs a production on `text`, which starts some way into a longer one so that a span that
/// forgets its base is caught. `pick` names the span whose text is returned.
#[cfg(test)]
pub(crate) fn matched_part<T>(
    production: impl FnOnce(Input<'_>) -> Parsed<'_, T>,
    text: &str,
    pick: impl FnOnce(Spanned<T>) -> Span,
) -> Option<&str> {
    const BASE: usize = 7;
    let padded = " ".repeat(BASE) + text;
    let span = pick(found(production(input_at(padded.as_bytes(), BASE)))?);
    Some(&text[span.start() - BASE..span.end() - BASE])
}

/// The text that a production covers.
#[cfg(test)]
pub(crate) fn matched<T>(
    production: impl FnOnce(Input<'_>) -> Parsed<'_, T>,
    text: &str,
) -> Option<&str> {
    matched_part(production, text, |spanned| spanned.span)
}

/// The value that a production reports.
#[cfg(test)]
pub(crate) fn value_of<T>(
    production: impl FnOnce(Input<'_>) -> Parsed<'_, T>,
    text: &str,
) -> Option<T> {
    found(production(input_at(text.as_bytes(), 0))).map(|spanned| spanned.value)
}
