//! A parsed document, which owns the tree that its nodes point into.

use std::collections::HashMap;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyString};
use spanmark::Destination;

use crate::errors::{FrontMatterError, limit_error};
use crate::hooks::{Hooks, OnDocument, text_or_none};
use crate::kinds::kind_named;
use crate::node::Node;
use crate::parsed::{Parsed, Tree};
use crate::results::{self, HEADING, LINKS};
use crate::settings::named;
use crate::text::Text;
use crate::work::{self, Shared};

/// A tree of nodes, which `parse` makes.
#[pyclass(frozen, module = "spanmark")]
pub(crate) struct Document {
    /// The text that was parsed. Edits do not change it.
    #[pyo3(get)]
    source: Py<PyString>,
    parsed: Shared<Parsed>,
}

impl Document {
    pub(crate) fn new(source: Py<PyString>, tree: Tree) -> Self {
        Self { source, parsed: Shared::new(Parsed::new(tree)) }
    }

    /// Python can reach only its nodes, so it needs no `source`.
    pub(crate) fn of_piece(py: Python<'_>, tree: Tree) -> Self {
        Self { source: PyString::new(py, "").unbind(), parsed: Shared::new(Parsed::of_piece(tree)) }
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
        let tree = self.tree(py)?;
        work::run(py, tree.source().len(), || work(&tree))
    }

    /// The tree as it is now.
    fn tree(&self, py: Python<'_>) -> PyResult<Arc<Tree>> {
        self.briefly(py, |parsed| Ok(Arc::clone(&parsed.tree)))
    }

    fn rewrite_destinations(
        &self,
        py: Python<'_>,
        rewrite: impl FnMut(&Destination) -> Option<String> + Send,
    ) -> PyResult<()> {
        let size = self.tree(py)?.source().len();
        self.parsed.run(py, size, |parsed| parsed.edit(|tree| tree.rewrite_destinations(rewrite)))
    }

    /// It keeps the GIL, which each hook would otherwise have to wait for.
    pub(crate) fn to_html_with(this: &Bound<'_, Self>, hooks: &Hooks) -> PyResult<String> {
        let (py, document) = (this.py(), this.get());
        let tree = document.briefly(py, |parsed| Ok(parsed.begin_hooks()))?;
        let html = work::guarded(|| Ok(tree.to_html_with_hooks(&mut OnDocument(hooks, this))));
        document.briefly(py, |parsed| {
            parsed.end_hooks();
            Ok(())
        })?;
        hooks.raise().and(html)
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

    /// The data of its YAML or TOML, or `None` if it has none or the dialect reads none. Each use
    /// gives a new `dict`, or raises `FrontMatterError`.
    #[getter]
    fn front_matter<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let tree = self.tree(py)?;
        let Some(front_matter) = work::guarded(|| Ok(tree.front_matter()))? else {
            return Ok(None);
        };
        let mistakes = Vec::from_iter(front_matter.finding().cloned());
        match results::findings(py, &mistakes, tree.source())?.pop() {
            Some(finding) => Err(FrontMatterError::new_err((finding.unbind(),))),
            None => results::data(py, front_matter.data()).map(Some),
        }
    }

    /// Its destinations, and what is broken among them. It touches no file and no network.
    fn links<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let tree = self.tree(py)?;
        let (findings, links) = work::run(py, tree.source().len(), || {
            let links = tree.links();
            Ok((links.findings(), links))
        })?;
        let destinations = results::destinations(py, links.destinations(), tree.source())?;
        LINKS.make(py, (destinations, results::findings(py, &findings, tree.source())?))
    }

    /// Where MDX is broken, and why. The tree keeps such syntax as text. No other dialect has errors.
    fn syntax_errors<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let tree = self.tree(py)?;
        results::findings(py, &tree.syntax_errors(), tree.source())
    }

    /// Offers `replace` each destination that the page has, and changes those for which it returns a
    /// URL. Raw HTML counts where it is allowed. If `replace` raises, nothing changes.
    fn replace_destinations(&self, py: Python<'_>, replace: &Bound<'_, PyAny>) -> PyResult<()> {
        // `replace` may use the document, so it runs between two passes and without the lock.
        let mut offered = Vec::new();
        self.rewrite_destinations(py, |old| {
            offered.push(old.clone());
            None
        })?;
        let offers = results::destinations(py, &offered, self.tree(py)?.source())?;
        let mut urls = HashMap::new();
        for (old, offer) in offered.iter().zip(offers) {
            let url = text_or_none(&replace.call1((offer,))?, || "replace".into())?;
            urls.extend(url.map(|url| (old.span(), url)));
        }
        self.rewrite_destinations(py, |old| urls.remove(&old.span()))
    }

    /// Makes a node, to be filled and then inserted. `value` is for a kind that has one.
    #[pyo3(signature = (kind, value = None))]
    fn create(this: &Bound<'_, Self>, kind: Text, value: Option<Text>) -> PyResult<Node> {
        let (kind, value) = (kind_named(&kind)?, value.as_deref());
        let id = this.get().briefly(this.py(), |parsed| {
            parsed.edit(|tree| {
                let id = tree.create(kind)?;
                value.map_or(Ok(()), |value| tree.set_value(id, value)).map(|()| id)
            })
        })?;
        Ok(Node::new(this, id))
    }

    /// Makes an empty element, to be filled and then inserted. For syntax of one's own, `name` is the
    /// name of that.
    #[pyo3(signature = (kind, notation, name = None))]
    fn create_element(
        this: &Bound<'_, Self>,
        kind: Text,
        notation: Text,
        name: Option<Text>,
    ) -> PyResult<Node> {
        let (kind, notation) = (kind_named(&kind)?, named(&notation)?);
        let name = name.as_deref().unwrap_or_default();
        let id = this.get().briefly(this.py(), |parsed| {
            parsed.edit(|tree| tree.create_element(kind, notation, name))
        })?;
        Ok(Node::new(this, id))
    }

    /// The document as HTML. `hooks` maps kinds of node to functions that write them: see `Hook`.
    #[pyo3(signature = (*, hooks = None))]
    fn to_html(this: &Bound<'_, Self>, hooks: Option<&Bound<'_, PyAny>>) -> PyResult<String> {
        match Hooks::new(hooks)? {
            Some(hooks) => Self::to_html_with(this, &hooks),
            None => this.get().throughout(this.py(), |tree| Ok(tree.to_html())),
        }
    }

    /// `source` with only the edited parts changed. If an edited source has a lone surrogate, which
    /// would be lost, this raises `UnicodeEncodeError`.
    fn to_source<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let changed = self.throughout(py, |tree| {
            let text = tree.to_source().map_err(|it| limit_error(&it, tree.source()))?;
            Ok(Some(text).filter(|text| text != tree.source()))
        })?;
        let source = self.source.bind(py);
        let Some(changed) = changed else { return Ok(source.clone()) };
        source.to_str().map(|_| PyString::new(py, &changed))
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
