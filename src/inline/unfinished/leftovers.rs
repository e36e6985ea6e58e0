//! The ASCII punctuation that the scan has left as text. Any syntax that is unfinished starts there.

use crate::Span;
use crate::inline::{Leads, TokenKind, Tokens};

/// A run of one punctuation byte, or a backslash with the byte that it escapes. Brackets make no runs.
#[derive(Clone, Copy)]
pub(super) struct Leftover {
    pub(super) byte: u8,
    pub(super) span: Span,
    /// It lies within a style or a link that has closed, and so can open no style.
    pub(super) is_enclosed: bool,
}

impl Leftover {
    /// The text before and after all the markers of its run, some of which may have been used.
    pub(super) fn around<'t>(&self, text: &'t str, start: usize) -> (&'t str, &'t str) {
        let marker = char::from(self.byte);
        (
            text[start..self.span.start()].trim_end_matches(marker),
            text[self.span.end()..].trim_start_matches(marker),
        )
    }
}

impl Tokens {
    /// The leftovers of `text[start..]`, which these are the tokens of.
    pub(super) fn leftovers(&self, text: &str, start: usize) -> Vec<Leftover> {
        let (mut found, mut read, mut depth) = (Vec::new(), start, 0);
        let mut is_in_address = false;
        for token in &self.list {
            let is_text = match token.kind {
                TokenKind::Unused | TokenKind::Reserved | TokenKind::Punctuation(_) => true,
                TokenKind::Verbatim => !is_in_address,
                _ => false,
            };
            if is_text {
                continue;
            }
            push_runs(&mut found, text, Span::new(read, token.span.start()), depth > 0);
            read = token.span.end();
            is_in_address = false;
            match token.kind {
                TokenKind::Escape => {
                    found.push(Leftover { byte: b'\\', span: token.span, is_enclosed: depth > 0 });
                }
                TokenKind::OpenLink(link) => {
                    is_in_address = matches!(self.links[link as usize].leads, Leads::Auto { .. });
                    depth += 1;
                }
                TokenKind::Open(_) | TokenKind::OpenElement(_) => depth += 1,
                TokenKind::Close(_) | TokenKind::CloseLink(_) | TokenKind::CloseElement(_) => {
                    depth -= 1
                }
                _ => {}
            }
        }
        push_runs(&mut found, text, Span::new(read, text.len()), false);
        found
    }
}

fn push_runs(found: &mut Vec<Leftover>, text: &str, within: Span, is_enclosed: bool) {
    let is_run = |one: &u8, other: &u8| one == other && !matches!(one, b'[' | b']');
    let mut at = within.start();
    for run in text.as_bytes()[within.range()].chunk_by(is_run) {
        if run[0].is_ascii_punctuation() {
            found.push(Leftover { byte: run[0], span: Span::new(at, at + run.len()), is_enclosed });
        }
        at += run.len();
    }
}
