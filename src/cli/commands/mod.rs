//! Converting, and one module for each subcommand.

pub(crate) mod check;
pub(crate) mod convert;
pub(crate) mod fmt;
pub(crate) mod links;
