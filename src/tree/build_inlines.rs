//! Turns the tokens of one leaf into nodes.

use super::build::Builder;
use super::record::{LinkForm, LinkRecord, Stored, Value};
use crate::constructs::Fault;
use crate::inline::{Leads, Link, Token, TokenKind, Tokens, code_value};
use crate::text::content::{Run, View};
use crate::text::definitions::LinkParts;
use crate::{Kind, Span};

/// Text that has been passed, and has no node yet.
#[derive(Clone, Copy)]
struct Pending {
    start: usize,
    first_token: usize,
    plain: bool,
    /// Its value is not what was scanned.
    decoded: bool,
}

impl Pending {
    fn at(start: usize, first_token: usize) -> Self {
        Self { start, first_token, plain: true, decoded: false }
    }
}

impl Builder<'_> {
    #[inline]
    pub(super) fn inlines(&mut self, inlines: &Tokens, view: &View<'_>) {
        let tokens = &inlines.list[..];
        let mut text = Pending::at(view.start, 0);
        for (index, token) in tokens.iter().enumerate() {
            match token.kind {
                TokenKind::Unused => {}
                TokenKind::Reserved | TokenKind::Verbatim => text.plain = false,
                TokenKind::Broken(cause) => {
                    self.tables.faults.push(Fault { span: view.map.span_of(token.span), cause });
                    text.plain = false;
                }
                TokenKind::Dropped if token.span.start() == text.start => {
                    text = Pending::at(token.span.end(), index + 1)
                }
                TokenKind::Dropped => text.decoded = true,
                TokenKind::Escape | TokenKind::Entity => (text.plain, text.decoded) = (false, true),
                TokenKind::Emoji | TokenKind::Punctuation(_) => text.decoded = true,
                _ => {
                    self.text(text, token.span.start(), &tokens[..index], view);
                    self.inline(token, inlines, view);
                    text = Pending::at(token.span.end(), index + 1);
                }
            }
        }
        self.text(text, view.text.len(), tokens, view);
    }

    #[inline]
    fn inline(&mut self, token: &Token, inlines: &Tokens, view: &View<'_>) {
        let span = view.map.span_of(token.span);
        let element =
            |index: u32| inlines.elements[index as usize].clone().mapped(|it| view.map.span_of(it));
        match token.kind {
            TokenKind::Code { inset } => {
                let (code, start) = code_value(
                    view.text,
                    token.span.inset(inset as usize),
                    &self.options.rules,
                    &mut self.buffers[0],
                );
                let value = self.tables.keep(&code[start..], self.source);
                self.add(Value::Code(value), span);
            }
            TokenKind::Open(style) => self.open(Value::Styled(style), span),
            TokenKind::Close(_) | TokenKind::CloseLink(_) | TokenKind::CloseElement(_) => {
                let own = &mut self.tables.records[self.parent as usize].span;
                *own = own.with_end(span.end());
                self.close();
            }
            TokenKind::OpenLink(index) => {
                let link = &inlines.links[index as usize];
                let index = self.link(link, view);
                self.open(if link.image { Value::Image(index) } else { Value::Link(index) }, span);
            }
            TokenKind::Html => {
                let value = self.store(&view.text[token.span]);
                self.add(Value::Html(value), span);
            }
            TokenKind::HardBreak => self.add(Value::HardBreak, span),
            TokenKind::FootnoteReference(_) => {
                let label = self.store(&view.text[token.span.inset(1)][1..]);
                self.add(Value::FootnoteReference(label), span);
            }
            TokenKind::Destination(index) => {
                self.shown_destination(&inlines.links[index as usize], span, view)
            }
            TokenKind::Literal { kind, inset } => {
                let value = self.store(&view.text[token.span.inset(inset.into())]);
                self.add(Value::Literal { kind, inset, value }, span);
            }
            TokenKind::OpenElement(index) => {
                self.open_element(Value::InlineElement, element(index), span)
            }
            TokenKind::Attributes(index) => self.set_attributes(element(index)),
            TokenKind::Expression => self.add_script(Kind::Expression, span),
            // The rest are parts of text.
            _ => {}
        }
    }

    /// `tokens` end with those that lie within the text.
    #[inline(always)]
    fn text(&mut self, text: Pending, end: usize, tokens: &[Token], view: &View<'_>) {
        if text.start == end {
            return;
        }
        let scanned = Span::new(text.start, end);
        if view.is_in_place() && !text.decoded {
            self.add(Value::Text { value: Stored(scanned), plain: text.plain }, scanned);
        } else {
            self.derived_text(text, scanned, &tokens[text.first_token..], view);
        }
    }

    fn derived_text(&mut self, text: Pending, scanned: Span, tokens: &[Token], view: &View<'_>) {
        let span = view.map.span_of(scanned);
        // Text on one line of joined content is most often a slice of the source still.
        let value = if !text.decoded && self.source[span] == view.text[scanned] {
            Stored(span)
        } else {
            let (start, mut copied) = (self.next_string(), scanned.start());
            for token in tokens.iter().filter(|token| {
                !matches!(
                    token.kind,
                    TokenKind::Unused
                        | TokenKind::Reserved
                        | TokenKind::Verbatim
                        | TokenKind::Broken(_)
                )
            }) {
                self.copy_scanned(Span::new(copied, token.span.start()), view);
                self.copy(
                    token.text(view.text, &mut [0; 4]).unwrap_or_default(),
                    view.map.span_of(token.span),
                    false,
                );
                copied = token.span.end();
            }
            self.copy_scanned(Span::new(copied, scanned.end()), view);
            Stored(Span::new(start, self.next_string()))
        };
        self.add(Value::Text { value, plain: text.plain }, span);
    }

    pub(super) fn next_string(&self) -> usize {
        self.source.len() + self.tables.strings.len()
    }

    fn copy_scanned(&mut self, span: Span, view: &View<'_>) {
        view.map.for_each_part(span, |part, source| {
            self.copy(&view.text[part], source, part.len() == source.len())
        });
    }

    #[inline]
    fn copy(&mut self, text: &str, source: Span, is_exact: bool) {
        if !text.is_empty() {
            self.tables.runs.push(Run { at: self.next_string() as u32, source, is_exact });
            self.tables.strings.push_str(text);
        }
    }

    /// The text of a link that shows its destination lies where that destination or its label does.
    #[cold]
    fn shown_destination(&mut self, link: &Link, place: Span, view: &View<'_>) {
        let span = match link.leads {
            Leads::Inline(target) => view.map.span_of(target.destination),
            Leads::Reference { label, .. } => view.map.span_of(label),
            Leads::Auto { .. } | Leads::Wiki(_) => place,
        };
        let (destination, _) =
            link.target(view.text, self.definitions, &self.options.rules, &mut self.buffers);
        let is_exact = *destination == self.source[span];
        let value = self.tables.store(destination, self.source.len());
        self.tables.runs.push(Run { at: value.0.start() as u32, source: span, is_exact });
        self.add(Value::Text { value, plain: false }, span);
    }

    fn link(&mut self, link: &Link, view: &View<'_>) -> u32 {
        let typed = |span| Some(view.map.span_of(span));
        let mut record = LinkRecord::default();
        match link.leads {
            Leads::Inline(target) => {
                let title = target.title.and_then(typed);
                record.typed =
                    LinkParts { label: None, destination: typed(target.destination), title };
            }
            Leads::Wiki(target) => {
                (record.form, record.typed.destination) = (LinkForm::Wiki, typed(target))
            }
            Leads::Auto { text, .. } => {
                (record.form, record.typed.destination) = (LinkForm::Auto, typed(text))
            }
            Leads::Reference { definition, label, form } => {
                let definition = self.link_of_definition(definition);
                (record.form, record.typed.label) =
                    (LinkForm::Reference { definition, form }, typed(label));
                record.label = self.store(&view.text[label]);
            }
        }
        if record.typed.destination.is_some() {
            let (destination, title) =
                link.target(view.text, self.definitions, &self.options.rules, &mut self.buffers);
            record.destination = self.tables.keep(destination, self.source);
            record.title = title.map(|title| self.tables.keep(title, self.source));
        }
        self.tables.links.push(record);
        self.tables.links.len() as u32 - 1
    }
}
