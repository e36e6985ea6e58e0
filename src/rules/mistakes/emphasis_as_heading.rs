use crate::rules::survey::Survey;
use crate::{Edit, Finding, Fix, Kind, Node, Rule};

pub(super) const RULE: Rule = Rule::warning(
    "emphasis-as-heading",
    "A line that is all bold or italic stands where a heading would. It has no anchor, and tables of \
     contents and screen readers miss it.

```markdown
**Set up**

## Set up
```

A line that ends in punctuation is taken for a sentence, and one below a picture for its caption.",
);

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let (mut findings, mut level) = (Vec::new(), 1);
    for block in survey.document.root().children() {
        level = block.level().unwrap_or(level);
        if let Some(text) = emphasised_line(block).and_then(|text| text.span())
            && let Some(span) = block.span().filter(|it| !survey.is_foreign(it.start()))
        {
            let hashes = "#".repeat(usize::from(level + 1).min(6));
            let edit = Edit::new(span, format!("{hashes} {}", &survey.source[text]));
            let finding = Finding::new(&RULE, span, "this is emphasis, and no heading");
            findings.push(finding.with_fix(Fix::guess("Make it a heading", [edit])));
        }
    }
    findings
}

/// The text node of a paragraph that is one emphasised phrase.
fn emphasised_line(block: Node<'_>) -> Option<Node<'_>> {
    fn only_child(node: Node<'_>) -> Option<Node<'_>> {
        node.first_child().filter(|child| child.next_sibling().is_none())
    }
    let is_emphasis = |node: &Node<'_>| matches!(node.kind(), Kind::Emphasis | Kind::Strong);
    let outer =
        only_child(block).filter(|it| block.kind() == Kind::Paragraph && is_emphasis(it))?;
    let text =
        std::iter::successors(Some(outer), |&it| only_child(it)).find(|it| !is_emphasis(it))?;
    let words = text.value().filter(|_| text.kind() == Kind::Text)?;
    let is_sentence =
        words.contains('\n') || words.ends_with(|c| ".,;:!?]。，；：！？".contains(c));
    let above = block.previous_sibling().and_then(|above| above.last_child());
    (!is_sentence && above.is_none_or(|it| it.kind() != Kind::Image)).then_some(text)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::{finds, guesses};

    #[rstest]
    #[case::lines("«**A**»\n\nb\n\n«_C d_»\n\n«***E***»")]
    #[case::sentences("**A.**\n\n**B:**\n\n**C** d\n\n*e\nf*\n\n**[g](h)**\n\n**[Exit]**")]
    #[case::apart("- **A**\n\n> **B**\n\n![c](d)\n\n*Figure 1*")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }

    #[test]
    fn a_heading_of_the_next_level_is_offered() {
        guesses(find, "## A\n**B**", "## A\n### B");
    }
}
