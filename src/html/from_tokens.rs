//! Writes the tokens of one leaf.

use std::slice;

use super::footnotes::Numbering;
use super::ids::HeadingIds;
use super::writer::Writer;
use crate::inline::{Token, TokenKind, Tokens, code_value};
use crate::text::content::View;
use crate::text::definitions::Definitions;
use crate::text::encode::push_reserved;

pub(super) struct TokenWriter<'a> {
    pub(super) writer: Writer<'a>,
    pub(super) definitions: &'a Definitions,
    pub(super) ids: &'a HeadingIds,
    pub(super) numbering: Numbering,
    pub(super) buffers: [String; 2],
}

impl TokenWriter<'_> {
    #[inline]
    pub(super) fn write(&mut self, inlines: &Tokens, view: &View<'_>) {
        let (text, rules) = (view.text, &self.writer.options.rules);
        let mut written = view.start;
        let mut tokens = inlines.list.iter();
        while let Some(token) = tokens.next() {
            if matches!(token.kind, TokenKind::Unused) {
                continue;
            }
            let writer = &mut self.writer;
            if written < token.span.start() {
                writer.prose(&text[written..token.span.start()]);
            }
            written = token.span.end();
            match token.kind {
                TokenKind::Code { inset } => {
                    let (code, start) = code_value(
                        text,
                        token.span.inset(inset as usize),
                        rules,
                        &mut self.buffers[0],
                    );
                    writer.code(code, start);
                }
                TokenKind::Open(style) => writer.open_style(style),
                TokenKind::Close(style) => writer.close_style(style),
                TokenKind::Reserved => {
                    push_reserved(&mut writer.out, text.as_bytes()[token.span.start()]);
                }
                TokenKind::Literal { kind, inset } => {
                    writer.literal(kind, &text[token.span.inset(inset.into())])
                }
                TokenKind::Html => writer.inline_html(&text[token.span]),
                TokenKind::HardBreak => writer.hard_break(),
                TokenKind::OpenLink(index) if inlines.links[index as usize].image => {
                    written = self.image(index, token.span.end(), &mut tokens, inlines, text);
                }
                TokenKind::OpenLink(index) | TokenKind::Destination(index) => {
                    let (destination, title) = inlines.links[index as usize].target(
                        text,
                        self.definitions,
                        rules,
                        &mut self.buffers,
                    );
                    match token.kind {
                        TokenKind::Destination(_) => writer.decoded(destination),
                        _ => {
                            writer.open_link(destination, title, self.ids.needs_prefix(destination))
                        }
                    }
                }
                TokenKind::CloseLink(_) => writer.close_link(),
                TokenKind::FootnoteReference(index) => writer.footnote_reference(
                    self.definitions.footnote(index),
                    self.numbering.refer(index),
                ),
                _ => writer.decoded(token.text(text, &mut [0; 4]).unwrap_or_default()),
            }
        }
        self.writer.prose(&text[written..]);
    }

    /// Counts the references to footnotes in content that is not shown.
    pub(super) fn skip(&mut self, inlines: &Tokens) {
        for token in &inlines.list {
            if let TokenKind::FootnoteReference(footnote) = token.kind {
                self.numbering.refer(footnote);
            }
        }
    }

    /// Writes an image whose description starts at `written`, and returns where the image ends.
    fn image(
        &mut self,
        index: u32,
        mut written: usize,
        tokens: &mut slice::Iter<'_, Token>,
        inlines: &Tokens,
        text: &str,
    ) -> usize {
        let (writer, definitions, buffers) =
            (&mut self.writer, self.definitions, &mut self.buffers);
        let (link, rules) = (|index: u32| inlines.links[index as usize], &writer.options.rules);
        writer.open_image(link(index).target(text, definitions, rules, buffers).0);
        for token in tokens {
            writer.alt_text(&text[written..token.span.start()]);
            written = token.span.end();
            match token.kind {
                TokenKind::CloseLink(closed) if closed == index => break,
                TokenKind::Code { inset } => {
                    let (code, start) =
                        code_value(text, token.span.inset(inset as usize), rules, &mut buffers[0]);
                    writer.code_text(&code[start..]);
                }
                TokenKind::Literal { inset, .. } => {
                    writer.alt_text(&text[token.span.inset(inset.into())])
                }
                TokenKind::Html => writer.alt_text(&text[token.span]),
                TokenKind::HardBreak => writer.alt_text("\n"),
                TokenKind::FootnoteReference(footnote) => {
                    self.numbering.refer(footnote);
                }
                TokenKind::Destination(inner) => {
                    writer.alt_text(link(inner).target(text, definitions, rules, buffers).0)
                }
                _ => writer.alt_text(token.text(text, &mut [0; 4]).unwrap_or_default()),
            }
        }
        writer.close_image(link(index).target(text, definitions, rules, buffers).1);
        written
    }
}
