//! The first lines of MkDocs' admonitions, tabs and blocks between slashes.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_while_m_n};
use nom::character::complete::char;
use nom::combinator::{consumed, eof, opt, rest, verify};
use nom::multi::{many0, separated_list1};
use nom::sequence::{delimited, preceded, separated_pair, terminated};

use super::container::run_of;
use crate::Span;
use crate::constructs::Notation;
use crate::inline::production::attributes::{Key, TypedAttribute, quoted};
use crate::inline::production::directive::word;
use crate::text::grammar::{
    Input, Matched, Parsed, blanks, locate, reject, span_of, trim, trim_end,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Admonition {
    pub(crate) notation: Notation,
    /// Any `+` and `!` that follow the marker.
    pub(crate) signs: Span,
    /// Its name, and then its classes.
    pub(crate) words: Vec<Span>,
    pub(crate) title: Option<Span>,
}

/// ```text
/// admonition = "!!!" 1*word [title] / "???" ["+"] (1*word [title] / title) / "===" *2("+" / "!") title
/// ```
///
/// Blanks may surround each word and the title.
pub(crate) fn admonition<'a>(input: Input<'a>) -> Parsed<'a, Admonition> {
    let marker = |text, notation, most_signs, signs: &'static [u8]| {
        let signs = take_while_m_n(0, most_signs, move |b| signs.contains(&b));
        preceded(tag(text), signs).map(move |signs| (notation, signs))
    };
    let marker = alt((
        marker("!!!", Notation::Admonition, 0, b""),
        marker("???", Notation::Details, 1, b"+"),
        marker("===", Notation::Tab, 2, b"+!"),
    ));
    let span = |part: &'a [u8]| span_of(&input, part);
    let words = many0(terminated(word, blanks).map(span));
    let line = (terminated(marker, blanks), words, terminated(opt(title.map(span)), eof)).map(
        |((notation, signs), words, title)| Admonition {
            notation,
            signs: span(signs),
            words,
            title,
        },
    );
    let is_whole = |it: &Admonition| match it.notation {
        Notation::Admonition => !it.words.is_empty(),
        Notation::Tab => it.words.is_empty() && it.title.is_some(),
        _ => !it.words.is_empty() || it.title.is_some(),
    };
    locate(input, verify(line, is_whole))
}

/// `title = '"' *any '"' blanks`, to the end of the line. It gives what is between the quotes.
fn title(bytes: &[u8]) -> Matched<'_> {
    match trim_end(bytes) {
        [b'"', title @ .., b'"'] => Ok((&bytes[bytes.len()..], title)),
        _ => reject(),
    }
}

/// `slashes_opening = 3*"/" blanks word blanks ["|" title]`. The value has the number of slashes, and
/// the spans of the name and the title.
pub(crate) fn slashes_opening(input: Input<'_>) -> Parsed<'_, (usize, Span, Option<Span>)> {
    let title = alt((eof.map(|_| None), preceded(char('|'), rest).map(|it| Some(trim(it)))));
    let line = (run_of(b'/'), delimited(blanks, word, blanks), title);
    let span = |part| span_of(&input, part);
    locate(input, line.map(|(slashes, name, title)| (slashes, span(name), title.map(span))))
}

/// `options = "attrs:" "{" option *("," option) "}" / option`: the little of YAML that a block
/// between slashes needs. `option = word ":" (quoted / text)`
pub(crate) fn options<'a>(input: Input<'a>) -> Parsed<'a, Vec<TypedAttribute>> {
    let option = |ends: &'static str| {
        let value = alt((quoted, is_not(ends).map(trim_end)));
        consumed(separated_pair(word, (char(':'), blanks), value)).map(
            move |(all, (key, value)): (&'a [u8], (&'a [u8], &'a [u8]))| TypedAttribute {
                span: span_of(&input, trim_end(all)),
                key: Key::Typed(span_of(&input, key)),
                value: Some(span_of(&input, value)),
                is_expression: false,
            },
        )
    };
    let map = separated_list1(char(','), delimited(blanks, option(",}"), blanks));
    let attrs = delimited((tag("attrs:"), blanks, char('{')), map, char('}'));
    locate(input, alt((attrs, option("#").map(|option| vec![option]))))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::inline::production::attributes::spelled;
    use crate::text::grammar::value_of;

    #[rstest]
    #[case::name("!!!note", Some(("", "note", None)))]
    #[case::classes("!!! tip  inline \"A \"b\"\" ", Some(("", "tip inline", Some("A \"b\""))))]
    #[case::no_name("!!! \"A\"", None)]
    #[case::prose("!!! note, really", None)]
    #[case::open("???+ note \"\"", Some(("+", "note", Some(""))))]
    #[case::only_a_title("??? \"A\"", Some(("", "", Some("A"))))]
    #[case::alone("???", None)]
    #[case::tab("===!+ \"A\"", Some(("!+", "", Some("A"))))]
    #[case::a_tab_with_a_name("=== a \"A\"", None)]
    fn admonition_gives(#[case] line: &str, #[case] expected: Option<(&str, &str, Option<&str>)>) {
        let found = value_of(admonition, line).map(|it| {
            let words = Vec::from_iter(it.words.iter().map(|&word| &line[word])).join(" ");
            (&line[it.signs], words, it.title.map(|title| &line[title]))
        });
        assert_eq!(found, expected.map(|(signs, words, title)| (signs, words.into(), title)));
    }

    #[rstest]
    #[case::name("///note", Some((3, "note", None)))]
    #[case::title("//// tab |  A | b ", Some((4, "tab", Some("A | b"))))]
    #[case::a_doc_comment("/// Returns the sum.", None)]
    #[case::closing("///", None)]
    fn slashes_opening_gives(
        #[case] line: &str,
        #[case] expected: Option<(usize, &str, Option<&str>)>,
    ) {
        let found = value_of(slashes_opening, line);
        let found =
            found.map(|(count, name, title)| (count, &line[name], title.map(|it| &line[it])));
        assert_eq!(found, expected);
    }

    #[rstest]
    #[case::plain("type: tip # a", Some("type=tip"))]
    #[case::a_map("attrs: {id: a, class: 'b, c' }", Some("id=a class=b, c"))]
    #[case::no_value("attrs:", None)]
    fn options_give(#[case] line: &str, #[case] expected: Option<&str>) {
        assert_eq!(value_of(options, line).map(|it| spelled(&it, line)).as_deref(), expected);
    }
}
