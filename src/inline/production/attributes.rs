//! Attributes between braces, wherever they stand.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{consumed, not, opt, peek, recognize, verify};
use nom::multi::many0;
use nom::sequence::{delimited, preceded, terminated};

use crate::Span;
use crate::text::grammar::{
    Input, Matched, Parsed, Spanned, blanks, byte, found, gap, given, input_at, is_gap, locate,
    span_of,
};

/// Which of the two spellings of attributes is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Braces {
    /// Pandoc's and Python-Markdown's. A `:` may come first, and a gap follows each attribute.
    List,
    /// remark-directive's, in which `#a.b` is an id and a class, and gaps may surround `=`.
    Directive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TypedAttribute {
    pub(crate) span: Span,
    pub(crate) key: Key,
    /// Without its quotes or braces. Pandoc's `-`, for the class `unnumbered`, is a class with none.
    pub(crate) value: Option<Span>,
    pub(crate) is_expression: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Typed(Span),
    /// A marker such as `#` stands for it.
    Implied(&'static str),
}

/// ```text
/// attribute_list = "{" [":"] gap *(attribute gap) "}"
/// attribute      = "#" id / "." class / "-" / key ["=" value]
/// ```
///
/// Outside quotes, a `{` ends an attempt, and so does a quote that opens no value. So of the
/// attempts that fail in one text, three at most read any one byte.
pub(crate) fn attribute_list<'a>(
    input: Input<'a>,
    braces: Braces,
) -> Parsed<'a, Vec<TypedAttribute>> {
    let is_list = braces == Braces::List;
    let shortcut = |marker, key, name: fn(&[u8]) -> Matched<'_>| {
        let name = if is_list { name } else { directive_shortcut };
        preceded(char(marker), name).map(move |name| (Key::Implied(key), Some(name)))
    };
    let padding = || opt((given(!is_list), gap));
    let pair = (attribute_key, opt(preceded((padding(), char('='), padding()), attribute_value)))
        .map(|(key, value)| (Key::Typed(span_of(&input, key)), value));
    let hyphen = (given(is_list), char('-'), peek(one_of(" \t\n}")));
    let unnumbered = hyphen.map(|_| (Key::Implied("class"), None));
    let attribute =
        alt((shortcut('#', "id", id_name), shortcut('.', "class", class_name), unnumbered, pair));
    let typed = |(all, (key, value)): (&'a [u8], (Key, Option<&'a [u8]>))| TypedAttribute {
        span: span_of(&input, all),
        key,
        value: value.map(|value| span_of(&input, value)),
        is_expression: false,
    };
    let separator = (peek(one_of(if is_list { " \t\n}" } else { " \t\n}#." })), gap);
    let attributes = many0(terminated(consumed(attribute).map(typed), separator));
    let opening = (char('{'), opt((given(is_list), char(':'))), gap);
    locate(input, delimited(opening, attributes, char('}')))
}

/// `comment_id = "{/*" (id / blanks "#" id blanks) "*/}"`, which names a heading in MDX. The value is
/// the span of the id.
pub(crate) fn comment_id(input: Input<'_>) -> Parsed<'_, Span> {
    let id = alt((id_name, delimited((blanks, char('#')), id_name, blanks)));
    locate(input, delimited(tag("{/*"), id, tag("*/}")).map(|id| span_of(&input, id)))
}

/// The attributes that end a fence's info string, which runs from `start` to the end of `text`.
pub(crate) fn fence_attributes(text: &str, start: usize) -> Option<Spanned<Vec<TypedAttribute>>> {
    let input = input_at(text.as_bytes(), start + text[start..].find('{')?);
    found(attribute_list(input, Braces::List))
        .filter(|list| list.span.end() == text.len() && has_value(&list.value))
}

/// Whether a list could not be prose in braces, such as `{id}` or `{}`, as it has some value.
pub(crate) fn has_value(list: &[TypedAttribute]) -> bool {
    list.iter()
        .any(|attribute| attribute.value.is_some() || matches!(attribute.key, Key::Implied(_)))
}

/// `braces = "{" *(not "}") "}"`, for where anything may stand in them. It gives what does.
pub(crate) fn braces(bytes: &[u8]) -> Matched<'_> {
    delimited(char('{'), take_till(|b| b == b'}'), char('}')).parse_complete(bytes)
}

/// `id = 1*(name_byte / ".")`
pub(crate) fn id_name(bytes: &[u8]) -> Matched<'_> {
    take_while1(|b| is_name_byte(b) || b == b'.')(bytes)
}

/// `class = 1*name_byte`, which does not start with a digit, so that `{.5}` is text.
pub(crate) fn class_name(bytes: &[u8]) -> Matched<'_> {
    preceded(not(byte(|b| b.is_ascii_digit())), take_while1(is_name_byte)).parse_complete(bytes)
}

/// A directive's id or class, which is any bare text up to the next `#` or `.`.
fn directive_shortcut(bytes: &[u8]) -> Matched<'_> {
    take_till1(|b| ends_bare_value(b) || b"#.=".contains(&b))(bytes)
}

/// `key = name_byte *(name_byte / ".")`, which does not start with `:`.
fn attribute_key(bytes: &[u8]) -> Matched<'_> {
    let later = take_while(|b| is_name_byte(b) || b == b'.');
    recognize((verify(byte(is_name_byte), |&b| b != b':'), later)).parse_complete(bytes)
}

/// `value = quoted / 1*bare_byte`
fn attribute_value(bytes: &[u8]) -> Matched<'_> {
    alt((quoted, take_till1(ends_bare_value))).parse_complete(bytes)
}

/// `quoted = '"' *(not '"') '"' / "'" *(not "'") "'"`. It gives what is between the quotes.
pub(crate) fn quoted(bytes: &[u8]) -> Matched<'_> {
    let inside = |quote| terminated(take_till(move |b| b == quote), byte(move |b| b == quote));
    byte(|b| matches!(b, b'"' | b'\'')).flat_map(inside).parse_complete(bytes)
}

fn ends_bare_value(byte: u8) -> bool {
    is_gap(byte) || b"\"'<>`{}\r".contains(&byte)
}

/// `name_byte = ALNUM / "-" / "_" / ":" / %x80-FF`
fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b':' | 0x80..)
}

/// Each attribute as `key=value`, with spaces between them.
#[cfg(test)]
pub(crate) fn spelled(list: &[TypedAttribute], text: &str) -> String {
    let spell = |it: &TypedAttribute| {
        let key = match it.key {
            Key::Typed(key) => &text[key],
            Key::Implied(key) => key,
        };
        it.value.map_or(key.to_owned(), |value| format!("{key}={}", &text[value]))
    };
    Vec::from_iter(list.iter().map(spell)).join(" ")
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched_part, value_of};

    #[rstest]
    #[case::tight("{/*a-b*/}", Some("a-b"))]
    #[case::marked("{/* #a */}", Some("a"))]
    #[case::a_remark("{/* todo */}", None)]
    fn comment_id_gives(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched_part(comment_id, text, |it| it.value), expected);
    }

    #[rstest]
    #[case::id("{#a.b}", Some("id=a.b"), Some("id=a class=b"))]
    #[case::any_order("{ .a\t#安装 }", Some("class=a id=安装"), Some("class=a id=安装"))]
    #[case::kramdown("{:.a}", Some("class=a"), None)]
    #[case::values("{a=b c=\"d }\" e='' f}", Some("a=b c=d } e= f"), Some("a=b c=d } e= f"))]
    #[case::lines("{a\nb=c}", Some("a b=c"), Some("a b=c"))]
    #[case::padded("{a = b}", None, Some("a=b"))]
    #[case::unnumbered("{- #a}", Some("class id=a"), Some("- id=a"))]
    #[case::empty("{}", Some(""), Some(""))]
    #[case::a_number("{.5}", None, Some("class=5"))]
    #[case::a_set("{a, b}", None, None)]
    #[case::a_quote("{#a\"b}", None, None)]
    #[case::an_open_quote("{a=\"b}", None, None)]
    #[case::a_brace_in_a_value("{a={b}", None, None)]
    #[case::a_template_comment("{#a#}", None, None)]
    fn attribute_list_gives(
        #[case] text: &str,
        #[case] in_list: Option<&str>,
        #[case] in_directive: Option<&str>,
    ) {
        let read = |braces| Some(spelled(&value_of(|it| attribute_list(it, braces), text)?, text));
        assert_eq!(read(Braces::List).as_deref(), in_list);
        assert_eq!(read(Braces::Directive).as_deref(), in_directive);
    }
}
