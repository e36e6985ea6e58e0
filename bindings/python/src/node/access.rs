//! How a node reaches the tree that its document holds.

use std::hash::{Hash, Hasher};

use pyo3::prelude::*;
use spanmark::{EditError, NodeId, Span};

use super::Node;
use crate::document::Document;
use crate::errors::edit_error;
use crate::offsets::Offsets;
use crate::parsed::Tree;

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && self.document.is(&other.document)
    }
}

impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.id, self.document.as_ptr()).hash(state);
    }
}

impl Node {
    pub(crate) fn new(document: &Bound<'_, Document>, id: NodeId) -> Self {
        Self { document: document.clone().unbind(), id }
    }

    pub(super) fn read<T: Send>(
        &self,
        py: Python<'_>,
        read: impl FnOnce(spanmark::Node<'_>) -> T + Send,
    ) -> PyResult<T> {
        self.document.get().briefly(py, |parsed| parsed.node(self.id).map(read))
    }

    pub(super) fn string(
        &self,
        py: Python<'_>,
        read: fn(spanmark::Node<'_>) -> Option<&str>,
    ) -> PyResult<Option<String>> {
        self.read(py, |node| read(node).map(str::to_owned))
    }

    /// Converts the span that `pick` gives, if it gives one.
    fn locate<T: Send>(
        &self,
        py: Python<'_>,
        pick: impl FnOnce(spanmark::Node<'_>) -> Option<Span> + Send,
        convert: fn(&Offsets<'_>, Span) -> Option<T>,
    ) -> PyResult<Option<T>> {
        self.document.get().briefly(py, |parsed| {
            let span = pick(parsed.node(self.id)?).filter(|_| !parsed.is_piece);
            Ok(span.and_then(|span| convert(parsed.offsets(), span)))
        })
    }

    pub(super) fn indices(
        &self,
        py: Python<'_>,
        pick: impl FnOnce(spanmark::Node<'_>) -> Option<Span> + Send,
    ) -> PyResult<Option<(usize, usize)>> {
        self.locate(py, pick, |offsets, span| Some(offsets.indices(span)))
    }

    pub(super) fn line_and_column(&self, py: Python<'_>) -> PyResult<Option<(usize, usize)>> {
        self.locate(py, |node| node.span(), |offsets, span| offsets.line_and_column(span.start()))
    }

    pub(super) fn neighbour(
        &self,
        py: Python<'_>,
        step: fn(spanmark::Node<'_>) -> Option<spanmark::Node<'_>>,
    ) -> PyResult<Option<Self>> {
        let id = self.read(py, |node| step(node).map(|node| node.id()))?;
        Ok(id.map(|id| Self::new(self.document.bind(py), id)))
    }

    pub(super) fn related(
        &self,
        py: Python<'_>,
        list: fn(spanmark::Node<'_>) -> Vec<NodeId>,
    ) -> PyResult<Vec<Self>> {
        let ids = self.read(py, list)?;
        Ok(ids.into_iter().map(|id| Self::new(self.document.bind(py), id)).collect())
    }

    pub(super) fn edit(
        &self,
        py: Python<'_>,
        edit: impl FnOnce(&mut Tree, NodeId) -> Result<(), EditError> + Send,
    ) -> PyResult<()> {
        self.document.get().briefly(py, |parsed| parsed.edit(|tree| edit(tree, self.id)))
    }

    pub(super) fn of_same_document(&self, other: &Self) -> PyResult<NodeId> {
        let is_same = self.document.is(&other.document);
        if is_same { Ok(other.id) } else { Err(edit_error(EditError::UnknownNode)) }
    }
}
