//! What [`check`](crate::check) and [`migrate`](crate::migrate) report.

use super::Need;
use crate::{Extension, Span};

/// A place that two dialects read differently, or that a dialect cannot say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(crate) rule: &'static str,
    pub(crate) span: Span,
    pub(crate) message: String,
    pub(crate) suggestion: Option<String>,
}

impl Finding {
    /// The name of the cause, such as `underscore-emphasis`. A name keeps its meaning, and later
    /// releases may add more.
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// The place in the source.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What each dialect makes of the text, for people.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to write it so that both read it alike, for people, where there is a way.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }

    /// The extension that its rule is about, such as `tables` for `table`.
    pub fn extension(&self) -> Option<Extension> {
        Need::with_rule(self.rule).map(|need| need.extension)
    }
}
