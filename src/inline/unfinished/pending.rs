//! Finds where the unfinished syntax of a leaf starts.

use super::brackets::{Bracket, bracket_at};
use super::formulas::unfinished_formula_at;
use super::leftovers::Leftover;
use super::{GUESS_REACH, Growing};
use crate::constructs::{Cause, MARKED, Notation, Pairing};
use crate::inline::markers::{self, style_of_run};
use crate::inline::{Token, TokenKind, Tokens};
use crate::options::dialects::{CodeSpans, Entities};
use crate::text::content::View;
use crate::{Extension, Options, Span};

/// No entity and no short code of an emoji is longer.
const LONGEST_NAME: usize = 40;
/// A tag or a pair of braces that is longer waits only if it has an attribute's `=`.
const LONGEST_BARE_TAG: usize = 16;

/// The text of an inline footnote does not belong where it is typed, so it waits longer than a link's.
const LONGEST_INLINE_FOOTNOTE: usize = 200;

/// What the end of a leaf is in the middle of.
pub(super) struct Pending {
    /// The text up to here is read as it stands. The rest waits, but for `code`.
    pub(super) end: usize,
    /// The text so far of a code span that opens at `end`.
    pub(super) code: Option<Span>,
    /// The brackets of a link whose text is shown without them.
    pub(super) brackets: Vec<Span>,
}

impl Pending {
    /// `tokens` are those of all of `view`.
    pub(super) fn find(
        tokens: &Tokens,
        view: &View<'_>,
        growing: Growing,
        options: &Options,
    ) -> Self {
        let (text, rules) = (view.text, &options.rules);
        let mut pending = Self { end: text.len(), code: None, brackets: Vec::new() };
        if !growing.ends_word {
            pending.end = doubtful_end(tokens, view, options);
        }
        pending.end =
            pending.end.min(unfinished_element(tokens, text, growing).unwrap_or(usize::MAX));
        let leftovers = tokens.leftovers(text, view.start);
        let near = leftovers.partition_point(|it| it.span.start() + GUESS_REACH < text.len());
        for (index, &Leftover { byte, span, .. }) in leftovers.iter().enumerate().skip(near) {
            let at = span.start();
            if at >= pending.end {
                break;
            }
            if byte == b'`' && (span.len() == 1 || rules.code_spans == CodeSpans::Runs) {
                return Self { end: at, code: open_code(text, span), ..pending };
            } else if byte == b'[' {
                match bracket_at(view, &leftovers[index..], growing, rules) {
                    Bracket::Text => {}
                    Bracket::Waits { from } => pending.end = from,
                    Bracket::ShowsText { opening, text_end } => {
                        pending.brackets.push(opening);
                        pending.end = pending.end.min(text_end);
                    }
                }
            } else if waits(leftovers[index], view, growing, options) {
                pending.end = at;
            }
        }
        pending
    }
}

/// Where the last bytes start, if the next byte could give them another meaning.
fn doubtful_end(tokens: &Tokens, view: &View<'_>, options: &Options) -> usize {
    let (text, rules) = (view.text, &options.rules);
    let last = tokens.list.last().filter(|token| token.span.end() == text.len());
    match last.map(|token| (token.kind, &text[token.span])) {
        // `$5-$` is a formula only until the digit of `$5-$10` arrives.
        Some((TokenKind::Literal { inset: 1, .. }, typed)) => {
            let ends_in_operator = typed[..typed.len() - 1].ends_with(['-', '/', '(', ':', ',']);
            return text.len() - if ends_in_operator { typed.len() } else { 0 };
        }
        Some((TokenKind::Escape | TokenKind::Literal { .. }, _)) => return text.len(),
        _ => {}
    }
    let markers = markers::stops(rules);
    let is_style_marker = |byte: u8| match byte {
        b'*' => true,
        b'_' => rules.underscore_emphasis(),
        _ => {
            let is_run = |&kind: &crate::Kind| {
                kind.is_in(rules)
                    && kind.pairing().is_some_and(|pairing| pairing != Pairing::Slot)
                    && kind.construct().markers.iter().any(|it| it.0.as_bytes()[0] == byte)
            };
            markers.contains(byte) && MARKED.iter().any(is_run)
        }
    };
    let is_smart = |byte: u8| rules.has(Extension::Smart) && matches!(byte, b'-' | b'.' | b'"');
    let own_markers = options.custom_syntax.iter().flat_map(|syntax| syntax.markers());
    let own_markers: String = own_markers.collect();
    let is_doubtful = |&byte: &u8| {
        byte.is_ascii()
            && (is_style_marker(byte) || is_smart(byte) || own_markers.contains(char::from(byte)))
    };
    let run = view.as_str().bytes().rev().take(GUESS_REACH).take_while(is_doubtful).count();
    text.len() - run
}

/// Where a tag or an expression of MDX starts that the text ends in, or a word after a sigil that may
/// still grow, and its link with it.
fn unfinished_element(tokens: &Tokens, text: &str, growing: Growing) -> Option<usize> {
    let start = match tokens.list[..] {
        [.., word, Token { kind: TokenKind::CloseElement(index), span }]
            if span.end() == text.len() && tokens.elements[index as usize].is(Notation::Word) =>
        {
            (!growing.ends_word).then_some(word.span.start())?
        }
        [.., Token { kind: TokenKind::Broken(cause), span }] if span.end() == text.len() => {
            let is_whole = matches!(cause, Cause::UnclosedElement | Cause::StrayClosingTag);
            (!is_whole && may_be_tag(&text[span])).then_some(span.start())?
        }
        _ => return None,
    };
    (start + GUESS_REACH >= text.len()).then_some(start)
}

/// What a code span that `opening` opens holds so far, without the start of its closing run.
fn open_code(text: &str, opening: Span) -> Option<Span> {
    let typed = &text[opening.end()..];
    let code = typed.strip_prefix(' ').filter(|_| opening.len() > 1).unwrap_or(typed);
    let start = text.len() - code.len();
    let code = code.trim_end_matches('`').trim_end();
    (!code.is_empty()).then(|| Span::new(start, start + code.len()))
}

/// Whether a leftover starts something that cannot be shown until it is whole.
fn waits(leftover: Leftover, view: &View<'_>, growing: Growing, options: &Options) -> bool {
    let (text, rules, span) = (view.text, &options.rules, leftover.span);
    let (before, after) = (&text[view.start..span.start()], &text[span.end()..]);
    let is_in_last_word = !growing.ends_word && !after.contains([' ', '\t', '\n']);
    let is_in_name = |others: &str| {
        let is_part = |c: char| c.is_ascii_alphanumeric() || others.contains(c);
        is_in_last_word && after.len() < LONGEST_NAME && after.chars().all(is_part)
    };
    let follows_word = before.ends_with(|c: char| c.is_ascii_alphanumeric());
    match leftover.byte {
        b'\\' if span.len() == 1 => after.is_empty(),
        b'\\' | b'$' => unfinished_formula_at(&text[span.start()..], growing, rules),
        b'&' => rules.entities != Entities::Text && is_in_name("#"),
        b':' => rules.has(Extension::Emoji) && !follows_word && is_in_name("_+-"),
        // It may start a picture, or close a spoiler. After a word, it more likely ends a sentence.
        b'!' => {
            after.is_empty() && is_in_last_word && (!follows_word || rules.has(Extension::Spoilers))
        }
        b'>' => matches!(after, "" | "!") && is_in_last_word && rules.has(Extension::Spoilers),
        b'<' if after.contains('>') => false,
        b'<' => {
            let starts_name = |c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '!' | '?');
            let may_be_tag = options.allow_html && (is_in_last_word || may_be_tag(after));
            let may_be_address = rules.angle_autolinks && is_in_last_word;
            after.chars().next().map_or(is_in_last_word, starts_name)
                && (may_be_tag || may_be_address)
        }
        b'{' => {
            let has_owner = rules.has_any([Extension::Attributes, Extension::Directives])
                && before.ends_with([')', ']', '`']);
            let starts_list = rules.has_any([Extension::HeadingAttributes, Extension::Attributes])
                && (after.is_empty() || after.starts_with(['#', '.', ':']));
            (has_owner || starts_list)
                && !after.contains('}')
                && (is_in_last_word || may_be_tag(after))
        }
        b'^' if rules.has(Extension::InlineFootnotes) && after.starts_with('[') => {
            !after.contains(']') && after.len() < LONGEST_INLINE_FOOTNOTE
        }
        // A style that holds one word is as likely to stay open, as in `x^2`.
        _ => {
            let pairing = style_of_run(&text[span], rules).and_then(|style| style.pairing());
            pairing == Some(Pairing::Word) && is_in_last_word
        }
    }
}

fn may_be_tag(inside: &str) -> bool {
    inside.len() < LONGEST_BARE_TAG || inside.contains('=') || inside.starts_with("!--")
}
