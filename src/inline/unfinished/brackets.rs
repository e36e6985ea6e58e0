//! What a `[` that is no link yet will most likely become.

use super::Growing;
use super::leftovers::Leftover;
use crate::options::dialects::Rules;
use crate::text::content::View;
use crate::{Extension, Span};

/// Until its `]` and the byte after it, a `[` starts a link about as often as text such as
/// `[Your name]`. What follows it waits for no more than this many bytes.
const LONGEST_WAIT: usize = 40;

pub(super) enum Bracket {
    Text,
    Waits {
        from: usize,
    },
    /// Its text is shown without the `opening` bracket, and what follows that text waits.
    ShowsText {
        opening: Span,
        text_end: usize,
    },
}

/// `leftovers` start with the `[`.
pub(super) fn bracket_at(
    view: &View<'_>,
    leftovers: &[Leftover],
    growing: Growing,
    rules: &Rules,
) -> Bracket {
    let (text, open) = (view.text, leftovers[0].span.start());
    let before = &text[view.start..open];
    let opens_spoiler = rules.has(Extension::Spoilers) && before.ends_with(">!");
    let is_picture = before.ends_with('!') && !before.ends_with("\\!") && !opens_spoiler;
    let opening = Span::new(open - usize::from(is_picture), open + 1);
    let close = closing_bracket(leftovers);
    let text_end = close.unwrap_or(text.len());
    let is_link = match close.map(|close| &text[close + 1..]) {
        None if text[open..].contains('\n') => return Bracket::Text,
        Some("") if growing.ends_word => return Bracket::Text,
        None | Some("") => false,
        Some(after) => match after.split_at_checked(1) {
            Some(("(", target)) if may_become_target(target, rules) => !is_picture,
            Some(("[", label)) if rules.references && may_become_label(label) => false,
            _ => return Bracket::Text,
        },
    };
    if !is_link && text_end - open <= LONGEST_WAIT {
        Bracket::Waits { from: opening.start() }
    } else if is_link || is_picture || is_title(&text[open + 1..text_end]) {
        Bracket::ShowsText { opening, text_end }
    } else {
        Bracket::Text
    }
}

/// The long text of a link is most often a title, and other long text in brackets a sentence.
fn is_title(text: &str) -> bool {
    let first_words = text.split(' ').take(5);
    first_words.filter(|word| word.starts_with(char::is_lowercase)).count() < 3
}

fn closing_bracket(leftovers: &[Leftover]) -> Option<usize> {
    let mut depth = 0;
    let closes = |it: &&Leftover| {
        depth += isize::from(it.byte == b'[') - isize::from(it.byte == b']');
        depth == 0
    };
    leftovers.iter().find(closes).map(|it| it.span.start())
}

fn may_become_label(typed: &str) -> bool {
    typed.len() < LONGEST_WAIT && !typed.contains([']', '\n'])
}

/// Whether more text could make a destination and a title of `typed`.
fn may_become_target(typed: &str, rules: &Rules) -> bool {
    let typed = typed.trim_ascii_start();
    let after_destination = match typed.strip_prefix('<') {
        Some(rest) => rest.split_once(['>', '\n']),
        None => typed.split_once([' ', '\t', '\n']),
    };
    match after_destination.map_or("", |(_, rest)| rest.trim_ascii_start()).as_bytes() {
        [] => true,
        [quote @ (b'"' | b'\''), title @ ..] => {
            let end = title.iter().position(|byte| byte == quote);
            rules.rich_targets
                && end.is_none_or(|end| end + 1 == title.len() || title[..end].ends_with(b"\\"))
        }
        [b'(', title @ ..] => rules.rich_targets && !title.windows(2).any(|it| it[0] == b')'),
        _ => false,
    }
}

/// Whether a paragraph that is `typed` so far is the start of a link's definition.
pub(crate) fn may_become_definition(typed: &str, rules: &Rules) -> bool {
    let label_and_rest = typed.strip_prefix('[').and_then(|it| it.split_once(']'));
    let target = label_and_rest.and_then(|(_, rest)| rest.strip_prefix(':'));
    rules.references && target.is_some_and(|target| may_become_target(target, rules))
}
