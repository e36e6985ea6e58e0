//! The lines that start and end HTML blocks.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{eof, opt, peek, verify};
use nom::sequence::{delimited, preceded, terminated};

use crate::inline::production::tag::{any_tag, tag_name};
use crate::options::dialects::HtmlBlocks;
use crate::text::grammar::{
    Input, Matched, Parsed, ascii, blanks, byte, exactly, found, input_at, is_blank, locate,
};

/// A kind of HTML block, named by how it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HtmlEnd {
    /// With the line that holds this text.
    Text(&'static str),
    /// With the line that holds the end tag of one of these elements, in any case.
    EndTag(&'static [&'static str]),
    /// With the line that holds `</nomd>`.
    Nomd,
    /// Before a blank line. `known` tells a block-level element from any other whole tag.
    BlankLine { known: bool },
    /// With the line that it starts on.
    SameLine,
}

pub(crate) const NOMD_OPEN: &str = "<nomd>";
pub(crate) const NOMD_CLOSE: &str = "</nomd>";

/// Elements whose content is not Markdown. Sanemark has all but the last.
const RAW_TEXT: &[&str] = &["pre", "script", "style", "textarea"];

/// ```text
/// html_block_start = raw_text_start / "<!--" / "<!" ALPHA / by_line / by_tag_name
/// by_line          = "<nomd>" / lone_tag
/// by_tag_name      = "<?" / "<![CDATA[" / block_level_start / lone_tag
/// lone_tag         = html_tag blanks end
/// ```
#[inline]
pub(crate) fn html_block_start(input: Input<'_>, kinds: HtmlBlocks) -> Parsed<'_, HtmlEnd> {
    let comment = exactly("<!--").map(|_| HtmlEnd::Text("-->"));
    let declaration =
        (exactly("<!"), byte(|b| b.is_ascii_alphabetic())).map(|_| HtmlEnd::Text(">"));
    let lone_tag = terminated(any_tag, (blanks, eof));
    match kinds {
        HtmlBlocks::ByLine => {
            let raw_text = verify(raw_text_start, |&index| RAW_TEXT[index] != "textarea")
                .map(|index| HtmlEnd::EndTag(&RAW_TEXT[index..=index]));
            let nomd = exactly(NOMD_OPEN).map(|_| HtmlEnd::Nomd);
            let lone_tag = lone_tag.map(|_| HtmlEnd::SameLine);
            locate(input, alt((comment, declaration, raw_text, nomd, lone_tag)))
        }
        HtmlBlocks::ByTagName => {
            let raw_text = raw_text_start.map(|_| HtmlEnd::EndTag(RAW_TEXT));
            let instruction = exactly("<?").map(|_| HtmlEnd::Text("?>"));
            let cdata = exactly("<![CDATA[").map(|_| HtmlEnd::Text("]]>"));
            let known = block_level_start.map(|_| HtmlEnd::BlankLine { known: true });
            let lone_tag = lone_tag.map(|_| HtmlEnd::BlankLine { known: false });
            locate(
                input,
                alt((comment, declaration, instruction, cdata, raw_text, known, lone_tag)),
            )
        }
    }
}

/// `raw_text_start = "<" raw_text_name name_end`. The value is an index into [`RAW_TEXT`].
#[inline]
fn raw_text_start(bytes: &[u8]) -> Matched<'_, usize> {
    let index =
        |name: &[u8]| RAW_TEXT.iter().position(|raw| name.eq_ignore_ascii_case(raw.as_bytes()));
    delimited(ascii('<'), tag_name.map_opt(index), name_end).parse_complete(bytes)
}

/// `block_level_start = "<" ["/"] block_level_name (name_end / "/>")`
#[inline]
fn block_level_start(bytes: &[u8]) -> Matched<'_> {
    let name = preceded((ascii('<'), opt(ascii('/'))), verify(tag_name, is_block_level));
    terminated(name, alt((name_end, peek(exactly("/>")).map(drop)))).parse_complete(bytes)
}

/// `name_end = blank / ">" / end`, left unconsumed.
#[inline]
fn name_end(bytes: &[u8]) -> Matched<'_, ()> {
    peek(alt((byte(|b| is_blank(b) || b == b'>').map(drop), eof.map(drop)))).parse_complete(bytes)
}

/// The names that CommonMark's sixth start condition lists.
#[rustfmt::skip]
pub(crate) fn is_block_level(name: &[u8]) -> bool {
    let mut buffer = [0; "blockquote".len()];
    let Some(lower) = buffer.get_mut(..name.len()) else { return false };
    lower.iter_mut().zip(name).for_each(|(to, from)| *to = from.to_ascii_lowercase());
    matches!(
        &*lower,
        b"address" | b"article" | b"aside" | b"base" | b"basefont" | b"blockquote" | b"body"
        | b"caption" | b"center" | b"col" | b"colgroup" | b"dd" | b"details" | b"dialog" | b"dir"
        | b"div" | b"dl" | b"dt" | b"fieldset" | b"figcaption" | b"figure" | b"footer" | b"form"
        | b"frame" | b"frameset" | [b'h', b'1'..=b'6'] | b"head" | b"header" | b"hr" | b"html"
        | b"iframe" | b"legend" | b"li" | b"link" | b"main" | b"menu" | b"menuitem" | b"nav"
        | b"noframes" | b"ol" | b"optgroup" | b"option" | b"p" | b"param" | b"search" | b"section"
        | b"summary" | b"table" | b"tbody" | b"td" | b"tfoot" | b"th" | b"thead" | b"title" | b"tr"
        | b"track" | b"ul"
    )
}

/// Whether a block lacks the text that would end it.
pub(crate) fn is_unclosed(block: &str, kinds: HtmlBlocks) -> bool {
    let first_line = block.lines().next().unwrap_or_default().trim_ascii_start();
    let end =
        found(html_block_start(input_at(first_line.as_bytes(), 0), kinds)).map(|start| start.value);
    end.is_some_and(|end| !matches!(end, HtmlEnd::BlankLine { .. }) && !end.is_in(block.as_bytes()))
}

/// What a `<nomd>` block passes through: all but the two tags, trimmed.
pub(crate) fn without_nomd<'a>(block: &str, buffer: &'a mut String) -> &'a str {
    let inside = block.split_once(NOMD_OPEN).map_or(block, |(_, inside)| inside);
    let (inside, after) = inside.split_once(NOMD_CLOSE).unwrap_or((inside, ""));
    buffer.clear();
    buffer.extend([inside, after]);
    buffer.trim_ascii()
}

impl HtmlEnd {
    /// Whether `line` is the block's last.
    #[inline]
    pub(crate) fn is_in(self, line: &[u8]) -> bool {
        let holds = |text: &str| {
            memchr::memchr_iter(b'>', line).any(|at| line[..=at].ends_with(text.as_bytes()))
        };
        match self {
            Self::Text(text) => holds(text),
            Self::Nomd => holds(NOMD_CLOSE),
            Self::EndTag(names) => memchr::memchr_iter(b'<', line).any(|at| {
                let end_tag =
                    delimited(exactly("</"), tag_name, ascii('>')).parse_complete(&line[at..]);
                end_tag.is_ok_and(|(_, name)| {
                    names.iter().any(|wanted| name.eq_ignore_ascii_case(wanted.as_bytes()))
                })
            }),
            Self::BlankLine { .. } => false,
            Self::SameLine => true,
        }
    }
}

#[cfg(test)]
mod tests {
    use HtmlBlocks::*;
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::script(ByLine, "<SCRIPT a", Some(("<SCRIPT", HtmlEnd::EndTag(&["script"]))))]
    #[case::comment(ByLine, "<!-- a", Some(("<!--", HtmlEnd::Text("-->"))))]
    #[case::declaration(ByLine, "<!doctype", Some(("<!d", HtmlEnd::Text(">"))))]
    #[case::nomd(ByLine, "<nomd>a", Some(("<nomd>", HtmlEnd::Nomd)))]
    #[case::lone_tag(ByLine, "<textarea> ", Some(("<textarea> ", HtmlEnd::SameLine)))]
    #[case::text_after_tag(ByLine, "<div>a", None)]
    #[case::no_instructions(ByLine, "<?php", None)]
    #[case::instruction(ByTagName, "<?php", Some(("<?", HtmlEnd::Text("?>"))))]
    #[case::block_level(ByTagName, "</DIV>a", Some(("</DIV", HtmlEnd::BlankLine { known: true })))]
    #[case::other_tag(ByTagName, "<b c>", Some(("<b c>", HtmlEnd::BlankLine { known: false })))]
    #[case::text_after_other_tag(ByTagName, "<b>c", None)]
    #[case::longer_name(ByTagName, "<press", None)]
    fn html_block_start_covers(
        #[case] kinds: HtmlBlocks,
        #[case] line: &str,
        #[case] expected: Option<(&str, HtmlEnd)>,
    ) {
        let end = value_of(|input| html_block_start(input, kinds), line);
        assert_eq!(matched(|input| html_block_start(input, kinds), line).zip(end), expected);
    }

    #[rstest]
    #[case::any_case(HtmlEnd::EndTag(&["pre"]), "a</PRE>b", true)]
    #[case::other_element(HtmlEnd::EndTag(&["pre"]), "</style>", false)]
    #[case::text(HtmlEnd::Text("-->"), "> a --> b", true)]
    #[case::part_of_text(HtmlEnd::Text("-->"), "a -> b", false)]
    fn ends_are_found(#[case] end: HtmlEnd, #[case] line: &str, #[case] expected: bool) {
        assert_eq!(end.is_in(line.as_bytes()), expected);
    }
}
