//! The library's errors as Python exceptions.

use std::fmt::Display;

use pyo3::exceptions::PyValueError;
use pyo3::{PyErr, import_exception};
use spanmark::{Error, Limit};

import_exception!(spanmark._errors, LimitError);
import_exception!(spanmark._errors, EditError);

/// `source` went past a limit.
pub(crate) fn limit_error(error: &Error, source: &str) -> PyErr {
    let limit = match error.limit() {
        Limit::Size => "size",
        Limit::Depth => "depth",
        Limit::Expansion => "expansion",
        _ => "other",
    };
    let index = source.get(..error.offset()).unwrap_or(source).chars().count();
    let position = error.position();
    LimitError::new_err((error.to_string(), limit, index, position.line(), position.column()))
}

pub(crate) fn edit_error(reason: impl Display) -> PyErr {
    EditError::new_err(reason.to_string())
}

pub(crate) fn value_error(reason: impl Display) -> PyErr {
    PyValueError::new_err(reason.to_string())
}
