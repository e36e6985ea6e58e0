//! The headings of a page, and of a whole workspace.

use std::path::PathBuf;

use super::matching::narrow;
use super::{Page, Workspace};
use crate::{Document, Event, Node, Part, Span};

/// A heading with the blocks that follow it, up to the next one that is no deeper.
#[derive(Clone, Debug)]
pub(crate) struct Section {
    /// Never empty, since editors refuse that.
    pub(crate) title: String,
    pub(crate) level: u8,
    pub(crate) span: Span,
    pub(crate) title_span: Span,
    /// The index of the nearest section that holds it and has a lower level.
    pub(crate) parent: Option<usize>,
}

pub(crate) fn outline(page: &Page<'_>) -> Vec<Section> {
    sections(&page.document)
}

/// The sections of all pages whose titles fit what was typed, the best first.
pub(crate) fn search(workspace: &Workspace, typed: &str) -> Vec<(PathBuf, Section)> {
    let (summaries, mut found) = (workspace.summaries(), Vec::new());
    for (file, summary) in &summaries {
        found.extend(summary.iter().flat_map(|it| &it.sections).map(|section| (file, section)));
    }
    narrow(&mut found, typed, |(_, section)| &section.title);
    found.into_iter().map(|(file, section)| (file.clone(), section.clone())).collect()
}

/// In the order of the source. A section in a quote or a list item ends with that.
pub(super) fn sections(document: &Document<'_>) -> Vec<Section> {
    let (mut sections, mut open) = (Vec::<Section>::new(), Vec::<(Node<'_>, usize)>::new());
    for event in document.root().events() {
        let (holder, level, last) = match event {
            Event::Enter(node) if node.level().is_some() => {
                (node.parent(), node.level(), node.previous_sibling())
            }
            Event::Enter(_) => continue,
            Event::Leave(node) => (Some(node), None, node.last_child()),
        };
        while let Some((_, index)) =
            open.pop_if(|(it, _)| it.parent() == holder && it.level() >= level)
        {
            let span = &mut sections[index].span;
            *span = span.with_end(last.and_then(|it| it.span()).unwrap_or(*span).end());
        }
        if let (Event::Enter(heading), Some(level)) = (event, level) {
            let (span, text) = (heading.span().unwrap_or_default(), heading.text());
            let is_blank = text.trim().is_empty();
            let title = if is_blank { "#".repeat(level.into()) } else { text.replace('\n', " ") };
            let parent = open.iter().map(|it| it.1).rfind(|&index| sections[index].level < level);
            let title_span = heading.part(Part::Content).unwrap_or(span);
            open.push((heading, sections.len()));
            sections.push(Section { title, level, span, title_span, parent });
        }
    }
    sections
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ide::testing::Fixture;

    #[test]
    fn sections_nest_by_level() {
        let fixture =
            Fixture::of(&[("a.md", "‸# *A*\n### B\nb\n\n## C\n> ###\n> d\n\ne\n\nF\n=\n")]);
        let page = fixture.page();
        let sections = outline(&page);
        let found: Vec<_> =
            sections.iter().map(|it| (&*it.title, it.parent, &page.source()[it.span])).collect();
        let expected = [
            ("A", None, "# *A*\n### B\nb\n\n## C\n> ###\n> d\n\ne"),
            ("B", Some(0), "### B\nb"),
            ("C", Some(0), "## C\n> ###\n> d\n\ne"),
            ("###", Some(2), "###\n> d"),
            ("F", None, "F\n="),
        ];
        assert_eq!(found, expected);
    }

    #[test]
    fn every_page_is_searched() {
        let mut fixture = Fixture::of(&[("a.md", "# Reset\n# Usage"), ("b/c.md", "# Old")]);
        assert_eq!(search(&fixture.workspace, "").len(), 3);
        fixture.set("b/c.md", "# Set up");
        let found = search(&fixture.workspace, "set");
        let found: Vec<_> =
            found.iter().map(|(file, it)| (Fixture::name(file), &*it.title)).collect();
        assert_eq!(found, [("b/c.md".into(), "Set up"), ("a.md".into(), "Reset")]);
    }
}
