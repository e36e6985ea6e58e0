//! Syntax of one's own, as data.

use std::fmt;

/// An inline syntax to add with [`Options::custom_syntax`](crate::Options::custom_syntax). Each match
/// is an [`InlineElement`](crate::Kind::InlineElement) that has the syntax's name, and in HTML a
/// `<span>` whose class is that name. Nothing matches in code or in a destination, or after a `\`.
///
/// ```
/// use spanmark::{CustomSyntax, Dialect, Options};
///
/// let options = Options::new(Dialect::Gfm)
///     .custom_syntax(CustomSyntax::style("keys", "++", "++").tag("kbd"))?
///     .custom_syntax(CustomSyntax::word("mention", "@").url("/users/{}"))?;
/// assert_eq!(
///     spanmark::to_html("++Esc++, @ann", &options)?,
///     "<p><kbd class=\"keys\">Esc</kbd>, <a class=\"mention\" href=\"/users/ann\">@ann</a></p>\n"
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct CustomSyntax {
    pub(crate) name: String,
    pub(crate) form: Form,
    pub(crate) tag: Option<String>,
    pub(crate) url: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Style { open: String, close: String },
    Word { sigil: String, digits: bool },
}

impl CustomSyntax {
    /// Inlines between two markers of ASCII punctuation, which open and close where `*` would.
    pub fn style(
        name: impl Into<String>,
        open: impl Into<String>,
        close: impl Into<String>,
    ) -> Self {
        Self::new(name.into(), Form::Style { open: open.into(), close: close.into() })
    }

    /// Letters, digits, `-` and `_` after a sigil of ASCII punctuation, such as `@name`. The node
    /// holds all of that as text, and has the word as its attribute `value`.
    pub fn word(name: impl Into<String>, sigil: impl Into<String>) -> Self {
        Self::new(name.into(), Form::Word { sigil: sigil.into(), digits: false })
    }

    /// A [word](Self::word) that is all digits, such as `#123`.
    pub fn number(name: impl Into<String>, sigil: impl Into<String>) -> Self {
        Self::new(name.into(), Form::Word { sigil: sigil.into(), digits: true })
    }

    fn new(name: String, form: Form) -> Self {
        Self { name, form, tag: None, url: None }
    }

    /// The HTML element to write in place of `span`.
    pub fn tag(self, tag: impl Into<String>) -> Self {
        Self { tag: Some(tag.into()), ..self }
    }

    /// Links a word or a number to `template`, in which it takes the place of `{}`. That is the
    /// node's attribute `href`. Within a link it is not linked again.
    pub fn url(self, template: impl Into<String>) -> Self {
        Self { url: Some(template.into()), ..self }
    }

    /// Its two markers, or its sigil twice.
    pub(crate) fn markers(&self) -> [&str; 2] {
        match &self.form {
            Form::Style { open, close } => [open, close],
            Form::Word { sigil, .. } => [sigil, sigil],
        }
    }

    /// What is wrong with it in any dialect.
    pub(crate) fn flaw(&self) -> Option<&'static str> {
        let is_made_of = |text: &str, class: fn(&u8) -> bool| {
            !text.is_empty() && text.as_bytes().iter().all(class)
        };
        let is_name = |name: &str| {
            name.starts_with(|first: char| first.is_ascii_alphabetic())
                && is_made_of(name, |byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte))
        };
        let is_word = matches!(self.form, Form::Word { .. });
        Some(match &self.url {
            _ if !is_name(&self.name) || self.tag.as_deref().is_some_and(|tag| !is_name(tag)) => {
                "a name or a tag is a letter, and then letters, digits, `-` and `_`"
            }
            _ if !self.markers().iter().all(|it| is_made_of(it, u8::is_ascii_punctuation)) => {
                "a marker or a sigil is made of ASCII punctuation"
            }
            Some(_) if !is_word => "only a word or a number can have a URL",
            Some(url) if !url.contains("{}") => "a URL needs `{}` for the word",
            _ => return None,
        })
    }
}

/// Why a [`CustomSyntax`] cannot be added: it is not valid, or it clashes with other syntax.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CustomSyntaxError {
    pub(crate) name: String,
    pub(crate) reason: String,
}

impl fmt::Display for CustomSyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the syntax {:?} cannot be added: {}", self.name, self.reason)
    }
}

impl std::error::Error for CustomSyntaxError {}
