//! The rule itself stands beside the tree, which keeps what the parser found.

use crate::Finding;
use crate::rules::survey::Survey;

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    survey.document.syntax_errors()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::Dialect;
    use crate::rules::mistakes::cases::finds_in;

    #[rstest]
    #[case::unclosed(Dialect::Mdx, "a «<b>»c")]
    #[case::valid(Dialect::Mdx, "import A from 'a'\n\n<A b={1}>c</A>")]
    #[case::no_mdx(Dialect::GitHub, "a <b>c {")]
    fn findings(#[case] dialect: Dialect, #[case] marked: &str) {
        finds_in(dialect, find, marked);
    }
}
