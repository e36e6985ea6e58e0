//! Which rules are on.

use std::collections::BTreeMap;

use super::mistakes;
use super::names::{is_markdownlint_code, rules_named};
use crate::{Dialect, UnknownName};

/// The rules that [`Document::lint`](crate::Document::lint) applies. The default has those that
/// seldom raise a false alarm.
///
/// ```
/// let rules = spanmark::LintOptions::default().enable("repeated-heading")?.disable("MD045")?;
/// # Ok::<(), spanmark::UnknownName>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct LintOptions {
    chosen: BTreeMap<&'static str, bool>,
    pub(super) against: Option<Dialect>,
}

impl LintOptions {
    /// Turns a rule on, by its [name](crate::Rule::name) or by markdownlint's.
    ///
    /// # Errors
    ///
    /// If no rule has that name.
    pub fn enable(self, name: &str) -> Result<Self, UnknownName> {
        self.choose(name, true)
    }

    /// Turns a rule off, by its [name](crate::Rule::name) or by markdownlint's. The code of one of
    /// markdownlint's rules of style, such as `MD013`, is accepted: those are always off.
    ///
    /// # Errors
    ///
    /// If no rule has that name.
    pub fn disable(self, name: &str) -> Result<Self, UnknownName> {
        if is_markdownlint_code(name) && rules_named(name).is_err() {
            return Ok(self);
        }
        self.choose(name, false)
    }

    /// Also reports what `dialect` reads differently, as [`check`](crate::check) does.
    pub fn against(self, dialect: Dialect) -> Self {
        Self { against: Some(dialect), ..self }
    }

    fn choose(mut self, name: &str, is_on: bool) -> Result<Self, UnknownName> {
        self.chosen.extend(rules_named(name)?.into_iter().map(|rule| (rule, is_on)));
        Ok(self)
    }

    /// Whether the rule is on where no comment says otherwise.
    pub(crate) fn is_on(&self, rule: &str) -> bool {
        let by_default = || mistakes::ALL.iter().all(|it| it.is_default || it.rule.name() != rule);
        self.chosen.get(rule).copied().unwrap_or_else(by_default)
    }
}
