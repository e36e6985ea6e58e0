//! Raw HTML that is not a tag: comments, declarations, processing instructions and CDATA.

use std::cell::Cell;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_until, take_while1};
use nom::combinator::not;
use nom::sequence::preceded;

use crate::options::dialects::InlineHtml;
use crate::text::grammar::{Input, Matched, Parsed, byte, exactly, is_gap, locate, reject};

/// The terminators that the rest of the content is known to lack, so that none is sought twice.
#[derive(Default)]
pub(crate) struct Missing {
    comment_end: Cell<bool>,
    declaration_end: Cell<bool>,
    instruction_end: Cell<bool>,
    cdata_end: Cell<bool>,
}

/// ```text
/// html_markup = comment / declaration / instruction / cdata
/// comment     = "<!--" text "-->"
/// declaration = "<!" name text ">"
/// instruction = "<?" text "?>"
/// cdata       = "<![CDATA[" text "]]>"
/// ```
pub(crate) fn html_markup<'a>(
    input: Input<'a>,
    kinds: InlineHtml,
    missing: &Missing,
) -> Parsed<'a> {
    let comment_end = through("-->", &missing.comment_end);
    let declaration_end = through(">", &missing.declaration_end);
    let upper_case_name =
        (exactly("<!"), take_while1(|b: u8| b.is_ascii_uppercase()), byte(is_gap));
    match kinds {
        InlineHtml::StrictComments => {
            locate(input, alt((strict_comment, preceded(upper_case_name, declaration_end))))
        }
        InlineHtml::LooseComments => {
            let comment = preceded(exactly("<!--"), comment_end);
            locate(input, alt((comment, preceded(upper_case_name, declaration_end))))
        }
        InlineHtml::Everything => {
            let empty_comment = alt((exactly("<!-->"), exactly("<!--->"))).map(drop);
            let comment = preceded(exactly("<!--"), comment_end);
            let name = (exactly("<!"), byte(|b| b.is_ascii_alphabetic()));
            let instruction = preceded(exactly("<?"), through("?>", &missing.instruction_end));
            let cdata = preceded(exactly("<![CDATA["), through("]]>", &missing.cdata_end));
            let declaration = preceded(name, declaration_end);
            locate(input, alt((empty_comment, comment, declaration, instruction, cdata)))
        }
    }
}

/// A comment whose text holds no `--`, and starts with neither `>` nor `->`.
fn strict_comment(bytes: &[u8]) -> Matched<'_, ()> {
    (exactly("<!--"), not(alt((exactly(">"), exactly("->")))), take_until("--"), exactly("-->"))
        .map(drop)
        .parse_complete(bytes)
}

fn through<'a>(end: &'static str, missing: &Cell<bool>) -> impl Fn(&'a [u8]) -> Matched<'a, ()> {
    move |bytes| {
        if missing.get() {
            return reject();
        }
        let result = (take_until(end), exactly(end)).map(drop).parse_complete(bytes);
        missing.set(result.is_err());
        result
    }
}

#[cfg(test)]
mod tests {
    use InlineHtml::*;
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched;

    #[rstest]
    #[case::comment(StrictComments, "<!-- a-b --> c", Some("<!-- a-b -->"))]
    #[case::two_hyphens(StrictComments, "<!-- a -- b -->", None)]
    #[case::three_hyphens_end(StrictComments, "<!-- a --->", None)]
    #[case::loose_comment(LooseComments, "<!-- a -- b -->", Some("<!-- a -- b -->"))]
    #[case::loose_is_never_short(LooseComments, "<!-->a-->", Some("<!-->a-->"))]
    #[case::short_comment(Everything, "<!-->a-->", Some("<!-->"))]
    #[case::declaration(StrictComments, "<!A b> c", Some("<!A b>"))]
    #[case::lower_case_declaration(StrictComments, "<!a b>", None)]
    #[case::any_declaration(Everything, "<!a>", Some("<!a>"))]
    #[case::instruction(Everything, "<?a > b?> c", Some("<?a > b?>"))]
    #[case::no_instructions(LooseComments, "<?a?>", None)]
    #[case::cdata(Everything, "<![CDATA[a]]]>b", Some("<![CDATA[a]]]>"))]
    #[case::unclosed(Everything, "<!-- a ->", None)]
    fn html_markup_covers(
        #[case] kinds: InlineHtml,
        #[case] text: &str,
        #[case] expected: Option<&str>,
    ) {
        assert_eq!(matched(|input| html_markup(input, kinds, &Missing::default()), text), expected);
    }
}
