//! The characters of Chinese, Japanese and Korean, which are written without spaces.

use unicode_width::UnicodeWidthChar;

use super::lookups::LONE_EMOJI;
use super::unicode::is_punctuation;

/// Whether `c` is wide, full-width, half-width or Hangul, and is not an emoji by default.
pub(crate) fn is_cjk(c: char) -> bool {
    match c {
        ..'\u{1100}' => false,
        // Ideographs, which are most of any such text.
        '\u{4e00}'..='\u{9fff}' => true,
        // Hangul jamo, combining marks and half-width forms, which take fewer than two columns.
        '\u{1100}'..='\u{11ff}'
        | '\u{20a9}'
        | '\u{302a}'..='\u{302f}'
        | '\u{3099}'..='\u{309a}'
        | '\u{3164}'
        | '\u{d7b0}'..='\u{d7fb}'
        | '\u{ff61}'..='\u{ffee}' => true,
        _ => c.width() == Some(2) && !LONE_EMOJI.contains(c),
    }
}

/// Whether `c` does what a space or punctuation does in English. Chinese shares its quotes, dash and
/// ellipsis with other scripts.
pub(crate) fn separates_cjk_words(c: char) -> bool {
    matches!(c, '\u{3000}' | '“' | '”' | '‘' | '’' | '—' | '…') || is_cjk(c) && is_punctuation(c)
}
