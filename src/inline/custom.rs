//! [Syntax of one's own](CustomSyntax).

use super::emphasis::flanks;
use super::production::sigil::sigil_word;
use super::scan::Scan;
use super::token::{Token, TokenKind};
use crate::constructs::{Attribute, Element, Notation};
use crate::options::custom::Form;
use crate::text::grammar::{Spanned, found};
use crate::{CustomSyntax, Options, Span};

impl Scan<'_, '_> {
    /// Reads the marker or the word at `at`, and returns where to go on.
    pub(super) fn custom_syntax(&mut self, at: usize) -> Option<usize> {
        self.inlines.options.custom_syntax.iter().find_map(|syntax| match &syntax.form {
            Form::Style { open, close } => {
                self.close_style(at, close, syntax).or_else(|| self.open_style(at, open, syntax))
            }
            Form::Word { sigil, digits } => self.word(at, sigil, *digits, syntax),
        })
    }

    /// The span of `marker` if it is at `at` and no part of a longer run, and whether it can open
    /// and close there as `*` would.
    fn style_marker(&self, at: usize, marker: &str) -> Option<(Span, (bool, bool))> {
        let after = self.text[at..].strip_prefix(marker)?;
        let span = Span::new(at, at + marker.len());
        let is_in_run = self.follows_plain(at, self.bytes[at])
            || after.as_bytes().first() == marker.as_bytes().last();
        (!is_in_run).then(|| (span, flanks(b'*', (&self.text[self.start..at], after), self.rules)))
    }

    fn open_style(&mut self, at: usize, marker: &str, syntax: &CustomSyntax) -> Option<usize> {
        let (span, _) = self.style_marker(at, marker).filter(|&(_, (can_open, _))| can_open)?;
        let text = Token { kind: TokenKind::Verbatim, span };
        let opener = self.push_opener(element_of(syntax, Notation::Style), text);
        self.inlines.openers.push(opener);
        Some(span.end())
    }

    fn close_style(&mut self, at: usize, marker: &str, syntax: &CustomSyntax) -> Option<usize> {
        let (span, _) = self.style_marker(at, marker).filter(|&(_, (_, can_close))| can_close)?;
        let opener = self.find_opener(Notation::Style, &syntax.name)?;
        // A link binds more tightly, as it does for emphasis.
        let is_in_brackets = self.inlines.brackets.last() > Some(&opener.token);
        let is_empty = self.inlines.tokens.list[opener.token as usize].span.end() == at;
        (!is_in_brackets && !is_empty).then(|| self.close_element(opener, span))
    }

    fn word(
        &mut self,
        at: usize,
        sigil: &str,
        digits: bool,
        syntax: &CustomSyntax,
    ) -> Option<usize> {
        // Within `a@b.c`, `a/#b` or `##a`, no word starts.
        let joins = |c: char| c.is_ascii_alphanumeric() || "/.-".contains(c) || sigil.contains(c);
        if self.text[self.start..at].ends_with(joins) {
            return None;
        }
        let Spanned { value: word, span } = found(sigil_word(self.input(at), sigil, digits))?;
        let (mut element, value) = (element_of(syntax, Notation::Word), &self.text[word]);
        element.attributes.push(Attribute::implied("value", Some(value)).typed_at(word));
        let url = syntax.url.as_ref().map(|template| template.replace("{}", value));
        element.replace_attributes("href", url.as_deref());
        let opener =
            self.push_opener(element, Token { kind: TokenKind::Unused, span: Span::empty_at(at) });
        self.push(TokenKind::Verbatim, span);
        Some(self.close_element(opener, Span::empty_at(span.end())))
    }

    /// Takes the URL from each word in the link that starts at `start`, since links do not nest.
    #[cold]
    pub(super) fn unlink_words_from(&mut self, start: usize) {
        let tokens = &mut self.inlines.tokens;
        for token in tokens.list.iter().rev().take_while(|token| token.span.start() > start) {
            if let TokenKind::OpenElement(index) = token.kind
                && tokens.elements[index as usize].is(Notation::Word)
            {
                tokens.elements[index as usize].replace_attributes("href", None);
            }
        }
    }
}

/// The style of one's own whose opening marker starts `text`, and both its markers.
pub(super) fn own_style_at<'o>(
    text: &str,
    options: &'o Options,
) -> Option<(&'o CustomSyntax, [&'o str; 2])> {
    options.custom_syntax.iter().find_map(|syntax| match &syntax.form {
        Form::Style { open, close } if text.starts_with(&**open) => {
            Some((syntax, [&**open, &**close]))
        }
        _ => None,
    })
}

pub(super) fn element_of(syntax: &CustomSyntax, notation: Notation) -> Element {
    let mut element = Element { name: Some(syntax.name.clone().into()), ..Element::new(notation) };
    element.replace_attributes("tag", syntax.tag.as_deref());
    element
}
