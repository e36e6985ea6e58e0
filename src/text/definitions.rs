//! A document's link definitions and footnotes. The block pass adds them, and the inline scan looks
//! them up.

use crate::Span;
use crate::text::encode::{Urls, target_size};
use crate::text::labels::Labels;

#[derive(Default)]
pub(crate) struct Definitions {
    /// In document order, with those that repeat a label.
    pub(crate) links: Vec<Definition>,
    /// The label of each footnote in `strings`, without those that repeat one.
    footnotes: Vec<Span>,
    pub(crate) strings: String,
    /// Each label's index in `links`, and in `footnotes`.
    pub(crate) link_labels: Labels,
    pub(crate) footnote_labels: Labels,
}

/// Where the parts of a definition or a link were typed. Only a reference or a definition has a
/// label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LinkParts {
    pub(crate) label: Option<Span>,
    pub(crate) destination: Option<Span>,
    pub(crate) title: Option<Span>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Definition {
    pub(crate) typed: LinkParts,
    /// In [`Definitions::strings`], with the destination and the title decoded.
    pub(crate) label: Span,
    pub(crate) destination: Span,
    pub(crate) title: Option<Span>,
    /// The bytes of output that each reference to it adds.
    pub(crate) expansion: usize,
}

impl Definitions {
    /// Returns the index of the new definition.
    pub(crate) fn add_link(
        &mut self,
        label: &str,
        destination: &str,
        title: Option<&str>,
        typed: LinkParts,
        urls: Urls,
    ) -> u32 {
        let index = self.links.len() as u32;
        self.link_labels.insert(label, index);
        let definition = Definition {
            typed,
            expansion: target_size(destination, title.unwrap_or_default(), urls, &mut self.strings),
            label: self.store(label),
            destination: self.store(destination),
            title: title.map(|title| self.store(title)),
        };
        self.links.push(definition);
        index
    }

    /// Returns the index of the new footnote, or `None` if an earlier one has its label.
    pub(crate) fn add_footnote(&mut self, label: &str) -> Option<u32> {
        let index = self.footnotes.len() as u32;
        self.footnote_labels.insert(label, index).then(|| {
            let label = self.store(label);
            self.footnotes.push(label);
            index
        })
    }

    /// The decoded destination and title of a definition.
    #[inline]
    pub(crate) fn target(&self, index: u32) -> (&str, Option<&str>) {
        let Definition { destination, title, .. } = self.links[index as usize];
        (&self.strings[destination], title.map(|title| &self.strings[title]))
    }

    pub(crate) fn footnote(&self, index: u32) -> &str {
        &self.strings[self.footnotes[index as usize]]
    }

    /// Whether a footnote spells its label just so.
    pub(crate) fn has_footnote(&self, label: &str) -> bool {
        self.footnote_labels
            .get(label, &mut String::new())
            .is_some_and(|index| self.footnote(index) == label)
    }

    /// The label of each footnote, as its definition spells it.
    pub(crate) fn footnotes(&self) -> impl Iterator<Item = &str> {
        self.footnotes.iter().map(|&label| &self.strings[label])
    }

    fn store(&mut self, text: &str) -> Span {
        self.strings.push_str(text);
        Span::new(self.strings.len() - text.len(), self.strings.len())
    }
}
