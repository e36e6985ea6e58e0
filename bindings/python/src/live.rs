//! A live document whose offsets index a Python string.

use std::ops::Range;

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use spanmark::{BlockId, LiveBlock, LiveError, Unit};

use crate::errors::{limit_error, value_error};
use crate::results::{BLOCK, CHANGES};
use crate::settings::{Keywords, Settings};
use crate::text::Text;
use crate::work::Shared;

type Live = spanmark::LiveDocument;
type BlockFields = (u64, String, Option<usize>, Option<usize>, Option<u64>);

/// Markdown that is still arriving or being edited. After every change, the HTML of its blocks,
/// joined, is what `to_html` gives for the whole text. A change that raises changes nothing.
///
/// The keywords are those of `Options`, except the ones that need the whole page.
#[pyclass(frozen, module = "spanmark")]
pub(crate) struct LiveDocument(Shared<Live>);

#[pymethods]
impl LiveDocument {
    #[new]
    #[pyo3(signature = (**options))]
    fn new(options: Option<&Keywords<'_>>) -> PyResult<Self> {
        let mut live = Live::new(&Settings::new("LiveDocument", options)?.options()?);
        // The library refuses an option at the first change, but the mistake is made here.
        live.push("").map_err(value_error)?;
        Ok(Self(Shared::new(live)))
    }

    /// A copy of the whole text.
    #[getter]
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.0.run(py, 0, |live| Ok(live.text()))
    }

    /// Adds `text` at the end.
    fn push<'py>(&self, py: Python<'py>, text: Text) -> PyResult<Bound<'py, PyAny>> {
        self.change(py, |live| Ok(live.len()..live.len()), &text)
    }

    /// Puts `text` in place of `self.text[start:end]`. Both must lie within the text.
    fn edit<'py>(
        &self,
        py: Python<'py>,
        start: isize,
        end: isize,
        text: Text,
    ) -> PyResult<Bound<'py, PyAny>> {
        let range = |live: &Live| {
            let offset = |index: isize| live.offset(index.try_into().ok()?, Unit::Chars);
            let ends = offset(start).zip(offset(end)).filter(|_| start <= end);
            ends.map(|(start, end)| start..end).ok_or_else(|| {
                let length = length(live);
                PyIndexError::new_err(format!(
                    "{start}:{end} is not a range of {length} characters"
                ))
            })
        };
        self.change(py, range, &text)
    }

    /// The block with this id, unless it has been removed.
    fn block<'py>(&self, py: Python<'py>, id: u64) -> PyResult<Option<Bound<'py, PyAny>>> {
        let block = self
            .0
            .run(py, 0, |live| Ok(live.block(BlockId::from(id)).map(|it| fields(live, it))))?;
        block.map(|fields| BLOCK.make(py, fields)).transpose()
    }

    /// The top-level blocks that have any HTML, in order. The section of footnotes is the last.
    fn blocks<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let blocks: Vec<_> =
            self.0.run(py, 0, |live| Ok(live.blocks().map(|it| fields(live, it)).collect()))?;
        BLOCK.make_all(py, blocks)
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.0.run(py, 0, |live| Ok(length(live)))
    }
}

impl LiveDocument {
    fn change<'py>(
        &self,
        py: Python<'py>,
        range: impl FnOnce(&Live) -> PyResult<Range<usize>> + Send,
        text: &str,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (removed, updated): (Vec<_>, Vec<_>) = self.0.run(py, text.len(), |live| {
            let range = range(live)?;
            let changes = live.edit(range.clone(), text).map_err(|error| match error {
                LiveError::Limit(error) => {
                    let mut refused = live.text();
                    refused.replace_range(range, text);
                    limit_error(&error, &refused)
                }
                error => value_error(error),
            })?;
            let updated = changes.updated().filter_map(|id| Some(fields(live, live.block(id)?)));
            Ok((changes.removed().map(u64::from).collect(), updated.collect()))
        })?;
        CHANGES.make(py, (removed, BLOCK.make_all(py, updated)?))
    }
}

fn length(live: &Live) -> usize {
    live.count(live.len(), Unit::Chars).unwrap_or_default()
}

fn fields(live: &Live, block: LiveBlock<'_>) -> BlockFields {
    let span = block.span();
    let [start, end] = [span.start(), span.end()].map(|offset| live.count(offset, Unit::Chars));
    (block.id().into(), block.html().to_owned(), start, end, block.previous().map(u64::from))
}
