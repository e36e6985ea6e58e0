//! A Python string as UTF-8.

use std::ops::Deref;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyString};

/// UTF-8 cannot hold a lone surrogate, so each becomes one U+FFFD, and no index shifts.
pub(crate) enum Text {
    Whole(PyBackedStr),
    Repaired(String),
}

impl Text {
    pub(crate) fn new(string: &Bound<'_, PyString>) -> PyResult<Self> {
        if let Ok(text) = PyBackedStr::try_from(string.clone()) {
            return Ok(Self::Whole(text));
        }
        let encoded = string.call_method1("encode", ("utf-32-le", "surrogatepass"))?;
        let (code_points, _) = encoded.cast::<PyBytes>()?.as_bytes().as_chunks();
        let chars = code_points.iter().map(|&bytes| char::from_u32(u32::from_le_bytes(bytes)));
        Ok(Self::Repaired(chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()))
    }
}

impl FromPyObject<'_, '_> for Text {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Self::new(&*object.cast::<PyString>()?)
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::Whole(text) => text,
            Self::Repaired(text) => text,
        }
    }
}
