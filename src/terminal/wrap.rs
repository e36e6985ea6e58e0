//! Breaks text into lines by the columns that it takes.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// Chinese and Japanese lines may break between any two characters, but not before one of these,
const NEVER_FIRST: &str = "、。，．：；！？）］｝」』】〉》〕ー々…”’,.:;!?)]}";
/// nor after one of these.
const NEVER_LAST: &str = "（［｛「『【〈《〔“‘([{";

pub(super) struct Line {
    pub(super) range: Range<usize>,
    pub(super) width: usize,
}

pub(super) fn width_of(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.graphemes(true).map(str::width).sum() }
}

/// Breaks between words and at each `\n`, and within a word that is wider than `width`. The spaces
/// at a break between words are dropped.
pub(super) fn prose(text: &str, width: usize) -> Vec<Line> {
    let (mut lines, mut offset) = (Vec::new(), 0);
    for typed in text.trim_end_matches([' ', '\n']).split_inclusive('\n') {
        let mut line = Line { range: offset..offset, width: 0 };
        for word in words(typed.trim_end_matches('\n')) {
            let range = offset + word.range.start..offset + word.range.end;
            let joined = line.width + (range.start - line.range.end) + word.width;
            if joined <= width {
                line = Line { range: line.range.start..range.end, width: joined };
                continue;
            }
            lines.extend(Some(line).filter(|line| !line.range.is_empty()));
            line = Line { range, width: word.width };
            if word.width > width {
                line = cut(text, line.range, width, &mut lines);
            }
        }
        lines.push(line);
        offset += typed.len();
    }
    lines
}

/// Breaks one line of code wherever a row is full, and drops nothing.
pub(super) fn code(text: &str, width: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    let last = cut(text, 0..text.len(), width, &mut lines);
    lines.push(last);
    lines
}

/// Adds the full lines of `range` to `lines`, and returns the rest.
fn cut(text: &str, range: Range<usize>, width: usize, lines: &mut Vec<Line>) -> Line {
    let mut line = Line { range: range.start..range.start, width: 0 };
    for grapheme in text[range].graphemes(true) {
        if line.width > 0 && line.width + grapheme.width() > width {
            let next = Line { range: line.range.end..line.range.end, width: 0 };
            lines.push(std::mem::replace(&mut line, next));
        }
        line.range.end += grapheme.len();
        line.width += grapheme.width();
    }
    line
}

/// The stretches of `text` that a line should not break within. Only spaces lie between them.
pub(super) fn words(text: &str) -> impl Iterator<Item = Line> {
    let mut graphemes = text.grapheme_indices(true).peekable();
    std::iter::from_fn(move || {
        let (start, mut last) = graphemes.find(|&(_, grapheme)| grapheme != " ")?;
        let mut word = Line { range: start..start + last.len(), width: last.width() };
        while let Some((_, next)) = graphemes.next_if(|&(_, next)| !may_break(last, next)) {
            word.range.end += next.len();
            word.width += next.width();
            last = next;
        }
        Some(word)
    })
}

fn may_break(before: &str, after: &str) -> bool {
    // Korean has wide letters too, but spaces between its words.
    let is_ideograph = |it: &str| it.width() > 1 && !it.starts_with(|c| matches!(c, '가'..='힣'));
    after == " "
        || (is_ideograph(before) || is_ideograph(after))
            && !NEVER_LAST.contains(before)
            && !NEVER_FIRST.contains(after)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::words("aa bb cc", 5, &["aa bb", "cc"])]
    #[case::long_word("a bbbbbbb c", 5, &["a", "bbbbb", "bb c"])]
    #[case::line_breaks("a \n\n b\n", 5, &["a", "", " b"])]
    #[case::wide("日本語です", 5, &["日本", "語で", "す"])]
    #[case::punctuation("日本。「語」", 4, &["日", "本。", "「語", "」"])]
    #[case::korean("가 나다라", 7, &["가", "나다라"])]
    #[case::accents("e\u{301}e\u{301}e\u{301}", 2, &["e\u{301}e\u{301}", "e\u{301}"])]
    #[case::emoji("👩‍👩‍👧👩‍👩‍👧a", 4, &["👩‍👩‍👧👩‍👩‍👧", "a"])]
    #[case::no_break_space("a b\u{a0}c", 4, &["a", "b\u{a0}c"])]
    #[case::nothing(" \n", 4, &[])]
    fn prose_is_broken(#[case] text: &str, #[case] width: usize, #[case] expected: &[&str]) {
        let lines = prose(text, width);
        assert_eq!(lines.iter().map(|it| &text[it.range.clone()]).collect::<Vec<_>>(), expected);
        assert!(lines.iter().all(|it| it.width == width_of(&text[it.range.clone()])));
    }
}
