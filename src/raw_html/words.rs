//! What a reader sees of raw HTML. The bare library has no HTML tokenizer, and for this it is enough
//! to know where a tag ends.

use super::hidden::{Cursor, Hidden};
use crate::inline::production::entity::entity;
use crate::inline::production::tag::tag_name;
use crate::text::grammar::{found, input_at};

pub(crate) enum Seen<'a> {
    /// With its entities decoded, and its white space as typed.
    Text(&'a str),
    Start(&'a str),
    End(&'a str),
}

/// Reads the pieces one at a time, so that the caller can take the Markdown between them.
pub(crate) struct Words<'a> {
    pieces: Vec<&'a str>,
    next_piece: usize,
    at: Cursor,
}

impl<'a> Words<'a> {
    pub(crate) fn new(pieces: Vec<&'a str>) -> Self {
        Self { pieces, next_piece: 0, at: Cursor::default() }
    }

    /// Whether the Markdown before the next piece is within a comment, a script or the like.
    pub(crate) fn is_hidden(&self) -> bool {
        self.at.piece >= self.next_piece && self.at.offset > 0
    }

    pub(crate) fn read_piece(&mut self, mut visit: impl FnMut(Seen<'_>)) {
        let (piece, html) = (self.next_piece, self.pieces[self.next_piece]);
        self.next_piece += 1;
        while self.at.piece == piece {
            let rest = &html[self.at.offset..];
            let (length, hidden) = match rest.find(['<', '&']).unwrap_or(rest.len()) {
                _ if rest.is_empty() => return self.at = Cursor { piece: piece + 1, offset: 0 },
                0 => markup(rest, &mut visit),
                length => {
                    visit(Seen::Text(&rest[..length]));
                    (length, None)
                }
            };
            self.at.offset += length;
            self.at = hidden.map_or(self.at, |hidden| hidden.end(&self.pieces, self.at));
        }
    }
}

/// Reads what starts with `<` or `&`. Returns its length, and the hidden stretch that it opens.
fn markup(html: &str, visit: &mut impl FnMut(Seen<'_>)) -> (usize, Option<Hidden>) {
    if let Some(entity) = found(entity(input_at(html.as_bytes(), 0))) {
        visit(Seen::Text(entity.value.as_str(&mut [0; 4])));
        return (entity.span.end(), None);
    }
    if html.starts_with("<!--") {
        // `<!-->` is a whole comment.
        return ("<!".len(), Some(Hidden::COMMENT));
    }
    if html.starts_with("<!") || html.starts_with("<?") {
        return (html.find('>').map_or(html.len(), |end| end + 1), None);
    }
    let is_end = html.starts_with("</");
    let rest = &html[1 + usize::from(is_end)..];
    let name = tag_name(rest.as_bytes()).ok().filter(|_| html.starts_with('<'));
    let Some(name) = name.map(|(_, name)| &rest[..name.len()]) else {
        visit(Seen::Text(&html[..1]));
        return (1, None);
    };
    visit(if is_end { Seen::End(name) } else { Seen::Start(name) });
    (tag_length(html), Hidden::element(name).filter(|_| !is_end))
}

/// A tag ends at the first `>` outside a quoted value. Browsers accept more than Markdown's
/// production for a tag does, such as `@click="a > b"`.
fn tag_length(html: &str) -> usize {
    let (mut quote, mut follows_equals) = (None, false);
    let end = html.bytes().position(|byte| {
        match quote {
            Some(open) => quote = Some(open).filter(|_| byte != open),
            None if follows_equals && matches!(byte, b'"' | b'\'') => quote = Some(byte),
            None if byte == b'>' => return true,
            None => {}
        }
        follows_equals = byte == b'=' || follows_equals && byte.is_ascii_whitespace();
        false
    });
    end.map_or(html.len(), |end| end + 1)
}
