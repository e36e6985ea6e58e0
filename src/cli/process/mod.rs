//! The memory and threads of the process, and the work that they share.

pub(crate) mod batch;
pub(crate) mod threads;
