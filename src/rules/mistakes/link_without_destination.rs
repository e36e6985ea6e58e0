use crate::rules::survey::Survey;
use crate::{Finding, Kind, Node, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "link-without-destination",
    "A link's destination is empty, or only `#`, so a click leads nowhere new. It is most often a \
     placeholder that was forgotten.

```markdown
See [the docs]().
See [the docs](docs.md).
```

These are left alone: `[Back to top](#)`, a badge that is wrapped in such a link to keep it from \
opening, an anchor such as `[](){#name}`, and a draft chapter in mdBook's `SUMMARY.md`.",
);

/// What a link to the top of the page says.
const TOP: &[&str] =
    &["top", "oben", "haut", "arriba", "верх", "顶", "頂", "トップ", "위로", "↑", "⬆", "🔝", "▲"];

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    if survey.is_outline {
        return Vec::new();
    }
    let links = survey.of_kind(Kind::Link).chain(survey.of_kind(Kind::Image));
    let mut spans: Vec<_> = links.filter(|&(link, _)| leads_nowhere(link)).map(|it| it.1).collect();
    if !survey.document.options().rules.rich_targets {
        spans.extend(left_as_text(survey));
    }
    // Attributes may give it a purpose, as an anchor or a button.
    spans
        .retain(|it| !survey.source[it.end()..].starts_with('{') && !survey.is_foreign(it.start()));
    spans.into_iter().map(|it| Finding::new(&RULE, it, "this link has no destination")).collect()
}

fn leads_nowhere(link: Node<'_>) -> bool {
    let has_text = || link.children().any(|child| child.kind() != Kind::Image);
    let leads_to_top = || {
        let text = link.text().to_lowercase();
        let is_in_text = |word: &&str| match word.is_ascii() {
            true => text.split(|c: char| !c.is_alphabetic()).any(|it| it == *word),
            false => text.contains(word),
        };
        TOP.iter().any(is_in_text)
    };
    match (link.kind(), link.destination()) {
        _ if link.is_wiki_link() => false,
        (Kind::Image, Some("")) => true,
        (Kind::Link, Some("")) => has_text(),
        (Kind::Link, Some("#")) => has_text() && !leads_to_top(),
        _ => false,
    }
}

/// In Sanemark, `[text]()` is no link at all.
fn left_as_text(survey: &Survey<'_>) -> Vec<Span> {
    let mut spans = Vec::new();
    for leaf in survey.leaves() {
        let mut open = None;
        for at in leaf.iter().flat_map(|text| survey.typed(text, *b"[]")) {
            let (before, rest) = survey.source.split_at(at);
            if rest.starts_with('[') {
                open = (!before.ends_with(|c: char| c.is_ascii_alphanumeric())).then_some(at);
            } else if let Some(start) = open.take().filter(|_| rest.starts_with("]()")) {
                spans.push(Span::new(start, at + "]()".len()));
            }
        }
    }
    spans
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::Dialect;
    use crate::rules::mistakes::cases::{finds, finds_in};

    #[rstest]
    #[case::empty("«[a]()» «[a](<> \"b\")» «[stop](#)» «![a]()»")]
    #[case::by_reference("«[a][b]»\n\n[b]: #")]
    #[case::anchors("[a](#b) [](){#c} [a](){.button}")]
    #[case::to_the_top("[Back to top](#) [返回顶部](#)")]
    #[case::badge("[![a](b.svg)](#) [![a](b.svg)]()")]
    #[case::comment("[//]: # (a remark)")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }

    #[test]
    fn it_is_found_where_it_is_no_link() {
        finds_in(Dialect::Sanemark, find, "«[*a*]()» handlers[i]()");
    }
}
