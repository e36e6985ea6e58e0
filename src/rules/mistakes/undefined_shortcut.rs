use crate::rules::survey::Survey;
use crate::{Finding, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "undefined-shortcut",
    "`[label]` has no definition, so it is shown with its brackets and is no link. Prose has other \
     uses for brackets, so turn this on only where those are escaped, as in `\\[sic]`.

```markdown
See [the docs].

[the docs]: docs.md
```

Indexes, citations, check boxes and markers such as `[!NOTE]` and `[TOC]` are left alone.",
);

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let mut findings = Vec::new();
    for leaf in survey.leaves().filter(|_| survey.document.options().rules.references) {
        let mut open = None;
        for text in leaf.iter().filter(|text| !text.is_in_link) {
            for at in survey.typed(text, *b"[]") {
                if survey.source[at..].starts_with('[') {
                    open = Some(at + 1);
                } else if let Some(start) = open.take() {
                    findings.extend(check(survey, Span::new(start, at)));
                }
            }
        }
    }
    findings
}

fn check(survey: &Survey<'_>, span: Span) -> Option<Finding> {
    let (source, label) = (survey.source, survey.document.typed(span));
    let is_shortcut = !source[..span.start() - 1]
        .ends_with(|c: char| c.is_ascii_alphanumeric() || "[])_".contains(c))
        && !source[span.end() + 1..].starts_with(['[', ']', '(', '{'])
        && label.contains(char::is_alphabetic)
        && !label.contains(['[', ']'])
        && !label.starts_with(['^', '!', '@'])
        && !matches!(&*label, "x" | "X" | "TOC" | "toc");
    (is_shortcut && !survey.is_foreign(span.start()))
        .then(|| Finding::new(&RULE, span, format!("`[{label}]` is not defined")))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::finds;

    #[rstest]
    #[case::undefined("See [«the docs»], [«`Vec`»] and [b].\n\n[b]: c")]
    #[case::other_brackets("a[i] [1] [x] [^a] [@doe] [TOC] [[wiki]] [a][b] \\[sic] [c]{.d}")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }
}
