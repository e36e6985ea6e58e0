//! The registry of rules.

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
            #[cfg(feature = "links")]
            crate::links::rules::ALL,
            #[cfg(feature = "mathml")]
            &[crate::html::INVALID_MATH],
            #[cfg(feature = "metadata")]
            &[crate::metadata::INVALID_FRONT_MATTER],
        ]
        .concat();
        rules.extend(Need::all().map(|need| need.rule));
        rules.sort_by_key(Self::name);
        rules.dedup_by_key(|rule| rule.name());
        rules
    }
}
