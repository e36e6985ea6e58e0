//! Why a project cannot answer.

use std::{fmt, io};

use crate::{Error, Limit, Options};

/// A file that cannot be read, a faulty `spanmark.toml`, or a document past a limit. Its message
/// names the file and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProjectError(pub(crate) String);

impl ProjectError {
    pub(crate) fn io(name: impl fmt::Display, action: &str, error: &io::Error) -> Self {
        let cause = error.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default();
        Self(format!("{name}: cannot {action}: {cause}"))
    }

    pub(crate) fn past_limit(name: impl fmt::Display, error: &Error) -> Self {
        let flag = match error.limit() {
            Limit::Depth => "--max-depth",
            Limit::Expansion => "--max-expansion",
            _ => "--max-size",
        };
        Self(format!("{name}:{error}; {flag} raises the limit"))
    }

    pub(crate) fn too_large(name: impl fmt::Display, limit: usize) -> Self {
        let remedy = if limit < Options::LARGEST_MAX_SIZE {
            "raises the limit"
        } else {
            "can allow no more"
        };
        Self(format!("{name}: the input is larger than {limit} bytes; --max-size {remedy}"))
    }
}

impl fmt::Display for ProjectError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ProjectError {}
