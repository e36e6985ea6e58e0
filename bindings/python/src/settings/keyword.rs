//! One keyword argument, read as the type that it must have.

use std::str::FromStr;

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyString};
use spanmark::UnknownName;

use super::named;
use crate::errors::{value_error, wrong_type};
use crate::text::Text;

pub(super) struct Keyword<'py> {
    pub(super) name: Text,
    pub(super) value: Bound<'py, PyAny>,
}

impl<'py> Keyword<'py> {
    pub(super) fn wrong_type(&self, expected: &str, given: &Bound<'_, PyAny>) -> PyErr {
        wrong_type(&*self.name, expected, given)
    }

    /// Only a real `bool` will do: a string such as `"false"` must not allow HTML.
    pub(super) fn flag(&self) -> PyResult<bool> {
        self.value.extract().map_err(|_| self.wrong_type("a bool", &self.value))
    }

    pub(super) fn text(&self) -> PyResult<Text> {
        self.value.extract().map_err(|_| self.wrong_type("a str", &self.value))
    }

    pub(super) fn count(&self) -> PyResult<usize> {
        if !self.value.is_instance_of::<PyInt>() || self.value.is_instance_of::<PyBool>() {
            return Err(self.wrong_type("an int", &self.value));
        }
        if self.value.lt(0)? {
            return Err(value_error(format!("{} must not be negative", &*self.name)));
        }
        Ok(self.value.extract().unwrap_or(usize::MAX))
    }

    pub(super) fn choice<T: FromStr<Err = UnknownName>>(&self) -> PyResult<T> {
        named(&self.text()?)
    }

    /// The items of any iterable but a string, which a caller meant as one item.
    pub(super) fn items(&self, expected: &str) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let items = self.value.try_iter().ok().filter(|_| !self.value.is_instance_of::<PyString>());
        items.ok_or_else(|| self.wrong_type(expected, &self.value))?.collect()
    }

    pub(super) fn names(&self) -> PyResult<Vec<Text>> {
        let name = |item: &Bound<'_, PyAny>| {
            item.extract().map_err(|_| self.wrong_type("made of str", item))
        };
        self.items("a list of names")?.iter().map(name).collect()
    }
}
