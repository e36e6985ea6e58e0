//! The `spanmark` command, for `python/spanmark/__main__.py`.

#[path = "../../../src/allocator.rs"]
mod allocator;

use std::ffi::OsString;
use std::io::{self, Write};
use std::panic::catch_unwind;

use pyo3::prelude::*;

/// The status of a Rust program that has panicked.
const PANICKED: u8 = 101;

/// Runs the command, once in a process, and returns its exit status. It may also end the process.
#[pyfunction]
pub(crate) fn run_command(py: Python<'_>, args: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = catch_unwind(|| allocator::run_command(args)).unwrap_or(PANICKED);
        // Rust does this at the end of a program, and ignores a failure too.
        let _ = io::stdout().flush();
        status
    })
}
