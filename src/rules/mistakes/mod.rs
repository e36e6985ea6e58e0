//! The mistakes that `lint` looks for: one file for each rule, with its explanation and its cases.

mod emphasis_as_heading;
mod heading_increment;
mod heading_without_space;
#[cfg(feature = "metadata")]
mod invalid_front_matter;
#[cfg(feature = "mathml")]
mod invalid_math;
mod link_without_destination;
mod mdx_syntax;
mod picture_without_text;
mod repeated_heading;
mod reversed_link;
mod several_titles;
mod spaced_emphasis;
mod table_columns;
mod unclosed_fence;
mod undefined_shortcut;
mod vague_link_text;

use super::survey::Survey;
use crate::{Finding, Rule};

pub(super) struct Mistake {
    pub(super) rule: Rule,
    pub(super) is_default: bool,
    pub(super) find: fn(&Survey<'_>) -> Vec<Finding>,
}

pub(super) const ALL: &[Mistake] = &[
    on(heading_increment::RULE, heading_increment::find),
    on(heading_without_space::RULE, heading_without_space::find),
    #[cfg(feature = "metadata")]
    on(crate::metadata::INVALID_FRONT_MATTER, invalid_front_matter::find),
    #[cfg(feature = "mathml")]
    on(crate::html::INVALID_MATH, invalid_math::find),
    on(link_without_destination::RULE, link_without_destination::find),
    on(crate::tree::MDX_SYNTAX, mdx_syntax::find),
    on(picture_without_text::RULE, picture_without_text::find),
    on(reversed_link::RULE, reversed_link::find),
    on(spaced_emphasis::RULE, spaced_emphasis::find),
    on(table_columns::RULE, table_columns::find),
    on(unclosed_fence::RULE, unclosed_fence::find),
    off(emphasis_as_heading::RULE, emphasis_as_heading::find),
    off(repeated_heading::RULE, repeated_heading::find),
    off(several_titles::RULE, several_titles::find),
    off(undefined_shortcut::RULE, undefined_shortcut::find),
    off(vague_link_text::RULE, vague_link_text::find),
];

const fn on(rule: Rule, find: fn(&Survey<'_>) -> Vec<Finding>) -> Mistake {
    Mistake { rule, is_default: true, find }
}

const fn off(rule: Rule, find: fn(&Survey<'_>) -> Vec<Finding>) -> Mistake {
    Mistake { rule, is_default: false, find }
}

/// What the rules' cases share.
#[cfg(test)]
mod cases {
    use super::*;
    use crate::finding::apply_edits;
    use crate::{Dialect, Options, apply_fixes};

    type Find = fn(&Survey<'_>) -> Vec<Finding>;

    fn findings(find: Find, source: &str, dialect: Dialect) -> Vec<Finding> {
        find(&Survey::of(&crate::parse(source, &Options::new(dialect)).unwrap()))
    }

    /// Checks that `find` finds exactly the places between `«` and `»`, in GitHub's dialect.
    pub(super) fn finds(find: Find, marked: &str) {
        finds_in(Dialect::GitHub, find, marked);
    }

    pub(super) fn finds_in(dialect: Dialect, find: Find, marked: &str) {
        let mut source = marked.replace(['«', '»'], "");
        for finding in findings(find, &source, dialect).iter().rev() {
            source.insert(finding.span().end(), '»');
            source.insert(finding.span().start(), '«');
        }
        assert_eq!(source, marked);
    }

    /// Checks the result of the safe fixes, and that nothing is left to find in it.
    pub(super) fn fixes(find: Find, source: &str, fixed: &str) {
        assert_eq!(apply_fixes(source, &findings(find, source, Dialect::GitHub)), fixed);
        assert_eq!(findings(find, fixed, Dialect::GitHub), []);
    }

    /// Checks the result of the first finding's first fix, which must be no safe one.
    pub(super) fn guesses(find: Find, source: &str, fixed: &str) {
        let findings = findings(find, source, Dialect::GitHub);
        let fix = &findings[0].fixes()[0];
        assert_eq!((&*apply_edits(source, fix.edits()), fix.is_safe()), (fixed, false));
    }
}
