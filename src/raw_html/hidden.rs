//! Finds the end of what a reader never sees: comments, scripts and the like. It may lie in a later
//! piece.

/// Elements whose content is neither markup nor shown as words.
const ELEMENTS: [(&str, &str); 4] = [
    ("<script", "</script"),
    ("<style", "</style"),
    ("<textarea", "</textarea"),
    ("<title", "</title"),
];

/// A place in a document's raw HTML.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    pub(super) piece: usize,
    pub(super) offset: usize,
}

/// What starts and what ends a hidden stretch.
#[derive(Clone, Copy)]
pub(super) struct Hidden(&'static str, &'static str);

impl Hidden {
    pub(super) const COMMENT: Self = Self("<!--", "-->");

    pub(super) fn element(name: &str) -> Option<Self> {
        let known = ELEMENTS.iter().find(|(opener, _)| opener[1..].eq_ignore_ascii_case(name));
        known.map(|&(opener, closer)| Self(opener, closer))
    }

    /// `false` only if nothing in `html` can hide a later piece.
    #[cfg(any(feature = "links", feature = "sanitize"))]
    pub(super) fn may_start_in(html: &str) -> bool {
        let (bytes, mut last_comment) = (html.as_bytes(), None);
        for rest in memchr::memchr_iter(b'<', bytes).map(|at| &bytes[at..]) {
            if ELEMENTS.iter().any(|(opener, _)| starts_with(rest, opener)) {
                return true;
            }
            last_comment = rest.strip_prefix(b"<!--").or(last_comment);
        }
        last_comment.is_some_and(|rest| memchr::memmem::find(rest, b"-->").is_none())
    }

    /// Where reading goes on after a stretch whose content starts at `start`.
    ///
    /// One that is not closed before the next of its kind opens ends with its piece, so a `<script>`
    /// that prose only mentions hides nothing. That also keeps the searches of all openers linear.
    pub(super) fn end(self, pieces: &[&str], start: Cursor) -> Cursor {
        let Self(opener, closer) = self;
        for (piece, html) in pieces.iter().enumerate().skip(start.piece) {
            let from = if piece == start.piece { start.offset } else { 0 };
            let bytes = html.as_bytes();
            for at in memchr::memchr2_iter(b'<', b'-', &bytes[from..]).map(|at| from + at) {
                if starts_with(&bytes[at..], closer) {
                    let offset = html[at..].find('>').map_or(html.len(), |end| at + end + 1);
                    return Cursor { piece, offset };
                }
                if piece > start.piece && starts_with(&bytes[at..], opener) {
                    return Cursor { offset: pieces[start.piece].len(), ..start };
                }
            }
        }
        Cursor { offset: pieces[start.piece].len(), ..start }
    }
}

/// A marker that ends in a tag's name must be all of that name.
fn starts_with(html: &[u8], marker: &str) -> bool {
    html.split_at_checked(marker.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(marker.as_bytes())
            && (marker.contains('-')
                || matches!(rest, [] | [b'>' | b'/' | b' ' | b'\t'..=b'\r', ..]))
    })
}
