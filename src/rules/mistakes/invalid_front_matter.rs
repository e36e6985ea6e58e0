//! The rule itself stands beside the reader of front matter.

use crate::Finding;
use crate::rules::survey::Survey;

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    survey.document.front_matter().and_then(|it| it.mistake().cloned()).into_iter().collect()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::finds;

    #[rstest]
    #[case::yaml("---\ntitle: a«:» b\n---\n")]
    #[case::toml("+++\ntitle = «a»\n+++\n")]
    #[case::valid("---\ntitle: 'a: b'\n---\n")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }
}
