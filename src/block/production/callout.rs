//! The line that makes a callout of a quote.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till};
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, opt, recognize, rest};
use nom::sequence::{delimited, preceded};

use crate::Span;
use crate::inline::production::directive::word;
use crate::text::grammar::{Input, Parsed, byte, is_blank, locate, span_of, trim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Callout {
    pub(crate) name: Span,
    pub(crate) metadata: Option<Span>,
    /// The `+` or `-`.
    pub(crate) fold: Option<Span>,
    pub(crate) title: Option<Span>,
}

/// `callout = "[!" word ["|" metadata] "]" ["+" / "-"] [blank title]`
pub(crate) fn callout(input: Input<'_>) -> Parsed<'_, Callout> {
    let metadata = opt(preceded(char('|'), take_till(|b| b == b']' || b == b'[')));
    let marker = delimited(tag("[!"), (word, metadata), char(']'));
    let title = alt((eof, preceded(byte(is_blank), rest).map(trim)));
    let span = |part| span_of(&input, part);
    let line = (marker, opt(recognize(one_of("+-"))), title);
    let callout = line.map(|((name, metadata), fold, title)| Callout {
        name: span(name),
        metadata: metadata.map(span),
        fold: fold.map(span),
        title: Some(span(title)).filter(|title| !title.is_empty()),
    });
    locate(input, callout)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::value_of;

    #[rstest]
    #[case::name("[!faq] ", Some(["faq", "", "", ""]))]
    #[case::all("[!My-Note|wide]-  A *b* ", Some(["My-Note", "wide", "-", "A *b*"]))]
    #[case::a_link("[!a](b)", None)]
    #[case::no_name("[!]", None)]
    fn callout_gives(#[case] line: &str, #[case] expected: Option<[&str; 4]>) {
        let parts =
            value_of(callout, line).map(|it| [Some(it.name), it.metadata, it.fold, it.title]);
        assert_eq!(parts.map(|all| all.map(|part| part.map_or("", |it| &line[it]))), expected);
    }
}
