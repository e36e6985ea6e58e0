//! What the elements that hold blocks have in common.

use super::driver::Driver;
use super::open::OpenKind;
use super::outline::{BlockKind, Container};
use crate::Span;
use crate::constructs::Element;
use crate::options::error::Exceeded;

impl Driver<'_> {
    /// Opens `element` in the innermost container, for which way has been made.
    pub(super) fn open_element(
        &mut self,
        kind: OpenKind,
        mut element: Element,
        opening: Span,
    ) -> Result<u32, Exceeded> {
        element.typed.opening = Some(opening);
        let index = self.outline.add_element(element);
        self.open(kind, BlockKind::Element(index), opening).map(|()| index)
    }

    /// Gives a title to the element that has just been opened.
    pub(super) fn push_title(&mut self, title: Option<Span>) {
        if let Some(title) = title {
            let content = self.one_segment(title);
            self.push_block(BlockKind::Title(content), title);
        }
    }

    /// Ends the element whose block is at `block`.
    pub(super) fn end_element(&mut self, block: usize) {
        let BlockKind::Element(index) = self.outline.blocks[block].kind else { return };
        self.end_block(block, Container::Element(index));
    }
}
