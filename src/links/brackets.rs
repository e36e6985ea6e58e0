//! Finds the brackets that were meant as a reference and stayed text. Prose has other uses for
//! brackets, and where it may be one of those, nothing is reported.

use crate::foreign::has_template_tag;
use crate::{Document, Event, Extension, Kind, Node, Span};

/// CommonMark's bound on a label, in characters; here, in bytes.
const LONGEST_LABEL: usize = 999;

pub(super) struct Unresolved {
    /// With the `^` of a footnote.
    pub(super) label: String,
    /// Of the label, without brackets and `^`.
    pub(super) span: Span,
    pub(super) is_footnote: bool,
}

pub(super) fn unresolved(document: &Document<'_>) -> Vec<Unresolved> {
    let mut found = Vec::new();
    let (mut open, mut previous, mut is_in_code) = (Vec::new(), None, false);
    for event in document.root().events() {
        let Event::Enter(node) = event else { continue };
        match node.kind() {
            Kind::Text if !is_in_code => {
                for (bracket, at) in typed_brackets(node) {
                    if bracket == "[" {
                        open.push(at);
                    } else if let Some(start) = open.pop() {
                        let pair = Span::new(start, at.max(start) + 1);
                        found.extend(footnote(document, pair));
                        found.extend(previous.and_then(|text| reference(document, text, pair)));
                        previous = Some(pair);
                    }
                }
            }
            Kind::Html => match node.value().unwrap_or_default().split([' ', '>']).next() {
                Some("<code" | "<kbd" | "<samp" | "<tt") => is_in_code = true,
                Some("</code" | "</kbd" | "</samp" | "</tt") => is_in_code = false,
                _ => {}
            },
            kind if !kind.is_inline() => {
                open.clear();
                is_in_code = false;
            }
            _ => {}
        }
    }
    found
}

/// The brackets in a text that are neither escaped nor entities, with their offsets in the source.
fn typed_brackets(text: Node<'_>) -> impl Iterator<Item = (&str, usize)> {
    let value = text.value().unwrap_or_default();
    memchr::memchr2_iter(b'[', b']', value.as_bytes()).filter_map(move |at| {
        let (bracket, span) = (&value[at..=at], text.value_span(at..at + 1)?);
        (text.document().source()[span] == *bracket).then_some((bracket, span.start()))
    })
}

/// Both spans take in their brackets.
fn reference(document: &Document<'_>, text: Span, second: Span) -> Option<Unresolved> {
    if !document.options().rules.references || text.end() != second.start() {
        return None;
    }
    let source = document.source();
    let (before, after) = (&source[..text.start()], &source[second.end()..]);
    let span = if second.len() == "[]".len() { text.inset(1) } else { second.inset(1) };
    let label = label_at(document, span)?;
    let is_number = |text: &str| text.bytes().all(|byte| b"0123456789,- ".contains(&byte));
    // As in `rows[i][j]`, `f(x)[0][1]` and `[a][b][c]`.
    let is_index = before.ends_with(|c: char| c.is_ascii_alphanumeric() || "])[".contains(c))
        || before.strip_suffix('_').is_some_and(|it| it.ends_with(char::is_alphanumeric))
        || after.starts_with(['[', '(']);
    let is_citation = is_number(&source[text.inset(1)]) && is_number(&label);
    let is_footnote = label.starts_with('^') || source[text].starts_with("[^");
    let is_other = is_index || is_citation || is_footnote || is_character_class(&label);
    (!is_other).then_some(Unresolved { label, span, is_footnote: false })
}

fn footnote(document: &Document<'_>, pair: Span) -> Option<Unresolved> {
    let source = document.source();
    if !document.options().rules.has(Extension::Footnotes) || !source[pair].starts_with("[^") {
        return None;
    }
    let label = label_at(document, pair.inset(1))?;
    let name = label.strip_prefix('^')?;
    let is_name = name.starts_with(char::is_alphanumeric)
        && name.chars().all(|c| c.is_alphanumeric() || "-_.:".contains(c))
        && !is_character_class(name)
        && !source[pair.end()..].starts_with(['+', '{']);
    let span = Span::new(pair.start() + "[^".len(), pair.end() - 1);
    is_name.then_some(Unresolved { label, span, is_footnote: true })
}

fn label_at(document: &Document<'_>, span: Span) -> Option<String> {
    let label = (span.len() <= LONGEST_LABEL).then(|| document.typed(span))?;
    let is_label =
        !label.trim().is_empty() && !label.contains(['[', ']']) && !has_template_tag(&label);
    is_label.then_some(label)
}

/// Whether the text starts as the inside of a regular expression's `[a-z0-9]` does.
fn is_character_class(text: &str) -> bool {
    ["a-z", "A-Z", "0-9", "a-f", "A-F", "1-9", "\\"].iter().any(|range| text.starts_with(range))
}

/// What stands in each innermost pair of brackets, with the text up to the next `[`.
pub(super) fn bracketed(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split('[').skip(1).filter_map(|rest| rest.split_once(']'))
}
