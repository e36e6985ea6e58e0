//! Tells the pages to which a generator adds text, whose anchors and labels we do not see.

use crate::foreign::template_name;
use crate::{Document, Kind, Node};

/// How generators pull in text from another file, other than by a template tag, and without the white
/// space that they allow.
const INCLUDES: [&str; 3] = ["--8<--", "<!--@include", "```{include}"];

pub(super) fn has_includes(document: &Document<'_>) -> bool {
    document.root().children().any(|block| is_include(block, document.source()))
}

fn is_include(block: Node<'_>, source: &str) -> bool {
    let typed = block.span().map_or("", |span| &source[span]);
    match block.kind() {
        Kind::Heading => is_reference(typed.trim_start_matches(['#', ' '])),
        Kind::Esm => [".md'", ".md\"", ".mdx'", ".mdx\""].iter().any(|end| typed.contains(end)),
        Kind::CodeBlock => typed.starts_with('`') && starts_with_include(typed),
        Kind::Paragraph | Kind::HtmlBlock => {
            let later_lines =
                memchr::memchr_iter(b'\n', typed.as_bytes()).map(|at| &typed[at + 1..]);
            is_reference(typed) || [typed].into_iter().chain(later_lines).any(starts_with_include)
        }
        _ => false,
    }
}

fn starts_with_include(text: &str) -> bool {
    if !text.starts_with(|c: char| c.is_ascii_punctuation()) {
        return false;
    }
    let visible = || text.bytes().filter(|byte| !byte.is_ascii_whitespace());
    let starts = |include: &&str| visible().take(include.len()).eq(include.bytes());
    let is_tag = template_name(text.as_bytes()).is_ok_and(|(_, name)| name == b"include");
    is_tag || INCLUDES.iter().any(starts)
}

/// MkDocs' plugins write a reference for `::: package.module`, and for `::: name` above options.
fn is_reference(text: &str) -> bool {
    let Some(rest) = text.strip_prefix("::: ") else { return false };
    let name = rest.split_whitespace().next().unwrap_or_default();
    let options = rest.lines().nth(1).and_then(|line| line.strip_prefix("    "));
    name.contains('.') || options.is_some_and(|it| it.starts_with(':') || it.ends_with(':'))
}
