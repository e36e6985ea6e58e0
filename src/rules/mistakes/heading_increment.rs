use crate::foreign::template_name;
use crate::rules::survey::Survey;
use crate::{Edit, Finding, Fix, Kind, Node, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "heading-increment",
    "A heading is more than one level below the one before it. Tables of contents and screen readers \
     then show a gap, or put it under the wrong section.

```markdown
# Guide
### Set up
```

The first heading may have any level, unless the front matter has a `title`, which counts as level 1. \
Headings in quotes, lists and admonitions stand apart from the outline, and are left alone.",
);

const DEEPEST: u8 = 6;

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    // The search for templates is costly, and most pages have no gap that one could explain.
    match gaps(survey, |_| false).is_empty() {
        true => Vec::new(),
        false => gaps(survey, |heading| survey.is_foreign(heading.start())),
    }
}

fn gaps(survey: &Survey<'_>, is_passed_over: impl Fn(Span) -> bool) -> Vec<Finding> {
    let (mut findings, mut above) = (Vec::new(), None);
    for (node, span) in survey.nodes() {
        let is_at_top = || node.parent() == Some(survey.document.root());
        let Some(level) = node.level().filter(|_| is_at_top()) else {
            above = above.max(level_apart(node, &survey.source[span]));
            continue;
        };
        if is_passed_over(span) {
            continue;
        }
        if level > 2
            && let Some(above) = above.or_else(|| survey.has_title_in_front_matter().then_some(1))
            && level > above + 1
        {
            let message = format!("a heading of level {level} follows one of level {above}");
            let hashes = span.with_end(span.start() + usize::from(level));
            let edit = Edit::new(hashes, "#".repeat(usize::from(above) + 1));
            let fix = Fix::guess(format!("Make it level {}", above + 1), [edit]);
            findings.push(Finding::new(&RULE, span, message).with_fix(fix));
        }
        above = Some(level);
    }
    findings
}

/// The deepest heading that a node outside the outline may put on the page.
fn level_apart(node: Node<'_>, typed: &str) -> Option<u8> {
    match node.kind() {
        Kind::Html | Kind::HtmlBlock => {
            let level = |bytes: &[u8]| match *bytes {
                [b'<', b'h' | b'H', digit @ b'1'..=b'6'] => Some(digit - b'0'),
                _ => None,
            };
            typed.as_bytes().windows(3).filter_map(level).max()
        }
        Kind::Paragraph => {
            let includes = template_name(typed.as_bytes()).is_ok_and(|(_, it)| it == b"include");
            // MkDocs' snippets, and mkdocstrings' pages about code.
            (includes || typed.starts_with("--8<--") || typed.starts_with("::: "))
                .then_some(DEEPEST)
        }
        _ => node.level(),
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::{finds, guesses};

    #[rstest]
    #[case::skipped("A\n=\n«### B»\n### C\n## D\n«##### E»\n# F")]
    #[case::first("### A\n#### B")]
    #[cfg_attr(feature = "metadata", case::title("---\ntitle: A\n---\n«### B»"))]
    #[case::no_title("---\nid: a\n---\n### B")]
    #[case::asides("# A\n> #### B\n\n## C\n- # D\n\n### E")]
    #[case::raw_heading("# A\n<h2>B</h2>\n\n### C")]
    #[case::included("# A\n{% include b.md %}\n### C")]
    #[case::comment_in_a_template("## A\n{% highlight sh %}\n# b\n{% endhighlight %}\n### C")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }

    #[test]
    fn the_next_level_is_offered() {
        guesses(find, "# A\n#### B", "# A\n## B");
    }
}
