//! The library's errors as Python exceptions.

use std::fmt::Display;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::import_exception;
use pyo3::prelude::*;
use spanmark::{Error, Limit};

import_exception!(spanmark._errors, LimitError);
import_exception!(spanmark._errors, EditError);
import_exception!(spanmark._errors, FrontMatterError);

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

pub(crate) fn wrong_type(subject: impl Display, expected: &str, given: &Bound<'_, PyAny>) -> PyErr {
    match given.get_type().name() {
        Ok(given) => PyTypeError::new_err(format!("{subject} must be {expected}, not {given}")),
        Err(error) => error,
    }
}

pub(crate) fn value_error(reason: impl Display) -> PyErr {
    PyValueError::new_err(reason.to_string())
}
