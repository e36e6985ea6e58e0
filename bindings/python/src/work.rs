//! Runs the library for Python: without the GIL where that pays, and with no panic getting out.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::thread::{self, ThreadId};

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

/// A value that Python's threads share. No thread waits for it while holding the GIL, so they
/// cannot deadlock.
pub(crate) struct Shared<V> {
    value: Mutex<V>,
    /// The thread that holds the value while it runs hooks, which must not wait for it.
    hooked_thread: Mutex<Option<ThreadId>>,
}

impl<V: Send> Shared<V> {
    pub(crate) fn new(value: V) -> Self {
        Self { value: Mutex::new(value), hooked_thread: Mutex::new(None) }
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
            match self.value.try_lock() {
                Ok(value) => return finish(value),
                Err(TryLockError::Poisoned(_)) => return Err(internal_error()),
                Err(TryLockError::WouldBlock) => {}
            }
        }
        if *self.hooked_thread() == Some(thread::current().id()) {
            return Err(PyRuntimeError::new_err("a hook cannot use its own live document"));
        }
        py.detach(|| finish(self.value.lock().map_err(|_| internal_error())?))
    }

    /// For work that calls hooks. It keeps the GIL, which each hook would otherwise have to wait for.
    pub(crate) fn run_with_hooks<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut V) -> PyResult<T> + Send,
    ) -> PyResult<T> {
        self.run(py, 0, |value| {
            *self.hooked_thread() = Some(thread::current().id());
            let result = work(value);
            *self.hooked_thread() = None;
            result
        })
    }

    fn hooked_thread(&self) -> MutexGuard<'_, Option<ThreadId>> {
        self.hooked_thread.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
