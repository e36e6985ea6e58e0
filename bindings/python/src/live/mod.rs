//! A live document whose offsets index a Python string.

mod changes;
mod hooks;
mod snapshots;

use std::ops::Range;
use std::sync::Arc;

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use spanmark::{BlockId, Changes, LiveBlock, LiveError, Unit};

use crate::errors::{limit_error, value_error};
use crate::hooks::Hooks;
use crate::settings::{Keywords, Settings};
use crate::text::Text;
use crate::work::Shared;
use changes::{Place, Unread};
use hooks::OnPieces;
use snapshots::Snapshots;

type Live = spanmark::LiveDocument;

struct State {
    live: Live,
    snapshots: Snapshots,
}

/// Markdown that is still arriving or being edited. After every change, the HTML of its blocks,
/// joined, is what `to_html` gives for the whole text. A change that raises changes nothing.
///
/// With `streaming`, the end is instead shown as it will most likely turn out, until `finish`.
/// `hooks` are those of `to_html`. The other keywords are those of `Options`, except `sourcepos`;
/// `sanitize` and `highlight` need `streaming`.
#[pyclass(frozen, module = "spanmark")]
pub(crate) struct LiveDocument {
    state: Shared<State>,
    hooks: Option<Arc<Hooks>>,
}

#[pymethods]
impl LiveDocument {
    #[new]
    #[pyo3(signature = (*, streaming = false, hooks = None, **options))]
    fn new(
        streaming: bool,
        hooks: Option<&Bound<'_, PyAny>>,
        options: Option<&Keywords<'_>>,
    ) -> PyResult<Self> {
        let options = Settings::new("LiveDocument", options)?.options()?;
        let hooks = Hooks::new(hooks)?.map(Arc::new);
        let mut live = if streaming { Live::streaming(&options) } else { Live::new(&options) };
        if let Some(hooks) = &hooks {
            live = live.with_hooks(OnPieces::new(hooks));
        }
        // The library refuses an option at the first change, but the mistake is made here.
        live.push("").map_err(value_error)?;
        Ok(Self { state: Shared::new(State { live, snapshots: Snapshots::default() }), hooks })
    }

    /// A copy of the whole text.
    #[getter]
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.read(py, Live::text)
    }

    /// Adds `text` at the end.
    fn push<'py>(&self, py: Python<'py>, text: Text) -> PyResult<Bound<'py, PyAny>> {
        self.change(py, text.len(), |live| replace(live, live.len()..live.len(), &text))
    }

    /// Puts `text` in place of `self.text[start:end]`. Both must lie within the text.
    fn edit<'py>(
        &self,
        py: Python<'py>,
        start: isize,
        end: isize,
        text: Text,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.change(py, text.len(), |live| replace(live, range(live, start, end)?, &text))
    }

    /// Ends a stream: from now on the page is exactly that of `to_html`.
    fn finish<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.change(py, 0, |live| live.finish().map_err(|it| refusal(it, || live.text())))
    }

    /// The block with this id, unless it has been removed.
    fn block<'py>(&self, py: Python<'py>, id: u64) -> PyResult<Option<Bound<'py, PyAny>>> {
        let block = self.read(py, |live| Some(copy(live.block(BlockId::from(id))?, live)))?;
        block.map(|(place, html)| place.block(py, &html)).transpose()
    }

    /// The top-level blocks that have any HTML, in order. The section of footnotes is the last.
    fn blocks<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let blocks =
            self.read(py, |live| Vec::from_iter(live.blocks().map(|it| copy(it, live))))?;
        blocks.iter().map(|(place, html)| place.block(py, html)).collect()
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.read(py, length)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.hooks.iter().try_for_each(|hooks| hooks.traverse(&visit))
    }
}

impl LiveDocument {
    fn read<T: Send>(&self, py: Python<'_>, read: impl FnOnce(&Live) -> T + Send) -> PyResult<T> {
        self.state.run(py, 0, |state| Ok(read(&state.live)))
    }

    fn change<'py>(
        &self,
        py: Python<'py>,
        size: usize,
        change: impl FnOnce(&mut Live) -> PyResult<Changes> + Send,
    ) -> PyResult<Bound<'py, PyAny>> {
        let work = |State { live, snapshots }: &mut State| {
            let changes = change(live);
            self.hooks.iter().try_for_each(|hooks| hooks.raise())?;
            Ok(Unread::new(changes?, live, snapshots))
        };
        let unread = match self.hooks {
            Some(_) => self.state.run_with_hooks(py, work),
            None => self.state.run(py, size, work),
        };
        unread?.into_changes(py)
    }
}

fn replace(live: &mut Live, range: Range<usize>, text: &str) -> PyResult<Changes> {
    live.edit(range.clone(), text).map_err(|error| {
        refusal(error, || {
            let mut refused = live.text();
            refused.replace_range(range, text);
            refused
        })
    })
}

fn refusal(error: LiveError, refused_text: impl FnOnce() -> String) -> PyErr {
    match error {
        LiveError::Limit(error) => limit_error(&error, &refused_text()),
        error => value_error(error),
    }
}

fn range(live: &Live, start: isize, end: isize) -> PyResult<Range<usize>> {
    let offset = |index| live.offset(usize::try_from(index).ok()?, Unit::Chars);
    let ends = offset(start).zip(offset(end)).filter(|_| start <= end);
    ends.map(|(start, end)| start..end).ok_or_else(|| {
        let length = length(live);
        PyIndexError::new_err(format!("{start}:{end} is not a range of {length} characters"))
    })
}

fn length(live: &Live) -> usize {
    live.count(live.len(), Unit::Chars).unwrap_or_default()
}

fn copy(block: LiveBlock<'_>, live: &Live) -> (Place, String) {
    (Place::of(block, live), block.html().to_owned())
}
