//! Walks over a tree. They follow its links, and so need no stack.

use std::iter::{FusedIterator, successors};

use super::Node;

/// A step of a walk in document order. Every node is entered and then left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'d> {
    /// Before the node's children.
    Enter(Node<'d>),
    /// After them.
    Leave(Node<'d>),
}

/// The walk that [`Node::events`] makes.
#[derive(Clone, Debug)]
pub struct Events<'d> {
    root: Node<'d>,
    next: Option<Event<'d>>,
}

impl<'d> Events<'d> {
    /// Goes on after `node`, without what is left of its children and without leaving it.
    #[inline]
    pub(crate) fn skip_node(&mut self, node: Node<'d>) {
        self.next = if node.id() == self.root.id() {
            None
        } else {
            node.next_sibling().map(Event::Enter).or_else(|| node.parent().map(Event::Leave))
        };
    }
}

impl<'d> Iterator for Events<'d> {
    type Item = Event<'d>;

    #[inline]
    fn next(&mut self) -> Option<Event<'d>> {
        let event = self.next?;
        match event {
            Event::Enter(node) => {
                self.next = Some(node.first_child().map_or(Event::Leave(node), Event::Enter))
            }
            Event::Leave(node) => self.skip_node(node),
        }
        Some(event)
    }
}

impl FusedIterator for Events<'_> {}

impl<'d> Node<'d> {
    /// The nodes directly in it.
    pub fn children(&self) -> impl Iterator<Item = Node<'d>> + Clone + use<'d> {
        successors(self.first_child(), Node::next_sibling)
    }

    /// Its parent, that node's parent, and so on.
    pub fn ancestors(&self) -> impl Iterator<Item = Node<'d>> + Clone + use<'d> {
        successors(self.parent(), Node::parent)
    }

    /// Every node below it, in document order.
    pub fn descendants(&self) -> impl Iterator<Item = Node<'d>> + Clone + use<'d> {
        let root = *self;
        successors(self.first_child(), move |node| node.next_within(root))
    }

    /// The node itself, and then its descendants.
    pub(crate) fn subtree(&self) -> impl Iterator<Item = Node<'d>> + Clone + use<'d> {
        std::iter::once(*self).chain(self.descendants())
    }

    /// The node after it in document order, if that is still below `root`.
    #[inline]
    fn next_within(&self, root: Self) -> Option<Self> {
        let tables = &self.document().tables;
        if tables.rearranged {
            let open = successors(Some(*self), Node::parent).take_while(|node| *node != root);
            return self.first_child().or_else(|| open.filter_map(|it| it.next_sibling()).next());
        }
        // The records are in document order, so one whose parent comes before `root` lies outside it.
        let next = self.id().0 + 1;
        let parent = tables.records.get(next as usize)?.parent;
        (root.id().0..next).contains(&parent).then(|| Node::new(self.document(), next))
    }

    /// Enters and leaves the node and each node below it.
    #[inline]
    pub fn events(&self) -> Events<'d> {
        Events { root: *self, next: Some(Event::Enter(*self)) }
    }
}
