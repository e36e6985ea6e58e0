//! What an editor can fold away.

use super::Page;
use super::outline::sections;
use crate::{Kind, Node, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fold {
    pub(crate) span: Span,
    pub(crate) is_comment: bool,
}

/// Sections, and the blocks that are more than running text, in the order of the source. Some have
/// only one line, and of those that start on one line the innermost is the last.
pub(crate) fn folds(page: &Page<'_>) -> Vec<Fold> {
    let of_block = |node: Node<'_>| {
        let is_text = matches!(node.kind(), Kind::Paragraph | Kind::Heading | Kind::Term);
        let span = node.span().filter(|_| !node.kind().is_inline() && !is_text)?;
        let typed = page.source()[span].trim_end();
        let is_comment = typed.starts_with("<!--") || typed.starts_with("{/*");
        Some(Fold { span: span.with_end(span.start() + typed.len()), is_comment })
    };
    let sections = sections(&page.document).into_iter();
    let mut folds: Vec<_> = page.document.root().descendants().filter_map(of_block).collect();
    folds.extend(sections.map(|section| Fold { span: section.span, is_comment: false }));
    folds.sort_by_key(|fold| fold.span.start());
    folds
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ide::testing::Fixture;

    #[test]
    fn sections_and_blocks_fold() {
        let fixture =
            Fixture::of(&[("a.md", "‸---\na: b\n---\nc\nd\n# E\n> f\n> g\n\n<!--\n-->\n")]);
        let page = fixture.page();
        let found: Vec<_> =
            folds(&page).iter().map(|it| (&page.source()[it.span], it.is_comment)).collect();
        let section = "# E\n> f\n> g\n\n<!--\n-->";
        let expected =
            [("---\na: b\n---", false), (section, false), ("> f\n> g", false), ("<!--\n-->", true)];
        assert_eq!(found, expected);
    }
}
