//! Hooks for a live document, which has a short-lived tree for each piece of its text.

use std::sync::Arc;

use pyo3::prelude::*;
use spanmark::Node;

use crate::document::Document;
use crate::hooks::Hooks;
use crate::parsed::Tree;

/// A hook may keep its node, so it gets one of a copy of the piece's tree.
pub(super) struct OnPieces {
    hooks: Arc<Hooks>,
    /// The copy, until a hook is first called for it.
    tree: Option<Tree>,
    document: Option<Py<Document>>,
}

impl OnPieces {
    pub(super) fn new(hooks: &Arc<Hooks>) -> Self {
        Self { hooks: Arc::clone(hooks), tree: None, document: None }
    }
}

impl spanmark::Hooks for OnPieces {
    fn begin(&mut self, tree: &spanmark::Document<'_>) {
        self.tree = Some(tree.clone().into_owned());
    }

    fn wants(&self, node: Node<'_>) -> bool {
        self.hooks.want(node)
    }

    fn html(&mut self, node: Node<'_>, inner: &str, default: &str) -> Option<String> {
        Python::attach(|py| {
            if let Some(tree) = self.tree.take() {
                self.document = self.hooks.keep_error(Py::new(py, Document::of_piece(py, tree)));
            }
            self.hooks.call(self.document.as_ref()?.bind(py), node, inner, default)
        })
    }

    fn has_failed(&self) -> bool {
        self.hooks.have_raised()
    }
}
