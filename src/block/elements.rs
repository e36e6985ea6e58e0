//! What the elements that hold blocks have in common.

use super::driver::Driver;
use super::line::Line;
use super::open::OpenKind;
use super::outline::{Block, BlockKind, Container};
use crate::constructs::{Cause, Element, Fault, Look, Notation};
use crate::inline::production::javascript::starts_statements;
use crate::options::error::Exceeded;
use crate::{Extension, Span};

impl<'a> Driver<'a> {
    /// Returns whether the line starts or ends an element, or JavaScript, and has been taken by it.
    /// Callouts and colons are found with the other blocks that start as they do.
    #[inline(never)]
    pub(super) fn start_element(
        &mut self,
        line: &Line<'a>,
        matched: usize,
    ) -> Result<bool, Exceeded> {
        let reads_admonitions = self.rules.has(Extension::Admonitions)
            && line.indent() <= usize::from(self.rules.marker_indent);
        Ok(match *line.input() {
            [b'!' | b'?' | b'=', ..] if reads_admonitions => self.open_admonition(line, matched)?,
            [b'/', ..] if reads_admonitions => {
                self.close_fenced(line, matched) || self.open_slashes(line, matched)?
            }
            [b'<' | b'{', ..] if self.rules.mdx => self.read_flow(line, matched)?,
            text => {
                self.rules.mdx && starts_statements(text) && self.read_statements(line, matched)
            }
        })
    }

    /// Opens `element` in the innermost container, for which way has been made.
    pub(super) fn open_element(
        &mut self,
        kind: OpenKind,
        mut element: Element,
        opening: Span,
    ) -> Result<u32, Exceeded> {
        if element.look() == Look::Tab {
            self.open_tab_set(element.has_flag("new"), opening);
        }
        element.typed.opening = Some(opening);
        let index = self.outline.add_element(element);
        self.open(kind, BlockKind::Element(index), opening).map(|()| index)
    }

    /// Opens the set that has just ended again, or else a new one.
    fn open_tab_set(&mut self, is_new: bool, opening: Span) {
        let block = match self.outline.blocks.last() {
            Some(&Block { kind: BlockKind::End(Container::Tabs { block }), .. }) if !is_new => {
                self.outline.blocks.pop();
                block
            }
            _ => {
                let set = self.outline.add_element(Element::new(Notation::TabSet));
                self.push_block(BlockKind::Tabs(set), opening);
                self.outline.blocks.len() as u32 - 1
            }
        };
        self.containers.tab_sets.push(block);
    }

    /// Gives a title to the element that has just been opened.
    pub(super) fn push_title(&mut self, title: Option<Span>) {
        if let Some(title) = title {
            let content = self.one_segment(title);
            self.push_block(BlockKind::Title(content), title);
        }
    }

    /// The index of the element that is open at `place`, if that container is one.
    pub(super) fn element_at(&self, place: usize) -> Option<usize> {
        match self.outline.blocks[self.containers.stack[place].block].kind {
            BlockKind::Element(index) => Some(index as usize),
            _ => None,
        }
    }

    /// Ends the element whose block is at `block`.
    pub(super) fn end_element(&mut self, block: usize) {
        let Block { kind: BlockKind::Element(index), span } = self.outline.blocks[block] else {
            return;
        };
        self.end_block(block, Container::Element(index));
        let element = &self.outline.elements[index as usize];
        if element.is(Notation::Jsx) && element.typed.closing.is_none() {
            self.outline.faults.push(Fault { span, cause: Cause::UnclosedElement });
        } else if element.look() == Look::Tab
            && let Some(block) = self.containers.tab_sets.pop()
        {
            self.end_block(block as usize, Container::Tabs { block });
        }
    }

    /// As in remark, a blank line within JSX or a directive also loosens the item around that.
    #[cold]
    pub(super) fn note_child_of_element(&mut self, place: usize) {
        let is_transparent = self.element_at(place).is_some_and(|index| {
            matches!(
                self.outline.elements[index].notation,
                Some(Notation::Jsx | Notation::Directive)
            )
        });
        let around = self.containers.named.last().and_then(|named| named.run_start.checked_sub(1));
        if let Some(around) = around.filter(|_| is_transparent) {
            self.note_child(around);
        }
    }
}
