//! Text, and places in it: what the passes and the writers all build on.

pub(crate) mod choices;
pub(crate) mod cjk;
pub(crate) mod content;
pub(crate) mod definitions;
pub(crate) mod encode;
pub(crate) mod grammar;
pub(crate) mod labels;
pub(crate) mod lookups;
#[cfg(feature = "links")]
pub(crate) mod nearest;
pub(crate) mod order;
pub(crate) mod position;
pub(crate) mod span;
pub(crate) mod unicode;
