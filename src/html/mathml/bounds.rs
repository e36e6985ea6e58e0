//! Refuses the formulas on which pulldown-latex would be slow, overflow the stack or panic.

use pulldown_latex::{Parser, Storage};

use super::tex::{Token, group};

// `Options::mathml` states these bounds.
pub(super) const LONGEST: usize = 16 << 10;
/// The parser reads a group again for each one around it.
const DEEPEST: usize = 64;
/// The parser recurses where a command's argument is another command without braces.
const MOST_WITHOUT_BRACES: usize = 64;

/// A macro can expand to far more than was typed, and would not reach the next formula anyway.
const DEFINERS: &[&str] =
    &["def", "let", "futurelet", "newcommand", "renewcommand", "providecommand"];

pub(super) fn check_nesting(tokens: &[Token<'_>]) -> Result<(), String> {
    // Each kind is counted alone, as the parser looks for the end of one kind at a time.
    let pairs = [
        (Token::Char('{'), Token::Char('}')),
        (Token::Command("left"), Token::Command("right")),
        (Token::Command("begin"), Token::Command("end")),
        (Token::Command("begingroup"), Token::Command("endgroup")),
    ];
    for (opener, closer) in pairs {
        let mut depth = 0_usize;
        for &token in tokens {
            depth = (depth + usize::from(token == opener))
                .checked_sub(usize::from(token == closer))
                .ok_or_else(|| format!("a `{closer}` has no `{opener}`"))?;
            if depth > DEEPEST {
                return Err(format!("it is nested deeper than {DEEPEST} levels"));
            }
        }
        if depth > 0 {
            return Err(format!("a `{opener}` has no `{closer}`"));
        }
    }
    Ok(())
}

pub(super) fn check_commands(tokens: &[Token<'_>]) -> Result<(), String> {
    for (index, token) in tokens.iter().enumerate() {
        match tokens[index..] {
            [Token::Command(name), ..] if DEFINERS.contains(&name) => {
                return Err(format!("macros, as `{token}` defines, are not supported"));
            }
            // The parser panics on a large code, and loses the scripts of `\sideset`.
            [Token::Command("char" | "sideset"), ..] => {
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
    if commands.clone().count() > MOST_WITHOUT_BRACES
        && commands.filter(|&index| lacks_braces(&tokens[index..])).count() > MOST_WITHOUT_BRACES
    {
        return Err(format!("over {MOST_WITHOUT_BRACES} commands have arguments without braces"));
    }
    Ok(())
}

/// `tokens` follow a `\begin`.
fn has_large_count(tokens: &[Token<'_>]) -> bool {
    let Some((name, rest)) = group(tokens) else { return false };
    let name: String = name.iter().map(Token::to_string).collect();
    matches!(&*name, "alignat" | "alignat*" | "alignedat")
        && !matches!(group(rest), Some(([Token::Char('1'..='9')] | [Token::Char('1'..='9'), _], _)))
}

/// Whether the command that `tokens` start with needs more than the groups that follow it.
fn lacks_braces(tokens: &[Token<'_>]) -> bool {
    let [Token::Command(name), rest @ ..] = tokens else { return false };
    let takes_no_formula =
        matches!(*name, "left" | "right" | "middle" | "begin" | "end" | "\\" | "hline")
            || name.to_ascii_lowercase().starts_with("big") && name.len() <= "biggl".len();
    let groups = std::iter::successors(group(rest), |(_, after)| group(after)).take(2).count();
    let probe = format!("\\{name}{}", "{1}".repeat(groups));
    !takes_no_formula && Parser::new(&probe, &Storage::new()).any(|event| event.is_err())
}
