use crate::rules::survey::Survey;
use crate::{Finding, Kind, Node, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "vague-link-text",
    "A link says only \"here\", \"click here\", \"link\" or \"more\". Those who skim a page, or hear \
     its links listed, cannot tell where it leads.

```markdown
To install it, click [here](install.md).
See [how to install it](install.md).
```",
);

const VAGUE: &[&str] = &["click here", "here", "link", "more"];

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let check = |(link, span): (Node<'_>, Span)| {
        let text = link.text().to_lowercase();
        let words: Vec<_> =
            text.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty()).collect();
        let is_vague = VAGUE.contains(&&*words.join(" "))
            // Code names something, as in a link to the page about `link`.
            && link.descendants().all(|node| !matches!(node.kind(), Kind::Code | Kind::Image))
            && !link.is_wiki_link()
            && !survey.is_foreign(span.start());
        is_vague.then(|| Finding::new(&RULE, span, "this link's text does not say where it leads"))
    };
    survey.of_kind(Kind::Link).filter_map(check).collect()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::finds;

    #[rstest]
    #[case::vague("«[here](a)» «[Click\n*here*!](a)» «[more…](a)»")]
    #[case::telling("[more on tables](a) [`link`](a) [![link](b)](a)")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }
}
