//! What one change did to a live document. Python's objects for it are made only if they are read.

use pyo3::prelude::*;
use spanmark::{Changes, LiveBlock, LiveDocument, Unit};

use super::snapshots::{Snapshot, Snapshots};
use crate::results::{BLOCK, PATCH, UNREAD_CHANGES};

/// All of a `Block` but its HTML.
pub(super) struct Place {
    id: u64,
    start: Option<usize>,
    end: Option<usize>,
    previous: Option<u64>,
}

impl Place {
    pub(super) fn of(block: LiveBlock<'_>, live: &LiveDocument) -> Self {
        let span = block.span();
        let [start, end] = [span.start(), span.end()].map(|offset| live.count(offset, Unit::Chars));
        Self { id: block.id().into(), start, end, previous: block.previous().map(u64::from) }
    }

    pub(super) fn block<'py>(&self, py: Python<'py>, html: &str) -> PyResult<Bound<'py, PyAny>> {
        BLOCK.make(py, (self.id, html, self.start, self.end, self.previous))
    }
}

/// The source of the fields of a `Changes`.
#[pyclass(frozen, module = "spanmark._native")]
pub(super) struct Unread {
    changes: Changes,
    /// One for each patch.
    blocks: Vec<(Place, Snapshot)>,
}

impl Unread {
    pub(super) fn new(changes: Changes, live: &LiveDocument, snapshots: &mut Snapshots) -> Self {
        changes.removed().for_each(|id| snapshots.forget(id));
        let blocks = changes.patches().filter_map(|patch| {
            let block = live.block(patch.id())?;
            Some((Place::of(block, live), snapshots.take(patch, block.html())))
        });
        Self { blocks: blocks.collect(), changes }
    }

    pub(super) fn into_changes(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        UNREAD_CHANGES.make(py, (self,))
    }
}

#[pymethods]
impl Unread {
    fn removed(&self) -> Vec<u64> {
        self.changes.removed().map(u64::from).collect()
    }

    fn updated<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        self.blocks.iter().map(|(place, snapshot)| place.block(py, &snapshot.html())).collect()
    }

    fn patches<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let patches = self.changes.patches().zip(&self.blocks);
        let fields =
            patches.map(|(patch, (at, html))| (at.id, html.kept, patch.added(), at.previous));
        PATCH.make_all(py, fields)
    }
}
