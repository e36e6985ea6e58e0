//! A glimpse of what a link leads to.

use std::iter::successors;

use super::Page;
use super::anchors::Target;
use super::subject::{Subject, label_span};
use crate::project::files::is_markdown;
use crate::{Destination, Kind, Node, Span};

/// The most bytes that are shown of a target.
const LONGEST: usize = 800;

/// What the cursor is on, and Markdown to show for it.
pub(crate) fn hover(page: &Page<'_>, offset: usize) -> Option<(Span, String)> {
    match page.subject_at(offset)? {
        Subject::Label(node) => {
            let definition = page.definition_of(node)?;
            let text = match definition.destination() {
                None => excerpt(page, definition.children()),
                Some(url) => (page.destination_of(definition))
                    .and_then(|destination| preview(page, destination))
                    .unwrap_or_else(|| code(url)),
            };
            Some((if node == definition { label_span(node) } else { node.span()? }, text))
        }
        Subject::Destination(destination) => {
            Some((destination.span(), preview(page, destination)?))
        }
        Subject::Anchor(it) => Some((
            it.heading.map_or(it.typed(page.source()), |_| Some(it.span))?,
            code(&format!("#{}", it.name.id)),
        )),
    }
}

/// The target's path, and the start of its section or its page.
fn preview(page: &Page<'_>, destination: &Destination) -> Option<String> {
    let Target { file, anchor } = page.target(destination)?;
    let path = code(&page.project().shown(&file).to_string_lossy());
    let Some(target) = is_markdown(&file).then(|| page.workspace.page(&file).ok()).flatten() else {
        return Some(path);
    };
    let first = match anchor.and_then(|name| target.anchor_named(&name)) {
        Some(anchor) => successors(target.document.node_at(anchor.span.start()), Node::parent)
            .find(|node| !node.kind().is_inline()),
        None => target.document.root().children().find(|node| node.kind() != Kind::FrontMatter),
    };
    let level = first.and_then(|first| first.level()).unwrap_or(0);
    let is_in_section = |next: &Node<'_>| next.level().is_none_or(|own| own > level);
    let blocks = successors(first, |block| block.next_sibling().filter(is_in_section));
    Some(format!("{path}\n\n{}", excerpt(&target, blocks)).trim_end().to_owned())
}

fn excerpt<'d>(page: &Page<'_>, blocks: impl Iterator<Item = Node<'d>>) -> String {
    let mut text = String::new();
    for span in blocks.filter_map(|block| block.span()) {
        text.extend([&page.source()[span], "\n\n"]);
        if let Some(cut) = (LONGEST..text.trim_end().len()).find(|&at| text.is_char_boundary(at)) {
            return format!("{}…", text[..cut].trim_end());
        }
    }
    text.trim_end().to_owned()
}

fn code(text: &str) -> String {
    format!("`{}`", text.replace('`', "%60"))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::ide::testing::Fixture;

    #[rstest]
    #[case::section("[‸a](b.md#d)", Some("`b.md`\n\n## D\n\ne\n\n### F"))]
    #[case::page("[‸a]\n\n[a]: b.md", Some("`b.md`\n\nIntro\n\n## D\n\ne\n\n### F\n\n## G"))]
    #[case::picture("![‸a](c.png)", Some("`c.png`"))]
    #[case::reference("[‸a]\n\n[a]: https://b.org", Some("`https://b.org`"))]
    #[case::footnote("a[^‸1]\n\n[^1]: *b*\n\n    c", Some("*b*\n\nc"))]
    #[case::heading("# Set ‸up!", Some("`#set-up`"))]
    #[case::missing("[‸a](gone.md)", None)]
    fn it_shows(#[case] marked: &str, #[case] expected: Option<&str>) {
        let other = "---\nb: c\n---\nIntro\n## D\ne\n### F\n## G";
        let fixture = Fixture::of(&[("a.md", marked), ("b.md", other), ("c.png", "")]);
        let shown = hover(&fixture.page(), fixture.offset).map(|(_, text)| text);
        assert_eq!(shown.as_deref(), expected);
    }

    #[test]
    fn a_long_target_is_cut() {
        let fixture = Fixture::of(&[("a.md", &format!("[^‸1]\n\n[^1]: a{}", "é".repeat(LONGEST)))]);
        let (_, text) = hover(&fixture.page(), fixture.offset).unwrap();
        assert_eq!(text, format!("a{}…", "é".repeat(LONGEST / 2)));
    }
}
