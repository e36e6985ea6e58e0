//! What the walk that knows mdast's shape hands its nodes to.

use serde_json::Value as Json;

use crate::Span;

/// Receives an mdast tree in document order. It is for the JavaScript package, and may change.
#[doc(hidden)]
pub trait MdastOutput {
    /// Starts a node of this type: the first, or the next of the open list.
    fn start_node(&mut self, name: &'static str);
    /// Gives the open node a string. One that is a slice of the source need not be copied.
    fn text(&mut self, key: &'static str, text: &str);
    /// Gives the open node any other value.
    fn data(&mut self, key: &'static str, value: Json);
    /// Gives the open node a list of the nodes that follow, such as its `children`.
    fn start_list(&mut self, key: &'static str);
    /// Ends the open list.
    fn end_list(&mut self);
    /// Ends the open node, and gives it a position if it has a span.
    fn end_node(&mut self, span: Option<Span>);
}
