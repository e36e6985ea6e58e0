use crate::rules::survey::Survey;
use crate::{Finding, Kind, Rule};

pub(super) const RULE: Rule = Rule::warning(
    "several-titles",
    "A page has more than one heading of level 1, so it has no one title, and some generators leave \
     the later ones out of its table of contents.

```markdown
# Guide
# Set up
```

A `title` in the front matter counts as the first.",
);

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let titles = survey.of_kind(Kind::Heading).filter(|(heading, span)| {
        heading.level() == Some(1)
            && !survey.is_outline
            && heading.parent() == Some(survey.document.root())
            && !survey.is_foreign(span.start())
    });
    let later = titles.skip(usize::from(!survey.has_title_in_front_matter()));
    later.map(|(_, span)| Finding::new(&RULE, span, "the page already has a title")).collect()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::finds;

    #[rstest]
    #[case::several("# A\n## B\n«# C»\n«D\n=»")]
    #[case::in_a_quote("# A\n> # B")]
    #[cfg_attr(feature = "metadata", case::front_matter("---\ntitle: A\n---\n«# B»"))]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }
}
