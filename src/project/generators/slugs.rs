//! How each generator turns words into an id. Each function takes the text of a heading, and what
//! stands for a space.

use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

pub(super) fn github(text: &str, _: &str) -> String {
    crate::html::github_slug(text)
}

/// Python-Markdown's default, which keeps only ASCII.
pub(super) fn python_ascii(text: &str, separator: &str) -> String {
    python_unicode(&text.nfkd().filter(char::is_ascii).collect::<String>(), separator)
}

pub(super) fn python_unicode(text: &str, separator: &str) -> String {
    let kept: String = text.chars().filter(|&c| is_python_word(c) || c.is_whitespace()).collect();
    collapsed(&kept.trim().to_lowercase(), separator, |c| {
        c.is_whitespace() || separator.contains(c)
    })
}

/// That of pymdown-extensions, which takes whatever is between `<` and `>` for a tag.
pub(super) fn pymdown(text: &str, separator: &str) -> String {
    let text = collapsed(&text.nfc().collect::<String>(), " ", char::is_whitespace);
    let mut untagged = String::new();
    for part in text.split_inclusive('>') {
        untagged += part.find('<').filter(|_| part.ends_with('>')).map_or(part, |at| &part[..at]);
    }
    let kept = untagged.trim().chars().filter(|&c| is_python_word(c) || c == ' ');
    kept.collect::<String>().replace(' ', separator)
}

pub(super) fn pymdown_lower(text: &str, separator: &str) -> String {
    pymdown(&text.to_lowercase(), separator)
}

pub(super) fn pymdown_lower_ascii(text: &str, separator: &str) -> String {
    pymdown(&text.to_ascii_lowercase(), separator)
}

/// Of a heading over several lines, Hugo takes the last.
pub(super) fn hugo(text: &str, separator: &str) -> String {
    let line = text.trim().rsplit('\n').next().unwrap_or_default();
    let lower = line.chars().filter_map(|c| c.to_lowercase().next());
    hyphenated(lower, separator, is_letter_or_digit)
}

pub(super) fn hugo_ascii(text: &str, separator: &str) -> String {
    hugo(&without_marks(text), separator).replace(|c: char| !c.is_ascii(), "")
}

pub(super) fn without_marks(text: &str) -> String {
    text.nfd().filter(|&c| !is_mark(c)).nfc().collect()
}

pub(super) fn kramdown(text: &str, separator: &str) -> String {
    let is_word = |c: char| c.is_alphabetic() || is_mark(c) || is_letter_or_digit(c);
    hyphenated(text.chars().flat_map(char::to_lowercase), separator, is_word)
}

pub(super) fn mdbook(text: &str, separator: &str) -> String {
    hyphenated(text.trim().to_lowercase().chars(), separator, char::is_alphanumeric)
}

pub(super) fn vitepress(text: &str, separator: &str) -> String {
    let kept = text.nfkd().filter(|c| !matches!(c, '\0'..='\x1f' | '\u{300}'..='\u{36f}'));
    let is_gap = |c: char| c.is_whitespace() || c.is_ascii_punctuation() || "“”‘’".contains(c);
    let slug = collapsed(kept.collect::<String>().trim_matches(is_gap), separator, is_gap);
    let guard = if slug.starts_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    format!("{guard}{}", slug.to_lowercase())
}

/// That of mystmd, whose ids start with a letter.
pub(super) fn myst(text: &str, separator: &str) -> String {
    let slug = collapsed(&text.trim().to_lowercase(), separator, |c| !c.is_ascii_alphanumeric());
    let guard = if slug.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "id-" };
    format!("{guard}{}", slug.trim_matches('-')).trim_end_matches('-').to_owned()
}

/// Pandoc keeps full stops, and starts at the first letter.
pub(super) fn pandoc(text: &str, separator: &str) -> String {
    let kept = text
        .to_lowercase()
        .replace(|c: char| !is_python_word(c) && c != '.' && !c.is_whitespace(), "");
    collapsed(
        kept.trim_start_matches(|c: char| !c.is_alphabetic()).trim(),
        separator,
        char::is_whitespace,
    )
}

/// Keeps `-`, `_` and what `is_kept`, and writes `separator` for each white space.
fn hyphenated(
    text: impl Iterator<Item = char>,
    separator: &str,
    is_kept: impl Fn(char) -> bool,
) -> String {
    let kept = text.filter(|&c| is_kept(c) || matches!(c, '-' | '_') || c.is_whitespace());
    kept.collect::<String>().replace(char::is_whitespace, separator)
}

/// Writes `separator` for each run of what `is_gap`.
pub(super) fn collapsed(text: &str, separator: &str, is_gap: impl Fn(char) -> bool) -> String {
    let (mut slug, mut is_in_gap) = (String::new(), false);
    for c in text.chars() {
        match is_gap(c) {
            true if is_in_gap => {}
            true => slug += separator,
            false => slug.push(c),
        }
        is_in_gap = is_gap(c);
    }
    slug
}

/// `[\w-]` in Python.
fn is_python_word(c: char) -> bool {
    use GeneralCategoryGroup::{Letter, Number};
    matches!(c, '_' | '-') || matches!(c.general_category_group(), Letter | Number)
}

pub(super) fn is_letter_or_digit(c: char) -> bool {
    c.general_category_group() == GeneralCategoryGroup::Letter
        || c.general_category() == GeneralCategory::DecimalNumber
}

pub(super) fn is_mark(c: char) -> bool {
    c.general_category_group() == GeneralCategoryGroup::Mark
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::python_ascii(python_ascii, "1-ete-a_b-x2")]
    #[case::python_unicode(python_unicode, "1-été-設定-a_b-x²")]
    #[case::pymdown(pymdown, "1-Été--設定-a_b-x²")]
    #[case::hugo(hugo, "1-été--設定-a_b-x")]
    #[case::hugo_ascii(hugo_ascii, "1-ete---a_b-x")]
    #[case::kramdown(kramdown, "1-été--設定-a_b-x")]
    #[case::mdbook(mdbook, "1-été--設定-a_b-x²")]
    #[case::vitepress(vitepress, "_1-ete-設定-a-b-x2")]
    #[case::pandoc(pandoc, "été-設定-a_b-x²")]
    #[case::myst(myst, "id-1-t-a-b-x")]
    fn each_has_its_way(#[case] slug: fn(&str, &str) -> String, #[case] expected: &str) {
        assert_eq!(slug("1. Été & 設定 a_b x²", "-"), expected);
    }
}
