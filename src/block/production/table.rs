//! The rows of a table.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, not, opt, peek, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};

use crate::inline::production::formula::cell_formula;
use crate::text::grammar::{
    Input, Matched, Parsed, blanks, input_at, locate, span_of, text_without, trim,
};
use crate::{Alignment, Span};

/// `table_cell = ["|"] *("\|" / not "|") ["|" blanks end]`: a row is one or more of these. The
/// value is the span of the trimmed content.
#[inline]
pub(crate) fn table_cell(input: Input<'_>) -> Parsed<'_, Span> {
    let plain = || opt(text_without(*br"|\"));
    let backslash = (char('\\'), opt(char('|')));
    let content = recognize((plain(), many0_count((backslash, plain()))));
    locate(input, cell(content).map(|text| span_of(&input, trim(text))))
}

/// The same, but a `|` within a formula ends no cell.
pub(crate) fn table_cell_with_formulas<'a>(input: Input<'a>) -> Parsed<'a, Span> {
    let formula = |bytes: &'a [u8]| {
        cell_formula(input_at(bytes, 0)).map(|(rest, it)| (*rest, &bytes[..it.span.len()]))
    };
    let backslash = recognize((char('\\'), opt(one_of("|$"))));
    let piece = alt((text_without(*br"|\$"), formula, backslash, take_while1(|b| b == b'$')));
    locate(input, cell(recognize(many0_count(piece))).map(|text| span_of(&input, trim(text))))
}

/// `delimiter_cell = ["|"] blanks [":"] 1*"-" [":"] blanks ["|" blanks end]`
pub(crate) fn delimiter_cell(input: Input<'_>) -> Parsed<'_, Option<Alignment>> {
    let colons = (opt(char(':')), take_while1(|b| b == b'-'), opt(char(':')));
    let alignment = colons.map(|colons| match colons {
        (Some(_), _, Some(_)) => Some(Alignment::Center),
        (Some(_), _, None) => Some(Alignment::Left),
        (None, _, Some(_)) => Some(Alignment::Right),
        (None, _, None) => None,
    });
    let cell_end = peek(alt((tag("|"), eof)));
    locate(input, cell(delimited(blanks, alignment, (blanks, cell_end))))
}

#[inline]
fn cell<'a, T>(
    content: impl Parser<&'a [u8], Output = T, Error = ()>,
) -> impl Parser<&'a [u8], Output = T, Error = ()> {
    let start = (opt(char('|')), not(row_end));
    preceded(start, terminated(content, opt((char('|'), row_end))))
}

#[inline]
fn row_end(bytes: &[u8]) -> Matched<'_> {
    preceded(blanks, eof).parse_complete(bytes)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, matched_part, value_of};

    #[rstest]
    #[case::first("| a | b |", Some(("| a ", "a")))]
    #[case::last("| b | ", Some(("| b | ", "b")))]
    #[case::no_pipes("a b", Some(("a b", "a b")))]
    #[case::escaped_pipe(r"a \| b | c", Some((r"a \| b ", r"a \| b")))]
    #[case::empty("||", Some(("||", "")))]
    #[case::lone_pipe("| ", None)]
    #[case::nothing("", None)]
    fn table_cell_covers(#[case] row: &str, #[case] expected: Option<(&str, &str)>) {
        let content = matched_part(table_cell, row, |cell| cell.value);
        assert_eq!(matched(table_cell, row).zip(content), expected);
    }

    #[rstest]
    #[case::a_formula("| $P(a|b)$ c | d |", "$P(a|b)$ c")]
    #[case::prices("|$5|$6|", "$5")]
    #[case::an_escaped_sign(r"\$a|b$|", r"\$a")]
    fn a_cell_with_formulas_holds(#[case] row: &str, #[case] content: &str) {
        assert_eq!(matched_part(table_cell_with_formulas, row, |it| it.value), Some(content));
    }

    #[rstest]
    #[case::plain("--- | -", Some(("--- ", None)))]
    #[case::left("|:-|", Some(("|:-|", Some(Alignment::Left))))]
    #[case::right("-:", Some(("-:", Some(Alignment::Right))))]
    #[case::center("| :-: |-", Some(("| :-: ", Some(Alignment::Center))))]
    #[case::no_hyphen("|::|", None)]
    #[case::spaced("- -", None)]
    fn delimiter_cell_covers(
        #[case] row: &str,
        #[case] expected: Option<(&str, Option<Alignment>)>,
    ) {
        assert_eq!(matched(delimiter_cell, row).zip(value_of(delimiter_cell, row)), expected);
    }
}
