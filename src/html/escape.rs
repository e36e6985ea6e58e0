//! Escapes text and URLs for HTML.

use crate::rules::Urls;
use crate::scan::{ByteSet, Scanner};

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
pub(super) fn push_escaped_from(out: &mut String, text: &str, mut start: usize) {
    let mut scanner = Scanner::new(text.as_bytes(), RESERVED);
    while let Some(at) = scanner.find(start) {
        out.push_str(&text[start..at]);
        push_reserved(out, text.as_bytes()[at]);
        start = at + 1;
    }
    out.push_str(&text[start..]);
}

#[inline(always)]
pub(super) fn push_reserved(out: &mut String, byte: u8) {
    match byte {
        b'&' => out.push_str("&amp;"),
        b'<' => out.push_str("&lt;"),
        b'>' => out.push_str("&gt;"),
        _ => out.push_str("&quot;"),
    }
}

/// The bytes that a URL keeps as they are.
const URL_BYTES: [bool; 256] = ByteSet::of(b"!#$()*+,-./:;=?@_~0123456789")
    .with(b"abcdefghijklmnopqrstuvwxyz")
    .with(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    .table();

pub(super) fn push_url(out: &mut String, url: &str, urls: Urls) {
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

/// The bytes that [`push_escaped`] appends.
pub(super) fn escaped_size(text: &str) -> usize {
    size_in_pieces(text, push_escaped)
}

/// The bytes that [`push_url`] appends.
pub(super) fn url_size(url: &str, urls: Urls) -> usize {
    size_in_pieces(url, |out, piece| push_url(out, piece, urls))
}

/// Takes little memory however long `text` is. No piece ends within a character or a `%XX`.
fn size_in_pieces(mut text: &str, push: impl Fn(&mut String, &str)) -> usize {
    const PIECE: usize = 4096;
    let (mut out, mut size) = (String::new(), 0);
    while !text.is_empty() {
        let bytes = text.as_bytes();
        let is_seam = |&at: &usize| {
            text.is_char_boundary(at) && (bytes[at] == b'%' || !bytes[at - 2..at].contains(&b'%'))
        };
        let (piece, rest) = text.split_at((PIECE..text.len()).find(is_seam).unwrap_or(text.len()));
        out.clear();
        push(&mut out, piece);
        (text, size) = (rest, size + out.len());
    }
    size
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_is_the_same_wherever_the_pieces_end() {
        let urls = Urls::PercentEncoded { stray_percent: true };
        for shift in 0..12 {
            let (text, mut url) = ("a".repeat(shift) + &"%41%%é\"%4".repeat(1000), String::new());
            push_url(&mut url, &text, urls);
            assert_eq!(
                (url_size(&text, urls), escaped_size(&text)),
                (url.len(), escape_html(&text).len())
            );
        }
    }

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
