use crate::rules::survey::{Prose, Survey};
use crate::{Edit, Extension, Finding, Fix, Kind, Node, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "heading-without-space",
    "A line starts with `#` like a heading, but no plain space follows, so it is shown as typed.

```markdown
##Set up
## Set up
```

One `#` has other uses, and what looks like one of them is left alone: `#123`, `#tag`, `#fff`, \
`#include`, and a sentence that starts with a `#channel`. The fix is safe unless the line may still \
be such a thing.",
);

/// What follows `#` in C and its kin.
const DIRECTIVES: &[&str] = &[
    "define",
    "elif",
    "else",
    "endif",
    "endregion",
    "error",
    "if",
    "ifdef",
    "ifndef",
    "import",
    "include",
    "pragma",
    "region",
    "undef",
];

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let mut findings = Vec::<Finding>::new();
    for text in survey.leaves().flatten() {
        if text.leaf.kind() == Kind::Paragraph && survey.source[text.span].contains('#') {
            for line in survey.lines(text.span) {
                let fixed = findings.last().filter(|it| it.has_safe_fix()).map(Finding::span);
                findings.extend(check(survey, text, line, fixed));
            }
        }
    }
    findings
}

/// `start_of_line` is the part of a line that lies in `text`. `fixed` is an earlier line that a safe
/// fix makes a heading.
fn check(
    survey: &Survey<'_>,
    text: &Prose<'_>,
    start_of_line: Span,
    fixed: Option<Span>,
) -> Option<Finding> {
    let (source, start, paragraph) = (survey.source, start_of_line.start(), text.leaf.span()?);
    let level = source[start_of_line].bytes().take_while(|&byte| byte == b'#').count();
    let above = source[..start].trim_end_matches([' ', '\t', '>']);
    let starts_line = start == paragraph.start() || above.ends_with(['\n', '\r']);
    if !(1..=6).contains(&level) || !starts_line || text.node.parent() != Some(text.leaf) {
        return None;
    }
    // Below a line that becomes a heading, a paragraph starts.
    let is_first = start == paragraph.start()
        || fixed.is_some_and(|it| {
            it.end() >= above.trim_end().len() && survey.margin(it.start()) == survey.margin(start)
        });
    let line = Span::new(start, survey.line_end(start).min(paragraph.end()));
    let rest = source[line][level..].trim_end();
    let words = rest.trim_start();
    if !words.contains(char::is_alphabetic) || rest.starts_with(' ') {
        return None;
    }
    let gap = Span::new(start + level, start + level + rest.len() - words.len());
    let is_certain = match level {
        // A space that is no plain one shows what was meant.
        _ if !gap.is_empty() => true,
        1 => {
            let below = survey.lines(Span::new(line.end(), paragraph.end())).nth(1);
            let goes_on = below.is_some_and(|it| source[it].starts_with(char::is_lowercase));
            let follows_sentence = is_first || above.trim_end().ends_with(['.', '!', '?', '。']);
            if goes_on || !follows_sentence || !looks_like_title(words, text.leaf) {
                return None;
            }
            is_first && !words.starts_with(char::is_lowercase) && !words.ends_with('#')
        }
        _ if words.starts_with(['!', '=', '/']) => return None,
        _ => !words.ends_with(['.', ',']),
    };
    let mut edits = vec![Edit::new(gap, " ")];
    let unclosed = words.trim_end_matches('#');
    // A heading's closing `#`s need a space too. One `#` alone may belong to `C#`.
    if words.len() - unclosed.len() == level && !unclosed.ends_with([' ', '\\', 'C', 'F']) {
        edits.push(Edit::new(Span::empty_at(gap.end() + unclosed.len()), " "));
    }
    // A later line of a paragraph may be indented too far for a heading, or belong to a container.
    let is_safe = is_certain && (is_first || above.len() == start && is_at_top(text.leaf));
    let title = "Put a space after the `#`";
    let fix = if is_safe { Fix::safe(title, edits) } else { Fix::guess(title, edits) };
    let finding =
        Finding::new(&RULE, line, "this is no heading, since no plain space follows the `#`");
    (!survey.is_foreign(start)).then(|| finding.with_fix(fix))
}

fn is_at_top(block: Node<'_>) -> bool {
    block.parent().is_some_and(|parent| parent.kind() == Kind::Document)
}

/// Whether the words after a single `#` are more like a title than like any other use of it.
fn looks_like_title(words: &str, paragraph: Node<'_>) -> bool {
    let first = words.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let is_one_word = !words.contains(' ');
    let is_colour = matches!(first.len(), 3 | 6 | 8)
        && first.bytes().all(|byte| byte.is_ascii_hexdigit())
        && (first.contains(|c: char| c.is_ascii_digit()) || first[1..].contains(&first[..1]));
    // Where notes are linked as a wiki, they are tagged too.
    let has_tags = paragraph.document().options().rules.has(Extension::WikiLinks);
    let is_tag = words.trim_end_matches('#').contains(" #")
        || is_one_word
            && (has_tags || words.starts_with(char::is_lowercase) || words.contains('/'));
    let is_in_item = paragraph.parent().is_some_and(|parent| parent.kind() == Kind::ListItem);
    words.starts_with(|c: char| c.is_alphabetic() || !c.is_ascii() && c != '\u{fe0f}')
        && !words.ends_with(['.', ',', ';', '{', '。', '，'])
        && words.split(' ').count() <= 12
        && !(is_colour || is_tag || is_in_item || DIRECTIVES.contains(&first))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::{finds, fixes, guesses};

    #[rstest]
    #[case::levels("«#Title»\n\n«##set up»\nText\n«###1. `a`»\n\n#######Seven")]
    #[case::other_scripts("«#安装»\n\n> «#🚀 Start»")]
    #[case::numbers("#123\n\n#123 is fixed\n\n##1")]
    #[case::tags("#todo\n\n#Rust #Markdown\n\n#Projects/home\n\n- #Rust")]
    #[case::code("#include <a.h>\n\n#!/bin/sh\n\n#[derive(Debug)]\n\n#FFF or #A0B1C2\n\n#️⃣ Keys")]
    #[case::sentences("Ask in\n#Rust on IRC\n\n#Rust is the channel.\n\n#Rust is where\nwe talk")]
    #[case::not_text("\\#Title\n\n`a\n##b`\n\n*a*##b\n\n    ##c")]
    #[case::in_a_template("{% highlight sh %}\n##Comment\n{% endhighlight %}")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }

    #[rstest]
    #[case::each_line("#Title\r\n##Part\r\nText", "# Title\r\n## Part\r\nText")]
    #[case::line_after_line("> #One\n> #Two\n> ##Three", "> # One\n> # Two\n> ## Three")]
    #[case::other_spaces("#\u{a0}Title\n\n##\u{3000}题", "# Title\n\n## 题")]
    #[case::closed("##Title##", "## Title ##")]
    fn safe_fixes(#[case] source: &str, #[case] fixed: &str) {
        fixes(find, source, fixed);
    }

    #[rstest]
    #[case::lower_case("#getting started", "# getting started")]
    #[case::topic("#话题#", "# 话题 #")]
    #[case::in_a_quote("> a\n##Title", "> a\n## Title")]
    fn guessed_fixes(#[case] source: &str, #[case] fixed: &str) {
        guesses(find, source, fixed);
    }
}
