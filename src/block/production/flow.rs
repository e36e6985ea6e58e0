//! JSX and expressions that have lines to themselves.

use crate::inline::production::javascript::expression;
use crate::inline::production::jsx::{Tag, jsx_tag, starts_tag};
use crate::text::grammar::{Input, Spanned, is_blank, offset_of};

/// A tag, or else an expression.
pub(crate) type Piece = Spanned<Option<Tag>>;

/// `flow = 1*((jsx_tag / expression) blanks)` up to the end of a line, in which no expression
/// directly follows another. Its input runs on over later lines.
///
/// It fails with the offset at which the text turned out to be broken, or a paragraph's.
pub(crate) fn flow(input: Input<'_>) -> Result<Vec<Piece>, usize> {
    let (start, mut pieces) = (offset_of(&input), Vec::<Piece>::new());
    let mut at = start;
    loop {
        let rest = Input::new_extra(&input[at - start..], at as u32);
        let follows_expression = pieces.last().is_some_and(|last| last.value.is_none());
        let piece = match **rest {
            [] | [b'\n', ..] => return Ok(pieces),
            [b'{', ..] if !follows_expression => expression(rest).map(|it| (None, it.span)),
            _ if starts_tag(&rest) => jsx_tag(rest).map(|it| (Some(it.value), it.span)),
            _ => return Err(at),
        };
        let (value, span) = piece.map_err(|fault| fault.span.end())?;
        pieces.push(Spanned { value, span });
        at =
            span.end() + input[span.end() - start..].iter().take_while(|&&it| is_blank(it)).count();
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::input_at;

    #[rstest]
    #[case::several("<a> {b\n\n}</a> \nc", Ok(vec!["<a>", "{b\n\n}", "</a>"]))]
    #[case::text_follows("<a\n>b", Err(4))]
    #[case::two_expressions("{a} {b}", Err(4))]
    #[case::unfinished("<a b", Err(4))]
    fn flow_gives(#[case] text: &str, #[case] expected: Result<Vec<&str>, usize>) {
        let pieces = flow(input_at(text.as_bytes(), 0));
        assert_eq!(pieces.map(|all| all.iter().map(|it| &text[it.span]).collect()), expected);
    }
}
