//! Paragraphs whose indentation matters to another reader: JavaScript and components in MDX that is
//! read in another dialect, and metadata without fences.

use super::layout::Layout;
use super::production::{metadata_key, program_start};
use super::{Owner, Region};
use crate::text::position::mark_length;
use crate::{Kind, Span};

pub(super) fn with_indented_lines(layout: &Layout<'_>) -> Vec<Region> {
    let (mut regions, mut read) = (Vec::new(), 0);
    for leaf in &layout.leaves {
        let (start, text) = (leaf.span.start(), layout.source[leaf.span].as_bytes());
        let is_metadata = || start == mark_length(layout.source) && metadata_key(text).is_ok();
        let is_candidate =
            start >= read && leaf.tidy_column == 0 && leaf.node.kind() == Kind::Paragraph;
        if is_candidate && (program_start(text).is_ok() || is_metadata()) {
            let (end, is_indented) = end_of_program(start, is_metadata(), layout);
            let region =
                Region { span: Span::new(start, end), owner: Owner::Site, is_pinned: true };
            regions.extend(is_indented.then_some(region));
            read = end;
        }
    }
    regions
}

/// Where the lines from `start` on end, and whether any is indented. A program goes on after a blank
/// line if the next one is indented or closes a bracket.
fn end_of_program(start: usize, is_metadata: bool, layout: &Layout<'_>) -> (usize, bool) {
    let (mut end, mut is_indented, mut follows_blank_line) = (layout.line_end(start), false, false);
    for line in layout.lines_after(end) {
        let text = &layout.source[line.text];
        let has_indent = line.margin.starts_with([' ', '\t']);
        if text.is_empty() {
            follows_blank_line = true;
        } else if follows_blank_line
            && (is_metadata || !has_indent && !text.starts_with(['}', ')', ']']))
        {
            break;
        } else {
            (end, follows_blank_line) = (line.text.end(), false);
            is_indented |= has_indent;
        }
    }
    (end, is_indented)
}
