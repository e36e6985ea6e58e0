//! Wiki links.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till1};
use nom::character::complete::char;
use nom::combinator::{not, opt, recognize, verify};
use nom::multi::many1_count;
use nom::sequence::{delimited, preceded};

use crate::Span;
use crate::text::grammar::{Input, Matched, Parsed, locate, span_of, trim};

/// Both spans are without the blanks around them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WikiLink {
    pub(crate) target: Span,
    pub(crate) label: Option<Span>,
}

/// `wiki_link = "[[" target [["\"] "|" label] "]]"`, on one line and with no other bracket. What
/// goes on as a link does, such as `[[1]](url)`, is not one.
pub(crate) fn wiki_link(input: Input<'_>) -> Parsed<'_, WikiLink> {
    let label = preceded(pipe, verify(take_till1(ends_label).map(trim), is_filled));
    let goes_on = alt((char('(').map(drop), (char('['), not(char('['))).map(drop)));
    let parts = delimited(tag("[["), (wiki_target, opt(label)), (tag("]]"), not(goes_on)));
    let link = |(target, label): (&[u8], Option<&[u8]>)| WikiLink {
        target: span_of(&input, target),
        label: label.map(|label| span_of(&input, label)),
    };
    locate(input, parts.map(link))
}

/// `target = 1*(not ("[" / "]" / LF / "|" / "\|"))`, which is not blank.
pub(crate) fn wiki_target(bytes: &[u8]) -> Matched<'_> {
    let plain = take_till1(|b| ends_label(b) || matches!(b, b'|' | b'\\'));
    let pieces = many1_count((not(pipe), alt((plain, tag("\\")))));
    verify(recognize(pieces).map(trim), is_filled).parse_complete(bytes)
}

/// In a table the pipe must be escaped, and authors keep that habit elsewhere.
fn pipe(bytes: &[u8]) -> Matched<'_> {
    alt((tag("|"), tag("\\|"))).parse_complete(bytes)
}

fn ends_label(byte: u8) -> bool {
    matches!(byte, b'[' | b']' | b'\n')
}

fn is_filled(text: &[u8]) -> bool {
    !text.is_empty()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched_part;

    #[rstest]
    #[case::target("[[My page]]]", Some(("My page", "My page")))]
    #[case::label("[[a#b|c|d]]", Some(("a#b", "c|d")))]
    #[case::blanks("[[ a | b ]]", Some(("a", "b")))]
    #[case::escaped_pipe(r"[[a\b\|c]]", Some((r"a\b", "c")))]
    #[case::before_another("[[a]][[b]]", Some(("a", "a")))]
    #[case::empty("[[]]", None)]
    #[case::blank("[[ |a]]", None)]
    #[case::empty_label("[[a|]]", None)]
    #[case::two_lines("[[a\nb]]", None)]
    #[case::bracket("[[1, 2], [3]]", None)]
    #[case::text_of_a_link("[[1]](u)", None)]
    #[case::text_of_a_reference("[[1]][u]", None)]
    fn wiki_link_has_parts(#[case] text: &str, #[case] expected: Option<(&str, &str)>) {
        let target = matched_part(wiki_link, text, |it| it.value.target);
        let shown = matched_part(wiki_link, text, |it| it.value.label.unwrap_or(it.value.target));
        assert_eq!(target.zip(shown), expected);
    }
}
