//! Finds email addresses. That comes last and reads the decoded text, since `_` may be a part of one.

use super::production::bare_link::{bare_email, is_local_byte};
use super::token::{Leads, Link, Token, TokenKind};
use super::tokens::Tokens;
use crate::Span;
use crate::text::content::{Run, SourceMap};
use crate::text::grammar::{found, input_at};

/// Decoded text that lies outside links, with no other inline in it.
#[derive(Default)]
pub(super) struct Stretch {
    text: String,
    runs: Vec<Run>,
}

impl Stretch {
    fn push(&mut self, text: &str, source: Span, is_exact: bool) {
        if !text.is_empty() {
            self.runs.push(Run { at: self.text.len() as u32, source, is_exact });
            self.text.push_str(text);
        }
    }

    /// Adds a link for each address in the text, and empties it.
    fn drain_into(&mut self, links: &mut Vec<Link>) {
        let (bytes, map) =
            (self.text.as_bytes(), SourceMap { runs: &self.runs, end: self.text.len() });
        let mut taken = 0;
        for at in memchr::memchr_iter(b'@', bytes) {
            let Some(before) = bytes.get(taken..at) else { continue };
            let start = at - address_before(before);
            if let Some(address) = found(bare_email(input_at(bytes, start))) {
                links.push(Link::auto(address.value, map.span_of(address.span), true));
                taken = address.span.end();
            }
        }
        self.text.clear();
        self.runs.clear();
    }
}

/// How many of the last bytes of `text` belong to an address whose `@` follows.
fn address_before(text: &[u8]) -> usize {
    let local = text.iter().rev().take_while(|&&byte| is_local_byte(byte)).count();
    let before = &text[..text.len() - local];
    let starts_word = |rest: &[u8]| !rest.last().is_some_and(u8::is_ascii_alphanumeric);
    let mut schemes = ["mailto:", "xmpp:"].into_iter();
    let scheme =
        schemes.find(|scheme| before.strip_suffix(scheme.as_bytes()).is_some_and(starts_word));
    local + scheme.map_or(0, str::len)
}

impl Tokens {
    #[cold]
    pub(super) fn link_addresses(&mut self, text: &str, start: usize) {
        let (first, stretch) = (self.links.len(), self.stretch.get_or_insert_default());
        let (mut end, mut open_links) = (start, 0_usize);
        for token in &self.list {
            if open_links == 0 {
                stretch.push(
                    &text[end..token.span.start()],
                    Span::new(end, token.span.start()),
                    true,
                );
                let mut buffer = [0; 4];
                let value = match token.kind {
                    TokenKind::Verbatim | TokenKind::Broken(_) => None,
                    // An address keeps its hyphens.
                    TokenKind::Punctuation(_) => Some(&text[token.span]),
                    _ => token.text(text, &mut buffer),
                };
                match value {
                    Some(value) => stretch.push(value, token.span, *value == text[token.span]),
                    None => stretch.drain_into(&mut self.links),
                }
            }
            match token.kind {
                TokenKind::OpenLink(_) => open_links += 1,
                TokenKind::CloseLink(_) => open_links -= 1,
                _ => {}
            }
            end = token.span.end();
        }
        stretch.push(&text[end..], Span::new(end, text.len()), true);
        stretch.drain_into(&mut self.links);
        if self.links.len() > first {
            self.insert_link_tokens(first);
        }
    }

    /// Adds the tokens of the addresses, which are the links from `first` on.
    fn insert_link_tokens(&mut self, first: usize) {
        std::mem::swap(&mut self.list, &mut self.spare);
        let (merged, mut old) = (&mut self.list, self.spare.iter().copied().peekable());
        merged.clear();
        for (index, link) in (first as u32..).zip(&self.links[first..]) {
            let Leads::Auto { text, .. } = link.leads else { continue };
            for (kind, at) in [
                (TokenKind::OpenLink(index), text.start()),
                (TokenKind::CloseLink(index), text.end()),
            ] {
                let is_open = kind == TokenKind::OpenLink(index);
                let precedes =
                    |token: &Token| token.span.start() < at || is_open && token.span.end() == at;
                let is_kept =
                    |token: &Token| is_open || !matches!(token.kind, TokenKind::Punctuation(_));
                merged.extend(std::iter::from_fn(|| old.next_if(precedes)).filter(is_kept));
                merged.push(Token { kind, span: Span::empty_at(at) });
            }
        }
        merged.extend(old);
    }
}
