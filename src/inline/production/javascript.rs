//! Finds where MDX's JavaScript ends. It knows strings, templates, comments, regular expressions and
//! JSX, in which a bracket does not count, and parses nothing more.

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take, take_till, take_until, take_while, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, recognize};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{Err, IResult, Parser};

use crate::Span;
use crate::constructs::{Cause, Fault};
use crate::text::grammar::{Input, Spanned, is_blank, offset_of};

/// The result of a production of MDX. Unlike Markdown, MDX can be broken.
pub(crate) type Checked<T = ()> = Result<Spanned<T>, Fault>;
/// The result of a part of one.
pub(super) type Lexed<'a, T = &'a [u8]> = IResult<&'a [u8], T, Stop>;

/// Why a part failed, and how many bytes it left unread.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stop {
    unread: usize,
    cause: Cause,
}

impl ParseError<&[u8]> for Stop {
    fn from_error_kind(rest: &[u8], _: ErrorKind) -> Self {
        Self { unread: rest.len(), cause: Cause::JavaScript }
    }

    fn append(_: &[u8], _: ErrorKind, stop: Self) -> Self {
        stop
    }
}

pub(super) fn broken<T>(rest: &[u8], cause: Cause) -> Lexed<'_, T> {
    Err(Err::Failure(Stop { unread: rest.len(), cause }))
}

/// Makes a failure of `parser` final, with this `cause`.
pub(super) fn expect<'a, T>(
    mut parser: impl Parser<&'a [u8], Output = T, Error = Stop>,
    cause: Cause,
) -> impl FnMut(&'a [u8]) -> Lexed<'a, T> {
    move |bytes| match parser.parse_complete(bytes) {
        Err(Err::Error(_)) => broken(bytes, cause),
        result => result,
    }
}

/// Runs `parser` on the bytes of `input`, and reports the span that it read, even if it failed.
pub(super) fn check<'a, T>(
    input: Input<'a>,
    mut parser: impl Parser<&'a [u8], Output = T, Error = Stop>,
) -> Checked<T> {
    let start = offset_of(&input);
    let span = |unread: usize| Span::new(start, start + input.len() - unread);
    match parser.parse_complete(input.fragment()) {
        Ok((rest, value)) => Ok(Spanned { value, span: span(rest.len()) }),
        Err(Err::Error(stop) | Err::Failure(stop)) => {
            Err(Fault { span: span(stop.unread), cause: stop.cause })
        }
        Err(Err::Incomplete(_)) => Err(Fault { span: span(0), cause: Cause::JavaScript }),
    }
}

/// `expression = "{" *token "}"`, in which brackets pair up.
pub(crate) fn expression(input: Input<'_>) -> Checked {
    check(input, |bytes| {
        let (rest, code) = braced_code(bytes)?;
        // Template tags and attribute lists start so, and no JavaScript does.
        match code.trim_ascii_start() {
            [b'#' | b'%' | b':' | b'=' | b'@', ..] => broken(rest, Cause::JavaScript),
            [b'.', next, ..] if !next.is_ascii_digit() => broken(rest, Cause::JavaScript),
            _ => Ok((rest, ())),
        }
    })
}

/// Gives what lies between the braces of an expression.
pub(super) fn braced_code(bytes: &[u8]) -> Lexed<'_> {
    let (code, _) = char('{')(bytes)?;
    let (mut lexer, mut rest) = (Lexer::within(vec![Within::Brackets(b'}')]), code);
    while !lexer.open.is_empty() {
        rest = lexer.token(rest)?.0;
    }
    Ok((rest, &code[..code.len() - rest.len() - 1]))
}

/// Whether a line at the margin starts [`statements`].
pub(crate) fn starts_statements(line: &[u8]) -> bool {
    line.starts_with(b"import ") || line.starts_with(b"export ")
}

/// `statements = ("import" / "export") SP *token`, up to a blank line that is outside all brackets
/// and follows no operator.
pub(crate) fn statements(input: Input<'_>) -> Checked {
    check(input, |bytes| {
        let (mut lexer, mut rest) = (Lexer::within(Vec::new()), bytes);
        while !(lexer.open.is_empty() && lexer.last != Last::Operator && blank_line(rest).is_ok()) {
            rest = match lexer.token(rest) {
                Ok((rest, _)) => rest,
                Err(error) => return Err(error.map(|it| Stop { cause: Cause::Statement, ..it })),
            };
        }
        let code = &bytes[..bytes.len() - rest.len()];
        if is_statement(code) { Ok((rest, ())) } else { broken(rest, Cause::Statement) }
    })
}

/// Tells a statement from a sentence that starts with the same word.
fn is_statement(code: &[u8]) -> bool {
    const EXPORTS: [&str; 9] =
        ["const ", "let ", "var ", "function", "class ", "async ", "default", "{", "*"];
    match code.strip_prefix(b"export ").map(<[u8]>::trim_ascii_start) {
        Some(rest) => {
            rest.starts_with(b"/") || EXPORTS.iter().any(|it| rest.starts_with(it.as_bytes()))
        }
        None => code.iter().any(|byte| matches!(byte, b'"' | b'\'')),
    }
}

/// `blank_line = end / LF blanks (LF / end)`
fn blank_line(bytes: &[u8]) -> Lexed<'_> {
    let line = (char('\n'), take_while(is_blank), alt((tag("\n"), eof)));
    alt((eof, recognize(line))).parse_complete(bytes)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    /// Code, up to this closing bracket.
    Brackets(u8),
    Template,
    OpeningTag,
    ClosingTag,
    Children,
}

/// What the last token was, which tells `/` and `<` as operators from the start of a value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Value,
    Operator,
    Dot,
    Semicolon,
}

/// The stack is explicit, so that any depth is safe.
struct Lexer {
    open: Vec<Within>,
    last: Last,
}

impl Lexer {
    fn within(open: Vec<Within>) -> Self {
        Self { open, last: Last::Operator }
    }

    fn token<'a>(&mut self, bytes: &'a [u8]) -> Lexed<'a> {
        match (self.open.last(), bytes) {
            (_, []) => broken(bytes, Cause::UnclosedExpression),
            (None | Some(Within::Brackets(_)), _) => self.code(bytes),
            (Some(Within::Template), [b'`', ..]) => self.leave(bytes, 1),
            (Some(Within::Template), [b'$', b'{', ..]) => {
                self.enter(Within::Brackets(b'}'), bytes, 2)
            }
            (Some(Within::Template), _) => alt((is_not("`$\\"), escape, one)).parse_complete(bytes),
            (_, [b'{', ..]) => self.enter(Within::Brackets(b'}'), bytes, 1),
            (Some(Within::Children), [b'<', b'/', ..]) => {
                self.open.pop();
                self.enter(Within::ClosingTag, bytes, 2)
            }
            (Some(Within::Children), [b'<', ..]) => self.enter(Within::OpeningTag, bytes, 1),
            (Some(Within::Children), _) => is_not("<{")(bytes),
            (Some(Within::ClosingTag), [b'>', ..]) => self.leave(bytes, 1),
            (_, [b'/', b'>', ..]) => self.leave(bytes, 2),
            (_, [b'>', ..]) => {
                self.open.pop();
                self.enter(Within::Children, bytes, 1)
            }
            _ => alt((jsx_string, comment, is_not("\"'{/>"), one)).parse_complete(bytes),
        }
    }

    fn code<'a>(&mut self, bytes: &'a [u8]) -> Lexed<'a> {
        let wants_value = self.last != Last::Value;
        let (token, last) = match *bytes {
            [b'{', ..] => return self.enter(Within::Brackets(b'}'), bytes, 1),
            [b'[', ..] => return self.enter(Within::Brackets(b']'), bytes, 1),
            [b'(', ..] => return self.enter(Within::Brackets(b')'), bytes, 1),
            [b'`', ..] => return self.enter(Within::Template, bytes, 1),
            [b'<', ..] if wants_value => return self.enter(Within::OpeningTag, bytes, 1),
            [bracket, ..] if self.open.last() == Some(&Within::Brackets(bracket)) => {
                return self.leave(bytes, 1);
            }
            [b'}' | b']' | b')' | b'\\', ..] | [b'#', b' ' | b'#', ..] => {
                return broken(bytes, Cause::JavaScript);
            }
            [b' ' | b'\t', ..] => return take_while1(is_blank)(bytes),
            [b'\n', ..] => return one(bytes),
            [b'/', b'/' | b'*', ..] => return comment(bytes),
            [b'+', b'+', ..] | [b'-', b'-', ..] => return take(2_usize)(bytes),
            [b'<', b'<', ..] => (take(2_usize)(bytes)?, Last::Operator),
            [b'"' | b'\'', ..] => (string(bytes)?, Last::Value),
            [b'/', ..] if wants_value => (regular_expression(bytes)?, Last::Value),
            [b'.', ..] => (one(bytes)?, Last::Dot),
            [b';', ..] => (one(bytes)?, Last::Semicolon),
            [first, ..] if is_word_byte(first) => {
                let (rest, word) = take_while1(is_word_byte)(bytes)?;
                let is_operator = self.last != Last::Dot && precedes_value(word);
                ((rest, word), if is_operator { Last::Operator } else { Last::Value })
            }
            _ => (one(bytes)?, Last::Operator),
        };
        self.last = last;
        Ok(token)
    }

    fn enter<'a>(&mut self, within: Within, bytes: &'a [u8], length: usize) -> Lexed<'a> {
        self.open.push(within);
        self.last = Last::Operator;
        take(length)(bytes)
    }

    fn leave<'a>(&mut self, bytes: &'a [u8], length: usize) -> Lexed<'a> {
        self.open.pop();
        self.last = Last::Value;
        take(length)(bytes)
    }
}

fn precedes_value(word: &[u8]) -> bool {
    const KEYWORDS: &str =
        "await case default delete do else in instanceof new of return throw typeof void yield";
    KEYWORDS.split(' ').any(|keyword| keyword.as_bytes() == word)
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

fn one(bytes: &[u8]) -> Lexed<'_> {
    take(1_usize)(bytes)
}

/// `escape = "\" any`
fn escape(bytes: &[u8]) -> Lexed<'_> {
    recognize((char('\\'), one)).parse_complete(bytes)
}

/// `string = quote *(escape / not (quote / LF)) quote`
fn string(bytes: &[u8]) -> Lexed<'_> {
    let rest = |quote| {
        let plain = is_not(if quote == '"' { "\"\\\n" } else { "'\\\n" });
        (many0_count(alt((plain, escape))), expect(char(quote), Cause::UnclosedString))
    };
    recognize(one_of("\"'").flat_map(rest)).parse_complete(bytes)
}

/// `jsx_string = quote *(not quote) quote`. It gives what is between the quotes.
pub(super) fn jsx_string(bytes: &[u8]) -> Lexed<'_> {
    let (rest, quote) = one_of("\"'")(bytes)?;
    let (rest, text) = take_till(|b| char::from(b) == quote)(rest)?;
    expect(char(quote), Cause::UnclosedString)(rest).map(|(rest, _)| (rest, text))
}

/// `comment = "//" *(not LF) / "/*" *(not "*/") "*/"`
fn comment(bytes: &[u8]) -> Lexed<'_> {
    let end = alt((preceded(take_until("*/"), tag("*/")), |_| broken(&[], Cause::UnclosedString)));
    let line = preceded(tag("//"), take_till(|b| b == b'\n'));
    alt((line, preceded(tag("/*"), end))).parse_complete(bytes)
}

/// `regular_expression = "/" *(escape / "[" *(escape / not "]") "]" / not ("/" / LF)) "/"`
fn regular_expression(bytes: &[u8]) -> Lexed<'_> {
    let members = many0_count(alt((is_not("]\\\n"), escape)));
    let class = recognize((char('['), members, expect(char(']'), Cause::JavaScript)));
    let body = many0_count(alt((is_not("/[\\\n"), escape, class)));
    recognize((char('/'), body, expect(char('/'), Cause::JavaScript))).parse_complete(bytes)
}

/// The text that a production covers, or else why it is broken.
#[cfg(test)]
pub(super) fn checked<T>(
    production: impl FnOnce(Input<'_>) -> Checked<T>,
    text: &str,
) -> Result<&str, Cause> {
    let input = crate::text::grammar::input_at(text.as_bytes(), 0);
    production(input).map(|it| &text[it.span]).map_err(|fault| fault.cause)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::empty("{}")]
    #[case::nested("{{a: [b(c)]}}")]
    #[case::strings(r#"{"}\"" + '}'}"#)]
    #[case::template("{`}${`${'}'}`}\n\\``}")]
    #[case::comments("{/* } */ // }\n}")]
    #[case::regular_expression(r"{a(/[/}]\/'/g)}")]
    #[case::division("{a / b / (c) / 2 + d++ / 3}")]
    #[case::a_keyword("{() => { return /}/ }}")]
    #[case::a_member_named_as_one("{a.default / 2}")]
    #[case::comparison("{a <b && c << 1}")]
    #[case::jsx("{a && <b c='}' d={<e/>}>it's // {f}<></></b>}")]
    fn an_expression_ends_at_its_own_brace(#[case] text: &str) {
        assert_eq!(checked(expression, &format!("{text} }}")), Ok(text));
    }

    #[rstest]
    #[case::unclosed("{a {b}", Cause::UnclosedExpression)]
    #[case::an_apostrophe("{it's\n}", Cause::UnclosedString)]
    #[case::a_comment("{/* }", Cause::UnclosedString)]
    #[case::crossed("{(}", Cause::JavaScript)]
    #[case::an_id("{#a}", Cause::JavaScript)]
    #[case::tex(r"{\alpha}", Cause::JavaScript)]
    fn a_broken_expression_has_a_cause(#[case] text: &str, #[case] cause: Cause) {
        assert_eq!(checked(expression, text), Err(cause));
    }

    #[rstest]
    #[case::two("import a from 'a';\nexport {a}\n \nb", Ok("import a from 'a';\nexport {a}"))]
    #[case::in_brackets("export let a = {\n\n}\n\nb", Ok("export let a = {\n\n}"))]
    #[case::after_an_operator("export let a =\n\n1\n\nb", Ok("export let a =\n\n1"))]
    #[case::in_jsx("export default <a>\n\n</a>", Ok("export default <a>\n\n</a>"))]
    #[case::unclosed("import {a from 'a'\n\nb", Err(Cause::Statement))]
    #[case::a_sentence("export is easy", Err(Cause::Statement))]
    fn statements_cover(#[case] text: &str, #[case] expected: Result<&str, Cause>) {
        assert_eq!(checked(statements, text), expected);
    }
}
