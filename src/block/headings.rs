//! Headings, and the attributes that may end one.

use std::num::NonZeroU32;

use super::driver::Driver;
use super::outline::{BlockKind, Content};
use super::production::attributes::{classes_in, heading_attributes};
use super::production::heading::without_closing_hashes;
use crate::text::grammar::{found, input_at, trim_end};
use crate::{Extension, Span};

/// What a heading's `{#id .class}` says.
#[derive(Clone, Copy)]
pub(crate) struct Attributes<'a> {
    pub(crate) id: Option<Span>,
    typed: &'a str,
}

impl<'a> Attributes<'a> {
    /// Reads the attributes of a [heading's block](BlockKind::Heading).
    pub(crate) fn at(source: &'a str, offset: Option<NonZeroU32>) -> Option<Self> {
        let found = found(heading_attributes(input_at(source.as_bytes(), offset?.get() as usize)))?;
        Some(Self { id: found.value, typed: &source[found.span] })
    }

    pub(crate) fn classes(self) -> impl Iterator<Item = &'a str> {
        classes_in(self.typed)
    }
}

impl Driver<'_> {
    /// Adds a heading whose `content` is in the last segments.
    #[inline]
    pub(super) fn push_heading(&mut self, level: u8, content: Content, span: Span) {
        let attributes = self
            .rules
            .has(Extension::HeadingAttributes)
            .then(|| self.take_attributes(span))
            .flatten();
        self.outline.has_attributes |= attributes.is_some();
        self.push_block(BlockKind::Heading { level, content, attributes }, span);
    }

    /// Cuts the attributes off the last segment of `heading`, and returns where they start.
    fn take_attributes(&mut self, heading: Span) -> Option<NonZeroU32> {
        let segment = &mut self.outline.segments.last_mut()?.span;
        let text = trim_end(&self.source.as_bytes()[segment.range()]);
        let brace = memchr::memrchr(b'{', text.strip_suffix(b"}")?)?;
        let escapes = text[..brace].iter().rev().take_while(|&&byte| byte == b'\\').count();
        let attributes = found(heading_attributes(input_at(text, brace)))?;
        let is_underlined = self.source.as_bytes()[segment.end()..heading.end()]
            .iter()
            .any(|byte| matches!(byte, b'\n' | b'\r'));
        let kept = match trim_end(&text[..brace]) {
            _ if escapes % 2 == 1 || attributes.span.end() < text.len() => return None,
            // No line of an underlined heading can be empty.
            [] | [.., b'\n'] if is_underlined => return None,
            kept if !is_underlined && self.rules.trimmed_headings => without_closing_hashes(kept),
            kept => kept,
        };
        *segment = segment.with_end(segment.start() + kept.len());
        NonZeroU32::new((segment.start() + brace) as u32)
    }
}
