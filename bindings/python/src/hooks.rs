//! Hands the nodes that Python has hooks for to those hooks.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyMapping;
use pyo3::{PyTraverseError, PyVisit};
use spanmark::Kind;

use crate::document::Document;
use crate::errors::wrong_type;
use crate::kinds::{hooked_kind_named, kind_name};
use crate::node::Node;
use crate::text::Text;

struct Hook {
    kind: Kind,
    function: Py<PyAny>,
    /// Whether it requires a third argument, the node's default HTML.
    takes_default: bool,
}

impl Hook {
    fn new(name: &Bound<'_, PyAny>, function: Bound<'_, PyAny>) -> PyResult<Self> {
        static TAKES_DEFAULT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let name: Text = name.extract().map_err(|_| wrong_type("a hook's key", "a str", name))?;
        let kind = hooked_kind_named(&name)?;
        if !function.is_callable() {
            return Err(wrong_type(format!("the hook {}", &*name), "callable", &function));
        }
        let ask = TAKES_DEFAULT.import(function.py(), "spanmark._hooks", "takes_default")?;
        let takes_default = ask.call1((&function,))?.extract()?;
        Ok(Self { kind, function: function.unbind(), takes_default })
    }

    fn call(
        &self,
        py: Python<'_>,
        node: Node,
        inner: &str,
        default: &str,
    ) -> PyResult<Option<String>> {
        let function = self.function.bind(py);
        let answer = if self.takes_default {
            function.call1((node, inner, default))?
        } else {
            function.call1((node, inner))?
        };
        text_or_none(&answer, || format!("the hook {}", kind_name(self.kind)))
    }
}

/// Reads what a function of the caller's has returned.
pub(crate) fn text_or_none(
    answer: &Bound<'_, PyAny>,
    function: impl FnOnce() -> String,
) -> PyResult<Option<String>> {
    match answer.extract::<Option<Text>>() {
        Ok(text) => Ok(text.as_deref().map(str::to_owned)),
        Err(_) => Err(wrong_type(format!("the result of {}", function()), "a str or None", answer)),
    }
}

/// The keyword `hooks`, and the exception that one of them has raised.
pub(crate) struct Hooks {
    all: Vec<Hook>,
    raised: Mutex<Option<PyErr>>,
}

impl Hooks {
    /// `None` if there is no hook.
    pub(crate) fn new(keyword: Option<&Bound<'_, PyAny>>) -> PyResult<Option<Self>> {
        let Some(keyword) = keyword else { return Ok(None) };
        let not_a_mapping = |_| wrong_type("hooks", "a mapping of kinds to functions", keyword);
        let mut all = Vec::new();
        for item in keyword.cast::<PyMapping>().map_err(not_a_mapping)?.items()? {
            let (name, function): (Bound<'_, PyAny>, _) = item.extract()?;
            all.push(Hook::new(&name, function)?);
        }
        Ok((!all.is_empty()).then(|| Self { all, raised: Mutex::new(None) }))
    }

    /// Once a hook has raised, no node has one.
    fn of(&self, node: spanmark::Node<'_>) -> Option<&Hook> {
        let kind = node.kind();
        self.all.iter().find(|hook| hook.kind == kind).filter(|_| !self.have_raised())
    }

    pub(crate) fn want(&self, node: spanmark::Node<'_>) -> bool {
        self.of(node).is_some()
    }

    pub(crate) fn have_raised(&self) -> bool {
        self.raised().is_some()
    }

    fn raised(&self) -> MutexGuard<'_, Option<PyErr>> {
        self.raised.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls the hook of `node`, which is one of `document`'s.
    pub(crate) fn call(
        &self,
        document: &Bound<'_, Document>,
        node: spanmark::Node<'_>,
        inner: &str,
        default: &str,
    ) -> Option<String> {
        let handle = Node::new(document, node.id());
        self.keep_error(self.of(node)?.call(document.py(), handle, inner, default))?
    }

    pub(crate) fn keep_error<T>(&self, result: PyResult<T>) -> Option<T> {
        result.map_err(|error| *self.raised() = Some(error)).ok()
    }

    /// Raises what a hook has raised, and makes the hooks ready for another call.
    pub(crate) fn raise(&self) -> PyResult<()> {
        self.raised().take().map_or(Ok(()), Err)
    }

    /// Shows the functions to Python's garbage collector.
    pub(crate) fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.all.iter().try_for_each(|hook| visit.call(&hook.function))
    }
}

/// Hooks for a parsed document.
pub(crate) struct OnDocument<'a, 'py>(pub(crate) &'a Hooks, pub(crate) &'a Bound<'py, Document>);

impl spanmark::Hooks for OnDocument<'_, '_> {
    fn wants(&self, node: spanmark::Node<'_>) -> bool {
        self.0.want(node)
    }

    fn html(&mut self, node: spanmark::Node<'_>, inner: &str, default: &str) -> Option<String> {
        self.0.call(self.1, node, inner, default)
    }
}
