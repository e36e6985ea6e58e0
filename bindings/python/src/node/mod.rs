//! A node of a parsed document, whose properties read and edit the tree.

mod access;

use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};
use spanmark::{EditError, NodeId, Place};

use crate::document::Document;
use crate::kinds::{alignment_name, alignment_named, kind_name, part_named};
use crate::parsed::Tree;
use crate::results::ATTRIBUTE;
use crate::text::Text;

/// A node of a `Document`. A property is `None`, empty or false for the kinds that it does not apply
/// to. An edit that would make an invalid tree raises `EditError` and changes nothing.
#[pyclass(frozen, eq, hash, module = "spanmark")]
pub(crate) struct Node {
    document: Py<Document>,
    id: NodeId,
}

#[pymethods]
impl Node {
    /// What it is, such as `heading` or `code_block`.
    #[getter]
    fn kind(&self, py: Python<'_>) -> PyResult<&'static str> {
        self.read(py, |node| kind_name(node.kind()))
    }

    /// `source[start:end]` is its source, markers included. A node that an edit made has none.
    #[getter]
    fn start(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        Ok(self.indices(py, |node| node.span())?.map(|(start, _)| start))
    }

    /// See `start`.
    #[getter]
    fn end(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        Ok(self.indices(py, |node| node.span())?.map(|(_, end)| end))
    }

    /// The line on which it starts, from 1.
    #[getter]
    fn line(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        Ok(self.line_and_column(py)?.map(|(line, _)| line))
    }

    /// The column at which it starts, in characters from 1.
    #[getter]
    fn column(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        Ok(self.line_and_column(py)?.map(|(_, column)| column))
    }

    /// The `(start, end)` of a part of its syntax, such as `destination`, if the author typed that.
    fn part(&self, py: Python<'_>, name: Text) -> PyResult<Option<(usize, usize)>> {
        let part = part_named(&name)?;
        self.indices(py, |node| node.part(part))
    }

    /// What a reader sees of it, as plain text.
    #[getter]
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.read(py, |node| node.text())
    }

    /// `None` for the root, and for a node that is not in the tree.
    #[getter]
    fn parent(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        self.neighbour(py, |node| node.parent())
    }

    /// A new list of the nodes directly in it.
    #[getter]
    fn children(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        self.related(py, |node| node.children().map(|child| child.id()).collect())
    }

    /// The node after it in its parent.
    #[getter]
    fn next_sibling(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        self.neighbour(py, |node| node.next_sibling())
    }

    /// The node before it in its parent.
    #[getter]
    fn previous_sibling(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        self.neighbour(py, |node| node.previous_sibling())
    }

    /// The node and every node below it, in document order. Edits on the way do not disturb it.
    pub(crate) fn walk<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        let nodes = self.related(py, |node| {
            std::iter::once(node).chain(node.descendants()).map(|node| node.id()).collect()
        })?;
        nodes.into_pyobject(py)?.try_iter()
    }

    /// The decoded content of text, code, a formula, raw HTML or front matter; MDX's JavaScript.
    #[getter]
    fn value(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.value())
    }

    #[setter]
    fn set_value(&self, py: Python<'_>, value: Text) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_value(id, &value))
    }

    /// Where a link, an image or a definition leads. A reference has its definition's.
    #[getter]
    fn destination(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.destination())
    }

    #[setter]
    fn set_destination(&self, py: Python<'_>, value: Text) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_destination(id, &value))
    }

    /// The title of a link, an image or a definition.
    #[getter]
    fn title(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.title())
    }

    #[setter]
    fn set_title(&self, py: Python<'_>, value: Option<Text>) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_title(id, value.as_deref()))
    }

    /// The label of a reference, a definition or a footnote.
    #[getter]
    fn label(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.label())
    }

    #[setter]
    fn set_label(&self, py: Python<'_>, value: Text) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_label(id, &value))
    }

    /// A heading's level, from 1 to 6.
    #[getter]
    fn level(&self, py: Python<'_>) -> PyResult<Option<u8>> {
        self.read(py, |node| node.level())
    }

    #[setter]
    fn set_level(&self, py: Python<'_>, value: i64) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_level(id, value.try_into().unwrap_or(u8::MAX)))
    }

    /// A code block's info string.
    #[getter]
    fn info(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.info())
    }

    #[setter]
    fn set_info(&self, py: Python<'_>, value: Text) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_info(id, &value))
    }

    /// The first word of `info`; `yaml` or `toml` for front matter.
    #[getter]
    fn language(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.language())
    }

    /// The first number of an ordered list. A list with bullets has none.
    #[getter]
    fn first_number(&self, py: Python<'_>) -> PyResult<Option<u32>> {
        self.read(py, |node| node.start())
    }

    #[setter]
    fn set_first_number(&self, py: Python<'_>, value: Option<i64>) -> PyResult<()> {
        self.edit(py, |tree, id| {
            tree.set_start(id, value.map(|it| it.try_into().unwrap_or(u32::MAX)))
        })
    }

    /// Whether this is a list with no blank line between or within its items.
    #[getter]
    fn tight(&self, py: Python<'_>) -> PyResult<bool> {
        self.read(py, |node| node.is_tight())
    }

    #[setter]
    fn set_tight(&self, py: Python<'_>, value: bool) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_tight(id, value))
    }

    /// Whether a list item that is a task is done.
    #[getter]
    fn checked(&self, py: Python<'_>) -> PyResult<Option<bool>> {
        self.read(py, |node| node.checked())
    }

    #[setter]
    fn set_checked(&self, py: Python<'_>, value: Option<bool>) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_checked(id, value))
    }

    /// For each column of a table, `left`, `center`, `right` or `None`.
    #[getter]
    fn alignments<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let columns = self.read(py, |node| node.alignments().to_vec())?;
        PyTuple::new(py, columns.into_iter().map(|column| column.map(alignment_name)))
    }

    #[setter]
    fn set_alignments(&self, py: Python<'_>, value: Vec<Option<Text>>) -> PyResult<()> {
        let columns = value.iter().map(|name| name.as_deref().map(alignment_named).transpose());
        let columns = columns.collect::<PyResult<Vec<_>>>()?;
        self.edit(py, |tree, id| {
            if tree.node(id).is_some_and(|node| node.alignments().len() != columns.len()) {
                return Err(EditError::InvalidValue("a table has one alignment for each column"));
            }
            (0..).zip(columns).try_for_each(|(index, column)| tree.set_alignment(id, index, column))
        })
    }

    /// The syntax in which an element was typed, such as `directive` or `jsx`. The elements are the
    /// kinds `container`, `leaf_element`, `inline_element` and `alert`.
    #[getter]
    fn notation(&self, py: Python<'_>) -> PyResult<Option<&'static str>> {
        self.read(py, |node| Some(node.notation()?.name()))
    }

    /// The name of an element.
    #[getter]
    fn name(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.name())
    }

    #[setter]
    fn set_name(&self, py: Python<'_>, value: Text) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_name(id, &value))
    }

    /// Those of an element, a heading, a link, an image or code, in the order typed.
    #[getter]
    fn attributes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let attributes = self.read(py, |node| node.attributes().to_vec())?;
        let indices = |span| self.indices(py, |_| span);
        let made = attributes.iter().map(|it| {
            let (start, end) = indices(it.span())?.unzip();
            let (key_span, value_span) = (indices(it.key_span())?, indices(it.value_span())?);
            let (key, value, is_expression) = (it.key(), it.value(), it.is_expression());
            ATTRIBUTE.make(py, (key, value, is_expression, start, end, key_span, value_span))
        });
        PyTuple::new(py, made.collect::<PyResult<Vec<_>>>()?)
    }

    /// The value of its last attribute with this key. It is empty if the key stands alone.
    fn attribute(&self, py: Python<'_>, key: Text) -> PyResult<Option<String>> {
        self.read(py, |node| node.attribute(&key).map(str::to_owned))
    }

    /// Sets an attribute to text, which is empty for a flag, or removes it.
    #[pyo3(signature = (key, value))]
    fn set_attribute(&self, py: Python<'_>, key: Text, value: Option<Text>) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_attribute(id, &key, value.as_deref()))
    }

    /// Sets an attribute of a JSX element to an expression, which is given without its braces.
    fn set_expression_attribute(
        &self,
        py: Python<'_>,
        key: Text,
        javascript: Text,
    ) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_expression_attribute(id, &key, &javascript))
    }

    /// The id that the author gave a heading. `Document.headings` has every heading's.
    #[getter]
    fn heading_id(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.heading_id())
    }

    #[setter]
    fn set_heading_id(&self, py: Python<'_>, value: Option<Text>) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_heading_id(id, value.as_deref()))
    }

    /// The classes among its `attributes`.
    #[getter]
    fn classes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.read(py, |node| Vec::from_iter(node.classes().map(str::to_owned)))?)
    }

    #[setter]
    fn set_classes(&self, py: Python<'_>, value: Vec<Text>) -> PyResult<()> {
        self.edit(py, |tree, id| {
            tree.set_classes(id, &Vec::from_iter(value.iter().map(|it| &**it)))
        })
    }

    /// Whether this is a link or an image in double brackets.
    #[getter]
    fn is_wiki_link(&self, py: Python<'_>) -> PyResult<bool> {
        self.read(py, |node| node.is_wiki_link())
    }

    /// The page that a wiki link names. Setting it makes a wiki link of a link or an image.
    #[getter]
    fn wiki_target(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.string(py, |node| node.destination().filter(|_| node.is_wiki_link()))
    }

    #[setter]
    fn set_wiki_target(&self, py: Python<'_>, value: Text) -> PyResult<()> {
        self.edit(py, |tree, id| tree.set_wiki_target(id, &value))
    }

    /// Makes `node` its last child. A node that has a place already is moved.
    fn append(&self, py: Python<'_>, node: &Self) -> PyResult<()> {
        let node = self.of_same_document(node)?;
        self.edit(py, |tree, id| tree.insert(node, Place::LastIn(id)))
    }

    /// Makes `node` its first child.
    fn prepend(&self, py: Python<'_>, node: &Self) -> PyResult<()> {
        let node = self.of_same_document(node)?;
        self.edit(py, |tree, id| tree.insert(node, Place::FirstIn(id)))
    }

    /// Puts `node` before this one.
    fn insert_before(&self, py: Python<'_>, node: &Self) -> PyResult<()> {
        let node = self.of_same_document(node)?;
        self.edit(py, |tree, id| tree.insert(node, Place::Before(id)))
    }

    /// Puts `node` after this one.
    fn insert_after(&self, py: Python<'_>, node: &Self) -> PyResult<()> {
        let node = self.of_same_document(node)?;
        self.edit(py, |tree, id| tree.insert(node, Place::After(id)))
    }

    /// Puts `node`, which may come from within this one, in its place.
    fn replace_with(&self, py: Python<'_>, node: &Self) -> PyResult<()> {
        let node = self.of_same_document(node)?;
        self.edit(py, |tree, id| tree.replace(id, node))
    }

    /// Takes it and all that it holds out of the tree. It can be inserted again.
    fn remove(&self, py: Python<'_>) -> PyResult<()> {
        self.edit(py, Tree::remove)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let span =
            self.indices(py, |node| node.span())?.map(|(start, end)| format!(" {start}:{end}"));
        Ok(format!("<Node {}{}>", self.kind(py)?, span.unwrap_or_default()))
    }
}
