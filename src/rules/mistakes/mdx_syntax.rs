//! The rule itself stands beside the tree, which keeps what the parser found.

use crate::Finding;
use crate::rules::survey::Survey;

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    survey.document.syntax_errors()
}
