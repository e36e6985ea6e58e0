//! Makes the data classes of `python/spanmark/_results.py`.

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;

pub(crate) struct ResultClass {
    name: &'static str,
    class: PyOnceLock<Py<PyType>>,
}

pub(crate) static BLOCK: ResultClass = ResultClass::named("Block");
pub(crate) static CHANGES: ResultClass = ResultClass::named("Changes");
pub(crate) static FINDING: ResultClass = ResultClass::named("Finding");
pub(crate) static HEADING: ResultClass = ResultClass::named("Heading");
pub(crate) static MIGRATED: ResultClass = ResultClass::named("Migrated");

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
