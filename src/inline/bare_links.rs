//! Finds URLs and email addresses in running text.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::production::bare_link::{bare_email, bare_url, domain, is_local_byte, last_two_labels};
use super::scan::Scan;
use super::token::{Leads, Link, Token, TokenKind};
use crate::Span;
use crate::content::{Run, SourceMap};
use crate::grammar::{found, input_at, is_gap};

pub(super) fn holds_www(text: &[u8]) -> bool {
    static WWW: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("www."));
    WWW.find(text).is_some()
}

/// Decoded text that lies outside links, with no other inline in it.
#[derive(Default)]
pub(super) struct Stretch {
    text: String,
    runs: Vec<Run>,
}

impl Stretch {
    fn push(&mut self, text: &str, source: Span) {
        if !text.is_empty() {
            self.runs.push(Run { at: self.text.len() as u32, source });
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
                let leads = Leads::Auto {
                    prefix: address.value,
                    text: map.span_of(address.span),
                    escapes: true,
                };
                links.push(Link { image: false, leads });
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

impl Scan<'_, '_> {
    /// `at` is the `:` after a scheme, or the first letter of `www.`.
    pub(super) fn bare_url(&mut self, at: usize) -> usize {
        let Some(start) = self.url_start(at) else { return at + 1 };
        if !self.out.brackets.is_empty() || start < self.no_url_before {
            return at + 1;
        }
        if let Some(url) = found(bare_url(self.input(start))) {
            return self.push_autolink(url.span, 0, url.value);
        }
        // Any URL that starts further on in this domain has the same last labels, and fails too.
        if let Ok((_, domain)) = domain(&self.bytes[start..]) {
            self.no_url_before = start + domain.len() - last_two_labels(domain).len();
        }
        at + 1
    }

    fn url_start(&self, at: usize) -> Option<usize> {
        if self.bytes[at..].starts_with(b"://") {
            let before = self.bytes[self.text_start()..at].iter().rev();
            return Some(at - before.take_while(|byte| byte.is_ascii_alphabetic()).count());
        }
        let may_precede = |&byte: &u8| is_gap(byte) || matches!(byte, b'*' | b'_' | b'~' | b'(');
        let starts_word = self.bytes[self.start..at].last().is_none_or(may_precede);
        (starts_word && self.bytes[at..].starts_with(b"www.")).then_some(at)
    }

    /// Addresses are found last and in the decoded text, since `_` may be a part of one.
    #[cold]
    pub(super) fn link_email_addresses(&mut self) {
        let first = self.out.links.len();
        let stretch = &mut self.out.stretch;
        let (mut end, mut open_links) = (self.start, 0_usize);
        for token in &self.out.tokens {
            if open_links == 0 {
                stretch
                    .push(&self.text[end..token.span.start()], Span::new(end, token.span.start()));
                match token.text(self.text, &mut [0; 4]) {
                    Some(text) => stretch.push(text, token.span),
                    None => stretch.drain_into(&mut self.out.links),
                }
            }
            match token.kind {
                TokenKind::OpenLink(_) => open_links += 1,
                TokenKind::CloseLink(_) => open_links -= 1,
                _ => {}
            }
            end = token.span.end();
        }
        stretch.push(&self.text[end..], Span::new(end, self.text.len()));
        stretch.drain_into(&mut self.out.links);
        if self.out.links.len() > first {
            self.insert_link_tokens(first);
        }
    }

    /// Adds the tokens of the addresses, which are the links from `first` on.
    fn insert_link_tokens(&mut self, first: usize) {
        std::mem::swap(&mut self.out.tokens, &mut self.out.spare_tokens);
        let (merged, mut old) =
            (&mut self.out.tokens, self.out.spare_tokens.iter().copied().peekable());
        merged.clear();
        for (index, link) in (first as u32..).zip(&self.out.links[first..]) {
            let Leads::Auto { text, .. } = link.leads else { continue };
            for (kind, at) in [
                (TokenKind::OpenLink(index), text.start()),
                (TokenKind::CloseLink(index), text.end()),
            ] {
                let is_open = kind == TokenKind::OpenLink(index);
                let precedes =
                    |token: &Token| token.span.start() < at || is_open && token.span.end() == at;
                merged.extend(std::iter::from_fn(|| old.next_if(precedes)));
                merged.push(Token { kind, span: Span::empty_at(at) });
            }
        }
        merged.extend(old);
    }
}
