//! The values of escapes, entities, code spans and info strings.

use super::production::attributes::{Key, TypedAttribute};
use super::production::emoji::short_code;
use super::production::entity::entity;
use super::production::escape::escaped;
use super::production::jsx::Tag;
use super::token::{Token, TokenKind};
use crate::Span;
use crate::constructs::{Attribute, Element, Notation};
use crate::options::dialects::{CodeSpans, Entities, Rules};
use crate::simd::find_near;
use crate::text::content::without_nul;
use crate::text::grammar::{Spanned, found, input_at};

/// Appends `text` with its backslash escapes decoded, and its entities if the dialect does that.
fn push_unescaped(out: &mut String, text: &str, rules: &Rules) {
    push_decoded(out, text, true, rules.entities == Entities::Decoded);
}

fn push_decoded(out: &mut String, text: &str, escapes: bool, entities: bool) {
    let bytes = text.as_bytes();
    let mut copied = 0;
    for at in memchr::memchr2_iter(b'\\', b'&', bytes) {
        if at < copied {
            continue;
        }
        if escapes && let Ok((_, byte)) = escaped(&bytes[at..]) {
            out.push_str(&text[copied..at]);
            out.push(char::from(byte));
            copied = at + 2;
        } else if entities && let Some(entity) = found(entity(input_at(bytes, at))) {
            out.push_str(&text[copied..at]);
            out.push_str(entity.value.as_str(&mut [0; 4]));
            copied = entity.span.end();
        }
    }
    out.push_str(&text[copied..]);
}

/// `text` decoded: in `buffer` if there is anything to decode.
#[inline]
pub(crate) fn unescaped<'a>(text: &'a str, rules: &Rules, buffer: &'a mut String) -> &'a str {
    if find_near(text.as_bytes(), 0, *b"\\&").is_none() {
        return text;
    }
    buffer.clear();
    push_unescaped(buffer, text, rules);
    buffer
}

#[inline(always)]
pub(crate) fn info_string<'a>(typed: &'a str, rules: &Rules, buffer: &'a mut String) -> &'a str {
    if !typed.bytes().any(|byte| matches!(byte, 0 | b'\\' | b'&')) {
        return typed;
    }
    buffer.clear();
    if rules.rich_info_strings {
        push_unescaped(buffer, &without_nul(typed), rules);
    } else {
        buffer.push_str(&without_nul(typed));
    }
    // An entity may have been white space.
    buffer.trim_ascii()
}

impl TypedAttribute {
    /// Decodes it. `text` is what it was found in.
    pub(crate) fn read(self, text: &str) -> Attribute {
        let (key, key_span) = match self.key {
            Key::Typed(key) => (text[key].to_owned().into(), Some(key)),
            Key::Implied(key) => (key.into(), None),
        };
        let decode = |value: Span| {
            let mut decoded = String::with_capacity(value.len());
            push_decoded(&mut decoded, &without_nul(&text[value]), false, !self.is_expression);
            decoded
        };
        Attribute {
            key,
            value: self
                .value
                .map(decode)
                .or_else(|| key_span.is_none().then(|| "unnumbered".into())),
            is_expression: self.is_expression,
            span: Some(self.span),
            key_span,
            value_span: self.value,
        }
    }
}

impl Element {
    /// The element that a JSX tag in `text` opens or closes.
    pub(crate) fn of_tag(tag: &Spanned<Tag>, text: &str) -> Self {
        let read = |typed: &TypedAttribute| {
            let mut attribute = typed.read(text);
            if let Some(value) = attribute.value.as_mut().filter(|value| value.contains('\n')) {
                let mut lines = value.split('\n');
                let first = lines.next().unwrap_or_default().to_owned();
                *value =
                    lines.fold(first, |all, it| all + "\n" + it.trim_start_matches([' ', '\t']));
            }
            attribute
        };
        let mut element = Self::new(Notation::Jsx);
        element.name =
            tag.value.name.map(|it| String::from_iter(text[it].split_whitespace()).into());
        element.attributes = tag.value.attributes.iter().map(read).collect();
        (element.typed.name, element.typed.opening) = (tag.value.name, Some(tag.span));
        element
    }

    /// Adds the attributes that were found between braces in `text`.
    pub(crate) fn with_attributes(
        mut self,
        list: Option<Spanned<Vec<TypedAttribute>>>,
        text: &str,
    ) -> Self {
        if let Some(Spanned { value, span }) = list {
            self.attributes.extend(value.into_iter().map(|typed| typed.read(text)));
            self.typed.attributes = Some(span);
        }
        self
    }
}

/// The first word of an info string.
#[inline]
pub(crate) fn language_of(info: &str) -> &str {
    &info[..info.bytes().take_while(|byte| !byte.is_ascii_whitespace()).count()]
}

/// The value of a code span whose markers are around `inside`: a text, and where in it the value
/// starts. Line endings are kept.
#[inline(always)]
pub(crate) fn code_value<'a>(
    text: &'a str,
    inside: Span,
    rules: &Rules,
    buffer: &'a mut String,
) -> (&'a str, usize) {
    let text = &text[..inside.end()];
    let has_escape = || find_near(text.as_bytes(), inside.start(), *b"\\").is_some();
    if rules.code_spans == CodeSpans::Single && has_escape() {
        (unescaped_code(&text[inside], buffer), 0)
    } else {
        (text, inside.start())
    }
}

fn unescaped_code<'a>(inside: &str, buffer: &'a mut String) -> &'a str {
    buffer.clear();
    let mut characters = inside.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|&next| character == '\\' && matches!(next, '\\' | '`'));
        buffer.push(escaped.unwrap_or(character));
    }
    buffer
}

impl Token {
    /// What the token adds to the text, if it is text. `text` is what was scanned.
    #[inline]
    pub(crate) fn text<'a>(&self, text: &'a str, buffer: &'a mut [u8; 4]) -> Option<&'a str> {
        match self.kind {
            TokenKind::Unused
            | TokenKind::Reserved
            | TokenKind::Verbatim
            | TokenKind::Broken(_) => Some(&text[self.span]),
            TokenKind::Escape => Some(&text[self.span.start() + 1..self.span.end()]),
            TokenKind::Entity => {
                let entity = found(entity(input_at(text.as_bytes(), self.span.start())))?;
                Some(entity.value.as_str(buffer))
            }
            TokenKind::Emoji => {
                Some(found(short_code(input_at(text.as_bytes(), self.span.start())))?.value)
            }
            TokenKind::Punctuation(character) => Some(character.encode_utf8(buffer)),
            TokenKind::Dropped => Some(""),
            _ => None,
        }
    }
}
