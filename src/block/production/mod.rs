//! The block grammar: one file per construct. Productions know nothing of the driver or the tree.
//!
//! Unless one says otherwise, its input runs from a line's first non-blank byte to its end.

pub(crate) mod admonition;
pub(crate) mod alert;
pub(crate) mod callout;
pub(crate) mod container;
pub(crate) mod definition;
pub(crate) mod directive;
pub(crate) mod fence;
pub(crate) mod flow;
pub(crate) mod front_matter;
pub(crate) mod heading;
pub(crate) mod html;
pub(crate) mod marker;
pub(crate) mod math;
pub(crate) mod table;
pub(crate) mod thematic_break;
