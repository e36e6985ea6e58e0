//! The open containers: which of them a line continues, and what opening and closing one does.

use super::driver::{CODE_INDENT, Driver};
use super::line::Line;
use super::outline::{Block, BlockKind, Container, Item, List};
use super::production::marker::{ListMarker, quote_marker};
use crate::options::dialects::Rules;
use crate::options::error::Exceeded;
use crate::text::content::without_nul;
use crate::text::grammar::{Spanned, found};
use crate::{Extension, Limit, Span};

#[derive(Default)]
pub(super) struct Containers {
    stack: Vec<Open>,
    /// The places of the quotes in `stack`, so that a blank line need not walk it.
    quotes: Vec<u32>,
    /// A list in the innermost container whose last item has closed, and which may get another.
    idle_list: Option<OpenList>,
    /// After a blank line, the place of the first container for which it was blank.
    blank_from: Option<usize>,
}

#[derive(Clone, Copy)]
struct Open {
    kind: OpenKind,
    block: usize,
    /// Where its last marker ends.
    end: usize,
    has_child: bool,
}

#[derive(Clone, Copy)]
enum OpenKind {
    Quote,
    /// `indent` is that of its marker, and `width` that of its content.
    Item {
        list: OpenList,
        indent: usize,
        width: usize,
    },
    Footnote,
}

#[derive(Clone, Copy)]
struct OpenList {
    block: usize,
    symbol: u8,
}

impl Containers {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.stack.len()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.stack.is_empty()
    }

    /// Takes the prefixes of the containers that `line` continues, and counts them.
    #[inline(always)]
    pub(super) fn continue_on(&mut self, line: &mut Line<'_>, rules: &Rules) -> usize {
        if self.stack.is_empty() { 0 } else { self.take_prefixes(line, rules) }
    }

    fn take_prefixes(&mut self, line: &mut Line<'_>, rules: &Rules) -> usize {
        let mut quotes_passed = 0;
        for (place, open) in self.stack.iter_mut().enumerate() {
            let (indent, width) = match open.kind {
                OpenKind::Quote => {
                    let Some(marker) = take_quote_marker(line, rules) else { return place };
                    open.end = marker.end();
                    quotes_passed += 1;
                    continue;
                }
                OpenKind::Item { .. } if !open.has_child && line.is_blank() => return place,
                OpenKind::Item { indent, width, .. } => (indent, width),
                OpenKind::Footnote => (0, CODE_INDENT),
            };
            if line.indent() >= width {
                line.skip_columns(width);
            } else if line.is_blank() {
                line.skip_indent();
                return self.reach_of_blank_line(quotes_passed);
            } else if !(rules.tab_continues_item && line.skip_tab_after(indent)) {
                return place;
            }
        }
        self.stack.len()
    }

    /// A blank line continues everything up to the next quote, but for an item that is still empty.
    fn reach_of_blank_line(&self, quotes_passed: usize) -> usize {
        match self.quotes.get(quotes_passed) {
            Some(&place) => place as usize,
            None => self.stack.len() - usize::from(self.empty_item().is_some()),
        }
    }

    /// The block of the innermost container, if that is an item with nothing in it yet.
    pub(super) fn empty_item(&self) -> Option<usize> {
        let open = self.stack.last()?;
        (matches!(open.kind, OpenKind::Item { .. }) && !open.has_child).then_some(open.block)
    }

    /// Whether an item after `matched` containers would follow another item.
    pub(super) fn has_list_after(&self, matched: usize) -> bool {
        match self.stack.get(matched) {
            Some(open) => matches!(open.kind, OpenKind::Item { .. }),
            None => self.idle_list.is_some(),
        }
    }

    #[inline]
    pub(super) fn note_blank_line(&mut self) {
        self.blank_from = Some(self.quotes.last().map_or(0, |&place| place as usize + 1));
    }

    #[inline]
    pub(super) fn note_text(&mut self) {
        self.blank_from = None;
    }

    fn follows_blank_line(&self, place: usize) -> bool {
        self.blank_from.is_some_and(|from| from <= place)
    }
}

/// Takes `>` and the one column that may follow it. If nothing else follows, the span has the rest.
#[inline]
pub(super) fn take_quote_marker(line: &mut Line<'_>, rules: &Rules) -> Option<Span> {
    if line.indent() > usize::from(rules.marker_indent) {
        return None;
    }
    let marker = found(quote_marker(line.input(), rules.has(Extension::Spoilers)))?.span;
    line.skip_marker(marker);
    line.skip_columns(1);
    Some(if line.is_blank() { marker.with_end(line.end()) } else { marker })
}

impl Driver<'_> {
    #[inline]
    pub(super) fn push_block(&mut self, kind: BlockKind, span: Span) {
        self.outline.blocks.push(Block { kind, span });
        self.last_end = span.end();
    }

    /// Closes the open leaf, and every container but the first `kept`.
    #[inline(always)]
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

    fn note_child(&mut self, place: usize) {
        let parent = self.containers.stack[place];
        self.containers.stack[place].has_child = true;
        if let OpenKind::Item { list, .. } = parent.kind
            && parent.has_child
            && self.containers.follows_blank_line(place)
        {
            self.change_item(parent.block, |item| item.spread = true);
            self.change_list(list, |list| list.tight = false);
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
    fn open(&mut self, kind: OpenKind, block: BlockKind, marker: Span) -> Result<(), Exceeded> {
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
                Container::Quote
            }
            OpenKind::Item { list, .. } => {
                self.containers.idle_list = Some(list);
                Container::Item
            }
            OpenKind::Footnote => Container::Footnote,
        };
        self.end_block(open.block, container);
    }

    #[inline(always)]
    pub(super) fn close_idle_list(&mut self) {
        if let Some(list) = self.containers.idle_list {
            self.containers.idle_list = None;
            self.end_block(
                list.block,
                Container::List { ordered: matches!(list.symbol, b'.' | b')') },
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

    fn change_list(&mut self, list: OpenList, change: impl FnOnce(&mut List)) {
        if let Some(Block { kind: BlockKind::List(list), .. }) =
            self.outline.blocks.get_mut(list.block)
        {
            change(list);
        }
    }
}
