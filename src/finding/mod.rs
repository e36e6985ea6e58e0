//! The one form in which anything about a document is reported: by the parser, the writers, `check`,
//! `links` and `lint`.

mod fix;
mod rule;

#[cfg(any(test, feature = "cli"))]
pub(crate) use fix::apply_edits;
pub use fix::{Edit, Fix, apply_fixes};
pub(crate) use rule::rules;
pub use rule::{Rule, Severity};

use crate::{Extension, Span};

/// Something to tell an author about one place in a document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(crate) rule: Rule,
    pub(crate) span: Span,
    pub(crate) message: String,
    pub(crate) suggestion: Option<String>,
    pub(crate) fixes: Vec<Fix>,
}

impl Finding {
    pub(crate) fn new(rule: &Rule, span: Span, message: impl Into<String>) -> Self {
        Self { rule: *rule, span, message: message.into(), suggestion: None, fixes: Vec::new() }
    }

    pub(crate) fn suggesting(self, suggestion: impl Into<Option<String>>) -> Self {
        Self { suggestion: suggestion.into(), ..self }
    }

    /// The name of its [`Rule`], such as `underscore-emphasis`. A name keeps its meaning, and later
    /// releases may add more.
    pub fn rule(&self) -> &'static str {
        self.rule.name()
    }

    /// How grave it is.
    pub fn severity(&self) -> Severity {
        self.rule.severity()
    }

    /// The place in the source.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What is wrong, for people.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to write instead, for people, where there is a way.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }

    /// The ways to mend it, for programs, the likeliest first. See [`apply_fixes`].
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// The extension that its rule is about, such as `tables` for `table`.
    pub fn extension(&self) -> Option<Extension> {
        self.rule.extension()
    }

    pub(crate) fn has_safe_fix(&self) -> bool {
        self.fixes.iter().any(Fix::is_safe)
    }

    pub(crate) fn with_fix(mut self, fix: impl Into<Option<Fix>>) -> Self {
        self.fixes.extend(fix.into());
        self
    }
}
