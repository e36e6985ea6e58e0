//! The elements within a line that are made of brackets and braces, and what all elements share.

use super::production::attributes::{Braces, attribute_list, has_value};
use super::production::directive::text_directive;
use super::scan::Scan;
use super::token::{Token, TokenKind};
use crate::constructs::{Element, Notation};
use crate::simd::ByteSet;
use crate::text::grammar::{Spanned, found};
use crate::{Extension, Options, Span};

/// How many open elements a closing tag or marker looks at for its own, which bounds its cost.
pub(crate) const CLOSING_REACH: usize = 8;

/// What opens an element that has not been closed yet. Until it is, its token is text.
#[derive(Clone, Copy)]
pub(super) struct Opener {
    pub(super) token: u32,
    element: u32,
}

/// The bytes at which [`Scan::element`] may find something.
#[inline(never)]
pub(super) fn stops(options: &Options) -> ByteSet {
    let rules = &options.rules;
    let own = ByteSet::of(b"")
        .union_if(rules.mdx || rules.has(Extension::Attributes), ByteSet::of(b"{"))
        .union_if(rules.has(Extension::Directives), ByteSet::of(b":"));
    let markers = options.custom_syntax.iter().flat_map(|syntax| syntax.markers());
    markers.fold(own, |stops, marker| stops.with(&marker.as_bytes()[..1]))
}

impl Scan<'_, '_> {
    /// Reads the element or the attributes at `at`, and returns where to go on.
    #[inline]
    pub(super) fn element(&mut self, at: usize) -> Option<usize> {
        self.inlines.options.reads_elements().then(|| self.any_element(at))?
    }

    #[inline(never)]
    fn any_element(&mut self, at: usize) -> Option<usize> {
        self.custom_syntax(at).or_else(|| match self.bytes[at] {
            b'{' => self.attributes(at).or_else(|| self.rules.mdx.then(|| self.expression(at))),
            b':' if self.rules.has(Extension::Directives) => self.directive(at),
            _ => None,
        })
    }

    fn attributes(&mut self, at: usize) -> Option<usize> {
        let owner = self.inlines.tokens.list.last().filter(|token| token.span.end() == at)?;
        let may_have_them = matches!(owner.kind, TokenKind::CloseLink(_) | TokenKind::Code { .. });
        if !may_have_them || !self.rules.has(Extension::Attributes) {
            return None;
        }
        let is_attributes = |list: &[_]| has_value(list) || !list.is_empty() && !self.rules.mdx;
        let list = found(attribute_list(self.input(at), Braces::List))
            .filter(|list| is_attributes(&list.value))?;
        let span = list.span;
        let index = self.add_element(Element::default().with_attributes(Some(list), self.text));
        Some(self.push(TokenKind::Attributes(index), span))
    }

    /// A directive is closed at once. If a label follows, [its `]`](Self::close_label) opens it again.
    fn directive(&mut self, at: usize) -> Option<usize> {
        if self.follows_plain(at, b':') {
            return None;
        }
        let Spanned { value: name, span } = found(text_directive(self.input(at)))?;
        let index = self.add_element(Element::named(Notation::Directive, self.text, name));
        let opener = Opener { token: self.next_token(), element: index };
        self.push(TokenKind::Verbatim, span);
        let closing = self.with_directive_attributes(index, Span::empty_at(span.end()));
        Some(self.close_element(opener, closing))
    }

    /// Gives the element the attributes that follow `closing`, and returns that span with them.
    fn with_directive_attributes(&mut self, index: u32, closing: Span) -> Span {
        let list = found(attribute_list(self.input(closing.end()), Braces::Directive));
        let end = list.as_ref().map_or(closing.end(), |list| list.span.end());
        let element = &mut self.inlines.tokens.elements[index as usize];
        *element = std::mem::take(element).with_attributes(list, self.text);
        closing.with_end(end)
    }

    /// Closes the label of a directive, or an inline footnote, whose `]` is at `at`.
    #[inline(never)]
    pub(super) fn close_label(&mut self, bracket: u32, at: usize) -> Option<usize> {
        let tokens = &mut self.inlines.tokens;
        let (span, closing) = (tokens.list[bracket as usize].span, Span::new(at, at + 1));
        let is_image = span.len() > 1;
        match tokens.list[..=bracket as usize] {
            _ if is_image => None,
            [.., ref mut name, Token { kind: TokenKind::CloseElement(element), span: end }, _]
                if end == Span::empty_at(span.start())
                    && tokens.elements[element as usize].is(Notation::Directive) =>
            {
                name.span = name.span.with_end(span.end());
                let rest = Token { kind: TokenKind::Unused, span: Span::empty_at(span.end()) };
                tokens.list[bracket as usize - 1..=bracket as usize].fill(rest);
                let closing = self.with_directive_attributes(element, closing);
                Some(self.close_element(Opener { token: bracket - 2, element }, closing))
            }
            _ => self.close_footnote(bracket, closing),
        }
    }

    fn close_footnote(&mut self, bracket: u32, closing: Span) -> Option<usize> {
        let list = &mut self.inlines.tokens.list;
        let (earlier, [own, ..]) = list.split_at_mut(bracket as usize) else { return None };
        let is_footnote = self.rules.has(Extension::InlineFootnotes)
            && self.bytes[self.start..own.span.start()].ends_with(b"^")
            && own.span.end() < closing.start()
            && self.bytes.get(closing.end()) != Some(&b'(');
        let caret = Span::new(is_footnote.then(|| own.span.start() - 1)?, own.span.start());
        // With superscripts on, the caret has a token of its own.
        let marker = earlier.last_mut().filter(|token| token.span.end() == caret.end());
        if marker.as_ref().is_some_and(|it| (it.kind, it.span) != (TokenKind::Unused, caret)) {
            return None;
        }
        let first = bracket - u32::from(marker.is_some());
        own.span = caret.with_end(own.span.end());
        if let Some(marker) = marker {
            marker.span = Span::empty_at(caret.start());
            let delimiters = &mut self.inlines.delimiters;
            if let Some(place) = delimiters.iter().rposition(|run| run.token <= first)
                && delimiters[place].token == first
            {
                delimiters.remove(place);
            }
        }
        let element = self.add_element(Element::new(Notation::Footnote));
        Some(self.close_element(Opener { token: bracket, element }, closing))
    }

    /// Closes `[text]{.class}`, whose `]` is at `at`.
    #[inline]
    pub(super) fn close_span(&mut self, bracket: u32, at: usize) -> Option<usize> {
        let is_image = self.inlines.tokens.list[bracket as usize].span.len() > 1;
        let input =
            (self.rules.has(Extension::Attributes) && !is_image).then(|| self.input(at + 1))?;
        let list = found(attribute_list(input, Braces::List)).filter(|it| has_value(&it.value))?;
        let closing = Span::new(at, list.span.end());
        let element =
            self.add_element(Element::new(Notation::Span).with_attributes(Some(list), self.text));
        Some(self.close_element(Opener { token: bracket, element }, closing))
    }

    fn add_element(&mut self, element: Element) -> u32 {
        self.inlines.tokens.elements.push(element);
        self.inlines.tokens.elements.len() as u32 - 1
    }

    /// Adds the `text` that opens an element, and returns what can close it.
    pub(super) fn push_opener(&mut self, element: Element, text: Token) -> Opener {
        let opener = Opener { token: self.next_token(), element: self.add_element(element) };
        self.push(text.kind, text.span);
        opener
    }

    /// The innermost element that waits for a closing tag or marker with this notation and name.
    pub(super) fn find_opener(&self, notation: Notation, name: &str) -> Option<Opener> {
        let fits = |opener: &&Opener| {
            let element = &self.inlines.tokens.elements[opener.element as usize];
            element.is(notation) && element.name() == name
        };
        self.inlines.openers.iter().rev().take(CLOSING_REACH).find(fits).copied()
    }

    /// Makes an element of all from `opener` to `closing`, and returns where it ends.
    pub(super) fn close_element(&mut self, opener: Opener, closing: Span) -> usize {
        self.enclose(opener.token);
        while self.inlines.brackets.pop_if(|bracket| *bracket > opener.token).is_some() {}
        let tokens = &mut self.inlines.tokens;
        let token = &mut tokens.list[opener.token as usize];
        token.kind = TokenKind::OpenElement(opener.element);
        let typed = &mut tokens.elements[opener.element as usize].typed;
        [typed.opening, typed.closing] =
            [token.span, closing].map(|span| Some(span).filter(|span| !span.is_empty()));
        self.push(TokenKind::CloseElement(opener.element), closing)
    }
}
