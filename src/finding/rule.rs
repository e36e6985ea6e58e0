//! A kind of finding. Each is defined beside the code that finds it, and listed in `rules`.

use std::borrow::Cow;

use crate::Extension;
use crate::text::choices::named_choices;

named_choices! {
    /// How grave a [`Finding`](crate::Finding) is.
    Severity, "severity", {
        /// The text cannot be read as what it claims to be.
        Error = "error",
        /// The text can be read, but most likely not as its author meant.
        Warning = "warning",
    }
}

/// A kind of [`Finding`](crate::Finding).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    name: &'static str,
    severity: Severity,
    /// The explanation, or for a rule about an extension, what messages call its syntax.
    text: &'static str,
    extension: Option<Extension>,
}

impl Rule {
    pub(crate) const fn warning(name: &'static str, explanation: &'static str) -> Self {
        Self { name, severity: Severity::Warning, text: explanation, extension: None }
    }

    pub(crate) const fn error(name: &'static str, explanation: &'static str) -> Self {
        Self { severity: Severity::Error, ..Self::warning(name, explanation) }
    }

    /// The rule for `syntax`, such as "a table", in a dialect that lacks `extension`.
    pub(crate) const fn of_extension(
        name: &'static str,
        extension: Extension,
        syntax: &'static str,
    ) -> Self {
        Self { extension: Some(extension), ..Self::warning(name, syntax) }
    }

    /// The name by which findings, comments and `spanmark.toml` know it.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The severity of its findings.
    pub const fn severity(&self) -> Severity {
        self.severity
    }

    /// What it finds and why that matters, in Markdown.
    pub fn explanation(&self) -> Cow<'static, str> {
        let Some(extension) = self.extension else { return self.text.into() };
        let syntax = self.text;
        format!(
            "Only a dialect with the `{extension}` extension reads {syntax} here. Another shows \
             the markers as text, or takes them for other syntax."
        )
        .into()
    }

    pub(crate) const fn extension(&self) -> Option<Extension> {
        self.extension
    }
}

/// Defines a warning for each row, and `ALL`, their list for the registry.
macro_rules! rules {
    ($($constant:ident = $name:literal, $explanation:literal;)*) => {
        $(pub(crate) const $constant: $crate::Rule = $crate::Rule::warning($name, $explanation);)*
        pub(crate) const ALL: &[$crate::Rule] = &[$($constant),*];
    };
}

pub(crate) use rules;
