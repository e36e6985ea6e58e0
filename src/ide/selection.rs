//! The steps by which a selection grows.

use unicode_segmentation::UnicodeSegmentation;

use super::Page;
use super::outline::sections;
use crate::{Node, Part, Span};

/// The protocol nests each step in the one before, and clients limit the depth of a message.
const MOST_STEPS: usize = 60;

const PARTS: [Part; 8] = [
    Part::Attributes,
    Part::Body,
    Part::Content,
    Part::Destination,
    Part::Info,
    Part::Label,
    Part::Opening,
    Part::Title,
];

/// From the word at `offset` to the whole text. Each span holds the one before it.
pub(crate) fn steps(page: &Page<'_>, offset: usize) -> Vec<Span> {
    let (document, whole) = (&page.document, Span::new(0, page.source().len()));
    let is_within = |node: &Node<'_>| node.parent().is_some();
    // At a line's end, the cursor is on what comes before it.
    let is_at_end = page.source()[offset..].chars().next().is_none_or(|c| matches!(c, '\r' | '\n'));
    let innermost = document.node_at(offset.saturating_sub(is_at_end.into())).filter(is_within);
    let mut spans: Vec<_> = sections(document).iter().map(|section| section.span).collect();
    for node in std::iter::successors(innermost, Node::parent).filter(is_within) {
        spans.extend(PARTS.into_iter().filter_map(|part| node.part(part)).chain(node.span()));
        let children =
            || Some(node.first_child()?.span()?.with_end(node.last_child()?.span()?.end()));
        spans.extend(children().filter(|_| node.kind().is_inline()));
    }
    spans.extend(innermost.and_then(|node| word_at(page.source(), node.span()?, offset)));
    spans.retain(|span| !span.is_empty() && span.start() <= offset && offset <= span.end());
    spans.sort_by_key(|span| span.len());
    // Only a span that holds the last one, and more, is a step.
    spans.dedup_by(|next, last| {
        next == last || next.start() > last.start() || next.end() < last.end()
    });
    spans.truncate(MOST_STEPS);
    spans.extend((spans.last() != Some(&whole)).then_some(whole));
    spans
}

fn word_at(source: &str, within: Span, offset: usize) -> Option<Span> {
    let words = source[within].unicode_word_indices().map(|(at, word)| (within.start() + at, word));
    let (start, word) = words.take_while(|&(start, _)| start <= offset).last()?;
    Some(Span::new(start, start + word.len()))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::ide::testing::Fixture;

    #[rstest]
    #[case::inlines("a *b c‸d* e", &["cd", "b cd", "*b cd*", "a *b cd* e"])]
    #[case::destination("[a](b/‸c) d", &["c", "b/c", "[a](b/c)", "[a](b/c) d"])]
    #[case::blocks("# A\n- b‸\n- c\n# D", &["b", "- b", "- b\n- c", "# A\n- b\n- c", "# A\n- b\n- c\n# D"])]
    #[case::empty("‸", &[""])]
    fn a_selection_grows(#[case] marked: &str, #[case] expected: &[&str]) {
        let fixture = Fixture::of(&[("a.md", marked)]);
        let page = fixture.page();
        let steps = steps(&page, fixture.offset);
        assert_eq!(steps.iter().map(|&span| &page.source()[span]).collect::<Vec<_>>(), expected);
    }
}
