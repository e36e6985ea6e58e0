//! The writers for programs and for people, other than HTML and Markdown.

mod json;
mod mdast;
mod mdast_data;
mod mdast_output;
mod plain_text;
mod tree_view;
mod xml;

pub use mdast::mdast_types;
pub use mdast_output::MdastOutput;

/// Deeper nodes are indented no further, so that the output stays linear in the input.
const DEEPEST_INDENT: usize = 40;

fn push_indent(out: &mut String, depth: usize) {
    out.extend(std::iter::repeat_n("  ", depth.min(DEEPEST_INDENT)));
}
