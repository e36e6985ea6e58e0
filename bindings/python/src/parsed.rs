//! What a document's threads share: its tree, and the index of its source.

use std::sync::Arc;
use std::thread::{self, ThreadId};

use pyo3::PyResult;
use self_cell::self_cell;
use spanmark::{EditError, NodeId};

use crate::errors::edit_error;
use crate::offsets::Offsets;

pub(crate) type Tree = spanmark::Document<'static>;

self_cell!(
    struct IndexedSource {
        owner: String,
        #[covariant]
        dependent: Offsets,
    }
);

pub(crate) struct Parsed {
    /// Work on the whole tree holds a clone and not the lock, so that hooks can read nodes. An edit
    /// that comes meanwhile is made on a copy.
    pub(crate) tree: Arc<Tree>,
    /// Made when a position is first asked for.
    indexed: Option<IndexedSource>,
    /// The threads that are writing the tree with hooks.
    hooked_threads: Vec<ThreadId>,
    /// Whether it is a copy of a live document's piece, whose spans are not those of the whole text.
    pub(crate) is_piece: bool,
}

impl Parsed {
    pub(crate) fn new(tree: Tree) -> Self {
        Self { tree: Arc::new(tree), indexed: None, hooked_threads: Vec::new(), is_piece: false }
    }

    pub(crate) fn of_piece(tree: Tree) -> Self {
        Self { is_piece: true, ..Self::new(tree) }
    }

    pub(crate) fn node(&self, id: NodeId) -> PyResult<spanmark::Node<'_>> {
        self.tree.node(id).ok_or_else(|| edit_error(EditError::UnknownNode))
    }

    pub(crate) fn offsets(&mut self) -> &Offsets<'_> {
        let index = || IndexedSource::new(self.tree.source().to_owned(), |it| Offsets::new(it));
        self.indexed.get_or_insert_with(index).borrow_dependent()
    }

    /// A hook's edit would not reach the page that is being written, so it is refused.
    pub(crate) fn edit<T>(
        &mut self,
        edit: impl FnOnce(&mut Tree) -> Result<T, EditError>,
    ) -> PyResult<T> {
        if self.is_piece || self.hooked_threads.iter().any(|&id| id == thread::current().id()) {
            return Err(edit_error("a hook cannot edit the tree: edit it first, or return HTML"));
        }
        edit(Arc::make_mut(&mut self.tree)).map_err(edit_error)
    }

    /// Gives the tree for this thread to write with hooks, until [`end_hooks`](Self::end_hooks).
    pub(crate) fn begin_hooks(&mut self) -> Arc<Tree> {
        self.hooked_threads.push(thread::current().id());
        Arc::clone(&self.tree)
    }

    pub(crate) fn end_hooks(&mut self) {
        self.hooked_threads.extract_if(.., |id| *id == thread::current().id()).next();
    }
}
