//! Makes plain values for Python, most of them the data classes of `python/spanmark/_results.py`.

use std::cell::LazyCell;

use pyo3::IntoPyObjectExt;
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyTuple};
use spanmark::{Data, Destination, Finding, Fix, Span};

use crate::offsets::Offsets;

/// A class, or a function that stands for one.
pub(crate) struct ResultClass {
    name: &'static str,
    class: PyOnceLock<Py<PyAny>>,
}

pub(crate) static ATTRIBUTE: ResultClass = ResultClass::named("Attribute");
pub(crate) static BLOCK: ResultClass = ResultClass::named("Block");
static DESTINATION: ResultClass = ResultClass::named("Destination");
static EDIT: ResultClass = ResultClass::named("Edit");
static FINDING: ResultClass = ResultClass::named("Finding");
static FIX: ResultClass = ResultClass::named("Fix");
pub(crate) static HEADING: ResultClass = ResultClass::named("Heading");
pub(crate) static LINKS: ResultClass = ResultClass::named("Links");
pub(crate) static MIGRATED: ResultClass = ResultClass::named("Migrated");
pub(crate) static PATCH: ResultClass = ResultClass::named("Patch");
pub(crate) static UNREAD_CHANGES: ResultClass = ResultClass::named("unread_changes");

impl ResultClass {
    const fn named(name: &'static str) -> Self {
        Self { name, class: PyOnceLock::new() }
    }

    /// `fields` is a tuple in the order of the class's fields.
    pub(crate) fn make<'py>(
        &self,
        py: Python<'py>,
        fields: impl PyCallArgs<'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.class.import(py, "spanmark._results", self.name)?.call1(fields)
    }

    pub(crate) fn make_all<'py>(
        &self,
        py: Python<'py>,
        all: impl IntoIterator<Item: PyCallArgs<'py>>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        all.into_iter().map(|fields| self.make(py, fields)).collect()
    }
}

/// `start`, `end`, `line` and `column`.
fn place(span: Span, offsets: &Offsets<'_>) -> [usize; 4] {
    let (start, end) = offsets.indices(span);
    let (line, column) = offsets.line_and_column(span.start()).unwrap_or((1, 1));
    [start, end, line, column]
}

/// Makes a result for each of `items`, whose spans are in `source`.
fn placed<'py, T>(
    items: &[T],
    source: &str,
    make: impl Fn(&T, &Offsets<'_>) -> PyResult<Bound<'py, PyAny>>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let offsets = LazyCell::new(|| Offsets::new(source));
    items.iter().map(|item| make(item, &offsets)).collect()
}

pub(crate) fn findings<'py>(
    py: Python<'py>,
    findings: &[Finding],
    source: &str,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    placed(findings, source, |finding, offsets| {
        let [start, end, line, column] = place(finding.span(), offsets);
        let (rule, message, suggestion) = (finding.rule(), finding.message(), finding.suggestion());
        let fixes = finding.fixes().iter().map(|it| fix(py, it, offsets));
        let fixes = PyTuple::new(py, fixes.collect::<PyResult<Vec<_>>>()?)?;
        let severity = finding.severity().name();
        FINDING.make(py, (rule, message, suggestion, start, end, line, column, severity, fixes))
    })
}

fn fix<'py>(py: Python<'py>, fix: &Fix, offsets: &Offsets<'_>) -> PyResult<Bound<'py, PyAny>> {
    let edits = fix.edits().iter().map(|edit| {
        let (start, end) = offsets.indices(edit.span());
        (start, end, edit.text())
    });
    FIX.make(py, (fix.title(), fix.is_safe(), PyTuple::new(py, EDIT.make_all(py, edits)?)?))
}

pub(crate) fn destinations<'py>(
    py: Python<'py>,
    destinations: &[Destination],
    source: &str,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    placed(destinations, source, |it, offsets| {
        let [start, end, line, column] = place(it.span(), offsets);
        let (picture, wiki_link, in_html) = (it.is_picture(), it.is_wiki_link(), it.is_in_html());
        DESTINATION.make(py, (it.url(), picture, wiki_link, in_html, start, end, line, column))
    })
}

/// The library bounds the depth of the data, and so that of this recursion.
pub(crate) fn data<'py>(py: Python<'py>, value: &Data) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Data::Bool(value, _) => value.into_bound_py_any(py),
        Data::Integer(value, _) => value.into_bound_py_any(py),
        Data::Float(value, _) => value.into_bound_py_any(py),
        Data::List(items) => {
            let items = items.iter().map(|item| data(py, item));
            items.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
        }
        Data::Map(entries) => {
            let map = PyDict::new(py);
            entries.iter().try_for_each(|(key, value)| map.set_item(&**key, data(py, value)?))?;
            Ok(map.into_any())
        }
        text_or_null => text_or_null.as_text().into_bound_py_any(py),
    }
}
