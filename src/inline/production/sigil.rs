//! A word after a sigil of one's own.

use nom::Parser;
use nom::bytes::complete::{tag, take};
use nom::combinator::{peek, verify};
use nom::sequence::preceded;

use super::directive::word;
use crate::Span;
use crate::text::grammar::{Input, Parsed, locate, span_of};

/// `sigil_word = sigil word`, without a `-` or `_` at the word's end, which may close emphasis. With
/// `digits`, it must be a number. The value is the span of the word.
pub(crate) fn sigil_word<'a>(input: Input<'a>, sigil: &str, digits: bool) -> Parsed<'a, Span> {
    let length = |word: &[u8]| word.iter().rposition(|b| !b"-_".contains(b)).map_or(0, |at| at + 1);
    let is_valid =
        |word: &[u8]| !word.is_empty() && (!digits || word.iter().all(u8::is_ascii_digit));
    let trimmed = verify(peek(word).map(length).flat_map(take), is_valid);
    locate(input, preceded(tag(sigil), trimmed).map(|word| span_of(&input, word)))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched_part;

    #[rstest]
    #[case::a_name("@a-b_c.", false, Some("a-b_c"))]
    #[case::before_emphasis("@é_", false, Some("é"))]
    #[case::alone("@ a", false, None)]
    #[case::a_number("@12,", true, Some("12"))]
    #[case::no_number("@12a", true, None)]
    fn sigil_word_gives(#[case] text: &str, #[case] digits: bool, #[case] expected: Option<&str>) {
        assert_eq!(matched_part(|it| sigil_word(it, "@", digits), text, |it| it.value), expected);
    }
}
