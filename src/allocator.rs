//! Ends the command with a message when memory runs out, where Rust would abort. This is no part of
//! the library: the program and the Python package each include it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{OsString, c_int};
use std::sync::atomic::{AtomicBool, Ordering};

static IS_COMMAND_RUNNING: AtomicBool = AtomicBool::new(false);

/// Runs the command, and returns its exit status.
pub(crate) fn run_command(args: impl IntoIterator<Item = OsString>) -> u8 {
    IS_COMMAND_RUNNING.store(true, Ordering::Relaxed);
    spanmark::cli::main(args)
}

/// The system's allocator, except that it never returns a failure to the command. So a fallible
/// reservation, as in `read_to_end`, ends the command with the same message.
struct ExitWhenExhausted;

#[global_allocator]
static ALLOCATOR: ExitWhenExhausted = ExitWhenExhausted;

// SAFETY: every call goes unchanged to `System`, and returns its result or ends the process without
// unwinding.
unsafe impl GlobalAlloc for ExitWhenExhausted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `alloc`.
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `alloc_zeroed`.
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `realloc`, and `block` came from `System`.
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the contract of `dealloc`, and `block` came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

// SAFETY: this is the C library's signature, and `_exit` takes any status.
unsafe extern "C" {
    /// `std::process::exit` would flush standard output, which the failed allocation may be using.
    safe fn _exit(status: c_int) -> !;
}

fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() && IS_COMMAND_RUNNING.load(Ordering::Relaxed) {
        _exit(spanmark::cli::report_exhausted_memory().into())
    }
    block
}
