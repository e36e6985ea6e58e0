//! A handle to one node, and the ways to its neighbours.

use std::fmt;

use super::record::{NO_PARENT, NOWHERE, ROOT, Record};
use super::{Document, Kind};
use crate::Span;

/// Names a node of one [`Document`] without borrowing it, as edits need. It stays valid through
/// every edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(super) u32);

/// A node of a [`Document`]. It is cheap to copy.
///
/// ```
/// use spanmark::{Kind, Options};
///
/// let source = "> See [the docs](/docs).";
/// let document = spanmark::parse(source, &Options::default())?;
/// let link = document.root().descendants().find(|node| node.kind() == Kind::Link).unwrap();
/// assert_eq!(link.destination(), Some("/docs"));
/// assert_eq!(&source[link.span().unwrap()], "[the docs](/docs)");
/// # Ok::<(), spanmark::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Node<'d> {
    document: &'d Document<'d>,
    index: u32,
}

impl<'d> Node<'d> {
    #[inline]
    pub(super) fn new(document: &'d Document<'d>, index: u32) -> Self {
        Self { document, index }
    }

    #[inline]
    pub(crate) fn document(&self) -> &'d Document<'d> {
        self.document
    }

    #[inline]
    pub(crate) fn record(&self) -> &'d Record {
        &self.document.tables.records[self.index as usize]
    }

    /// Its id.
    #[inline]
    pub fn id(&self) -> NodeId {
        NodeId(self.index)
    }

    /// What it is.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.record().value.kind()
    }

    /// Its source, markers included. `None` for a node that an edit made.
    #[inline]
    pub fn span(&self) -> Option<Span> {
        Some(self.record().span).filter(|&span| span != NOWHERE)
    }

    /// `None` for the root, and for a node that is not in the tree.
    #[inline]
    pub fn parent(&self) -> Option<Self> {
        let parent = self.record().parent;
        (parent != NO_PARENT).then_some(Self { index: parent, ..*self })
    }

    /// The first node in it.
    #[inline]
    pub fn first_child(&self) -> Option<Self> {
        self.linked(self.record().first_child)
    }

    /// The last node in it.
    pub fn last_child(&self) -> Option<Self> {
        self.linked(self.first_child()?.record().previous)
    }

    /// The node after it in its parent.
    #[inline]
    pub fn next_sibling(&self) -> Option<Self> {
        self.linked(self.record().next)
    }

    /// The node before it in its parent.
    pub fn previous_sibling(&self) -> Option<Self> {
        self.linked(self.record().previous).filter(|previous| previous.record().next == self.index)
    }

    #[inline]
    fn linked(&self, index: u32) -> Option<Self> {
        (index != ROOT).then_some(Self { index, ..*self })
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && std::ptr::eq(self.document, other.document)
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node").field("kind", &self.kind()).field("span", &self.span()).finish()
    }
}
