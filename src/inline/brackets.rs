//! What a pair of square brackets makes: a link, an image, a footnote reference or nothing.

use super::Inlines;
use super::production::link::{
    destination_step, fits_label, footnote_label, inline_target, link_label,
};
use super::scan::Scan;
use super::token::{Leads, Link, ReferenceForm, TokenKind};
use crate::text::grammar::{found, gap, input_at, is_gap};
use crate::text::labels::Labels;
use crate::{Extension, Span};

impl Scan<'_, '_> {
    #[inline(always)]
    pub(super) fn open_bracket(&mut self, at: usize) -> usize {
        let start = at - usize::from(self.follows_plain(at, b'!'));
        if self.rules.has(Extension::WikiLinks)
            && let Some(next) = self.open_wiki_link(start, at)
        {
            return next;
        }
        self.inlines.brackets.push(self.next_token());
        self.last_bracket = at;
        self.push(TokenKind::Unused, Span::new(start, at + 1))
    }

    #[inline(always)]
    pub(super) fn close_bracket(&mut self, at: usize) -> usize {
        let Some(bracket) = self.inlines.brackets.pop() else { return at + 1 };
        if matches!(self.inlines.tokens.list[bracket as usize].kind, TokenKind::Verbatim) {
            let link = self.wiki_link.filter(|link| link.token == bracket);
            return link.and_then(|link| self.close_wiki_link(link, at)).unwrap_or(at + 1);
        }
        if self.rules.has_elements()
            && let Some(next) = self.close_label(bracket, at)
        {
            return next;
        }
        self.close_link(bracket, at).or_else(|| self.close_span(bracket, at)).unwrap_or(at + 1)
    }

    /// Makes a link, an image or a footnote reference of the brackets that close at `at`.
    #[inline]
    fn close_link(&mut self, bracket: u32, at: usize) -> Option<usize> {
        let start = self.inlines.tokens.list[bracket as usize].span.start();
        let image = self.bytes[start] == b'!';
        if !image && start < self.last_link {
            return None;
        }
        let text = Span::new(start + usize::from(image) + 1, at);
        let Some((leads, end)) = self.inline_link(at + 1).or_else(|| self.reference(text)) else {
            return self.footnote_reference(bracket, text);
        };

        let shows_destination =
            self.rules.empty_link_shows_destination && !image && text.is_empty();
        let index = self.open_link(bracket, Link { image, shows_destination, leads });
        if shows_destination {
            self.push(TokenKind::Destination(index), Span::empty_at(at));
        }
        Some(self.push(TokenKind::CloseLink(index), Span::new(at, end)))
    }

    /// Makes the token of a `bracket` the start of `link`, and returns the link's index.
    #[inline(always)]
    pub(super) fn open_link(&mut self, bracket: u32, link: Link) -> u32 {
        self.enclose(bracket);
        let index = self.inlines.tokens.add_link(link);
        let token = &mut self.inlines.tokens.list[bracket as usize];
        token.kind = TokenKind::OpenLink(index);
        if !link.image {
            self.last_link = token.span.start();
            if !self.inlines.options.custom_syntax.is_empty() {
                self.unlink_words_from(self.last_link);
            }
        }
        index
    }

    /// Pairs the emphasis after `token`, and lets nothing that is still open there close later.
    #[inline]
    pub(super) fn enclose(&mut self, token: u32) {
        self.resolve_emphasis(self.delimiters_before(token));
        while self.inlines.openers.pop_if(|opener| opener.token >= token).is_some() {}
    }

    /// The callers drop the delimiters that this walks over, so it is linear in all.
    fn delimiters_before(&self, token: u32) -> usize {
        self.inlines.delimiters.iter().rposition(|run| run.token < token).map_or(0, |last| last + 1)
    }

    /// The target in parentheses at `at`, and where it ends.
    #[inline(always)]
    fn inline_link(&mut self, at: usize) -> Option<(Leads, usize)> {
        if self.bytes.get(at) != Some(&b'(') || self.is_known_unclosed(at) {
            return None;
        }
        let target = found(inline_target(self.input(at), self.rules.rich_targets));
        if target.is_none() && self.inlines.unclosed_parentheses.is_empty() {
            self.note_unclosed_parentheses(at);
        }
        target.map(|target| (Leads::Inline(target.value), target.span.end()))
    }

    fn is_known_unclosed(&mut self, at: usize) -> bool {
        while self.inlines.unclosed_parentheses.pop_if(|open| (*open as usize) < at).is_some() {}
        let is_in_angles = self.rules.rich_targets && self.bytes.get(at + 1) == Some(&b'<');
        self.inlines.unclosed_parentheses.last() == Some(&(at as u32)) && !is_in_angles
    }

    /// Reads a destination that failed once more, so that no `](` within it reads to its end again.
    #[cold]
    fn note_unclosed_parentheses(&mut self, at: usize) {
        let Ok((mut rest, _)) = gap(&self.bytes[at + 1..]) else { return };
        if self.rules.rich_targets && rest.starts_with(b"<") {
            return;
        }
        let open = &mut self.inlines.unclosed_parentheses;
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
        let labels = &self.inlines.definitions.link_labels;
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
        let definition = self.look_up(labels, "", &self.text[label])?;
        Some((Leads::Reference { definition, label, form }, end))
    }

    /// In the log, `sigil` tells the label of a footnote from that of a link.
    fn look_up(&mut self, labels: &Labels, sigil: &str, label: &str) -> Option<u32> {
        let Inlines { label_key, looked_up, .. } = self.inlines;
        let number = labels.get(label, label_key);
        if let Some(looked_up) = looked_up {
            looked_up.extend([sigil, label_key, "\n"]);
        }
        number
    }

    fn could_be_label(&self, text: Span) -> bool {
        self.last_bracket < text.start() && fits_label(&self.bytes[text.range()])
    }

    fn footnote_reference(&mut self, bracket: u32, text: Span) -> Option<usize> {
        let labels = &self.inlines.definitions.footnote_labels;
        if labels.is_empty() || !self.could_be_label(text) {
            return None;
        }
        let input = input_at(&self.bytes[..=text.end()], text.start() - 1);
        let span = found(footnote_label(input))?.span;
        let index =
            self.look_up(labels, "^", &self.text[text][1..]).filter(|_| span.inset(1) == text)?;
        self.inlines.delimiters.truncate(self.delimiters_before(bracket));
        self.enclose(bracket);
        self.inlines.tokens.list.truncate(bracket as usize);
        Some(self.push(TokenKind::FootnoteReference(index), span))
    }
}
