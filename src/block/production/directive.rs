//! A directive that has a line to itself.

use nom::Parser;
use nom::bytes::complete::take_while;
use nom::character::complete::char;
use nom::combinator::{eof, opt, verify};

use crate::Span;
use crate::inline::production::attributes::{Braces, TypedAttribute, attribute_list};
use crate::inline::production::directive::directive_name;
use crate::text::grammar::{
    Input, Matched, Parsed, Spanned, advance, blanks, locate, reject, span_of,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Directive {
    /// Two make a leaf, and more a container.
    pub(crate) colons: usize,
    pub(crate) name: Span,
    pub(crate) label: Option<Span>,
    pub(crate) attributes: Option<Spanned<Vec<TypedAttribute>>>,
}

/// `directive = 2*":" directive_name [label] [attribute_list] blanks`
pub(crate) fn directive(input: Input<'_>) -> Parsed<'_, Directive> {
    let colons = verify(take_while(|b| b == b':').map(<[u8]>::len), |&count| count >= 2);
    let (rest, start) = locate(input, (colons, directive_name, opt(label)))?;
    let (rest, attributes) =
        opt(|rest| attribute_list(rest, Braces::Directive)).parse_complete(rest)?;
    let (end, _) = (blanks, eof).parse_complete(*rest)?;
    let (colons, name, label) = start.value;
    let (name, label) = (span_of(&input, name), label.map(|label| span_of(&input, label)));
    advance(input, (end, Directive { colons, name, label, attributes }))
}

/// `label = "[" *("\" any / label / not "]") "]"`. It gives what is between the brackets.
fn label(bytes: &[u8]) -> Matched<'_> {
    let (inside, _) = char('[')(bytes)?;
    let (mut rest, mut depth) = (inside, 0_usize);
    loop {
        (rest, depth) = match rest {
            [b']', after @ ..] if depth == 0 => {
                return Ok((after, &inside[..inside.len() - rest.len()]));
            }
            [b']', after @ ..] => (after, depth - 1),
            [b'[', after @ ..] => (after, depth + 1),
            [b'\\', _, after @ ..] | [_, after @ ..] => (after, depth),
            [] => return reject(),
        };
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::value_of;

    #[rstest]
    #[case::leaf("::a", Some((2, "a", None, None)))]
    #[case::all(r"::::a[b [c] \]]{d} ", Some((4, "a", Some(r"b [c] \]"), Some("{d}"))))]
    #[case::one_colon(":a", None)]
    #[case::a_space("::: a", None)]
    #[case::a_bare_title(":::a b", None)]
    #[case::an_open_label("::a[b[]", None)]
    fn directive_gives(
        #[case] line: &str,
        #[case] expected: Option<(usize, &str, Option<&str>, Option<&str>)>,
    ) {
        let found = value_of(directive, line).map(|it| {
            let attributes = it.attributes.map(|list| &line[list.span]);
            (it.colons, &line[it.name], it.label.map(|label| &line[label]), attributes)
        });
        assert_eq!(found, expected);
    }
}
