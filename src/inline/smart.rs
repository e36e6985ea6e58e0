//! Smart punctuation: dashes and ellipses as they are scanned, and quotes in a pass of their own.

use std::iter::repeat_n;

use super::emphasis::flanks;
use super::production::punctuation::{dashes, ellipsis, quote};
use super::scan::Scan;
use super::token::TokenKind;
use super::tokens::Tokens;
use crate::text::grammar::{Spanned, found};
use crate::{Extension, Span};

/// The left and the right form of single quotes, and of double ones.
const QUOTES: [[char; 2]; 2] = [['‘', '’'], ['“', '”']];

impl Scan<'_, '_> {
    /// Reads the punctuation at `at`, and returns where to go on.
    pub(super) fn smart_punctuation(&mut self, at: usize) -> Option<usize> {
        let input = self.rules.has(Extension::Smart).then(|| self.input(at))?;
        if let Some(quote) = found(quote(input)) {
            return Some(self.push_quote(quote));
        }
        if let Some(ellipsis) = found(ellipsis(input)) {
            return Some(self.push(TokenKind::Punctuation('…'), ellipsis.span));
        }
        let counts = found(dashes(input))?.value;
        let all = repeat_n(('—', 3), counts.em).chain(repeat_n(('–', 2), counts.en));
        Some(all.fold(at, |at, (dash, hyphens)| {
            self.push(TokenKind::Punctuation(dash), Span::new(at, at + hyphens))
        }))
    }

    fn push_quote(&mut self, Spanned { value: marker, span }: Spanned<u8>) -> usize {
        let (before, after) = (&self.text[self.start..span.start()], &self.text[span.end()..]);
        let (left, right) = flanks(marker, (before, after), self.rules);
        let can_open =
            left && (!right || before.ends_with(['(', '['])) && !before.ends_with([')', ']']);
        self.has_quotes = true;
        self.push(TokenKind::Quote { can_open, can_close: right }, span)
    }
}

impl Tokens {
    /// Gives each quote its direction. As in cmark, a quote that opens within an element cannot be
    /// closed after it, and none is closed from within a link.
    pub(super) fn pair_quotes(&mut self, text: &str) {
        let mut openers = [Vec::new(), Vec::new()];
        // The token of each open element, and of each open link.
        let (mut elements, mut links) = (Vec::new(), Vec::new());
        for index in 0..self.list.len() {
            let token = self.list[index];
            match token.kind {
                TokenKind::Open(_) | TokenKind::OpenElement(_) => elements.push(index),
                TokenKind::OpenLink(_) => links.push(index),
                TokenKind::Close(_) | TokenKind::CloseLink(_) | TokenKind::CloseElement(_) => {
                    let is_link = matches!(token.kind, TokenKind::CloseLink(_));
                    let start = if is_link { links.pop() } else { elements.pop() };
                    for openers in &mut openers {
                        while openers.pop_if(|opener| Some(*opener) > start).is_some() {}
                    }
                }
                TokenKind::Quote { can_open, can_close } => {
                    let is_double = &text[token.span] == "\"";
                    let ([left, right], openers) =
                        (QUOTES[usize::from(is_double)], &mut openers[usize::from(is_double)]);
                    // Left alone, a single quote is an apostrophe, and a double one opens a speech.
                    let alone = if is_double && !can_close { left } else { right };
                    self.list[index].kind = TokenKind::Punctuation(alone);
                    match openers.pop_if(|opener| can_close && Some(&*opener) > links.last()) {
                        Some(opener) => self.list[opener].kind = TokenKind::Punctuation(left),
                        None => openers.extend(can_open.then_some(index)),
                    }
                }
                _ => {}
            }
        }
    }
}
