//! What a pair of square brackets makes: a link, an image, a footnote reference or nothing.

use super::production::link::{
    destination_step, fits_label, footnote_label, inline_target, link_label,
};
use super::scan::Scan;
use super::token::{Leads, Link, ReferenceForm, TokenKind};
use crate::Span;
use crate::grammar::{found, gap, input_at, is_gap};

/// A `[` that waits for its `]`.
#[derive(Clone, Copy)]
pub(super) struct Bracket {
    at: u32,
    token: u32,
    /// How many delimiters came before it.
    delimiters: u32,
    image: bool,
}

impl Scan<'_, '_> {
    pub(super) fn open_bracket(&mut self, at: usize) -> usize {
        let image = self.follows_plain(at, b'!');
        let (token, delimiters) = (self.out.tokens.len() as u32, self.out.delimiters.len() as u32);
        self.out.brackets.push(Bracket { at: at as u32, token, delimiters, image });
        self.last_bracket = at;
        self.push(TokenKind::Unused, Span::new(at - usize::from(image), at + 1))
    }

    pub(super) fn close_bracket(&mut self, at: usize) -> usize {
        let Some(bracket) = self.out.brackets.pop() else { return at + 1 };
        if !bracket.image && (bracket.at as usize) < self.last_link {
            return at + 1;
        }
        let text = Span::new(bracket.at as usize + 1, at);
        match self.inline_link(at + 1).or_else(|| self.reference(text)) {
            Some((leads, end)) => self.make_link(bracket, leads, Span::new(at, end)),
            None => self.footnote_reference(bracket, text).unwrap_or(at + 1),
        }
    }

    fn make_link(&mut self, bracket: Bracket, leads: Leads, tail: Span) -> usize {
        self.resolve_emphasis(bracket.delimiters as usize);
        let index = self.out.links.len() as u32;
        self.out.links.push(Link { image: bracket.image, leads });
        self.out.tokens[bracket.token as usize].kind = TokenKind::OpenLink(index);
        if !bracket.image {
            self.last_link = bracket.at as usize;
            if self.rules.empty_link_shows_destination && self.last_link + 1 == tail.start() {
                self.push(TokenKind::Destination(index), Span::empty_at(tail.start()));
            }
        }
        self.push(TokenKind::CloseLink(index), tail)
    }

    /// The target in parentheses at `at`, and where it ends.
    fn inline_link(&mut self, at: usize) -> Option<(Leads, usize)> {
        if self.bytes.get(at) != Some(&b'(') || self.is_known_unclosed(at) {
            return None;
        }
        let target = found(inline_target(self.input(at), self.rules.rich_targets));
        if target.is_none() && self.out.unclosed_parentheses.is_empty() {
            self.note_unclosed_parentheses(at);
        }
        target.map(|target| (Leads::Inline(target.value), target.span.end()))
    }

    fn is_known_unclosed(&mut self, at: usize) -> bool {
        while self.out.unclosed_parentheses.pop_if(|open| (*open as usize) < at).is_some() {}
        let is_in_angles = self.rules.rich_targets && self.bytes.get(at + 1) == Some(&b'<');
        self.out.unclosed_parentheses.last() == Some(&(at as u32)) && !is_in_angles
    }

    /// Reads a destination that failed once more, so that no `](` within it reads to its end again.
    #[cold]
    fn note_unclosed_parentheses(&mut self, at: usize) {
        let Ok((mut rest, _)) = gap(&self.bytes[at + 1..]) else { return };
        if self.rules.rich_targets && rest.starts_with(b"<") {
            return;
        }
        let open = &mut self.out.unclosed_parentheses;
        while let Ok((after, Some(parenthesis))) = destination_step(rest) {
            if parenthesis == b'(' {
                open.push((self.bytes.len() - after.len() - 1) as u32);
            } else if open.pop().is_none() {
                break;
            }
            rest = after;
        }
        // The last one holds no other that is unclosed, so a title may yet follow it.
        open.pop();
        open.reverse();
    }

    /// The definition that the brackets around `text` refer to, and where the reference ends.
    fn reference(&mut self, text: Span) -> Option<(Leads, usize)> {
        let labels = &self.out.outline.link_labels;
        if labels.is_empty() {
            return None;
        }
        let after = text.end() + 1;
        let is_blank = |span: Span| self.bytes[span.range()].iter().copied().all(is_gap);
        let (label, form, end) = match found(link_label(self.input(after))).map(|label| label.span)
        {
            Some(second) if second.len() == 2 => (text, ReferenceForm::Collapsed, second.end()),
            Some(second) if !is_blank(second.inset(1)) => {
                (second.inset(1), ReferenceForm::Full, second.end())
            }
            _ => (text, ReferenceForm::Shortcut, after),
        };
        if form != ReferenceForm::Full && !self.could_be_label(text) {
            return None;
        }
        let definition = labels.get(&self.text[label], &mut self.out.label_key)?;
        Some((Leads::Reference { definition, label, form }, end))
    }

    fn could_be_label(&self, text: Span) -> bool {
        self.last_bracket < text.start() && fits_label(&self.bytes[text.range()])
    }

    fn footnote_reference(&mut self, bracket: Bracket, text: Span) -> Option<usize> {
        let labels = &self.out.outline.footnote_labels;
        if labels.is_empty() || !self.could_be_label(text) {
            return None;
        }
        let input = input_at(&self.bytes[..=text.end()], text.start() - 1);
        let span = found(footnote_label(input))?.span;
        labels
            .get(&self.text[text][1..], &mut self.out.label_key)
            .filter(|_| span.inset(1) == text)?;
        self.out.tokens.truncate(bracket.token as usize);
        self.out.delimiters.truncate(bracket.delimiters as usize);
        Some(self.push(TokenKind::FootnoteReference, span))
    }
}
