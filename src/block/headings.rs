//! Headings, and the attributes that may end one.

use std::num::NonZeroU32;

use super::driver::Driver;
use super::outline::{BlockKind, Content};
use super::production::heading::without_closing_hashes;
use crate::constructs::Element;
use crate::inline::production::attributes::{
    Braces, Key, TypedAttribute, attribute_list, has_value,
};
use crate::options::dialects::Rules;
use crate::text::grammar::{found, input_at, trim_end};
use crate::{Extension, Span};

/// What the braces at the end of a heading say.
pub(crate) struct Attributes {
    pub(crate) id: Option<Span>,
    pub(crate) element: Element,
}

impl Attributes {
    /// Reads the attributes of a [heading's block](BlockKind::Heading).
    #[inline]
    pub(crate) fn at(source: &str, offset: Option<NonZeroU32>) -> Option<Self> {
        offset.map(|offset| Self::read(source, offset.get() as usize))
    }

    fn read(source: &str, brace: usize) -> Self {
        let list = found(attribute_list(input_at(source.as_bytes(), brace), Braces::List));
        let element = Element::default().with_attributes(list, source);
        let id = element.attributes.iter().rfind(|it| it.key == "id").and_then(|it| it.value_span);
        Self { id: id.filter(|id| !id.is_empty()), element }
    }
}

/// Where the braces start that would be a heading's attributes if they ended its `text`.
pub(crate) fn trailing_attributes(text: &str, rules: &Rules) -> Option<usize> {
    let text = trim_end(text.as_bytes());
    let brace = memchr::memrchr(b'{', text.strip_suffix(b"}")?)?;
    let escapes = text[..brace].iter().rev().take_while(|&&byte| byte == b'\\').count();
    let list = found(attribute_list(input_at(text, brace), Braces::List))?;
    let count = |key| {
        list.value.iter().filter(|it| it.key == Key::Implied(key) && it.value.is_some()).count()
    };
    let is_allowed = |all: &[TypedAttribute]| {
        // Braces that touch a link, a span or code are that inline's.
        let are_inline = rules.has(Extension::Attributes) && ends_with_inline(&text[..brace]);
        let are_shortcuts = count("id") <= 1 && count("id") + count("class") == all.len();
        !are_inline
            && (rules.has(Extension::Attributes)
                || rules.has(Extension::HeadingAttributes) && are_shortcuts)
    };
    let is_whole = list.span.end() == text.len() && !text[brace..].contains(&b'\n');
    (is_whole && escapes % 2 == 0 && has_value(&list.value) && is_allowed(&list.value))
        .then_some(brace)
}

fn ends_with_inline(text: &[u8]) -> bool {
    match text {
        [.., b']' | b'`'] => true,
        [.., b')'] => text.windows(2).any(|pair| pair == b"]("),
        _ => false,
    }
}

impl Driver<'_> {
    /// Adds a heading whose `content` is in the last segments.
    #[inline]
    pub(super) fn push_heading(&mut self, level: u8, content: Content, span: Span) {
        let may_have_attributes =
            self.rules.has(Extension::HeadingAttributes) || self.rules.has(Extension::Attributes);
        let attributes = may_have_attributes.then(|| self.take_attributes(span)).flatten();
        self.outline.has_attributes |= attributes.is_some();
        self.push_block(BlockKind::Heading { level, content, attributes }, span);
    }

    /// Cuts the attributes off the last segment of `heading`, and returns where they start.
    fn take_attributes(&mut self, heading: Span) -> Option<NonZeroU32> {
        let segment = &mut self.outline.segments.last_mut()?.span;
        let text = &self.source[*segment];
        let brace = trailing_attributes(text, self.rules)?;
        let is_underlined = self.source.as_bytes()[segment.end()..heading.end()]
            .iter()
            .any(|byte| matches!(byte, b'\n' | b'\r'));
        let kept = match trim_end(&text.as_bytes()[..brace]) {
            // No line of an underlined heading can be empty.
            [] | [.., b'\n'] if is_underlined => return None,
            kept if !is_underlined && self.rules.trimmed_headings => without_closing_hashes(kept),
            kept => kept,
        };
        *segment = segment.with_end(segment.start() + kept.len());
        NonZeroU32::new((segment.start() + brace) as u32)
    }
}
