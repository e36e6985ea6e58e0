//! A document's headings, and their ids.

use super::ids::HeadingIds;
use super::slugs::Slugger;
use crate::text::definitions::Definitions;
use crate::{Document, Kind, Node, NodeId, Span};

/// A heading, as a table of contents needs it: see [`Document::headings`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    node: NodeId,
    level: u8,
    text: String,
    id: String,
    span: Option<Span>,
}

impl Heading {
    /// Its node.
    pub fn node(&self) -> NodeId {
        self.node
    }

    /// From 1 to 6.
    pub fn level(&self) -> u8 {
        self.level
    }

    /// Its plain text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its `id` in HTML, with the [prefix](crate::Options::id_prefix). It is unique in the
    /// document and never empty.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its source. `None` if an edit made it.
    pub fn span(&self) -> Option<Span> {
        self.span
    }
}

impl Document<'_> {
    /// Every heading, in document order.
    ///
    /// ```
    /// let document = spanmark::parse("# Hi, *you*\n## Hi, you", &Default::default())?;
    /// let headings = document.headings();
    /// assert_eq!((headings[0].text(), headings[0].id()), ("Hi, you", "hi-you"));
    /// assert_eq!((headings[1].level(), headings[1].id()), (2, "hi-you-1"));
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn headings(&self) -> Vec<Heading> {
        let (nodes, ids) = self.heading_ids();
        let heading = |(index, node): (usize, Node<'_>)| Heading {
            node: node.id(),
            level: node.level().unwrap_or(1),
            text: match node.last_child().map(|last| last.kind()) {
                Some(Kind::Expression) => node.text().trim_end().into(),
                _ => node.text(),
            },
            id: self.options().id_prefix.clone() + ids.get(index),
            span: node.span(),
        };
        nodes.into_iter().enumerate().map(heading).collect()
    }

    /// The headings in document order, and their ids.
    pub(super) fn heading_ids(&self) -> (Vec<Node<'_>>, HeadingIds) {
        let (mut nodes, mut footnotes) = (Vec::new(), Definitions::default());
        let (mut ids, mut slugs) = (HeadingIds::default(), Slugger::new(self.options()));
        for node in self.root().descendants() {
            match node.kind() {
                Kind::Heading => {
                    ids.push(slugs.wanted_by(node));
                    nodes.push(node);
                }
                Kind::FootnoteDefinition => {
                    footnotes.add_footnote(node.label().unwrap_or_default());
                }
                _ => {}
            }
        }
        ids.settle(&footnotes, self.options());
        (nodes, ids)
    }
}
