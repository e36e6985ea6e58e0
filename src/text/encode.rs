//! Escapes text and URLs for HTML.

use crate::simd::{ByteSet, Scanner};

const RESERVED: ByteSet = ByteSet::of(b"&<>\"");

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
pub(crate) fn push_escaped_from(out: &mut String, text: &str, mut start: usize) {
    let mut scanner = Scanner::new(text.as_bytes(), RESERVED);
    while let Some(at) = scanner.find(start) {
        out.push_str(&text[start..at]);
        push_reserved(out, text.as_bytes()[at]);
        start = at + 1;
    }
    out.push_str(&text[start..]);
}

#[inline(always)]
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
    while let Some(length) = bytes[start..].iter().position(|&byte| !URL_BYTES[usize::from(byte)]) {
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
