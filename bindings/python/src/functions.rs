//! The functions that take a whole text.

use std::borrow::Cow;
use std::cell::Cell;

use pyo3::prelude::*;
use pyo3::types::PyString;
use spanmark::{Converter, Error, Options};

use crate::document::Document;
use crate::errors::limit_error;
use crate::hooks::Hooks;
use crate::results::{self, MIGRATED};
use crate::settings::{Keywords, Settings, named};
use crate::text::Text;
use crate::work;

thread_local! {
    /// A call takes it out, and puts it back only if it succeeds.
    static CONVERTER: Cell<Option<Box<Converter>>> = const { Cell::new(None) };
}

fn on_text<T: Send>(
    py: Python<'_>,
    text: &str,
    operation: impl FnOnce(&str) -> Result<T, Error> + Send,
) -> PyResult<T> {
    work::run(py, text.len(), || operation(text).map_err(|error| limit_error(&error, text)))
}

fn parsed(source: &Bound<'_, PyString>, options: &Options) -> PyResult<Document> {
    let tree = on_text(source.py(), &Text::new(source)?, |text| {
        spanmark::parse(text, options).map(spanmark::Document::into_owned)
    })?;
    Ok(Document::new(source.clone().unbind(), tree))
}

/// Converts Markdown to HTML. `hooks` maps kinds of node to functions that write them: see `Hook`.
/// The other keywords are those of `Options`.
#[pyfunction]
#[pyo3(signature = (text, *, hooks = None, **options))]
pub(crate) fn to_html<'py>(
    py: Python<'py>,
    text: &Bound<'_, PyString>,
    hooks: Option<&Bound<'_, PyAny>>,
    options: Option<&Keywords<'_>>,
) -> PyResult<Bound<'py, PyString>> {
    let settings = Settings::new("to_html", options)?;
    let (options, parallel) = (settings.options()?, settings.parallel);
    if let Some(hooks) = Hooks::new(hooks)? {
        let document = Bound::new(py, parsed(text, &options)?)?;
        return Document::to_html_with(&document, &hooks).map(|html| PyString::new(py, &html));
    }
    let mut converter = CONVERTER.take().unwrap_or_default();
    let lent = &mut *converter;
    let html = on_text(py, &Text::new(text)?, move |text| {
        // Each call has its own pool: a global one would hang in a process that Python has forked.
        let pool = (parallel && text.len() >= work::LARGE)
            .then(|| rayon::ThreadPoolBuilder::new().build());
        match pool {
            Some(Ok(pool)) => {
                pool.install(|| spanmark::to_html(text, &options.parallel(true))).map(Cow::Owned)
            }
            _ => Converter::to_html(lent, text, &options),
        }
    })?;
    let html = PyString::new(py, &html);
    CONVERTER.set(Some(converter));
    Ok(html)
}

/// Escapes `text` for HTML, where it may be content or an attribute's value in double quotes.
#[pyfunction]
pub(crate) fn escape_html(text: Text) -> String {
    spanmark::escape_html(&text)
}

/// Parses Markdown to a tree that can be walked, edited and written. The keywords are those of
/// `Options`, and the document's writers follow them too.
#[pyfunction]
#[pyo3(signature = (text, **options))]
pub(crate) fn parse(
    text: &Bound<'_, PyString>,
    options: Option<&Keywords<'_>>,
) -> PyResult<Document> {
    parsed(text, &Settings::new("parse", options)?.options()?)
}

/// The tidy form of `text`, which means the same. The keywords are those of `FormatOptions`.
#[pyfunction]
#[pyo3(signature = (text, **options))]
pub(crate) fn format(
    py: Python<'_>,
    text: Text,
    options: Option<&Keywords<'_>>,
) -> PyResult<String> {
    let mut settings = Settings::new("format", options)?;
    let (style, options) = (settings.take_style()?, settings.options()?);
    on_text(py, &text, |text| Ok(spanmark::format_with(text, &options, &style)?.text().to_owned()))
}

/// Rewrites `text` so that the dialect `into` shows the page that `dialect` does. The other
/// keywords are those of `FormatOptions`, and hold for both dialects.
#[pyfunction]
#[pyo3(signature = (text, *, into, **options))]
pub(crate) fn migrate<'py>(
    py: Python<'py>,
    text: Text,
    into: Text,
    options: Option<&Keywords<'_>>,
) -> PyResult<Bound<'py, PyAny>> {
    let mut settings = Settings::new("migrate", options)?;
    let style = settings.take_style()?;
    let (from, into) = (settings.options()?, settings.options_for(named(&into)?)?);
    let migrated = on_text(py, &text, |text| spanmark::migrate_with(text, &from, &into, &style))?;
    MIGRATED.make(py, (migrated.text(), results::findings(py, migrated.losses(), &text)?))
}

/// Every place where `dialect` and `against` read `text` differently, in order. `against` is by
/// default `gfm` for a Sanemark, and otherwise `sanemark`. The other keywords are those of
/// `Options`, and hold for both dialects.
#[pyfunction]
#[pyo3(signature = (text, *, against = None, **options))]
pub(crate) fn check<'py>(
    py: Python<'py>,
    text: Text,
    against: Option<Text>,
    options: Option<&Keywords<'_>>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let settings = Settings::new("check", options)?;
    let against = against.map_or(Ok(settings.dialect().counterpart()), |name| named(&name))?;
    let (options, against) = (settings.options()?, settings.options_for(against)?);
    let findings = on_text(py, &text, |text| spanmark::check(text, &options, &against))?;
    results::findings(py, &findings, &text)
}

/// What will not look as the author meant, in order. It reads no other file. The keywords are those
/// of `LintOptions`; here `dialect` is by default `github`, and front matter and HTML are read.
#[pyfunction]
#[pyo3(signature = (text, **options))]
pub(crate) fn lint<'py>(
    py: Python<'py>,
    text: Text,
    options: Option<&Keywords<'_>>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let mut settings = Settings::new("lint", options)?;
    let (rules, options) = (settings.take_rules()?, settings.options_to_lint()?);
    let findings = on_text(py, &text, |text| spanmark::parse(text, &options)?.lint(&rules))?;
    results::findings(py, &findings, &text)
}
