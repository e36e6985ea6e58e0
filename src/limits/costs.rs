//! The bytes of output that a reference to each definition adds.

use crate::Options;
use crate::block::{Outline, Skimmer};
use crate::html::target_size;
use crate::inline::unescaped;

/// The most that escaping makes of one byte: `&quot;`.
const WIDEST_ESCAPE: usize = 6;

/// Definitions that cost less than this share their entry with all others that cost the same.
const CHEAP: usize = 4096;

/// Whether the references are within the limit even if all are to the dearest definition.
pub(super) fn are_affordable(source: &str, outline: &Outline, options: &Options) -> bool {
    let budget = options.expansion_limit(source.len()) - outline.expansion;
    let copies = 1 + usize::from(options.rules.empty_link_shows_destination);
    let lengths = outline
        .definitions
        .iter()
        .map(|it| it.destination.len() + it.title.map_or(0, |title| title.len()));
    let dearest = lengths.max().unwrap_or(0).saturating_mul(WIDEST_ESCAPE * copies);
    let affords = |references: usize| dearest.saturating_mul(references) <= budget;
    affords(source.len() / "[a]".len())
        || affords(memchr::memchr_iter(b']', source.as_bytes()).count())
}

pub(super) fn of_outline(outline: &Outline, options: &Options) -> Vec<usize> {
    let text = |span| &outline.strings[span];
    (outline.definitions.iter())
        .map(|it| target_size(text(it.destination), text(it.title.unwrap_or_default()), options))
        .collect()
}

/// What skimming learns from the definitions.
pub(super) struct Defined<'a> {
    /// It has only labels. That of a link has an index into `costs`.
    pub(super) labels: Outline,
    pub(super) costs: Vec<usize>,
    options: &'a Options,
    buffer: String,
}

impl<'a> Defined<'a> {
    pub(super) fn new(options: &'a Options) -> Self {
        let costs = (0..CHEAP).collect();
        Self { labels: Outline::default(), costs, options, buffer: String::new() }
    }
}

impl Skimmer for Defined<'_> {
    fn definition(&mut self, label: &str, destination: &str, title: &str) {
        let Self { labels, costs, options, buffer } = self;
        labels.link_labels.insert_with(label, || {
            let mut cost = 0;
            for piece in pieces(destination) {
                cost += target_size(unescaped(piece, &options.rules, buffer), "", options);
            }
            for piece in pieces(title) {
                cost += target_size("", unescaped(piece, &options.rules, buffer), options);
            }
            if cost < CHEAP {
                return cost as u32;
            }
            costs.push(cost);
            costs.len() as u32 - 1
        });
    }

    fn footnote(&mut self, label: &str) {
        self.labels.footnote_labels.insert(label, 0);
    }
}

/// Cuts `text` between characters beyond ASCII, where no escape or entity is. What was NUL is three
/// times as large, and so must not be decoded whole.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    const PIECE: usize = 4096;
    std::iter::from_fn(move || {
        let is_seam = |&at: &usize| !text.as_bytes()[at].is_ascii() && text.is_char_boundary(at);
        let piece;
        (piece, text) = text.split_at((PIECE..text.len()).find(is_seam).unwrap_or(text.len()));
        Some(piece).filter(|piece| !piece.is_empty())
    })
}
