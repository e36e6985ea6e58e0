//! The ways in which MDX can be broken. No other syntax can be.

use crate::Span;

/// Broken syntax, from its start to where it was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) span: Span,
    pub(crate) cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Name,
    Comment,
    Autolink,
    Tag,
    Value,
    Spread,
    UnclosedExpression,
    UnclosedString,
    JavaScript,
    Statement,
    BlankLine,
    UnclosedElement,
    StrayClosingTag,
    NestedClosingTag,
}

impl Cause {
    /// What is wrong with the text that was `typed`, and what to do about it.
    pub(crate) fn message(self, typed: &str) -> String {
        let name_length =
            typed.find(|c: char| c.is_whitespace() || c == '>').unwrap_or(typed.len());
        let name: String = typed[..name_length].chars().take(60).collect();
        match self {
            Self::Name => {
                "this `<` starts a tag without a name; write `\\<` for the character".into()
            }
            Self::Comment => "MDX has no `<!-- -->`; write a comment as `{/* */}`".into(),
            Self::Autolink => "MDX has no `<address>`; write a link as `[text](address)`".into(),
            Self::Tag => format!("the tag `{name}` has no `>` after its attributes"),
            Self::Value => format!("a value in the tag `{name}` needs quotes or braces around it"),
            Self::Spread => format!("braces alone in the tag `{name}` must hold `...props`"),
            Self::UnclosedExpression => {
                "a `{` is never closed; write `\\{` for the character".into()
            }
            Self::UnclosedString => "a string or a comment here is never closed".into(),
            Self::JavaScript => {
                "these braces hold no JavaScript; write `\\{` for the character".into()
            }
            Self::Statement => {
                format!(
                    "a paragraph that starts with `{name}` must be a whole JavaScript statement"
                )
            }
            Self::BlankLine => {
                "a tag or an expression that holds a blank line needs lines of its own".into()
            }
            Self::UnclosedElement => format!("`{name}>` is never closed"),
            Self::StrayClosingTag => {
                format!("`{name}>` closes nothing that was opened in the same block")
            }
            Self::NestedClosingTag => {
                format!("`{name}>` is within a list item or a quote that its element holds")
            }
        }
    }
}
