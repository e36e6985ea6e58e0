//! The registry of rules, and `lint`: the rules for authors' mistakes, the choice among them, and the
//! comments that turn them off.

mod comments;
mod lint;
mod mistakes;
mod names;
mod options;
#[cfg(feature = "cli")]
pub(crate) mod pages;
mod survey;

#[cfg(feature = "cli")]
pub(crate) use comments::without_disabled;
pub use options::LintOptions;
#[cfg(feature = "project")]
pub(crate) use survey::Survey;

use crate::Rule;
use crate::compare::{self, Need};

impl Rule {
    /// Every rule that this build can report, in the order of their names.
    ///
    /// ```
    /// let rule = spanmark::Rule::all().into_iter().find(|rule| rule.name() == "tilde-fence");
    /// assert!(rule.unwrap().explanation().contains("`~~~`"));
    /// ```
    pub fn all() -> Vec<Self> {
        let mut rules = [
            compare::rules::ALL,
            &[comments::UNKNOWN_RULE],
            #[cfg(feature = "links")]
            crate::links::rules::ALL,
            #[cfg(feature = "mathml")]
            &[crate::html::INVALID_MATH],
            #[cfg(feature = "metadata")]
            &[crate::metadata::INVALID_FRONT_MATTER],
        ]
        .concat();
        rules.extend(mistakes::ALL.iter().map(|mistake| mistake.rule));
        rules.extend(Need::all().map(|need| need.rule));
        rules.sort_by_key(Self::name);
        rules.dedup_by_key(|rule| rule.name());
        rules
    }
}
