//! The memory through which requests come in and replies go out, and the call back to JavaScript.

use std::cell::{Cell, RefCell};
use std::vec;

use crate::failure::Failure;

thread_local! {
    static INCOMING: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static ARGUMENTS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
    static REPLY: RefCell<String> = const { RefCell::new(String::new()) };
    static RECORDS: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
    static CALLBACK_THREW: Cell<bool> = const { Cell::new(false) };
}

#[link(wasm_import_module = "spanmark")]
unsafe extern "C" {
    /// Hands the reply to the request's callback, which may add one argument, and may make requests
    /// of its own. It gives `false` if the callback threw.
    safe fn call_back() -> bool;
}

/// The arguments of one request, in the order in which they were added.
pub(crate) struct Request(vec::IntoIter<String>);

impl Request {
    pub(crate) fn text(&mut self) -> String {
        self.0.next().unwrap_or_default()
    }

    /// The remaining arguments, as names and values.
    pub(crate) fn pairs(mut self) -> Vec<(String, String)> {
        std::iter::from_fn(|| self.0.next().zip(self.0.next())).collect()
    }
}

/// Runs an operation on the arguments that have been added. If it fails, the reply describes the
/// [`Failure`] and the result is `false`.
pub(crate) fn answer(operation: impl FnOnce(Request) -> Result<String, Failure>) -> bool {
    let result = operation(Request(ARGUMENTS.take().into_iter()));
    CALLBACK_THREW.set(false);
    let succeeded = result.is_ok();
    REPLY.set(result.unwrap_or_else(Failure::into_json));
    succeeded
}

/// The string that the request's callback gives for `question`, if it gives one.
pub(crate) fn ask(question: String) -> Option<String> {
    if has_callback_thrown() {
        return None;
    }
    REPLY.set(question);
    CALLBACK_THREW.set(!call_back());
    ARGUMENTS.with_borrow_mut(Vec::pop)
}

/// Whether the request's callback has thrown. JavaScript keeps the exception, and throws it in place
/// of the reply.
pub(crate) fn has_callback_thrown() -> bool {
    CALLBACK_THREW.get()
}

/// Adds a tree's records to the next reply or question.
pub(crate) fn attach(records: Vec<u32>) {
    RECORDS.set(records);
}

/// Makes room for the next argument, and gives its address.
#[unsafe(no_mangle)]
extern "C" fn reserve_argument(capacity: usize) -> *mut u8 {
    INCOMING.set(Vec::with_capacity(capacity));
    INCOMING.with_borrow_mut(Vec::as_mut_ptr)
}

/// Adds the reserved argument to the request.
///
/// # Safety
///
/// The first `length` bytes of the reserved room must have been filled with UTF-8.
#[unsafe(no_mangle)]
unsafe extern "C" fn add_argument(length: usize) {
    let mut bytes = INCOMING.take();
    // SAFETY: the caller has written `length` bytes of UTF-8, within the capacity.
    let mut argument = unsafe {
        bytes.set_len(length);
        String::from_utf8_unchecked(bytes)
    };
    argument.shrink_to_fit();
    ARGUMENTS.with_borrow_mut(|arguments| arguments.push(argument));
}

#[unsafe(no_mangle)]
extern "C" fn reply_address() -> *const u8 {
    REPLY.with_borrow(|reply| reply.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn reply_length() -> usize {
    REPLY.with_borrow(String::len)
}

#[unsafe(no_mangle)]
extern "C" fn free_reply() {
    REPLY.take();
}

#[unsafe(no_mangle)]
extern "C" fn records_address() -> *const u32 {
    RECORDS.with_borrow(|records| records.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn records_length() -> usize {
    RECORDS.with_borrow(Vec::len)
}
