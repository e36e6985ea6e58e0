//! Converting, and one module for each subcommand.

pub(crate) mod check;
pub(crate) mod conversion;
pub(crate) mod fmt;
pub(crate) mod init;
pub(crate) mod links;
pub(crate) mod lint;
pub(crate) mod view;
