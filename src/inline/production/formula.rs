//! Formulas between `\(` or `\[`, and what tells a formula from prose that only looks like one.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::delimited;

use super::literal::{literal, tight_literal};
use crate::Kind;
use crate::text::grammar::{
    Input, Matched, Parsed, Spanned, ascii, byte, exactly, is_gap, locate, reject, text_without,
};

/// `bracket_formula = "\(" tex "\)" / "\[" tex "\]"`, where `tex` is not blank.
pub(crate) fn bracket_formula<'a>(input: Input<'a>) -> Parsed<'a, Kind> {
    let between = |open: &'static [u8; 2], close: &'static [u8; 2], kind| {
        let tex = move |bytes: &'a [u8]| text_before_bracket(bytes, [open[1], close[1]]);
        let tex = verify(tex, |tex: &[u8]| !tex.trim_ascii().is_empty());
        delimited(exactly(open), tex, exactly(close)).map(move |_| kind)
    };
    let inline = between(br"\(", br"\)", Kind::Math);
    locate(input, alt((inline, between(br"\[", br"\]", Kind::DisplayMath))))
}

/// `tex = *("\" not bracket / not "\")`. It stops at an opening bracket too, so no two attempts read
/// the same text.
pub(crate) fn text_before_bracket(bytes: &[u8], brackets: [u8; 2]) -> Matched<'_> {
    let command = (ascii('\\'), not(byte(|b| brackets.contains(&b))), opt(byte(|_| true)));
    let piece = alt((text_without(*b"\\"), recognize(command)));
    recognize(many0_count(piece)).parse_complete(bytes)
}

/// Whether the text between `\[` and `\]` is TeX, and not prose in escaped brackets such as `\[1\]`.
pub(crate) fn is_tex(text: &[u8], is_alone_on_its_lines: bool) -> bool {
    let is_padded = [text.first(), text.last()].into_iter().flatten().copied().all(is_gap);
    let is_symbols = !has_word(text);
    let has_tex = text.windows(2).any(|pair| match *pair {
        [b'\\', next] => next.is_ascii_alphabetic(),
        [_, next] => b"=^{".contains(&next) || b"_+<>*/".contains(&next) && is_symbols,
        _ => false,
    });
    let has_letter = text.iter().any(u8::is_ascii_alphabetic);
    has_tex
        || is_padded && is_symbols
        || is_alone_on_its_lines && (is_padded || is_symbols && has_letter)
}

/// A formula between dollar signs that could not be prices, shell variables or code.
pub(crate) fn wary_formula(input: Input<'_>, groups: bool) -> Parsed<'_> {
    let (rest, formula) = tight_literal(input, b'$', groups)?;
    let tex = &input[1..formula.span.len() - 1];
    let is_price = tex[0].is_ascii_digit() && !tex.contains(&b'\\') && has_word(tex);
    let is_unit = b"),;:/".contains(&tex[0]) || tex.ends_with(b"(");
    let starts_variable = |text: &[u8]| {
        text.first().is_some_and(|&first| first.is_ascii_alphabetic() || b"_{(".contains(&first))
    };
    // The closing sign would start a second variable. In `$n$th` or `$x^2$s` it does not.
    let is_shell = starts_variable(&rest)
        && starts_variable(tex)
        && tex.len() > 1
        && !tex.iter().any(|byte| b"\\^".contains(byte));
    if is_price || is_unit || is_shell || tex.contains(&b'`') {
        reject()
    } else {
        Ok((rest, formula))
    }
}

/// `cell_formula = bracket_formula / wary_formula / "$$" tex "$$"`, where `tex` has a letter or a
/// digit. These are the formulas that may hold a `|` in a table.
pub(crate) fn cell_formula(input: Input<'_>) -> Parsed<'_> {
    let any_brackets = |input| {
        bracket_formula(input).map(|(rest, it)| (rest, Spanned { value: (), span: it.span }))
    };
    let displayed = |input| {
        let (rest, formula) = literal(input, ("$$", "$$"))?;
        let tex = &input[2..formula.span.len() - 2];
        if tex.iter().any(u8::is_ascii_alphanumeric) { Ok((rest, formula)) } else { reject() }
    };
    any_brackets(input).or_else(|_| displayed(input)).or_else(|_| wary_formula(input, false))
}

/// Whether `text` has three letters in a row.
fn has_word(text: &[u8]) -> bool {
    text.windows(3).any(|three| three.iter().all(|byte| byte.is_ascii_alphabetic() || *byte > 0x7f))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::inline(r"\( a_1 \) b", Some((r"\( a_1 \)", Kind::Math)))]
    #[case::displayed(r"\[a \\[2pt] \(b\)\]", Some((r"\[a \\[2pt] \(b\)\]", Kind::DisplayMath)))]
    #[case::blank(r"\[ \]", None)]
    #[case::opened_again(r"\(a \(b\)", None)]
    #[case::unclosed(r"\(a\", None)]
    fn bracket_formula_covers(#[case] text: &str, #[case] expected: Option<(&str, Kind)>) {
        assert_eq!(matched(bracket_formula, text).zip(value_of(bracket_formula, text)), expected);
    }

    #[rstest]
    #[case::a_citation("1, 2-4", false, false)]
    #[case::words("citation needed", false, false)]
    #[case::a_file_name("my_file", false, false)]
    #[case::an_escape(r"a\_b", false, true)]
    #[case::a_letter("x", false, true)]
    #[case::padded(" 12 ", true, true)]
    #[case::a_command(r"\alpha", true, true)]
    #[case::an_equation("area = 1", true, true)]
    #[case::a_sum("a+b", true, true)]
    fn tex_is_told_from_prose(#[case] text: &str, #[case] in_prose: bool, #[case] alone: bool) {
        assert_eq!([false, true].map(|it| is_tex(text.as_bytes(), it)), [in_prose, alone]);
    }

    #[rstest]
    #[case::a_formula("$2x + 1$.", Some("$2x + 1$"))]
    #[case::an_ordinal("$n$th", Some("$n$"))]
    #[case::a_path("$HOME/$USER", None)]
    #[case::braced_variables("${a}${b}", None)]
    #[case::a_price("$5 each in US$", None)]
    #[case::units("$) or ($)", None)]
    #[case::code("$5, see `$PATH`", None)]
    fn wary_formula_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(|input| wary_formula(input, false), text), expected);
    }

    #[rstest]
    #[case::dollars("$a|b$ |", Some("$a|b$"))]
    #[case::displayed("$$|a|$$ |", Some("$$|a|$$"))]
    #[case::brackets(r"\(|a|\) |", Some(r"\(|a|\)"))]
    #[case::price_levels("$$ | $$ |", None)]
    fn cell_formula_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(cell_formula, text), expected);
    }
}
