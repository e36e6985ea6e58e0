use crate::block::production::fence::{Fence, opening_fence};
use crate::rules::survey::Survey;
use crate::text::grammar::{found, input_at};
use crate::{Edit, Finding, Fix, Kind, Node, Part, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "unclosed-fence",
    "A fence of code is never closed, so all that follows it is shown as code: up to the end of the \
     file, of its quote or list item, or of the next block of code.

````markdown
```sh
make
``
````

The closing fence needs the same characters as the opening one, as many of them, and nothing after \
them. In a list item, every line of the code must be indented like the fence. To show a fence within \
code, make the outer one longer.",
);

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let blocks =
        survey.nodes().filter(|it| matches!(it.0.kind(), Kind::CodeBlock | Kind::MathBlock));
    blocks.filter_map(|(block, span)| check(survey, block, span)).collect()
}

/// The fence that `line` would open, and its info string.
fn fence_on(survey: &Survey<'_>, line: Span) -> Option<(Fence, Span)> {
    let input = input_at(&survey.source.as_bytes()[..line.end()], line.start());
    Some(found(opening_fence(input, &survey.document.options().rules))?.value)
}

fn check(survey: &Survey<'_>, block: Node<'_>, span: Span) -> Option<Finding> {
    let (source, body) = (survey.source, block.part(Part::Body));
    let opening = span.with_end(survey.line_end(span.start()));
    let (fence, _) = fence_on(survey, opening)?;
    // Indented code may start with a fence, as a part of its body.
    if body.is_some_and(|body| body.start() < opening.end()) {
        return None;
    }
    let marker = &source[span.start()..span.start() + fence.length];
    let lines = || body.into_iter().flat_map(|body| survey.lines(body));
    let (message, fix) = if span.end() > body.unwrap_or(opening).end() {
        let opens_another = |line: &Span| {
            source[*line].starts_with(marker)
                && survey.margin(line.start()).len() <= survey.margin(span.start()).len()
                && fence_on(survey, *line).is_some_and(|(it, info)| it == fence && !info.is_empty())
        };
        memchr::memmem::find(source[body?].as_bytes(), marker.as_bytes())?;
        lines().find(opens_another)?;
        ("another fence opens before this one is closed", None)
    } else {
        let is_near_miss = |line: &Span| {
            let typed = source[*line].trim_end();
            typed.len() >= 2 && typed.chars().all(|c| "`~'´".contains(c))
        };
        let newline = if source[opening.end()..].starts_with("\r\n") { "\r\n" } else { "\n" };
        let indent = survey.margin(span.start()).replace(|c| !matches!(c, '>' | '\t'), " ");
        let edit = match lines().find(is_near_miss) {
            Some(line) => Edit::new(line, marker),
            None => Edit::new(Span::empty_at(span.end()), format!("{newline}{indent}{marker}")),
        };
        let is_last = source[span.end()..].trim_start().is_empty();
        let message = match is_last {
            true => "this fence is never closed",
            false => "this fence is not closed before its quote, list item or container ends",
        };
        (message, Some(Fix::guess("Close the fence", [edit])))
    };
    (!survey.is_foreign(span.start())).then(|| Finding::new(&RULE, opening, message).with_fix(fix))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::{finds, guesses};

    #[rstest]
    #[case::closed("```\n```\n\n~~~a\n\n~~~~\n> ```math\n> b\n>\n> ```")]
    #[case::to_the_end("«```sh»\na\n``\n\n# B\n")]
    #[case::alone("«~~~»")]
    #[case::blank("«```»\r\n\r\n")]
    #[case::too_short("«````math»\na\n```")]
    #[case::in_an_item("- «```»\n  a\nb")]
    #[case::closed_by_the_next("«```sh»\na\n\nText\n\n```sh\nb\n```")]
    #[case::nested("````md\n```sh\na\n```\n````\n```py\n    ```sh\n```")]
    #[case::indented_code("    ```\n    a")]
    #[case::formula("$$\na\n$$")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }

    #[rstest]
    #[case::near_miss("```\na\n``\n\nb", "```\na\n```\n\nb")]
    #[case::in_containers("> 1. ```\r\n>    a\r\n", "> 1. ```\r\n>    a\r\n>    ```\r\n")]
    fn guessed_fixes(#[case] source: &str, #[case] fixed: &str) {
        guesses(find, source, fixed);
    }
}
