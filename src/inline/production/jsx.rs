//! The tags of JSX.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take;
use nom::character::complete::{char, one_of};
use nom::combinator::{consumed, fail, opt, recognize, verify};
use nom::multi::{many0, many0_count, many1_count};
use nom::sequence::{preceded, terminated};

use super::attributes::{Key, TypedAttribute};
use super::javascript::{Checked, Lexed, braced_code, broken, check, expect, jsx_string};
use crate::Span;
use crate::constructs::Cause;
use crate::text::grammar::{Input, is_gap, span_of};
use crate::text::unicode::first_char;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tag {
    pub(crate) role: Role,
    /// A fragment has none.
    pub(crate) name: Option<Span>,
    pub(crate) attributes: Vec<TypedAttribute>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Opening,
    Closing,
    SelfClosing,
}

/// Whether `text` starts a tag, which is then broken if [`jsx_tag`] does not match.
pub(crate) fn starts_tag(text: &[u8]) -> bool {
    matches!(*text, [b'<', next, ..] if !is_gap(next))
}

/// ```text
/// jsx_tag = "<" [name *attribute] ["/"] ">" / "<" "/" [name] ">"
/// ```
///
/// White space may follow each part but the `<`.
pub(crate) fn jsx_tag<'a>(input: Input<'a>) -> Checked<Tag> {
    check(input, |bytes: &'a [u8]| {
        let slash = || opt((char('/'), space)).map(|slash| slash.is_some());
        let (rest, (_, is_closing, name, _)) =
            (char('<'), slash(), opt(element_name), space).parse_complete(bytes)?;
        match (name, rest) {
            (None, [b'!', ..]) => return broken(rest, Cause::Comment),
            (None, [first, ..]) if *first != b'>' => return broken(rest, Cause::Name),
            (_, [b':' | b'@', ..]) => return broken(rest, Cause::Autolink),
            _ => {}
        }
        let (rest, (attributes, is_empty)) = if is_closing {
            (rest, (Vec::new(), false))
        } else {
            let attribute = |bytes| attribute(&input, bytes);
            (many0(terminated(attribute, space)), slash()).parse_complete(rest)?
        };
        let role = match (is_closing, is_empty) {
            (true, _) => Role::Closing,
            (_, true) => Role::SelfClosing,
            _ => Role::Opening,
        };
        let tag = Tag { role, name: name.map(|name| span_of(&input, name)), attributes };
        expect(char('>'), Cause::Tag)(rest).map(|(rest, _)| (rest, tag))
    })
}

/// `attribute = "{" "..." code "}" / key ["=" (jsx_string / "{" code "}")]`
fn attribute<'a>(input: &Input<'a>, bytes: &'a [u8]) -> Lexed<'a, TypedAttribute> {
    let spread = |bytes| match braced_code(bytes)? {
        (rest, code) if code.windows(3).any(|three| three == b"...") => Ok((rest, code)),
        (rest, _) => broken(rest, Cause::Spread),
    };
    let value = alt((jsx_string.map(|text| (text, false)), braced_code.map(|code| (code, true))));
    let value = opt(preceded((space, char('='), space), expect(value, Cause::Value)));
    let key = recognize((identifier, opt((space, char(':'), space, identifier))));
    let named = (key.map(|key| Key::Typed(span_of(input, key))), value);
    let (rest, (all, (key, value))) =
        consumed(alt((spread.map(|code| (Key::Implied(""), Some((code, true)))), named)))
            .parse_complete(bytes)?;
    let is_expression = value.is_some_and(|(_, is_expression)| is_expression);
    let value = value.map(|(text, _)| span_of(input, text));
    Ok((rest, TypedAttribute { span: span_of(input, all), key, value, is_expression }))
}

/// `name = identifier *(("." / ":") identifier)`
fn element_name(bytes: &[u8]) -> Lexed<'_> {
    let later = (space, one_of(".:"), space, identifier);
    recognize((identifier, many0_count(later))).parse_complete(bytes)
}

/// `identifier = 1*(word_byte / "-")`, which starts with neither a digit nor `-`.
fn identifier(bytes: &[u8]) -> Lexed<'_> {
    let starts_well = |name: &[u8]| !matches!(name[0], b'0'..=b'9' | b'-');
    let is_name_character = |c: char| {
        c.is_ascii_alphanumeric() || "-_$".contains(c) || !c.is_ascii() && !c.is_whitespace()
    };
    verify(recognize(many1_count(character(is_name_character))), starts_well).parse_complete(bytes)
}

fn space(bytes: &[u8]) -> Lexed<'_> {
    recognize(many0_count(character(char::is_whitespace))).parse_complete(bytes)
}

fn character<'a>(class: impl Fn(char) -> bool) -> impl Fn(&'a [u8]) -> Lexed<'a> {
    move |bytes| match first_char(bytes).filter(|&first| class(first)) {
        Some(first) => take(first.len_utf8())(bytes),
        None => fail().parse_complete(bytes),
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::super::attributes::spelled;
    use super::super::javascript::checked;
    use super::*;
    use crate::text::grammar::input_at;

    #[rstest]
    #[case::fragment("<>", Role::Opening, "", "")]
    #[case::member("</ a . b >", Role::Closing, "a . b", "")]
    #[case::values("<A b c:d = 'e'\n\nf={g > 1}/>", Role::SelfClosing, "A", "b c:d=e f=g > 1")]
    #[case::a_no_break_space("<é\u{a0}b>", Role::Opening, "é", "b")]
    #[case::spread("<a-b {...c}>", Role::Opening, "a-b", "=...c")]
    fn jsx_tag_gives(
        #[case] text: &str,
        #[case] role: Role,
        #[case] name: &str,
        #[case] attributes: &str,
    ) {
        let tag = jsx_tag(input_at(text.as_bytes(), 0)).unwrap();
        assert_eq!(&text[tag.span], text);
        assert_eq!((tag.value.role, tag.value.name.map_or("", |it| &text[it])), (role, name));
        assert_eq!(spelled(&tag.value.attributes, text), attributes);
    }

    #[rstest]
    #[case("<3", Cause::Name)]
    #[case("<!-- a -->", Cause::Comment)]
    #[case("<https://a.b>", Cause::Autolink)]
    #[case("<a@b.c>", Cause::Autolink)]
    #[case("<a, b>", Cause::Tag)]
    #[case("</a b>", Cause::Tag)]
    #[case("<a b=c>", Cause::Value)]
    #[case("<a {b}>", Cause::Spread)]
    #[case("<a b='c>", Cause::UnclosedString)]
    #[case("<a b={c>", Cause::UnclosedExpression)]
    fn a_broken_tag_has_a_cause(#[case] text: &str, #[case] cause: Cause) {
        assert_eq!(checked(jsx_tag, text), Err(cause));
    }
}
