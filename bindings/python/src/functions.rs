//! The functions that take a whole text.

use pyo3::prelude::*;
use pyo3::types::PyString;
use spanmark::{Error, Finding};

use crate::document::Document;
use crate::errors::limit_error;
use crate::offsets::Offsets;
use crate::results::{FINDING, MIGRATED};
use crate::settings::{Keywords, Settings, named};
use crate::text::Text;
use crate::work;

fn on_text<T: Send>(
    py: Python<'_>,
    text: &str,
    operation: impl FnOnce(&str) -> Result<T, Error> + Send,
) -> PyResult<T> {
    work::run(py, text.len(), || operation(text).map_err(|error| limit_error(&error, text)))
}

/// Converts Markdown to HTML. The keywords are those of `Options`.
#[pyfunction]
#[pyo3(signature = (text, **options))]
pub(crate) fn to_html(
    py: Python<'_>,
    text: Text,
    options: Option<&Keywords<'_>>,
) -> PyResult<String> {
    let settings = Settings::new("to_html", options)?;
    let (options, parallel) = (settings.options()?, settings.parallel);
    on_text(py, &text, |text| {
        // Each call has its own pool: a global one would hang in a process that Python has forked.
        let pool = (parallel && text.len() >= work::LARGE)
            .then(|| rayon::ThreadPoolBuilder::new().build());
        match pool {
            Some(Ok(pool)) => pool.install(|| spanmark::to_html(text, &options.parallel(true))),
            _ => spanmark::to_html(text, &options),
        }
    })
}

/// Parses Markdown to a tree that can be walked, edited and written. The keywords are those of
/// `Options`, and the document's writers follow them too.
#[pyfunction]
#[pyo3(signature = (text, **options))]
pub(crate) fn parse(
    text: Bound<'_, PyString>,
    options: Option<&Keywords<'_>>,
) -> PyResult<Document> {
    let options = Settings::new("parse", options)?.options()?;
    let tree = on_text(text.py(), &Text::new(&text)?, |text| {
        spanmark::parse(text, &options).map(spanmark::Document::into_owned)
    })?;
    Ok(Document::new(text.unbind(), tree))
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
    let (migrated, losses) = on_text(py, &text, |text| {
        let migrated = spanmark::migrate_with(text, &from, &into, &style)?;
        let losses = finding_fields(migrated.losses(), text);
        Ok((migrated, losses))
    })?;
    MIGRATED.make(py, (migrated.text(), FINDING.make_all(py, losses)?))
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
    let against = against.map_or(Ok(settings.dialect.counterpart()), |name| named(&name))?;
    let (options, against) = (settings.options()?, settings.options_for(against)?);
    let findings = on_text(py, &text, |text| {
        Ok(finding_fields(&spanmark::check(text, &options, &against)?, text))
    })?;
    FINDING.make_all(py, findings)
}

type FindingFields = (&'static str, String, Option<String>, usize, usize, usize, usize);

fn finding_fields(findings: &[Finding], text: &str) -> Vec<FindingFields> {
    let offsets = Offsets::new(text);
    let fields = |finding: &Finding| {
        let span = finding.span();
        let (start, end) = (offsets.index(span.start()), offsets.index(span.end()));
        let (line, column) = offsets.line_and_column(span.start()).unwrap_or((1, 1));
        let suggestion = finding.suggestion().map(str::to_owned);
        (finding.rule(), finding.message().to_owned(), suggestion, start, end, line, column)
    };
    findings.iter().map(fields).collect()
}
