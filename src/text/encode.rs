//! Escapes text and URLs for HTML.

use crate::Span;
use crate::simd::{ByteSet, FewBytes, Scanner, find_near};

const RESERVED: [u8; 4] = *b"&<>\"";

/// From this length on, marking a text is faster than searching it.
const WORTH_MARKING: usize = 128;

/// Escapes `&`, `<`, `>` and `"`, so that `text` is safe in an element or a quoted attribute.
///
/// ```
/// assert_eq!(spanmark::escape_html("a < b"), "a &lt; b");
/// ```
pub fn escape_html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    push_escaped(&mut escaped, text);
    escaped
}

#[inline]
pub(crate) fn push_escaped(out: &mut String, text: &str) {
    push_escaped_from(out, text, 0);
}

/// Appends `text[start..]`. What comes before lets a vector be loaded however short that is.
#[inline]
pub(crate) fn push_escaped_from(out: &mut String, text: &str, start: usize) {
    if text.len() - start < WORTH_MARKING {
        push_between_reserved(out, text, start, |from| find_near(text.as_bytes(), from, RESERVED));
    } else {
        push_long_escaped(out, text, start);
    }
}

fn push_long_escaped(out: &mut String, text: &str, start: usize) {
    let mut scanner = Scanner::new(text.as_bytes(), const { FewBytes::of(RESERVED) });
    push_between_reserved(out, text, start, |from| scanner.find(from));
}

/// Appends `lines` of `text`, which are in order, each with an LF after it.
pub(crate) fn push_escaped_lines(out: &mut String, text: &str, lines: impl Iterator<Item = Span>) {
    let mut scanner = Scanner::new(text.as_bytes(), const { FewBytes::of(RESERVED) });
    let mut reserved = 0;
    for line in lines {
        let mut start = line.start();
        loop {
            if reserved <= start {
                reserved = scanner.find(start).unwrap_or(usize::MAX);
            }
            out.push_str(&text[start..reserved.min(line.end())]);
            if reserved >= line.end() {
                break;
            }
            push_reserved(out, text.as_bytes()[reserved]);
            start = reserved + 1;
        }
        out.push('\n');
    }
}

#[inline(always)]
fn push_between_reserved(
    out: &mut String,
    text: &str,
    mut start: usize,
    mut find: impl FnMut(usize) -> Option<usize>,
) {
    while let Some(at) = find(start) {
        out.push_str(&text[start..at]);
        push_reserved(out, text.as_bytes()[at]);
        start = at + 1;
    }
    out.push_str(&text[start..]);
}

#[inline]
pub(crate) fn push_reserved(out: &mut String, byte: u8) {
    match byte {
        b'&' => out.push_str("&amp;"),
        b'<' => out.push_str("&lt;"),
        b'>' => out.push_str("&gt;"),
        _ => out.push_str("&quot;"),
    }
}

/// How a dialect writes a URL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Urls {
    HtmlEscaped,
    /// `stray_percent` also encodes a `%` that starts no escape.
    PercentEncoded {
        stray_percent: bool,
    },
}

/// The bytes that a URL keeps as they are.
const URL_BYTES: [bool; 256] = ByteSet::of(b"!#$()*+,-./:;=?@_~0123456789")
    .with(b"abcdefghijklmnopqrstuvwxyz")
    .with(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    .table();

pub(crate) fn push_url(out: &mut String, url: &str, urls: Urls) {
    let Urls::PercentEncoded { stray_percent } = urls else { return push_escaped(out, url) };
    let bytes = url.as_bytes();
    let mut start = 0;
    while let Some(length) = first_to_encode(&bytes[start..]) {
        let at = start + length;
        if length > 0 {
            out.push_str(&url[start..at]);
        }
        match bytes[at..] {
            [b'&', ..] => out.push_str("&amp;"),
            [b'\'', ..] => out.push_str("&#x27;"),
            [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                out.push('%')
            }
            [b'%', ..] if !stray_percent => out.push('%'),
            _ => {
                let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
                out.push('%');
                out.push(digit(bytes[at] >> 4));
                out.push(digit(bytes[at] & 15));
            }
        }
        start = at + 1;
    }
    out.push_str(&url[start..]);
}

#[inline]
fn first_to_encode(url: &[u8]) -> Option<usize> {
    let is_kept = |&byte: &u8| URL_BYTES[usize::from(byte)];
    // One branch for eight bytes, since most URLs have nothing to encode.
    let is_all_kept = |word: &&[u8; 8]| word.iter().fold(true, |all, byte| all & is_kept(byte));
    let kept = 8 * url.as_chunks().0.iter().take_while(is_all_kept).count();
    url[kept..].iter().position(|byte| !is_kept(byte)).map(|at| kept + at)
}

/// The bytes of HTML that a destination and a title take. It works at the end of `buffer`, and leaves
/// that as it was.
pub(crate) fn target_size(
    destination: &str,
    title: &str,
    urls: Urls,
    buffer: &mut String,
) -> usize {
    let start = buffer.len();
    push_url(buffer, destination, urls);
    if !title.is_empty() {
        push_escaped(buffer, title);
    }
    let size = buffer.len() - start;
    buffer.truncate(start);
    size
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_escape_as_a_scalar_loop_does_at_every_length_and_alignment() {
        let text =
            "a<b>é&\"plain text that goes on for more than one vector, and then for some more<<"
                .repeat(3);
        let boundaries = || (0..=text.len()).filter(|&at| text.is_char_boundary(at));
        for (start, end) in boundaries().flat_map(|end| boundaries().map(move |start| (start, end)))
        {
            let Some(part) = text.get(start..end) else { continue };
            let scalar = part
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;")
                .replace('"', "&quot;");
            let mut in_context = String::new();
            push_escaped_from(&mut in_context, &text[..end], start);
            assert_eq!((&escape_html(part), &in_context), (&scalar, &scalar));
        }
    }
}
