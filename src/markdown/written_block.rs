//! The Markdown of one top-level block, and how such chunks make a file.

use crate::text::position::mark_length;
use crate::{NodeId, Span};

pub(super) struct Chunk {
    pub(super) node: NodeId,
    /// Where the block is in the source.
    pub(super) span: Span,
    /// It has no last line ending.
    pub(super) text: String,
    /// It directly follows the chunk before it, with no blank line.
    pub(super) adjoins: bool,
    /// The text is a slice of the source, with the source's line endings. Other text has LF.
    pub(super) is_typed: bool,
}

impl Chunk {
    /// Where its first line starts in `source`.
    pub(super) fn line_start(&self, source: &str) -> usize {
        source[..self.span.start()].trim_end_matches([' ', '\t']).len()
    }

    pub(super) fn keep_as_typed(&mut self, source: &str) {
        self.text = source[self.line_start(source)..self.span.end()].to_owned();
        self.is_typed = true;
    }
}

/// The whole text, and where each chunk starts in it. It has the first line ending of `source`.
pub(super) fn join(source: &str, chunks: &[Chunk]) -> (String, Vec<usize>) {
    let rest = source.find(['\n', '\r']).map_or("\n", |at| &source[at..]);
    let ending = &rest[..if rest.starts_with("\r\n") { 2 } else { 1 }];
    let mut text = String::with_capacity(chunks.iter().map(|chunk| chunk.text.len() + 2).sum());
    text += &source[..mark_length(source)];
    let (mut starts, mut is_first) = (Vec::with_capacity(chunks.len()), true);
    for chunk in chunks {
        if !chunk.text.is_empty() && !std::mem::take(&mut is_first) && !chunk.adjoins {
            text += ending;
        }
        starts.push(text.len());
        if chunk.is_typed || ending == "\n" {
            text += &chunk.text
        } else {
            text += &chunk.text.replace('\n', ending)
        }
        text += if chunk.text.is_empty() { "" } else { ending };
    }
    (text, starts)
}
