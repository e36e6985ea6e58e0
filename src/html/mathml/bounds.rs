//! Rejects the formulas on which pulldown-latex would be slow, overflow the stack or panic.

use std::collections::HashMap;

use pulldown_latex::{Parser, Storage};

use super::tex::{Token, group, optional_argument, without_space, word};

// `Options::mathml` states these bounds.
pub(super) const LONGEST: usize = 16 << 10;
/// The parser reads a group again for each one around it.
const DEEPEST: usize = 64;
/// The parser recurses where an argument without braces is a command with arguments of its own.
const MOST_WITHOUT_BRACES: usize = 64;

/// A macro can expand to far more than was typed, and would not reach the next formula anyway.
pub(super) const DEFINERS: &[&str] =
    &["def", "let", "futurelet", "newcommand", "renewcommand", "providecommand"];

pub(super) fn check_nesting(tokens: &[Token<'_>]) -> Result<(), String> {
    if deepest_nesting(tokens)? > DEEPEST {
        return Err(format!("it is nested deeper than {DEEPEST} levels"));
    }
    Ok(())
}

/// An error names an opener or a closer that has no partner.
pub(super) fn deepest_nesting(tokens: &[Token<'_>]) -> Result<usize, String> {
    // Each kind is counted alone, as the parser looks for the end of one kind at a time.
    let pairs = [
        (Token::Char('{'), Token::Char('}')),
        (Token::Command("left"), Token::Command("right")),
        (Token::Command("begin"), Token::Command("end")),
        (Token::Command("begingroup"), Token::Command("endgroup")),
    ];
    let mut deepest = 0;
    for (opener, closer) in pairs {
        let mut depth = 0_usize;
        for &token in tokens {
            depth = (depth + usize::from(token == opener))
                .checked_sub(usize::from(token == closer))
                .ok_or_else(|| format!("a `{closer}` has no `{opener}`"))?;
            deepest = deepest.max(depth);
        }
        if depth > 0 {
            return Err(format!("a `{opener}` has no `{closer}`"));
        }
    }
    Ok(deepest)
}

pub(super) fn check_commands(tokens: &[Token<'_>]) -> Result<(), String> {
    for (index, token) in tokens.iter().enumerate() {
        match tokens[index..] {
            [Token::Command(name), ..] if DEFINERS.contains(&name) => {
                return Err(format!("macros, as `{token}` defines, are not supported"));
            }
            // The parser panics on a large code, loses the scripts of `\sideset`, and recurses
            // through the `\over` of `\buildrel`.
            [Token::Command("char" | "sideset" | "buildrel"), ..] => {
                return Err(format!("`{token}` is not supported"));
            }
            // It also panics on a large count of columns, and on a colour that is not ASCII.
            [Token::Command("begin"), ref rest @ ..] if has_large_count(rest) => {
                return Err("an alignment does not have a count from 1 to 99 in braces".into());
            }
            [Token::Char('{'), Token::Char('#'), ref digits @ ..]
                if !digits
                    .iter()
                    .take(6)
                    .all(|it| matches!(it, Token::Char(c) if c.is_ascii_hexdigit())) =>
            {
                return Err("a colour does not have the form `#RRGGBB`".into());
            }
            _ => {}
        }
    }
    let commands = (0..tokens.len()).filter(|&index| matches!(tokens[index], Token::Command(_)));
    let mut arities = Arities::default();
    if commands.clone().count() > MOST_WITHOUT_BRACES
        && commands.filter(|&index| arities.recurses(&tokens[index..])).count()
            > MOST_WITHOUT_BRACES
    {
        return Err(format!("over {MOST_WITHOUT_BRACES} commands have arguments without braces"));
    }
    Ok(())
}

/// `tokens` follow a `\begin`.
fn has_large_count(tokens: &[Token<'_>]) -> bool {
    let Some((name, rest)) = group(tokens) else { return false };
    matches!(&*word(name), "alignat" | "alignat*" | "alignedat")
        && !matches!(group(rest), Some(([Token::Char('1'..='9')] | [Token::Char('1'..='9'), _], _)))
}

/// How many arguments each command takes, as found by trying it on the parser. `None` for a command
/// that takes something other than formulas and colours, such as a length or a delimiter.
#[derive(Default)]
struct Arities<'a>(HashMap<&'a str, Option<usize>>);

impl<'a> Arities<'a> {
    fn of(&mut self, name: &'a str) -> Option<usize> {
        let is_enough = |&count: &usize| {
            // `red` is both a formula and a colour.
            let probe = format!("\\{name}{}", "{red}".repeat(count));
            Parser::new(&probe, &Storage::new()).all(|event| event.is_ok())
        };
        *self.0.entry(name).or_insert_with(|| match name {
            "genfrac" => Some(6),
            _ => (0..=3).find(is_enough),
        })
    }

    /// Whether the command that `tokens` start with may have an argument that makes the parser
    /// recurse.
    fn recurses(&mut self, tokens: &[Token<'a>]) -> bool {
        let [Token::Command(name), rest @ ..] = tokens else { return false };
        let arity = self.of(name).unwrap_or(0);
        let mut rest = rest;
        if matches!(*name, "sqrt" | "xleftarrow" | "xrightarrow") {
            rest = optional_argument(rest).map_or(rest, |(_, after)| after);
        }
        for _ in 0..arity {
            rest = match without_space(rest) {
                [] => return false,
                [Token::Char('['), ..] => return true,
                [Token::Command(name), ..] if self.of(name) != Some(0) => return true,
                [_, after @ ..] => group(rest).map_or(after, |(_, after)| after),
            };
        }
        false
    }
}
