//! The sink that output is made from: one leaf's tokens and links.

use super::addresses::Stretch;
use super::emphasis::{Delimiter, untangle};
use super::sink::{LooseEnds, Runs, Sink};
use super::token::{Leads, Link, Token, TokenKind};
use crate::Span;

#[derive(Default)]
pub(crate) struct Tokens {
    /// Ordered, not overlapping, and with every opening token closed in the right order.
    pub(crate) list: Vec<Token>,
    pub(crate) links: Vec<Link>,
    delimiters: Vec<Delimiter>,
    /// Where the passes that insert tokens build the new list.
    pub(super) spare: Vec<Token>,
    /// Few documents need one, and so it is not set up for each.
    pub(super) stretch: Option<Box<Stretch>>,
}

impl Tokens {
    /// Where the first element starts that lies more than `levels` deep. A link that shows its own
    /// address holds no other inline, and so is no level.
    #[cold]
    pub(super) fn deeper_than(&self, levels: usize) -> Option<usize> {
        let is_level = |link: u32| !matches!(self.links[link as usize].leads, Leads::Auto { .. });
        let mut depth = 0;
        let first = self.list.iter().find(|token| {
            match token.kind {
                TokenKind::OpenLink(link) | TokenKind::CloseLink(link) if !is_level(link) => {}
                TokenKind::Open(_) | TokenKind::OpenLink(_) => depth += 1,
                TokenKind::Close(_) | TokenKind::CloseLink(_) => depth -= 1,
                _ => {}
            }
            depth > levels
        });
        first.map(|token| token.span.start())
    }

    #[inline]
    fn add_link(&mut self, link: Link) -> u32 {
        self.links.push(link);
        self.links.len() as u32 - 1
    }
}

impl Sink for Tokens {
    #[inline]
    fn begin(&mut self) {
        if self.list.capacity() == 0 {
            self.list = Vec::with_capacity(32);
        }
    }

    #[inline]
    fn finish(&mut self, text: &str, start: usize, loose_ends: LooseEnds) {
        if loose_ends.may_overlap {
            untangle(&mut self.list, &mut self.spare);
        }
        if loose_ends.may_hold_email {
            self.link_addresses(text, start);
        }
    }

    #[inline]
    fn next_token(&self, _: usize) -> u32 {
        self.list.len() as u32
    }

    #[inline]
    fn start_of(&self, token: u32) -> usize {
        self.list[token as usize].span.start()
    }

    #[inline]
    fn end(&self) -> Option<usize> {
        self.list.last().map(|token| token.span.end())
    }

    #[inline(always)]
    fn push(&mut self, kind: TokenKind, span: Span) {
        self.list.push(Token { kind, span });
    }

    #[inline]
    fn push_delimiter(&mut self, delimiter: Delimiter, span: Span) {
        self.delimiters.push(delimiter);
        if delimiter.is_spoiler() {
            return self.push(TokenKind::Reserved, span);
        }
        // One token for each byte, so that the emphasis pass never has to insert one.
        let unused = |at| Token { kind: TokenKind::Unused, span: Span::new(at, at + 1) };
        self.list.extend(span.range().map(unused));
    }

    fn push_autolink(&mut self, link: Link, span: Span, text: Span) {
        let index = self.add_link(link);
        self.push(TokenKind::OpenLink(index), span.with_end(text.start()));
        self.push(TokenKind::Reserved, text);
        self.push(TokenKind::CloseLink(index), Span::new(text.end(), span.end()));
    }

    #[inline]
    fn make_link(&mut self, link: Link, bracket: u32, tail: Span, shows_destination: bool) {
        let index = self.add_link(link);
        self.list[bracket as usize].kind = TokenKind::OpenLink(index);
        if shows_destination {
            self.push(TokenKind::Destination(index), Span::empty_at(tail.start()));
        }
        self.push(TokenKind::CloseLink(index), tail);
    }

    fn forget_from(&mut self, token: u32) {
        self.list.truncate(token as usize);
    }
}

impl Runs for Tokens {
    #[inline]
    fn count(&self) -> usize {
        self.delimiters.len()
    }

    #[inline]
    fn get(&self, index: usize) -> Delimiter {
        self.delimiters[index]
    }

    #[inline]
    fn update(&mut self, index: usize, run: Delimiter) {
        self.delimiters[index] = run;
    }

    #[inline]
    fn copy(&mut self, from: usize, to: usize) {
        self.delimiters[to] = self.delimiters[from];
    }

    #[inline]
    fn truncate(&mut self, count: usize) {
        self.delimiters.truncate(count);
    }

    /// The first token takes the whole marker, and leaves the second empty.
    #[inline]
    fn mark(&mut self, first: u32, width: u32, kind: TokenKind) {
        let tokens = &mut self.list[first as usize..][..width as usize];
        tokens[0].kind = kind;
        if let [first, second] = tokens {
            first.span = first.span.with_end(second.span.end());
            second.span = Span::empty_at(second.span.end());
        }
    }
}
