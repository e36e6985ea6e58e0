//! Tells where a sentence ends: by Unicode's rules, corrected for abbreviations and for sentences
//! that start with code.

use unicode_segmentation::UnicodeSegmentation;

use super::wrap::UNSHOWN;
use crate::Span;
use crate::markdown::mask::revealed;

/// How many characters on each side of a space decide whether a sentence ends there. Unicode's
/// rules can look any distance ahead, which would not be linear.
const CONTEXT: usize = 24;

/// Abbreviations that stand before what they are about, and so end no sentence. Each also counts
/// with a capital first letter.
const LEADING_ABBREVIATIONS: &str = "\
    a.k.a approx ca cf ch e.g eg eq eqs esp excl fig figs i.e ie incl p pp resp viz vol vs w.r.t \
    Capt Col Dr Fr Gen Gov Hon Lt Messrs Mr Mrs Ms Mt Mx Prof Rev Sen Sgt \
    Abb bspw bzw d.h evtl ggf Hr inkl Nr sog u.a vgl z z.B \
    Dra ej Mlle Mme p.ej p.ex Sra Srta напр см т.е т.к";

/// Abbreviations that may stand last in a sentence. So may an initial, and letters such as `U.S.`.
const TRAILING_ABBREVIATIONS: &str = "al Ave Bros Co Corp Dept Inc Jr Ltd No Nos Ph.D Sr St";

/// Words that have a capital letter only at the start of a sentence.
const OPENING_WORDS: &str = "\
    A After All Also An And Any As At Because Before Both But By Do Each For From He Here His How \
    However I If In Instead It Its Let Many Most My No Not Note Now On Once One Or Otherwise Our See \
    She Since So Some That The Their Then There These They This Those Thus To Use We What When Where \
    Which While Why With You Your";

/// Whether a sentence ends at the white space `gap` of `text`. `shown` is that text with
/// [`UNSHOWN`] in place of its markers.
pub(super) fn ends_sentence(text: &str, shown: &str, gap: Span) -> bool {
    let is_shown = |character: &char| *character != UNSHOWN;
    let word = shown[..gap.start()].rsplit([' ', '\t', '\n']).next().unwrap_or_default();
    let mut tail: Vec<_> = word.chars().rev().filter(is_shown).take(CONTEXT).collect();
    if tail.first().is_none_or(|last| last.is_alphanumeric()) {
        return false;
    }
    tail.reverse();
    let mut context: String = tail.into_iter().chain([' ']).collect();
    let boundary = context.len();
    if starts_without_capital(&text[gap.end()..], &shown[gap.end()..]) && !word.ends_with("..") {
        context += "It ";
    }
    let words = shown[gap.end()..].split_ascii_whitespace().take(CONTEXT);
    context.extend(words.flat_map(|it| it.chars().filter(is_shown).chain([' '])).take(CONTEXT));
    context.split_sentence_bound_indices().any(|(start, _)| start == boundary)
        && !is_abbreviation_before(word, &context[boundary..])
}

/// Whether `text` starts with code, a formula, a template tag or a link, whose first letter keeps
/// its case at the start of a sentence.
fn starts_without_capital(text: &str, shown: &str) -> bool {
    let is_link = shown.starts_with(UNSHOWN) && text.starts_with('[') && !text.starts_with("[^");
    let first = shown.chars().find(|&it| it != UNSHOWN);
    is_link || first.is_some_and(|it| matches!(it, '`' | '$') || revealed(it) != it)
}

/// Whether the period that ends `word` is that of an abbreviation, with the sentence going on in
/// `following`.
fn is_abbreviation_before(word: &str, following: &str) -> bool {
    let Some(stem) = word.trim_end_matches(UNSHOWN).strip_suffix('.') else { return false };
    let is_in_word = |it: char| it.is_alphanumeric() || matches!(it, '.' | '-' | '\'' | '’' | '_');
    let stem = &stem[stem.trim_end_matches(is_in_word).len()..];
    let mut letters = stem.chars();
    let uncapitalised: String =
        letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
    let is_among = |list: &str, word: &str| list.split(' ').any(|listed| listed == word);
    // A capital letter alone is an initial, whatever its small form abbreviates.
    let is_letter = |part: &str| part.chars().count() == 1 && part.starts_with(char::is_alphabetic);
    if is_among(LEADING_ABBREVIATIONS, stem)
        || !is_letter(stem) && is_among(LEADING_ABBREVIATIONS, &uncapitalised)
    {
        return true;
    }
    let are_initials = stem.split('.').all(is_letter)
        && (stem.contains('.') || stem.starts_with(char::is_uppercase));
    let next = following.split([' ', ',', '\'', '’']).next().unwrap_or_default();
    (are_initials || is_among(TRAILING_ABBREVIATIONS, stem)) && !is_among(OPENING_WORDS, next)
}
