//! The lines of colons around a named container.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while;
use nom::character::complete::char;
use nom::combinator::{eof, opt, peek, recognize, rest, verify};
use nom::sequence::{delimited, preceded, terminated};

use super::fence::Fence;
use crate::Span;
use crate::inline::production::attributes::braces;
use crate::text::grammar::{
    Input, Matched, Parsed, blanks, byte, is_blank, locate, reject, span_of, trim,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Opening {
    pub(crate) colons: usize,
    pub(crate) name: Span,
    /// The span is empty if the container has no title.
    pub(crate) title: Span,
}

/// ```text
/// container_opening = 3*":" blanks (name / braced_name) heading
/// heading           = 1*blank title / ["[" title "]"] [braces] blanks
/// ```
pub(crate) fn container_opening<'a>(input: Input<'a>) -> Parsed<'a, Opening> {
    let end = || (opt(braces), blanks, eof);
    let title = alt((
        preceded(peek(byte(is_blank)), rest),
        terminated(bracketed, end()),
        end().map(|(_, _, nothing)| nothing),
    ));
    let opening = |(colons, name, title): (usize, &'a [u8], &'a [u8])| Opening {
        colons,
        name: span_of(&input, name),
        title: span_of(&input, trim(title)),
    };
    locate(
        input,
        (terminated(run_of(b':'), blanks), alt((container_name, braced_name)), title).map(opening),
    )
}

/// `container_closing = (3*":" / 3*"/") blanks`
pub(crate) fn container_closing(input: Input<'_>) -> Parsed<'_, Fence> {
    let fence = |marker| run_of(marker).map(move |length| Fence { marker, length });
    locate(input, terminated(alt((fence(b':'), fence(b'/'))), (blanks, eof)))
}

/// `name = ALPHA *(ALNUM / "-" / "_")`
pub(crate) fn container_name(bytes: &[u8]) -> Matched<'_> {
    let later = take_while(|b: u8| b.is_ascii_alphanumeric() || matches!(b, b'-' | b'_'));
    recognize((byte(|b| b.is_ascii_alphabetic()), later)).parse_complete(bytes)
}

/// `braced_name = "{" blanks ["."] name [1*blank *(not "}")] "}"`, as in Pandoc and MyST.
fn braced_name(bytes: &[u8]) -> Matched<'_> {
    let end = alt((eof.map(drop), byte(is_blank).map(drop)));
    braces.and_then(delimited((blanks, opt(char('.'))), container_name, end)).parse_complete(bytes)
}

/// `run = 3*marker`. It gives their number.
pub(super) fn run_of<'a>(marker: u8) -> impl Parser<&'a [u8], Output = usize, Error = ()> {
    verify(take_while(move |b| b == marker).map(<[u8]>::len), |&count| count >= 3)
}

/// What lies between a `[` and the line's last `]`.
fn bracketed(bytes: &[u8]) -> Matched<'_> {
    let (inside, _) = char('[')(bytes)?;
    memchr::memrchr(b']', inside)
        .map_or_else(reject, |end| Ok((&inside[end + 1..], &inside[..end])))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::value_of;

    #[rstest]
    #[case::name(":::tip", Some((3, "tip", "")))]
    #[case::title(":::: code-group  A *b* ", Some((4, "code-group", "A *b*")))]
    #[case::brackets(":::note[A [b](c)] ", Some((3, "note", "A [b](c)")))]
    #[case::attributes(":::note[A]{.b}", Some((3, "note", "A")))]
    #[case::only_attributes(":::note{#a}", Some((3, "note", "")))]
    #[case::a_class("::: {.callout-note title=\"a\"}", Some((3, "callout-note", "")))]
    #[case::a_directive(":::{note} A", Some((3, "note", "A")))]
    #[case::only_an_attribute("::: {onclick=a}", None)]
    #[case::two_colons(":: tip", None)]
    #[case::no_name(":::", None)]
    #[case::a_dotted_path("::: httpx.get", None)]
    #[case::a_quote_in_the_name("::: a\"b", None)]
    #[case::open_bracket(":::note[a", None)]
    fn container_opening_gives(#[case] line: &str, #[case] expected: Option<(usize, &str, &str)>) {
        let opening = value_of(container_opening, line);
        assert_eq!(opening.map(|it| (it.colons, &line[it.name], &line[it.title])), expected);
    }

    #[rstest]
    #[case::three(":::", Some(3))]
    #[case::more("::::: ", Some(5))]
    #[case::slashes("///", Some(3))]
    #[case::two("::", None)]
    #[case::text("::: a", None)]
    fn container_closing_counts(#[case] line: &str, #[case] expected: Option<usize>) {
        assert_eq!(value_of(container_closing, line).map(|it| it.length), expected);
    }
}
