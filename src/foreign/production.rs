//! The productions of foreign syntax that is more than an opener and a closer.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while, take_while1};
use nom::character::complete::{alpha1, char, one_of};
use nom::combinator::{eof, opt, peek, recognize, value, verify};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{delimited, preceded, terminated};

use super::syntax::{Shape, TABLE};
use crate::inline::production::attributes::braces;
use crate::text::grammar::{Matched, blanks, byte, gap};

/// `whole_line = *not_line_ending`
pub(super) fn whole_line(bytes: &[u8]) -> Matched<'_> {
    take_till(|byte| matches!(byte, b'\n' | b'\r')).parse_complete(bytes)
}

/// `admonition = ("!!!" / "???") ["+"] blanks (ALPHA / DQUOTE / %x80-FF) whole_line`
pub(super) fn admonition(bytes: &[u8]) -> Matched<'_> {
    let name = byte(|first| first.is_ascii_alphabetic() || first == b'"' || !first.is_ascii());
    recognize((alt((tag("!!!"), tag("???"))), opt(char('+')), blanks, name, whole_line))
        .parse_complete(bytes)
}

/// `tab = "===" *("!" / "+") " " blanks DQUOTE whole_line`
pub(super) fn tab(bytes: &[u8]) -> Matched<'_> {
    let flags = take_while(|byte| matches!(byte, b'!' | b'+'));
    recognize((tag("==="), flags, char(' '), blanks, one_of("\"'"), whole_line))
        .parse_complete(bytes)
}

/// `object_path = ":::" blanks word "." word whole_line`
pub(super) fn object_path(bytes: &[u8]) -> Matched<'_> {
    recognize((tag(":::"), blanks, word, char('.'), word, whole_line)).parse_complete(bytes)
}

/// `directive = 3*":" blanks "{" whole_line *(line_ending margin ":" word ":" whole_line)`
pub(super) fn directive(bytes: &[u8]) -> Matched<'_> {
    let colons = (tag(":::"), take_while(|byte| byte == b':'));
    let line_ending = alt((tag("\r\n"), tag("\n"), tag("\r")));
    let margin = take_while(|byte| matches!(byte, b' ' | b'\t' | b'>'));
    let option = (line_ending, margin, char(':'), word, char(':'), whole_line);
    recognize((colons, blanks, char('{'), whole_line, many0_count(option))).parse_complete(bytes)
}

/// `keyed_braces = braces`, on one line and with no other `{`, whose text starts `blanks word "="`.
/// Hugo and Quarto allow more in them than our attributes do, such as commas.
pub(super) fn keyed_braces(bytes: &[u8]) -> Matched<'_> {
    let line = recognize((char('{'), take_till(|byte| matches!(byte, b'{' | b'\n' | b'\r'))));
    let (_, all) = line
        .and_then(recognize(braces.and_then((blanks, word, char('=')))))
        .parse_complete(bytes)?;
    Ok((&bytes[all.len()..], all))
}

/// `line_end = end of the text / line_ending`, which is not consumed.
fn line_end(bytes: &[u8]) -> Matched<'_> {
    peek(alt((eof, recognize(one_of("\r\n"))))).parse_complete(bytes)
}

/// `block_id = "^" 1*(ALNUM / "-" / "_") blanks line_end`
pub(super) fn block_id(bytes: &[u8]) -> Matched<'_> {
    recognize((char('^'), word, blanks, line_end)).parse_complete(bytes)
}

/// `dashed_line = 1*(1*"-" blanks) line_end`, with three dashes in a row somewhere.
pub(super) fn dashed_line(bytes: &[u8]) -> Matched<'_> {
    let line = recognize((many1_count((take_while1(|byte| byte == b'-'), blanks)), line_end));
    verify(line, |line: &[u8]| line.windows(3).any(|it| it == b"---")).parse_complete(bytes)
}

/// `column_rule = dashed_line`, with a blank between two dashes: the line that gives a table of
/// Pandoc its columns.
pub(super) fn column_rule(bytes: &[u8]) -> Matched<'_> {
    let has_columns = |line: &[u8]| line.trim_ascii_end().iter().any(|&byte| byte != b'-');
    verify(dashed_line, has_columns).parse_complete(bytes)
}

/// `grid_border = "+" 1*(1*("-" / "=" / ":") "+") blanks line_end`
pub(super) fn grid_border(bytes: &[u8]) -> Matched<'_> {
    let column = (take_while1(|byte| matches!(byte, b'-' | b'=' | b':')), char('+'));
    recognize((char('+'), many1_count(column), blanks, line_end)).parse_complete(bytes)
}

/// `program_start = "export " keyword / "import " ("{" / "*") / "<" UPPERCASE`: how JavaScript and
/// components start in MDX.
pub(super) fn program_start(bytes: &[u8]) -> Matched<'_> {
    let keywords = ["const", "let", "var", "function", "default", "async", "class"];
    let keyword = verify(alpha1, |word: &[u8]| keywords.iter().any(|it| it.as_bytes() == word));
    alt((
        recognize((tag("export "), alt((keyword, tag("{"))))),
        recognize((tag("import "), one_of("{*"))),
        recognize((char('<'), byte(|first| first.is_ascii_uppercase()))),
    ))
    .parse_complete(bytes)
}

/// `metadata_key = word ":" blank`: how a file starts whose metadata has no fences, as in MkDocs.
pub(super) fn metadata_key(bytes: &[u8]) -> Matched<'_> {
    recognize((word, char(':'), one_of(" \t"))).parse_complete(bytes)
}

/// `wiki_link = "[[" 1*(not a bracket or a line ending) "]]"`
pub(super) fn wiki_link(bytes: &[u8]) -> Matched<'_> {
    let inside = take_till1(|byte| matches!(byte, b'[' | b']' | b'\n' | b'\r'));
    recognize((tag("[["), inside, tag("]]"))).parse_complete(bytes)
}

/// `word = 1*(ALNUM / "-" / "_")`
pub(super) fn word(bytes: &[u8]) -> Matched<'_> {
    take_while1(|byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
        .parse_complete(bytes)
}

/// `identifier = word`, which ends in `_`, before `"." LOWERCASE` or `"()"`. One that ends in `__`
/// may also be before `"/"` or `"("`, or be `qualified` by a `.` or a `/` before it.
pub(super) fn identifier(bytes: &[u8], qualified: bool) -> Matched<'_> {
    let ending_in = |end: &'static [u8]| {
        verify(word, move |name: &[u8]| {
            name.ends_with(end) && name.iter().any(u8::is_ascii_alphanumeric)
        })
    };
    let extension = recognize((char('.'), byte(|first| first.is_ascii_lowercase())));
    alt((
        terminated(ending_in(b"_"), peek(alt((extension, tag("()"))))),
        terminated(ending_in(b"__"), peek(one_of("/("))),
        verify(ending_in(b"__"), |_: &[u8]| qualified),
    ))
    .parse_complete(bytes)
}

/// `command_opener = opener ["-"] gap`, where `opener` is that of a command in the table.
fn command_opener(bytes: &[u8]) -> Matched<'_> {
    let commands = TABLE.iter().filter(|row| matches!(row.shape, Shape::Command(..)));
    let opener = commands.map(|row| row.opener).find(|it| bytes.starts_with(it.as_bytes()));
    let opener = opener.ok_or(nom::Err::Error(()))?;
    recognize((tag(opener), opt(char('-')), gap)).parse_complete(bytes)
}

/// `template_name = command_opener 1*ALPHA`. The value is the name, such as `include`.
pub(crate) fn template_name(bytes: &[u8]) -> Matched<'_> {
    preceded(command_opener, alpha1).parse_complete(bytes)
}

/// `template_end = command_opener ("end" / "/" gap) 1*ALPHA`. The value is the name.
pub(super) fn template_end(bytes: &[u8]) -> Matched<'_> {
    let end = alt((tag("end"), terminated(tag("/"), gap)));
    preceded((command_opener, end), alpha1).parse_complete(bytes)
}

/// What an ignore comment applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ignore {
    NextBlock,
    Start,
    End,
    File,
}

/// ```text
/// ignore_comment = gap ("<!--" / "/*") gap tool "-ignore" [scope] gap ("-->" / "*/")
/// scope          = "-start" / "-end" / "-file"
/// ```
pub(super) fn ignore_comment(bytes: &[u8]) -> Matched<'_, Ignore> {
    let tool = alt((tag("spanmark"), tag("prettier"), tag("dprint")));
    let scope = alt((
        value(Ignore::Start, tag("-start")),
        value(Ignore::End, tag("-end")),
        value(Ignore::File, tag("-file")),
        value(Ignore::NextBlock, tag("")),
    ));
    let (open, close) = (alt((tag("<!--"), tag("/*"))), alt((tag("-->"), tag("*/"))));
    delimited((gap, open, gap, tool, tag("-ignore")), scope, (gap, close)).parse_complete(bytes)
}

/// Whether `source` opens with front matter, also to a dialect without it. `---` may as well be a
/// thematic break, so what is below it must be data, or the closing line.
pub(crate) fn starts_with_metadata(source: &str) -> bool {
    let lines = source.trim_start_matches('\u{feff}').split(['\n', '\r']);
    let mut lines = lines.map(str::trim_end).filter(|line| !line.is_empty());
    let Some(fence @ ("---" | "+++")) = lines.next() else { return false };
    lines.find(|line| !line.starts_with('#')).is_some_and(|line| {
        line == fence || line.contains([':', '=']) || line.starts_with(['[', '{', '-'])
    })
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    fn text(matched: Matched<'_>) -> Option<&str> {
        matched.ok().map(|(_, bytes)| str::from_utf8(bytes).unwrap())
    }

    #[rstest]
    #[case::line(whole_line, "a b\r\nc", Some("a b"))]
    #[case::admonition(admonition, "!!! tip \"A\"\nb", Some("!!! tip \"A\""))]
    #[case::open_details(admonition, "???+ note", Some("???+ note"))]
    #[case::exclamation(admonition, "!!!!", None)]
    #[case::tab(tab, "===! \"C\"", Some("===! \"C\""))]
    #[case::underline(tab, "===", None)]
    #[case::object(object_path, "::: a.B\n", Some("::: a.B"))]
    #[case::container(object_path, "::: tip a.b", None)]
    #[case::options(directive, "::::{a} b\r\n:c: d\n:e:\nf", Some("::::{a} b\r\n:c: d\n:e:"))]
    #[case::no_directive(directive, "::: a\n:b: c", None)]
    #[case::attributes(keyed_braces, "{ a=\"b c\" }d", Some("{ a=\"b c\" }"))]
    #[case::set(keyed_braces, "{a, b}", None)]
    #[case::commas(keyed_braces, "{a=b,c=[1]}", Some("{a=b,c=[1]}"))]
    #[case::block_id(block_id, "^a-1 \nb", Some("^a-1 "))]
    #[case::more_than_an_id(block_id, "^a b", None)]
    #[case::wiki_link(wiki_link, "[[a|b]]c", Some("[[a|b]]"))]
    #[case::links_in_brackets(wiki_link, "[[a](b), [c]]", None)]
    #[case::liquid(template_name, "{%- raw -%}", Some("raw"))]
    #[case::hugo(template_name, "{{<highlight go>}}", Some("highlight"))]
    #[case::mdbook(template_name, "{{#include a.md}}", Some("include"))]
    #[case::variable(template_name, "{{ raw }}", None)]
    #[case::liquid_end(template_end, "{% endraw %}", Some("raw"))]
    #[case::hugo_end(template_end, "{{< / highlight >}}", Some("highlight"))]
    #[case::no_end(template_end, "{% raw %}", None)]
    fn covers(
        #[case] production: fn(&[u8]) -> Matched<'_>,
        #[case] input: &str,
        #[case] expected: Option<&str>,
    ) {
        assert_eq!(text(production(input.as_bytes())), expected);
    }

    #[rstest]
    #[case::file("__main__.py", false, Some("__main__"))]
    #[case::folder("__tests__/a", false, Some("__tests__"))]
    #[case::attribute("__dict__ b", true, Some("__dict__"))]
    #[case::extension_in_emphasis("_.rs_", false, None)]
    #[case::strong("__a__. B", false, None)]
    #[case::alternatives("_a_/_b_", true, None)]
    fn identifier_covers(
        #[case] input: &str,
        #[case] qualified: bool,
        #[case] expected: Option<&str>,
    ) {
        assert_eq!(text(identifier(input.as_bytes(), qualified)), expected);
    }

    #[rstest]
    #[case("<!-- spanmark-ignore -->", Some(Ignore::NextBlock))]
    #[case(" <!--prettier-ignore-start-->", Some(Ignore::Start))]
    #[case("<!-- spanmark-ignore-end -->", Some(Ignore::End))]
    #[case("<!-- spanmark-ignore-file -->", Some(Ignore::File))]
    #[case("/* prettier-ignore */", Some(Ignore::NextBlock))]
    #[case("<!-- spanmark-ignored -->", None)]
    fn ignore_comment_means(#[case] input: &str, #[case] expected: Option<Ignore>) {
        assert_eq!(ignore_comment(input.as_bytes()).ok().map(|(_, scope)| scope), expected);
    }

    #[rstest]
    #[case::key("---\n# a\nb: c\n---", true)]
    #[case::empty("---\n---\n", true)]
    #[case::list("---\n- a\n---", true)]
    #[case::prose("---\nIntro.\n---", false)]
    fn metadata_is_told_from_a_break(#[case] source: &str, #[case] expected: bool) {
        assert_eq!(starts_with_metadata(source), expected);
    }

    #[rstest]
    #[case::columns(column_rule, "---  ----- \na", true)]
    #[case::one_column(column_rule, "------", false)]
    #[case::a_spaced_break(column_rule, "- - -", false)]
    #[case::text_after_columns(column_rule, "--- --- a", false)]
    #[case::a_narrow_column(column_rule, "- ----", true)]
    #[case::border(dashed_line, "------ \na", true)]
    #[case::dash(dashed_line, "--", false)]
    #[case::grid(grid_border, "+:--+==:+\n", true)]
    #[case::open_grid(grid_border, "+--+--", false)]
    #[case::export(program_start, "export const a", true)]
    #[case::import(program_start, "import {\n", true)]
    #[case::component(program_start, "<Tabs\n", true)]
    #[case::prose(program_start, "export constants", false)]
    #[case::element(program_start, "<b>", false)]
    #[case::key(metadata_key, "Tags: a", true)]
    #[case::sentence(metadata_key, "Do this: a", false)]
    fn starts(
        #[case] production: fn(&[u8]) -> Matched<'_>,
        #[case] text: &str,
        #[case] expected: bool,
    ) {
        assert_eq!(production(text.as_bytes()).is_ok(), expected);
    }
}
