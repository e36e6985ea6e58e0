//! What the block pass produces: a flat list of blocks, and the tables that they point into.

use std::mem::take;
use std::num::NonZeroU32;
use std::ops::Range;

use crate::constructs::{Element, Fault};
use crate::text::content::{Joiner, Rewrites, Segment, View};
use crate::text::definitions::Definitions;
use crate::{Alignment, Kind, Options, Span};

#[derive(Default)]
pub(crate) struct Outline {
    /// In document order. A container's children follow it, up to an [`End`](BlockKind::End).
    pub(crate) blocks: Vec<Block>,
    pub(crate) segments: Vec<Segment>,
    pub(crate) alignments: Vec<Option<Alignment>>,
    pub(crate) definitions: Definitions,
    pub(crate) has_nul: bool,
    /// Some heading has attributes.
    pub(crate) has_attributes: bool,
    /// In the order of their lines.
    pub(crate) read_ahead: Vec<ReadAhead>,
    pub(crate) elements: Vec<Element>,
    pub(crate) faults: Vec<Fault>,
    /// In MDX, the indentation that each later line of a paragraph has lost. JavaScript keeps it.
    pub(crate) indents: Vec<Span>,
    /// The bytes of output that padded cells add, which count against the limit on expansion.
    pub(crate) expansion: usize,
}

/// A search past the end of a line, such as for the `$$` that closes a formula. What that line starts
/// depends on all the text that was searched.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ReadAhead {
    /// From the syntax that began the search to the end of the last line that it read.
    pub(crate) span: Span,
    /// If it ran to the end of the text and met none of these, it cannot succeed until one is added.
    /// Otherwise there are none.
    pub(crate) closers: &'static [&'static str],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    pub(crate) kind: BlockKind,
    pub(crate) span: Span,
}

const _: () = assert!(size_of::<Block>() == 28);

#[derive(Clone, Copy, Debug)]
pub(crate) enum BlockKind {
    Quote,
    /// An element that holds blocks, by its index in [`Outline::elements`].
    Element(u32),
    /// The element around tabs that follow each other. Like a list, it is no level of nesting.
    Tabs(u32),
    List(List),
    Item(Item),
    DefinitionList(List),
    Description,
    /// `index` is `None` if an earlier footnote has the same label.
    Footnote {
        name: Span,
        index: Option<u32>,
    },
    Table {
        columns: Indices,
    },
    Row,
    End(Container),
    Paragraph(Content),
    /// `attributes` is the offset of their `{`.
    Heading {
        level: u8,
        content: Content,
        attributes: Option<NonZeroU32>,
    },
    Cell(Content),
    /// The title of the element that it directly follows.
    Title(Content),
    LeafElement {
        element: u32,
        content: Content,
    },
    /// An expression among blocks, or imports and exports.
    Script(Kind),
    /// A JSX tag that closes nothing.
    StrayTag,
    Term(Content),
    Math {
        lines: Indices,
    },
    Code {
        is_fenced: bool,
        info: Span,
        lines: Indices,
    },
    Html {
        lines: Indices,
        nomd: bool,
    },
    ThematicBreak,
    Definition {
        index: u32,
    },
    FrontMatter {
        lines: Indices,
        toml: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    Quote,
    Element(u32),
    /// `block` is the index of the set's start, since a later tab can open the set again.
    Tabs {
        block: u32,
    },
    List {
        ordered: bool,
    },
    Item,
    /// `block` is the index of the list's start, since a later term can open the list again.
    DefinitionList {
        block: u32,
    },
    Description,
    Footnote,
    Table,
    Row,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct List {
    /// Two fields take less room in a node than an `Option` does.
    ordered: bool,
    first_number: u32,
    /// No blank line separates its items, or the blocks of one of them.
    pub(crate) tight: bool,
    /// A blank line separates two of its items.
    pub(crate) spread: bool,
}

impl List {
    /// A tight list.
    pub(crate) fn starting_at(start: Option<u32>) -> Self {
        Self {
            ordered: start.is_some(),
            first_number: start.unwrap_or(0),
            tight: true,
            spread: false,
        }
    }

    pub(crate) fn start(self) -> Option<u32> {
        self.ordered.then_some(self.first_number)
    }

    pub(crate) fn set_start(&mut self, start: Option<u32>) {
        *self = Self { tight: self.tight, spread: self.spread, ..Self::starting_at(start) };
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Item {
    pub(crate) marker_length: u8,
    /// A blank line separates two of its blocks.
    pub(crate) spread: bool,
    pub(crate) checked: Option<bool>,
    /// Where a task's `[` is.
    pub(crate) checkbox: u32,
}

/// A range of one of the outline's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Indices {
    start: u32,
    end: u32,
}

impl Indices {
    #[inline]
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    #[inline]
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Content that holds inlines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Content {
    pub(crate) lines: Indices,
    /// Some line ends in a space, so the inline scan must stop at line endings.
    pub(crate) ragged: bool,
    pub(crate) escaped_pipes: bool,
}

impl Outline {
    /// Enough for most prose, so that the vectors seldom grow.
    #[inline]
    pub(super) fn reserve_for(&mut self, source: &str) {
        let blocks = (source.len() / 128 + 8).min(1 << 16);
        if self.segments.capacity() == 0 {
            (self.blocks, self.segments) = (Vec::with_capacity(blocks), Vec::with_capacity(blocks));
        }
    }

    /// Keeps the room of the two tables that every document needs.
    #[inline]
    pub(crate) fn clear(&mut self) {
        let (mut blocks, mut segments) = (take(&mut self.blocks), take(&mut self.segments));
        blocks.clear();
        segments.clear();
        *self = Self { blocks, segments, ..Self::default() };
    }

    /// Returns the element's index.
    pub(super) fn add_element(&mut self, element: Element) -> u32 {
        self.elements.push(element);
        self.elements.len() as u32 - 1
    }

    /// The bytes of output that references may add.
    #[inline]
    pub(crate) fn budget(&self, source: &str, options: &Options) -> usize {
        options.expansion_limit(source.len()) - self.expansion
    }

    #[inline]
    pub(crate) fn lines<'a>(
        &self,
        lines: Indices,
        source: &'a str,
        joiner: &'a mut Joiner,
    ) -> View<'a> {
        self.view(Content { lines, ragged: false, escaped_pipes: false }, source, joiner)
    }

    #[inline(always)]
    pub(crate) fn view<'a>(
        &self,
        content: Content,
        source: &'a str,
        joiner: &'a mut Joiner,
    ) -> View<'a> {
        let rewrites = Rewrites { nul: self.has_nul, escaped_pipes: content.escaped_pipes };
        joiner.view(source, &self.segments[content.lines.range()], rewrites)
    }

    /// Calls `visit` with each segment, which saves joining lines that no inline spans.
    #[inline]
    pub(crate) fn for_each_line(
        &self,
        lines: Indices,
        source: &str,
        joiner: &mut Joiner,
        mut visit: impl FnMut(View<'_>),
    ) {
        let rewrites = Rewrites { nul: self.has_nul, escaped_pipes: false };
        self.segments[lines.range()]
            .chunks(1)
            .for_each(|line| visit(joiner.view(source, line, rewrites)));
    }

    /// From the start of the first line to the end of the last.
    pub(crate) fn extent(&self, lines: Indices) -> Option<Span> {
        let segments = &self.segments[lines.range()];
        let first = segments.first()?;
        let start = first.span.start() - usize::from(first.padding > 0);
        Some(Span::new(start, segments.last()?.span.end()))
    }
}

impl BlockKind {
    #[inline]
    pub(crate) fn inline_content(&self) -> Option<Content> {
        match *self {
            Self::Paragraph(content)
            | Self::Heading { content, .. }
            | Self::Cell(content)
            | Self::Title(content)
            | Self::LeafElement { content, .. }
            | Self::Term(content) => Some(content),
            _ => None,
        }
    }

    /// The levels of nesting after this block, if there are `depth` before it.
    #[inline]
    pub(crate) fn depth_after(&self, depth: usize) -> usize {
        match self {
            Self::Quote
            | Self::Element(_)
            | Self::Item(_)
            | Self::Description
            | Self::Footnote { .. } => depth + 1,
            Self::End(
                Container::List { .. }
                | Container::DefinitionList { .. }
                | Container::Tabs { .. }
                | Container::Table
                | Container::Row,
            ) => depth,
            Self::End(_) => depth - 1,
            _ => depth,
        }
    }

    /// 1 for a container, -1 for the end of one, and 0 for a leaf.
    pub(crate) fn nesting(&self) -> isize {
        match self {
            Self::List(_)
            | Self::DefinitionList(_)
            | Self::Tabs(_)
            | Self::Table { .. }
            | Self::Row => 1,
            Self::End(_) => -1,
            _ => self.depth_after(0) as isize,
        }
    }
}
