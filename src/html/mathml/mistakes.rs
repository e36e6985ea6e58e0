//! Tells a formula that is wrong from one that only our converter cannot show.

use super::bounds::{DEFINERS, deepest_nesting};
use super::convert::convert;
use super::tex::{Token, group, tokens, word};

/// The starts of pulldown-latex's messages for what TeX, KaTeX and MathJax refuse too. It gives its
/// kinds of error in no other way.
const REFUSED_BY_ALL: &[(&str, &str)] = &[
    ("trying to add a subscript twice", "a symbol has two subscripts; group them with braces"),
    ("trying to add a superscript twice", "a symbol has two superscripts; group them with braces"),
    ("expected a token", "a command or a script lacks its argument"),
    ("subscript and/or superscript found as", "a command or a script lacks its argument"),
];

/// Why no renderer accepts a formula. A command that we do not know is no mistake, since the site may
/// define it.
pub(crate) fn tex_mistake(tex: &str, is_display: bool) -> Option<String> {
    let tokens = tokens(tex);
    // A macro may hold half of a pair, and in `\verb` nothing is syntax.
    let hides_syntax = |name| name == "verb" || DEFINERS.contains(&name);
    if tokens.iter().any(|token| matches!(*token, Token::Command(name) if hides_syntax(name))) {
        return None;
    }
    deepest_nesting(&tokens).err().or_else(|| misnamed_end(&tokens)).or_else(|| {
        let why = convert(tex, is_display).err()?;
        REFUSED_BY_ALL.iter().find(|(start, _)| why.starts_with(start)).map(|row| row.1.into())
    })
}

fn misnamed_end(tokens: &[Token<'_>]) -> Option<String> {
    let (mut open, mut rest) = (Vec::new(), tokens);
    while let [first, after @ ..] = rest {
        rest = after;
        let Token::Command(command @ ("begin" | "end")) = *first else { continue };
        let Some((name, after)) = group(rest) else {
            return Some(format!("`{first}` lacks a name in braces"));
        };
        let name = word(name);
        rest = after;
        if command == "begin" {
            open.push(name);
        } else if let Some(begun) = open.pop().filter(|begun| *begun != name) {
            return Some(format!("`\\begin{{{begun}}}` is closed by `\\end{{{name}}}`"));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::brace(r"\frac{a}{b", Some("a `{` has no `}`"))]
    #[case::bracket(r"\nope a \right)", Some(r"a `\right` has no `\left`"))]
    #[case::environment(r"\begin{cases}a\end{array}", Some("is closed by"))]
    #[case::nameless(r"\begin a \end", Some("lacks a name"))]
    #[case::subscripts("a_b_c", Some("two subscripts"))]
    #[case::superscripts("a^b^c", Some("two superscripts"))]
    #[case::last_script("a^", Some("lacks its argument"))]
    #[case::script_of_script("a^_b", Some("lacks its argument"))]
    #[case::argument(r"\frac{a}", Some("lacks its argument"))]
    #[case::valid(r"\left\{ a_b^c f'^2 \right.", None)]
    #[case::unknown_command(r"\norm{a}_2", None)]
    #[case::unknown_environment(r"\begin{CD}a\end{CD}", None)]
    #[case::half_a_pair_in_a_macro(r"\def\a{\left(} \a b \right)", None)]
    #[case::verbatim(r"\verb|{|", None)]
    fn only_what_all_refuse_is_a_mistake(#[case] tex: &str, #[case] expected: Option<&str>) {
        match (tex_mistake(tex, true), expected) {
            (Some(why), Some(expected)) => assert!(why.contains(expected), "{why}"),
            (why, _) => assert_eq!(why.as_deref(), expected),
        }
    }
}
