//! The tree: a flat vector of [records](record), read through [`Node`] handles.

mod attribute_text;
mod build;
mod build_elements;
mod build_inlines;
mod document;
mod edit;
mod edit_elements;
mod edit_names;
mod edit_values;
mod elements;
mod faults;
mod node;
mod parts;
mod record;
mod values;
mod walk;

use crate::{Alignment, Kind};
pub(crate) use attribute_text::{braced, within_quotes};
pub(crate) use build::{build, build_part};
pub(crate) use build_elements::{Counts, INLINE_FOOTNOTE};
pub use document::Document;
pub use edit::{EditError, Place};
pub(crate) use faults::MDX_SYNTAX;
pub use node::{Node, NodeId};
pub use parts::Part;
pub(crate) use record::{LinkForm, Value};
pub use walk::{Event, Events};
