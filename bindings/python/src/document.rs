//! A parsed document, which owns the tree that its nodes point into.

use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyString};
use self_cell::self_cell;

use crate::errors::{edit_error, limit_error};
use crate::kinds::kind_named;
use crate::node::Node;
use crate::offsets::Offsets;
use crate::results::HEADING;
use crate::text::Text;
use crate::work::Shared;

pub(crate) type Tree = spanmark::Document<'static>;

self_cell!(
    struct IndexedSource {
        owner: String,
        #[covariant]
        dependent: Offsets,
    }
);

pub(crate) struct Parsed {
    pub(crate) tree: Tree,
    /// Made when a position is first asked for.
    indexed: Option<IndexedSource>,
}

impl Parsed {
    pub(crate) fn offsets(&mut self) -> &Offsets<'_> {
        let index = || IndexedSource::new(self.tree.source().to_owned(), |it| Offsets::new(it));
        self.indexed.get_or_insert_with(index).borrow_dependent()
    }
}

/// A tree of nodes, which `parse` makes.
#[pyclass(frozen, module = "spanmark")]
pub(crate) struct Document {
    /// The text that was parsed. Edits do not change it.
    #[pyo3(get)]
    source: Py<PyString>,
    size: usize,
    parsed: Shared<Parsed>,
}

impl Document {
    pub(crate) fn new(source: Py<PyString>, tree: Tree) -> Self {
        let size = tree.source().len();
        Self { source, size, parsed: Shared::new(Parsed { tree, indexed: None }) }
    }

    /// For work on a few nodes.
    pub(crate) fn briefly<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Parsed) -> PyResult<T> + Send,
    ) -> PyResult<T> {
        self.parsed.run(py, 0, work)
    }

    /// For work on the whole tree.
    fn throughout<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Tree) -> PyResult<T> + Send,
    ) -> PyResult<T> {
        self.parsed.run(py, self.size, |parsed| work(&parsed.tree))
    }
}

#[pymethods]
impl Document {
    /// The node of kind `document`.
    #[getter]
    fn root(this: &Bound<'_, Self>) -> PyResult<Node> {
        let id = this.get().briefly(this.py(), |parsed| Ok(parsed.tree.root().id()))?;
        Ok(Node::new(this, id))
    }

    /// The root and every node below it, in document order. Edits on the way do not disturb it.
    fn walk<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyIterator>> {
        Self::root(this)?.walk(this.py())
    }

    /// The innermost node whose source holds `source[offset]`.
    fn node_at(this: &Bound<'_, Self>, offset: isize) -> PyResult<Option<Node>> {
        let id = this.get().briefly(this.py(), |parsed| {
            let offset = usize::try_from(offset).ok().and_then(|it| parsed.offsets().offset(it));
            Ok(offset.and_then(|offset| parsed.tree.node_at(offset)).map(|node| node.id()))
        })?;
        Ok(id.map(|id| Node::new(this, id)))
    }

    /// The headings, each with its unique id.
    fn headings<'py>(this: &Bound<'py, Self>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let headings = this.get().throughout(this.py(), |tree| Ok(tree.headings()))?;
        let fields =
            headings.iter().map(|it| (it.level(), it.text(), it.id(), Node::new(this, it.node())));
        HEADING.make_all(this.py(), fields)
    }

    /// Makes a node, to be filled and then inserted. `value` is for a kind that has one.
    #[pyo3(signature = (kind, value = None))]
    fn create(this: &Bound<'_, Self>, kind: Text, value: Option<Text>) -> PyResult<Node> {
        let (kind, value) = (kind_named(&kind)?, value.as_deref());
        let id = this.get().briefly(this.py(), |Parsed { tree, .. }| {
            let id = tree.create(kind).map_err(edit_error)?;
            value.map_or(Ok(()), |value| tree.set_value(id, value)).map_err(edit_error)?;
            Ok(id)
        })?;
        Ok(Node::new(this, id))
    }

    /// The document as HTML.
    fn to_html(&self, py: Python<'_>) -> PyResult<String> {
        self.throughout(py, |tree| Ok(tree.to_html()))
    }

    /// The document as tidy Markdown in its own dialect.
    fn to_markdown(&self, py: Python<'_>) -> PyResult<String> {
        self.throughout(py, |tree| tree.to_markdown().map_err(|it| limit_error(&it, tree.source())))
    }

    /// The document as plain text.
    fn to_text(&self, py: Python<'_>) -> PyResult<String> {
        self.throughout(py, |tree| Ok(tree.to_text()))
    }

    /// The document as mdast, whose positions count UTF-16 units unless `units` says otherwise.
    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        self.throughout(py, |tree| Ok(tree.to_json()))
    }

    /// The document as CommonMark XML.
    fn to_xml(&self, py: Python<'_>) -> PyResult<String> {
        self.throughout(py, |tree| Ok(tree.to_xml()))
    }
}
