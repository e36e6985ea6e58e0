use crate::rules::survey::{Prose, Survey};
use crate::tree::LinkForm;
use crate::{Edit, Finding, Fix, Node, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "reversed-link",
    "A link has its brackets and its parentheses the wrong way round, so it is shown as typed.

```markdown
See (the docs)[https://example.org].
See [the docs](https://example.org).
```

One of the two parts must look like a URL or a file, so `f(x)[0]` and `(source)[[4]]` are left alone. \
The fix is safe where the brackets hold the destination.",
);

/// The most bytes in the parentheses. Those may nest, so reading each pair whole would be quadratic.
const LONGEST: usize = 1000;

const PICTURES: &[&str] = &["avif", "gif", "jpeg", "jpg", "png", "svg", "webp"];
const OTHER_FILES: &[&str] = &["htm", "html", "markdown", "md", "mdx", "pdf", "rst", "txt", "zip"];
const DOMAINS: &[&str] = &["com", "dev", "edu", "gov", "io", "net", "org"];

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let (mut findings, bytes) = (Vec::new(), survey.source.as_bytes());
    for leaf in survey.leaves() {
        let mut open = Vec::new();
        for text in leaf {
            for at in survey.typed(text, *b"()") {
                if bytes[at] == b'(' {
                    open.push((at, text));
                } else if let Some((start, first)) = open.pop()
                    && bytes[at..text.span.end()].starts_with(b")[")
                    && !first.is_in_link
                    && holder(text) == first.node.parent()
                {
                    let end = text.leaf.span().unwrap_or(text.span).end();
                    findings.extend(check(survey, Span::new(start + 1, at), end));
                }
            }
        }
    }
    findings
}

/// The node whose inlines `text` is among. A bare URL in parentheses takes in what follows them.
fn holder<'d>(text: &Prose<'d>) -> Option<Node<'d>> {
    let parent = text.node.parent()?;
    if parent.link_form() == Some(LinkForm::Auto) { parent.parent() } else { Some(parent) }
}

/// `round` is what the parentheses hold. A `[` follows them, in a leaf that ends at `leaf_end`.
fn check(survey: &Survey<'_>, round: Span, leaf_end: usize) -> Option<Finding> {
    let (source, start) = (survey.source, round.end() + ")[".len());
    let square = Span::new(start, start + source[start..leaf_end].find(['[', ']', '\n', '\r'])?);
    let after = source[square.end()..].strip_prefix(']')?;
    let (before, span) =
        (&source[..round.start() - 1], Span::new(round.start() - 1, square.end() + 1));
    if after.starts_with(['(', '['])
        || before.ends_with(']')
        || !(1..=LONGEST).contains(&round.len())
    {
        return None;
    }
    let is_call = before.ends_with(|c: char| c.is_ascii_alphanumeric() || "_)".contains(c));
    let (url, title) = source[square].split_once(" \"").unwrap_or((&source[square], ""));
    let fix = match address(url).filter(|_| title.is_empty() || title.ends_with('"')) {
        Some(Address::Path | Address::Host) if is_call => return None,
        Some(address) => {
            let is_safe = address != Address::Host
                && !source[round].contains(['[', ']'])
                && url.matches('(').count() == url.matches(')').count()
                && (title.is_empty() || survey.document.options().rules.rich_targets)
                // A `!` that ends a sentence would make a picture of the link.
                && (!before.ends_with('!') || has_extension(url, PICTURES));
            let middle = if address == Address::Host { "](https://" } else { "](" };
            let edits = [
                Edit::new(span.with_end(round.start()), "["),
                Edit::new(Span::new(round.end(), square.start()), middle),
                Edit::new(Span::new(square.end(), span.end()), ")"),
            ];
            let title = "Swap the brackets and the parentheses";
            if is_safe { Fix::safe(title, edits) } else { Fix::guess(title, edits) }
        }
        // A citation's brackets hold a number, or a key such as `@doe`.
        None if !is_call
            && source[square].starts_with(char::is_alphabetic)
            && address(&source[round]) == Some(Address::Url) =>
        {
            let link = format!("[{}]({})", &source[square], &source[round]);
            Fix::guess("Put the text before the destination", [Edit::new(span, link)])
        }
        None => return None,
    };
    let finding = Finding::new(&RULE, span, "this link is written the wrong way round")
        .suggesting("write `[text](destination)`".to_owned());
    (!survey.is_foreign(round.end())).then(|| finding.with_fix(fix))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Address {
    Url,
    Path,
    /// A URL that lacks its scheme.
    Host,
}

fn address(text: &str) -> Option<Address> {
    let starts_word = |prefix| {
        text.strip_prefix(prefix).is_some_and(|rest: &str| rest.starts_with(char::is_alphabetic))
    };
    let is_url = ["http://", "https://", "ftp://", "mailto:"].iter().any(|it| text.starts_with(it));
    let is_path = text.starts_with("./")
        || text.starts_with("../")
        || starts_word("/")
        || starts_word("#")
        || has_extension(text, PICTURES)
        || has_extension(text, OTHER_FILES);
    let is_host = starts_word("www.") || has_extension(text.split('/').next()?, DOMAINS);
    let kinds = [(is_url, Address::Url), (is_host, Address::Host), (is_path, Address::Path)];
    let (_, kind) = kinds.into_iter().find(|&(is_it, _)| is_it)?;
    (!text.contains(|c: char| c.is_whitespace() || "<>`".contains(c))).then_some(kind)
}

fn has_extension(url: &str, extensions: &[&str]) -> bool {
    let extension = url.split(['#', '?']).next().and_then(|path| path.rsplit_once('.'));
    extension.is_some_and(|(_, it)| extensions.iter().any(|known| it.eq_ignore_ascii_case(known)))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::{finds, fixes, guesses};

    #[rstest]
    #[case::url("See «(the docs)[https://example.org]».")]
    #[case::paths("«(a)[b.md#c]» «(a)[../b]» «(a)[/b]» «(a)[#b]» «(a)[www.b.c]»")]
    #[case::styled_and_wrapped("> (See «(*the* `docs`\n> (all))[a_b_c.md]»)")]
    #[case::in_chinese("见«(文档)[a.md]»。")]
    #[case::indexes("f(x)[0], (a + b)[i], (a)[b/c], g(x)[row.html], (a)[b.length], (a)[#1]")]
    #[case::citations("(https://a.org)[[4]] (https://a.org)[4] (Doe)[^a] (https://a.org)[@doe]")]
    #[case::before_a_link(
        "(a)[https://b.org](c) (a)[b.md][c] [a](b c)[d.md] (a)[e.md]\n\n[e.md]: f"
    )]
    #[case::code("`(a)[b.md]` $(a)[b.md]$ <code>(a)[b.md]</code> {{ (a)[b.md] }}")]
    #[case::escaped(r"\(a)[b.md] and (a)\[b.md]")]
    #[case::across_emphasis("*(a*)[b.md]")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }

    #[rstest]
    #[case::link("(a *b*)[https://c.org/d_(e)].", "[a *b*](https://c.org/d_(e)).")]
    #[case::picture("!(a)[b.png \"c\"]", "![a](b.png \"c\")")]
    fn safe_fixes(#[case] source: &str, #[case] fixed: &str) {
        fixes(find, source, fixed);
    }

    #[rstest]
    #[case::parts_swapped("(https://a.org)[the docs]", "[the docs](https://a.org)")]
    #[case::no_scheme("(a)[b.org/c]", "[a](https://b.org/c)")]
    #[case::after_an_exclamation("Look!(a)[b.md]", "Look![a](b.md)")]
    fn guessed_fixes(#[case] source: &str, #[case] fixed: &str) {
        guesses(find, source, fixed);
    }
}
