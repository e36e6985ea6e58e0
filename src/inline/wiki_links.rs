//! Wiki links. A label is scanned as inlines, so a link that has one waits for its `]]`.

use super::production::wiki_link::wiki_link;
use super::scan::Scan;
use super::token::{Leads, Link, TokenKind};
use crate::Span;
use crate::text::grammar::found;

#[derive(Clone, Copy)]
pub(super) struct OpenWikiLink {
    /// The token of all that comes before the label.
    pub(super) token: u32,
    target: Span,
    /// All that comes after the label.
    closing: Span,
}

impl Scan<'_, '_> {
    /// `at` is the first bracket, and `start` the `!` before it if there is one.
    pub(super) fn open_wiki_link(&mut self, start: usize, at: usize) -> Option<usize> {
        let found = found(wiki_link(self.input(at)))?;
        let (target, label) = (found.value.target, found.value.label);
        let shown = label.unwrap_or(target);
        let closing = Span::new(shown.end(), found.span.end());
        let link = OpenWikiLink { token: self.next_token(), target, closing };
        self.last_bracket = at;
        // This is text until the link closes, since a code span in the label may take the `]]`.
        self.push(TokenKind::Verbatim, Span::new(start, shown.start()));
        if label.is_some() {
            self.inlines.brackets.push(link.token);
            self.wiki_link = Some(link);
            return Some(shown.start());
        }
        self.push(TokenKind::Verbatim, target);
        self.close_wiki_link(link, link.closing.end() - "]]".len())
    }

    /// `at` is the `]` that pairs with the link's brackets. It closes them only if it is their own.
    pub(super) fn close_wiki_link(&mut self, link: OpenWikiLink, at: usize) -> Option<usize> {
        if at + "]]".len() != link.closing.end() {
            return None;
        }
        let start = self.inlines.tokens.list[link.token as usize].span.start();
        let leads = Leads::Wiki(link.target);
        let image = self.bytes[start] == b'!';
        let index = self.open_link(link.token, Link { image, shows_destination: false, leads });
        Some(self.push(TokenKind::CloseLink(index), link.closing))
    }
}
