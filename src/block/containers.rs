//! What opening and closing a container does.

use super::driver::Driver;
use super::open::{Open, OpenKind, OpenList};
use super::outline::{Block, BlockKind, Container, Item, List};
use super::production::marker::ListMarker;
use crate::options::error::Exceeded;
use crate::text::content::without_nul;
use crate::text::grammar::Spanned;
use crate::{Extension, Limit, Span};

impl Driver<'_> {
    #[inline]
    pub(super) fn push_block(&mut self, kind: BlockKind, span: Span) {
        self.outline.blocks.push(Block { kind, span });
        self.last_end = span.end();
    }

    /// Closes the open leaf, and every container but the first `kept`.
    #[inline]
    pub(super) fn close_all_after(&mut self, kept: usize) {
        self.close_leaf();
        while self.containers.len() > kept {
            self.close_container();
        }
    }

    /// Makes way for a block other than an item in the last of `matched` containers.
    #[inline(always)]
    pub(super) fn make_way(&mut self, matched: usize) {
        self.close_all_after(matched);
        self.close_idle_list();
        if matched > 0 {
            self.note_child(matched - 1);
        }
    }

    pub(super) fn note_child(&mut self, place: usize) {
        let parent = self.containers.stack[place];
        self.containers.stack[place].has_child = true;
        match parent.kind {
            OpenKind::Item { list, .. }
                if parent.has_child && self.containers.follows_blank_line(place) =>
            {
                self.change_item(parent.block, |item| item.spread = true);
                self.change_list(list, |list| list.tight = false);
            }
            OpenKind::Named { .. } => self.note_child_of_element(place),
            _ => {}
        }
    }

    pub(super) fn open_quote(&mut self, matched: usize, marker: Span) -> Result<(), Exceeded> {
        self.make_way(matched);
        self.containers.quotes.push(matched as u32);
        self.open(OpenKind::Quote, BlockKind::Quote, marker)
    }

    pub(super) fn open_footnote(
        &mut self,
        matched: usize,
        marker: Spanned<Span>,
    ) -> Result<(), Exceeded> {
        self.make_way(matched);
        let index = self.outline.definitions.add_footnote(&without_nul(&self.source[marker.value]));
        self.open(
            OpenKind::Footnote,
            BlockKind::Footnote { name: marker.value, index },
            marker.span,
        )
    }

    /// `indent` is that of the marker, and `width` the indentation that continues the item.
    pub(super) fn open_item(
        &mut self,
        matched: usize,
        Spanned { value: marker, span }: Spanned<ListMarker>,
        indent: usize,
        width: usize,
    ) -> Result<(), Exceeded> {
        self.close_all_after(matched);
        let list = match self.containers.idle_list.take_if(|list| list.symbol == marker.symbol) {
            Some(list) => {
                if self.containers.follows_blank_line(matched) {
                    self.change_list(list, |list| (list.tight, list.spread) = (false, true));
                }
                list
            }
            None => {
                self.make_way(matched);
                let list = OpenList { block: self.outline.blocks.len(), symbol: marker.symbol };
                let kind = BlockKind::List(List::starting_at(marker.number));
                self.push_block(kind, span);
                list
            }
        };
        let item = Item { marker_length: span.len() as u8, ..Item::default() };
        self.open(OpenKind::Item { list, indent, width }, BlockKind::Item(item), span)
    }

    #[inline]
    pub(super) fn open(
        &mut self,
        kind: OpenKind,
        block: BlockKind,
        marker: Span,
    ) -> Result<(), Exceeded> {
        if self.containers.len() >= self.options.max_depth {
            return Err(Exceeded(Limit::Depth, marker.start()));
        }

        let open =
            Open { kind, block: self.outline.blocks.len(), end: marker.end(), has_child: false };
        self.containers.stack.push(open);
        self.push_block(block, marker);
        Ok(())
    }

    fn close_container(&mut self) {
        self.close_idle_list();
        let Some(open) = self.containers.stack.pop() else { return };
        self.last_end = self.last_end.max(open.end);
        let container = match open.kind {
            OpenKind::Quote => {
                self.containers.quotes.pop();
                if self.rules.has(Extension::Alerts) && self.containers.is_empty() {
                    self.turn_quote_into_alert(open.block);
                }
                match self.outline.blocks[open.block].kind {
                    BlockKind::Element(_) => return self.end_element(open.block),
                    _ => Container::Quote,
                }
            }
            OpenKind::Item { list, .. } => {
                self.containers.idle_list = Some(list);
                if list.has_descriptions() { Container::Description } else { Container::Item }
            }
            OpenKind::Named { .. } => {
                self.containers.pop_named();
                return self.end_element(open.block);
            }
            OpenKind::Admonition { .. } => return self.end_element(open.block),
            OpenKind::Footnote => Container::Footnote,
        };
        self.end_block(open.block, container);
    }

    #[inline]
    pub(super) fn close_idle_list(&mut self) {
        if let Some(list) = self.containers.idle_list {
            self.containers.idle_list = None;
            self.end_block(
                list.block,
                match list.symbol {
                    OpenList::DESCRIPTIONS => {
                        Container::DefinitionList { block: list.block as u32 }
                    }
                    symbol => Container::List { ordered: matches!(symbol, b'.' | b')') },
                },
            );
        }
    }

    /// Ends the container whose block is at `index`, where its last child ends.
    pub(super) fn end_block(&mut self, index: usize, container: Container) {
        let span = &mut self.outline.blocks[index].span;
        *span = span.with_end(self.last_end);
        self.push_block(BlockKind::End(container), Span::empty_at(self.last_end));
    }

    pub(super) fn change_item(&mut self, block: usize, change: impl FnOnce(&mut Item)) {
        if let Some(Block { kind: BlockKind::Item(item), .. }) = self.outline.blocks.get_mut(block)
        {
            change(item);
        }
    }

    pub(super) fn change_list(&mut self, list: OpenList, change: impl FnOnce(&mut List)) {
        if let Some(Block {
            kind: BlockKind::List(list) | BlockKind::DefinitionList(list), ..
        }) = self.outline.blocks.get_mut(list.block)
        {
            change(list);
        }
    }
}
