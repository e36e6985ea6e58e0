//! One leaf's tokens and links.

use super::addresses::Stretch;

use super::token::{Leads, Link, Token, TokenKind};
use crate::Span;
use crate::constructs::Element;

#[derive(Default)]
pub(crate) struct Tokens {
    /// Ordered, not overlapping, and with every opening token closed in the right order.
    pub(crate) list: Vec<Token>,
    pub(crate) links: Vec<Link>,
    /// Their spans are those of the scanned text.
    pub(crate) elements: Vec<Element>,
    /// The markers that were a part of a longer run, until they get their place in `list`.
    split_markers: Vec<Token>,
    /// Where the passes that insert tokens build the new list.
    pub(super) spare: Vec<Token>,
    /// The buffer in which email addresses are found. Few documents need it.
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
                TokenKind::Open(_) | TokenKind::OpenLink(_) | TokenKind::OpenElement(_) => {
                    depth += 1
                }
                TokenKind::Close(_) | TokenKind::CloseLink(_) | TokenKind::CloseElement(_) => {
                    depth -= 1
                }
                _ => {}
            }
            depth > levels
        });
        first.map(|token| token.span.start())
    }

    #[cold]
    pub(super) fn start_of_link(&self, index: u32) -> usize {
        let open = self.list.iter().find(|token| token.kind == TokenKind::OpenLink(index));
        open.map_or(0, |token| token.span.start())
    }

    #[inline]
    pub(super) fn add_link(&mut self, link: Link) -> u32 {
        self.links.push(link);
        self.links.len() as u32 - 1
    }

    /// Gives a role to a `marker` within the run whose token is at `index`.
    #[inline]
    pub(super) fn use_marker(&mut self, index: u32, marker: Token) {
        let run = &mut self.list[index as usize];
        if run.span == marker.span {
            run.kind = marker.kind;
        } else {
            // What is left of the run is plain text, which needs no token.
            run.span = Span::empty_at(run.span.start());
            self.split_markers.push(marker);
        }
    }

    #[inline]
    pub(super) fn place_split_markers(&mut self) {
        if !self.split_markers.is_empty() {
            self.list.append(&mut self.split_markers);
            // The sort is stable, and merges stretches that are in order already.
            self.list.sort_by_key(|token| token.span.start());
        }
    }
}
