//! Tells a formula that has not closed yet from a price, a shell variable or an escaped bracket.

use super::Growing;
use crate::Extension;
use crate::options::dialects::Rules;

/// So many words of prose show that a marker other than a single `$` opens no formula.
const WORDS_OF_PROSE: usize = 4;

/// Whether `text` starts with a marker, and is the start of a formula.
pub(super) fn unfinished_formula_at(text: &str, growing: Growing, rules: &Rules) -> bool {
    let is_open = |tex: &str, closing: &str| !tex.contains(closing) && may_be_formula(tex);
    match text.split_at_checked(2) {
        Some(("\\(", tex)) => rules.has(Extension::MathBrackets) && is_open(tex, "\\)"),
        Some(("\\[", tex)) => rules.has(Extension::MathBrackets) && is_open(tex, "\\]"),
        _ if !rules.has(Extension::Math) => false,
        Some(("$$", tex)) => !tex.starts_with('$') && is_open(tex, "$$"),
        Some(("$`", tex)) => !tex.contains("`$") && may_be_formula(tex),
        _ => text.strip_prefix('$').is_some_and(|tex| may_follow_dollar(tex, growing)),
    }
}

/// Where a formula starts that the end of `line` is in the middle of.
pub(crate) fn unfinished_formula(line: &str, rules: &Rules) -> Option<usize> {
    let dollar = line.rfind('$').filter(|_| line.matches('$').count() % 2 == 1);
    let is_unfinished =
        |&at: &usize| unfinished_formula_at(&line[at..], Growing { ends_word: false }, rules);
    [line.rfind("\\("), dollar].into_iter().flatten().find(is_unfinished)
}

/// Whether what follows a marker reads as TeX.
pub(crate) fn may_be_formula(tex: &str) -> bool {
    words_of_prose(tex) < WORDS_OF_PROSE
}

fn may_follow_dollar(tex: &str, growing: Growing) -> bool {
    if tex.is_empty() {
        return !growing.ends_word;
    }
    if tex.starts_with([' ', '\t']) || tex.contains(['$', '\n']) {
        return false;
    }
    let (first, rest) = tex.split_once(' ').unwrap_or((tex, ""));
    let is_amount = first.starts_with(|c: char| c.is_ascii_digit())
        && !first.contains(['\\', '^', '_', '{', '=', '+']);
    if is_amount {
        let goes_on = rest.is_empty() || rest.starts_with(['+', '=', '\\', '<', '>', '^']);
        goes_on && words_of_prose(rest) == 0
    } else {
        words_of_prose(rest) == 0
    }
}

/// The longest row of plain words outside braces, in which `\text{…}` may have any.
fn words_of_prose(tex: &str) -> usize {
    let (mut depth, mut row, mut longest) = (0, 0, 0);
    for word in tex.split_ascii_whitespace() {
        let letters = word.trim_end_matches([',', '.', ';', ':', '?', '!']);
        let is_plain = depth <= 0 && letters.chars().all(char::is_alphabetic);
        // Shorter words, such as `x` and `dx`, belong to both.
        row = if is_plain { row + usize::from(letters.len() > 2) } else { 0 };
        longest = longest.max(row);
        depth += word.matches('{').count() as isize - word.matches('}').count() as isize;
    }
    longest
}
