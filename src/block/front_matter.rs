//! Front matter. It is a leaf only if it is closed, so its closing line is looked for first.

use memchr::{memchr2, memmem};

use super::driver::Driver;
use super::leaves::LeafKind;
use super::production::front_matter::front_matter_fence;
use crate::Span;
use crate::text::grammar::{found, input_at};

impl Driver<'_> {
    /// Opens front matter if the line at `opening` does, and returns where the next line starts.
    #[cold]
    pub(super) fn open_front_matter(&mut self, opening: usize) -> Option<usize> {
        let bytes = self.source.as_bytes();
        let fence_at = |start: usize| {
            let end = memchr2(b'\n', b'\r', &bytes[start..]).map_or(bytes.len(), |at| start + at);
            found(front_matter_fence(input_at(&bytes[..end], start)))
        };
        let fence = fence_at(opening)?;
        let next = self.line_end(opening).1;
        let closing = memmem::find_iter(&bytes[next..], self.source[fence.span].trim_end())
            .map(|at| next + at)
            .find(|&at| matches!(bytes[at - 1], b'\n' | b'\r') && fence_at(at).is_some())?;
        let kind = LeafKind::FrontMatter { closing, toml: fence.value == "toml" };
        self.open_leaf(0, kind, Span::empty_at(opening));
        Some(next)
    }
}
