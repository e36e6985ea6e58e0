//! Gives the tokens of an unfinished leaf the elements that are open at its end.

use super::leftovers::Leftover;
use super::pending::Pending;
use super::{GUESS_REACH, Growing};
use crate::constructs::{Cause, MARKED, Notation, Pairing};
use crate::inline::custom::{element_of, own_style_at};
use crate::inline::emphasis::Delimiter;
use crate::inline::markers::style_of_run;
use crate::inline::{Leads, Token, TokenKind, Tokens};
use crate::options::dialects::Rules;
use crate::text::content::View;
use crate::text::grammar::Spanned;
use crate::{Kind, Options, Span};

/// More open styles than this are no author's intent.
const MOST_OPEN_STYLES: usize = 8;

impl Tokens {
    /// These are the tokens of `view` up to `pending.end`. Styles may open `levels` deep.
    pub(super) fn complete(
        &mut self,
        view: &View<'_>,
        pending: &Pending,
        growing: Growing,
        levels: usize,
        options: &Options,
    ) {
        let text = view.text;
        let mut opening: Vec<(TokenKind, Span)> = Vec::new();
        for leftover in self.leftovers(&text[..pending.end], view.start) {
            let at = leftover.span.start();
            let is_used = opening.last().is_some_and(|it| at < it.1.end());
            if leftover.is_enclosed || is_used || at + GUESS_REACH < text.len() {
                continue;
            }
            match self.open_own_style(text, at, options) {
                Some(style) => opening.push(style),
                None => push_open_styles(leftover, view, pending.end, &options.rules, &mut opening),
            }
        }
        // An element of MDX shows its children, and not its tag.
        for token in &mut self.list {
            if token.kind == TokenKind::Broken(Cause::UnclosedElement) {
                token.kind = TokenKind::Dropped;
            }
        }
        opening.truncate(levels.min(MOST_OPEN_STYLES));
        let mut hidden = pending.brackets.clone();
        hidden.retain(|bracket| bracket.end() <= pending.end);
        // A style that holds nothing yet has no element.
        let mut end = pending.end;
        while pending.code.is_none()
            && let Some(span) = (opening.pop_if(|it| it.1.end() == end).map(|it| it.1))
                .or_else(|| hidden.pop_if(|bracket| bracket.end() == end))
        {
            end = span.start();
        }
        if !growing.ends_word {
            self.unlink_last_word(text);
        }

        let mut added: Vec<_> = hidden.into_iter().map(|span| (TokenKind::Dropped, span)).collect();
        added.extend(&opening);
        if let Some(code) = pending.code {
            added.push((TokenKind::Dropped, Span::new(end, code.start())));
            added.push((TokenKind::Code { inset: 0 }, code));
            end = code.end();
        }
        let closing = opening.iter().rev().map(|&(kind, _)| match kind {
            TokenKind::Open(style) => TokenKind::Close(style),
            TokenKind::OpenElement(index) => TokenKind::CloseElement(index),
            kind => kind,
        });
        added.extend(closing.map(|kind| (kind, Span::empty_at(end))));
        added.extend((end < text.len()).then(|| (TokenKind::Dropped, Span::new(end, text.len()))));
        self.insert(&added);
    }

    /// Opens the style of one's own whose marker the scan has left at `at`.
    fn open_own_style(
        &mut self,
        text: &str,
        at: usize,
        options: &Options,
    ) -> Option<(TokenKind, Span)> {
        let (syntax, [open, _]) = own_style_at(&text[at..], options)?;
        let span = Span::new(at, at + open.len());
        self.list.iter().find(|it| (it.kind, it.span) == (TokenKind::Verbatim, span))?;
        self.elements.push(element_of(syntax, Notation::Style));
        Some((TokenKind::OpenElement(self.elements.len() as u32 - 1), span))
    }

    /// Makes text of a bare address that may still grow.
    fn unlink_last_word(&mut self, text: &str) {
        let word = text.rfind([' ', '\t', '\n']).map_or(0, |gap| gap + 1);
        for token in self.list.iter_mut().rev().take_while(|it| it.span.start() >= word) {
            if let TokenKind::OpenLink(link) | TokenKind::CloseLink(link) = token.kind
                && token.span.is_empty()
                && matches!(self.links[link as usize].leads, Leads::Auto { text, .. } if text.start() >= word)
            {
                token.kind = TokenKind::Unused;
            }
        }
    }

    /// Adds tokens in place of those that held their bytes as text.
    fn insert(&mut self, added: &[(TokenKind, Span)]) {
        let is_replaced = |token: &Token| {
            added
                .iter()
                .any(|it| it.1.start() < token.span.end() && token.span.start() < it.1.end())
        };
        self.list.retain(|token| token.kind != TokenKind::Unused && !is_replaced(token));
        self.list.extend(added.iter().map(|&(kind, span)| Token { kind, span }));
        // The sort is stable, so tokens without bytes keep their order.
        self.list.sort_by_key(|token| token.span.start());
    }
}

/// Adds the styles that a leftover will most likely open, each with its marker, outermost first.
/// The text from `end` on waits.
fn push_open_styles(
    leftover: Leftover,
    view: &View<'_>,
    end: usize,
    rules: &Rules,
    opening: &mut Vec<(TokenKind, Span)>,
) {
    use TokenKind::Open;
    let Leftover { byte, span, .. } = leftover;
    let marker =
        |from: usize, width: usize| Span::new(span.start() + from, span.start() + from + width);
    // Any guess is better than showing what a spoiler hides.
    for &style in MARKED.iter().filter(|it| it.is_in(rules) && it.pairing() == Some(Pairing::Slot))
    {
        let open = style.construct().markers[0].0;
        if view.text[span.end() - 1..end].starts_with(open)
            && opening.iter().all(|it| it.0 != Open(style))
        {
            return opening.push((Open(style), marker(span.len() - 1, open.len())));
        }
    }
    let style = match byte {
        b'*' => Some(Kind::Emphasis),
        b'_' => rules.underscore_emphasis().then_some(Kind::Emphasis),
        // A style's other markers, such as the single `~` of `~5 minutes`, are seldom meant so.
        _ => style_of_run(&view.text[span], rules).filter(|style| {
            style.pairing() == Some(Pairing::Flanking)
                && style.construct().markers[0].0 == &view.text[span]
        }),
    };
    let (before, after) = leftover.around(view.text, view.start);
    let run = Spanned { value: byte, span };
    let can_open = |&style: &Kind| {
        Delimiter::of_run(run, style, (before, after), 0, rules).is_some_and(|it| it.can_open)
    };
    // `2*3`, `f(x)*2` and `*.txt` are not emphasis.
    let is_operator = before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ')')
        || span.len() == 1 && after.starts_with(['.', ',', ';', ')', '/']);
    match (style.filter(can_open).filter(|_| !is_operator), span.len()) {
        (Some(Kind::Emphasis), 2) => opening.push((Open(Kind::Strong), span)),
        (Some(Kind::Emphasis), 3) => {
            opening
                .extend([(Open(Kind::Emphasis), marker(0, 1)), (Open(Kind::Strong), marker(1, 2))]);
        }
        (Some(Kind::Emphasis), 4..) | (None, _) => {}
        (Some(style), _) => opening.push((Open(style), span)),
    }
}
