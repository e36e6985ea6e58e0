use std::collections::BTreeSet;

use crate::rules::survey::Survey;
use crate::{Finding, Kind, Node, Part, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "repeated-heading",
    "An earlier heading has the same text. This one's anchor then gets a number, as in `#usage-1`, \
     and links to it go astray when another is added above.

```markdown
## Usage
## Usage
```

A heading with an id of its own is left alone.",
);

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let mut seen = BTreeSet::new();
    let check = |(heading, span): (Node<'_>, Span)| {
        let text = heading.text();
        let counts = heading.heading_id().is_none() && !survey.is_foreign(span.start());
        let message = format!("an earlier heading also says `{text}`");
        let content = heading.part(Part::Content).filter(|_| counts && !text.is_empty())?;
        (!seen.insert(text)).then(|| Finding::new(&RULE, content, message))
    };
    survey.of_kind(Kind::Heading).filter_map(check).collect()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::finds;

    #[rstest]
    #[case::repeated("# A\n## B\n### «*A*»\n«B»\n-")]
    #[case::different("# A\n# a b\n#\n#")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }
}
