//! Why a request failed, in the form from which `src/errors.ts` makes an exception.

use serde_json::{Value as Json, json};
use spanmark::{Error, Limit, UnknownName};

use crate::places::Places;

#[derive(Clone)]
pub(crate) struct Failure(Json);

impl Failure {
    /// An option or a range has a value that it cannot have.
    pub(crate) fn invalid(message: impl ToString) -> Self {
        Self(json!({ "message": message.to_string() }))
    }

    /// `source` went past a limit.
    pub(crate) fn limit(error: &Error, source: &str) -> Self {
        let limit = match error.limit() {
            Limit::Size => "size",
            Limit::Depth => "depth",
            Limit::Expansion => "expansion",
            _ => "other",
        };
        let before = source.get(..error.offset()).unwrap_or(source);
        let point = Places::new(before).point(before.len());
        Self(json!({ "message": error.to_string(), "limit": limit, "point": point }))
    }

    pub(crate) fn into_json(self) -> String {
        self.0.to_string()
    }
}

impl From<UnknownName> for Failure {
    fn from(error: UnknownName) -> Self {
        Self::invalid(error)
    }
}
