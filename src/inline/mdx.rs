//! JSX and expressions within a line. What is broken is text as far as it was read, so that no
//! other attempt reads that again.

use super::production::javascript::expression;
use super::production::jsx::{Role, jsx_tag, starts_tag};
use super::scan::Scan;
use super::token::{Token, TokenKind};
use crate::Span;
use crate::constructs::{Cause, Element, Fault, Notation};

impl Scan<'_, '_> {
    pub(super) fn expression(&mut self, at: usize) -> usize {
        match expression(self.input(at)) {
            Ok(code) => self.push(TokenKind::Expression, code.span),
            Err(fault) => self.push_broken(fault),
        }
    }

    /// Reads the tag that the `<` at `at` starts, and returns where to go on.
    #[inline(never)]
    pub(super) fn jsx(&mut self, at: usize) -> Option<usize> {
        let tag = match starts_tag(&self.bytes[at..]).then(|| jsx_tag(self.input(at)))? {
            Ok(tag) => tag,
            Err(fault) => return Some(self.push_broken(fault)),
        };
        let (element, span) = (Element::of_tag(&tag, self.text), tag.span);
        if tag.value.role == Role::Closing {
            return Some(match self.find_opener(Notation::Jsx, element.name()) {
                Some(opener) => self.close_element(opener, span),
                None => self.push_broken(Fault { span, cause: Cause::StrayClosingTag }),
            });
        }
        let unclosed = Token { kind: TokenKind::Broken(Cause::UnclosedElement), span };
        let opener = self.push_opener(element, unclosed);
        if tag.value.role == Role::SelfClosing {
            return Some(self.close_element(opener, Span::empty_at(span.end())));
        }
        self.inlines.openers.push(opener);
        Some(span.end())
    }

    fn push_broken(&mut self, Fault { span, cause }: Fault) -> usize {
        self.push(TokenKind::Broken(cause), span)
    }
}
