//! Runs the library for Python: without the GIL where that pays, and with no panic getting out.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, TryLockError};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// From this many bytes on, other threads may run meanwhile. For less, getting the GIL back could
/// take far longer than the work.
pub(crate) const LARGE: usize = 16 * 1024;

/// Does `work` on a text of `size` bytes.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce() -> PyResult<T> + Send,
) -> PyResult<T> {
    if size < LARGE { guarded(work) } else { py.detach(|| guarded(work)) }
}

/// A panic would be a bug in spanmark. PyO3 would raise it as an exception that `except Exception`
/// does not catch.
pub(crate) fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(internal_error()))
}

fn internal_error() -> PyErr {
    PyRuntimeError::new_err("an internal error in spanmark; please report it with the input")
}

/// A value that Python's threads share. No thread waits for it while holding the GIL, or for the
/// GIL while holding it, so they cannot deadlock.
pub(crate) struct Shared<V>(Mutex<V>);

impl<V: Send> Shared<V> {
    pub(crate) fn new(value: V) -> Self {
        Self(Mutex::new(value))
    }

    /// The same as [`run`], with the value.
    pub(crate) fn run<T: Send>(
        &self,
        py: Python<'_>,
        size: usize,
        work: impl FnOnce(&mut V) -> PyResult<T> + Send,
    ) -> PyResult<T> {
        // The guard moves into the work, so that a panic poisons a value that it left half changed.
        let finish = |mut value: MutexGuard<'_, V>| guarded(move || work(&mut value));
        if size < LARGE {
            match self.0.try_lock() {
                Ok(value) => return finish(value),
                Err(TryLockError::Poisoned(_)) => return Err(internal_error()),
                Err(TryLockError::WouldBlock) => {}
            }
        }
        py.detach(|| finish(self.0.lock().map_err(|_| internal_error())?))
    }
}
