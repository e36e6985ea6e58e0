//! Which later bytes could change how the start of a paragraph is read. While none of them has
//! arrived, a live document need not read that start again.

use super::leftovers::Leftover;
use crate::inline::custom::own_style_at;
use crate::inline::production::literal::has_open_group;
use crate::inline::{Inlines, Token, TokenKind, markers};
use crate::text::content::View;
use crate::{Extension, Options};

/// A set of ASCII bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Awaited(u128);

impl Awaited {
    fn with(self, byte: u8) -> Self {
        Self(self.0 | 1 << (byte % 128))
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn is_in(self, text: &str) -> bool {
        self.0 != 0 && text.bytes().any(|byte| byte.is_ascii() && self.0 >> byte & 1 == 1)
    }
}

impl Inlines<'_> {
    /// What could close the markers that are open at the end of `view`, and where the last of them
    /// is. `None` if any text could change its reading, or a definition could.
    pub(crate) fn awaited(
        &mut self,
        view: &View<'_>,
        ragged: bool,
    ) -> Option<(Awaited, Option<usize>)> {
        let (options, text) = (self.options, view.text);
        let tokens = self.tokens(text, view.start, ragged);
        // The sanitiser would close an author's element at the end of this start.
        let is_open_ended = |token: &Token| match token.kind {
            TokenKind::Html => options.sanitize && !text[token.span].starts_with("<br"),
            kind => matches!(kind, TokenKind::Broken(_)),
        };
        if tokens.list.iter().any(is_open_ended) {
            return None;
        }
        let (mut awaited, mut last) = (Awaited::default(), None);
        for leftover in tokens.leftovers(text, view.start) {
            if leftover.byte == b'[' && !is_plain_label(&text[leftover.span.end()..]) {
                return None;
            }
            if let Some(byte) = closer_of(leftover, view, options) {
                (awaited, last) = (awaited.with(byte), Some(leftover.span.start()));
            }
        }
        // A formula that leaves a brace open may yet run on to a later marker.
        for token in tokens.list.iter().filter(|it| matches!(it.kind, TokenKind::Literal { .. })) {
            let typed = text[token.span].as_bytes();
            awaited = if has_open_group(typed) { awaited.with(typed[0]) } else { awaited };
        }
        Some((awaited, last))
    }
}

/// Whether the text after a `[` is a label that, defined or not, affects nothing around it.
fn is_plain_label(text: &str) -> bool {
    let is_plain = |c: char| !c.is_ascii_punctuation() || ".,-".contains(c);
    text.split_once(']').is_some_and(|(label, after)| {
        label.strip_prefix('^').unwrap_or(label).chars().all(is_plain) && !after.starts_with('(')
    })
}

/// A byte that whatever closes this leftover must have.
fn closer_of(leftover: Leftover, view: &View<'_>, options: &Options) -> Option<u8> {
    let (rules, typed) = (&options.rules, &view.text[leftover.span]);
    let (before, after) = leftover.around(view.text, view.start);
    let is_spaced = before.ends_with(' ') && after.starts_with(' ');
    let is_in_word = before.ends_with(|c: char| c.is_ascii_alphanumeric())
        && after.starts_with(|c: char| c.is_ascii_alphanumeric());
    if let Some((_, [_, close])) = own_style_at(&view.text[leftover.span.start()..], options) {
        return close.bytes().next();
    }
    match leftover.byte {
        b'`' => Some(b'`'),
        b'$' => rules.has(Extension::Math).then_some(b'$'),
        b'\\' => {
            (rules.has(Extension::MathBrackets) && typed.ends_with(['(', '['])).then_some(b'\\')
        }
        b'<' => (!after.starts_with(' ')).then_some(b'>'),
        b'>' => (rules.has(Extension::Spoilers) && after.starts_with('!')).then_some(b'<'),
        b'!' => None,
        b'{' => (rules.mdx || rules.has(Extension::Attributes) || rules.has(Extension::Directives))
            .then_some(b'}'),
        quote @ (b'"' | b'\'') => (rules.has(Extension::Smart) && !is_in_word).then_some(quote),
        b'_' if is_in_word => None,
        byte => {
            let is_marker = matches!(byte, b'*' | b'_') || markers::stops(rules).contains(byte);
            (is_marker && !is_spaced).then_some(byte)
        }
    }
}
