//! The Markdown of one top-level block, and how these are joined to make a file.

use crate::text::position::mark_length;
use crate::{NodeId, Span};

pub(super) struct WrittenBlock {
    pub(super) node: NodeId,
    /// Where the block is in the source.
    pub(super) span: Span,
    /// The Markdown, without a line ending after its last line.
    pub(super) text: String,
    /// No blank line parts the block from the one before it.
    pub(super) adjoins: bool,
    /// The text is a slice of the source, with the source's line endings. Other text has LF.
    pub(super) is_typed: bool,
}

impl WrittenBlock {
    /// Where the block's first line starts in `source`.
    pub(super) fn line_start(&self, source: &str) -> usize {
        source[..self.span.start()].trim_end_matches([' ', '\t']).len()
    }

    pub(super) fn keep_as_typed(&mut self, source: &str) {
        self.text = source[self.line_start(source)..self.span.end()].to_owned();
        self.is_typed = true;
    }
}

/// New lines end as the first of `source` does.
pub(super) fn line_ending(source: &str) -> &str {
    let rest = source.find(['\n', '\r']).map_or("\n", |at| &source[at..]);
    &rest[..if rest.starts_with("\r\n") { 2 } else { 1 }]
}

/// The whole text, and where each block starts in it.
pub(super) fn join(source: &str, blocks: &[WrittenBlock]) -> (String, Vec<usize>) {
    let ending = line_ending(source);
    let mut text = String::with_capacity(blocks.iter().map(|block| block.text.len() + 2).sum());
    text += &source[..mark_length(source)];
    let (mut starts, mut is_first) = (Vec::with_capacity(blocks.len()), true);
    for block in blocks {
        if !block.text.is_empty() && !std::mem::take(&mut is_first) && !block.adjoins {
            text += ending;
        }
        starts.push(text.len());
        if block.is_typed || ending == "\n" {
            text += &block.text
        } else {
            text += &block.text.replace('\n', ending)
        }
        text += if block.text.is_empty() { "" } else { ending };
    }
    (text, starts)
}
