//! The tokens of TeX.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// Without its backslash.
    Command(&'a str),
    Char(char),
    Space,
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command(name) => write!(f, "\\{name}"),
            Self::Char(c) => write!(f, "{c}"),
            Self::Space => f.write_str(" "),
        }
    }
}

/// Comments are left out. As in TeX, a `%` in text starts one too, unless that would take the rest
/// of the formula: `\text{50%}` is common, and MathJax shows it.
pub(super) fn tokens(tex: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut rest) = (Vec::new(), tex);
    let mut open_groups = 0_usize;
    let last_line = tex.len() - tex.rfind('\n').map_or(0, |end| end + 1);
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            '\\' => {
                let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
                let name;
                (name, rest) =
                    rest.split_at(letters.max(rest.chars().next().map_or(0, char::len_utf8)));
                tokens.push(Token::Command(if name.trim().is_empty() { " " } else { name }));
                if letters > 0 {
                    rest = rest.trim_start();
                }
            }
            '%' if open_groups > 0 && rest.len() < last_line => tokens.push(Token::Command("%")),
            '%' => rest = rest.split_once('\n').map_or("", |(_, next_line)| next_line),
            _ if first.is_whitespace() => {
                tokens.push(Token::Space);
                rest = rest.trim_start();
            }
            _ => {
                open_groups = (open_groups + usize::from(first == '{'))
                    .saturating_sub(usize::from(first == '}'));
                tokens.push(Token::Char(first));
            }
        }
    }
    tokens
}

/// What the group at the start of `tokens` holds, and what follows it.
pub(super) fn group<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(&'t [Token<'a>], &'t [Token<'a>])> {
    let inside = without_space(tokens).strip_prefix(&[Token::Char('{')])?;
    let mut depth = 1;
    let end = inside.iter().position(|&token| {
        depth += i32::from(token == Token::Char('{')) - i32::from(token == Token::Char('}'));
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// What the optional argument at the start of `tokens` holds, and what follows it. `None` too if it
/// holds a `[`.
pub(super) fn optional_argument<'t, 'a>(
    tokens: &'t [Token<'a>],
) -> Option<(&'t [Token<'a>], &'t [Token<'a>])> {
    let inside = without_space(tokens).strip_prefix(&[Token::Char('[')])?;
    let end = inside.iter().position(|token| matches!(token, Token::Char('[' | ']')))?;
    (inside[end] == Token::Char(']')).then(|| (&inside[..end], &inside[end + 1..]))
}

/// An argument that is a word or numbers, such as an environment's name.
pub(super) fn word(tokens: &[Token<'_>]) -> String {
    tokens.iter().filter(|&&token| token != Token::Space).map(Token::to_string).collect()
}

pub(super) fn without_space<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    &tokens[tokens.iter().take_while(|&&token| token == Token::Space).count()..]
}
