//! The comments with which an author keeps blocks as typed.

use super::layout::Layout;
use super::production::{Ignore, ignore_comment};
use super::{Owner, Region};
use crate::{Kind, Node};

/// What each comment marks, with the comment. A range that has no end runs to the end of the file.
/// `None` if the whole file is marked.
pub(super) fn ignored(layout: &Layout<'_>) -> Option<Vec<Region>> {
    let (mut spans, mut open) = (Vec::new(), None);
    let html = layout.html.iter().filter(|node| node.kind() == Kind::HtmlBlock);
    for comment in html.chain(&layout.expressions) {
        let Ok((_, scope)) = ignore_comment(comment.value().unwrap_or_default().as_bytes()) else {
            continue;
        };
        let span = comment.span().unwrap_or_default();
        match scope {
            Ignore::NextBlock => {
                let next = comment.next_sibling().or_else(|| next_item(*comment));
                spans.extend(next.and_then(|next| Some(span.with_end(next.span()?.end()))));
            }
            Ignore::Start => open = open.or(Some(span)),
            Ignore::End => spans.extend(open.take().map(|start| start.with_end(span.end()))),
            Ignore::File => return None,
        }
    }
    let last_end = layout.document.root().last_child().and_then(|last| last.span());
    spans.extend(open.zip(last_end).map(|(start, last)| start.with_end(last.end())));
    Some(
        spans
            .into_iter()
            .map(|span| Region { span, owner: Owner::Author, is_pinned: true })
            .collect(),
    )
}

/// A comment between two items is the last block of the first.
fn next_item(comment: Node<'_>) -> Option<Node<'_>> {
    comment.parent().filter(|parent| parent.kind() == Kind::ListItem)?.next_sibling()
}
