//! The parts of a typed URL.

use crate::{Destination, Span};

/// The span of the path, and that of the fragment without its `#` and any `:~:text=`.
pub(super) fn parts(destination: &Destination, source: &str) -> Option<(Span, Option<Span>)> {
    let span = destination.span();
    let typed = source.get(span.range())?;
    // `&#` starts an entity.
    let hash = typed.match_indices('#').map(|it| it.0).find(|&at| !typed[..at].ends_with('&'));
    let path = &typed[..hash.unwrap_or(typed.len())];
    let query = path.find('?').filter(|_| !destination.is_wiki_link());
    let path = &path[..query.unwrap_or(path.len())];
    let is_mark_escaped = path.len() < typed.len() && path.ends_with('\\');
    let fragment = hash.map(|hash| {
        let end = typed[hash..].find(":~:").map_or(typed.len(), |at| hash + at);
        // A wiki link may name a heading below others, as in `#Set up#Linux`.
        let last = typed[..end].rfind('#').filter(|_| destination.is_wiki_link());
        Span::new(span.start() + last.unwrap_or(hash) + 1, span.start() + end)
    });
    Some((span.with_end(span.start() + path.len() - usize::from(is_mark_escaped)), fragment))
}
