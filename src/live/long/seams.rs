//! The places within a block at which it can be split.

use crate::Extension;
use crate::block::{Block, BlockKind, Content};
use crate::constructs::Look;
use crate::inline::{Awaited, GUESS_REACH, Inlines};
use crate::live::boundaries::line_of;
use crate::live::draft::Draft;
use crate::text::content::{Joiner, Rewrites, Segment};
use crate::text::definitions::Definitions;
use crate::{Options, Span};

/// A place where all that comes before is complete, but for the blocks around that place.
#[derive(Clone, Copy)]
pub(super) struct Seam {
    pub(super) at: usize,
    /// The innermost of those blocks, by its index in the outline.
    pub(super) within: usize,
}

/// A container, as far as the walk over the outline has come.
struct Open {
    index: usize,
    /// Neither it nor a container around it must be written in one piece.
    is_divisible: bool,
    /// Its paragraphs have no tags.
    is_tight: bool,
    children: usize,
    last_child: Option<BlockKind>,
}

/// In order, the seams at the start of a line that has ended.
pub(super) fn between_blocks_and_lines(draft: &Draft) -> Vec<Seam> {
    let (text, outline) = (draft.shown(), &draft.outline);
    let last_line = text.rfind(['\n', '\r']).map_or(0, |ending| ending + 1);
    let (mut seams, mut stack, mut end) = (Vec::new(), Vec::<Open>::new(), 0);
    for (index, block) in outline.blocks.iter().enumerate() {
        if matches!(block.kind, BlockKind::End(_)) {
            stack.pop();
            end = block.span.end();
            continue;
        }
        if let Some(parent) = stack.last_mut() {
            if parent.can_end_here() {
                seams.extend(line_of(block, text, end).map(|at| Seam { at, within: parent.index }));
            }
            (parent.children, parent.last_child) = (parent.children + 1, Some(block.kind));
        }
        let (is_divisible, is_tight) =
            stack.last().map_or((true, false), |it| (it.is_divisible, it.is_tight));
        if block.kind.nesting() > 0 {
            let is_tight = match block.kind {
                BlockKind::List(list) => list.tight,
                kind => is_tight && matches!(kind, BlockKind::Item(_)),
            };
            let is_divisible = is_divisible && can_be_divided(block.kind, draft);
            stack.push(Open { index, is_divisible, is_tight, children: 0, last_child: None });
        } else if is_divisible {
            let lines = later_lines_of_code(block, draft, last_line);
            seams.extend(lines.into_iter().flatten().map(|at| Seam { at, within: index }));
        }
        end = block.span.end();
    }
    seams.retain(|seam| seam.at < last_line);
    seams
}

impl Open {
    /// Whether a chunk can end after its last child so far, whose HTML must end a line.
    fn can_end_here(&self) -> bool {
        use BlockKind::{Code, Heading, Item, List, Math, Paragraph, Quote, Row, Table};
        self.is_divisible
            && match self.last_child {
                Some(Paragraph(_)) => !self.is_tight,
                // The first row after the header opens the table's body.
                Some(Row) => self.children > 1,
                Some(Item(_) | List(_) | Quote | Heading { .. } | Code { .. } | Math { .. }) => {
                    true
                }
                Some(Table { .. } | BlockKind::ThematicBreak) => true,
                _ => false,
            }
    }
}

fn can_be_divided(container: BlockKind, draft: &Draft) -> bool {
    match container {
        BlockKind::Quote | BlockKind::List(_) | BlockKind::Item(_) | BlockKind::Table { .. } => {
            true
        }
        BlockKind::Element(index) => matches!(
            draft.outline.elements[index as usize].look(),
            Look::Alert | Look::Admonition | Look::Details | Look::Callout | Look::Plain
        ),
        _ => false,
    }
}

/// The starts of the second line of a code block, and of its last one that has ended.
fn later_lines_of_code(block: &Block, draft: &Draft, last_line: usize) -> Option<[usize; 2]> {
    let BlockKind::Code { lines, .. } = block.kind else { return None };
    let (text, code) = (draft.shown(), draft.outline.extent(lines)?);
    let is_ending = ['\n', '\r'];
    let ending = code.start() + text[code].find(is_ending)?;
    let second = ending + if text[ending..].starts_with("\r\n") { 2 } else { 1 };
    // An empty last line adds no byte to the block, so a seam there would not lie within it.
    let ended = text[..code.end().min(last_line)].trim_end_matches(is_ending);
    let last = ended.rfind(is_ending)? + 1;
    (second <= last).then_some([second, last])
}

/// If the text ends in a paragraph, the first and the last seam between its words, and what could
/// change the reading of the words before that last one.
pub(super) fn between_words(draft: &Draft, options: &Options) -> Option<([Seam; 2], Awaited)> {
    let (text, outline) = (draft.shown(), &draft.outline);
    let within = outline.blocks.iter().rposition(|it| !matches!(it.kind, BlockKind::End(_)))?;
    let Block { kind: BlockKind::Paragraph(content), span } = outline.blocks[within] else {
        return None;
    };
    let segments = &outline.segments[content.lines.range()];
    let starts_word = |segment: &Segment, at: usize| {
        at > span.start()
            && (at == segment.span.start() || matches!(text.as_bytes()[at - 1], b' ' | b'\n'))
            && text[at..].starts_with(char::is_alphabetic)
    };
    let mut words =
        segments.iter().flat_map(|it| it.span.range().filter(move |&at| starts_word(it, at)));
    let (first, last) = (words.next()?, words.next_back()?);
    let around = |block: &&Block| block.kind.nesting() > 0 && block.span.contains(last);
    let is_divisible = last >= draft.start.max(span.start()) + super::LEAST_SAVING
        && outline.blocks.iter().filter(around).all(|block| can_be_divided(block.kind, draft))
        && stays_paragraph(draft, within, span.with_end(last), options);
    let awaited = is_divisible.then(|| awaited_before(draft, content, last, options))??;
    Some(([first, last].map(|at| Seam { at, within }), awaited))
}

/// Whether the `start` of a paragraph cannot become a table's header, a definition or a title.
fn stays_paragraph(draft: &Draft, index: usize, start: Span, options: &Options) -> bool {
    let text = &draft.source[start];
    let is_label =
        text.starts_with('[') && text.split_once(']').is_none_or(|it| it.1.starts_with(':'));
    let previous = draft.outline.blocks[..index].last().map(|block| block.kind);
    let may_be_header = options.rules.has(Extension::Tables) && text.contains('|');
    !(is_label || may_be_header || matches!(previous, Some(BlockKind::Definition { .. })))
}

fn awaited_before(
    draft: &Draft,
    content: Content,
    end: usize,
    options: &Options,
) -> Option<Awaited> {
    let own = Span::new(draft.start, end);
    let segments = draft.outline.segments[content.lines.range()].iter();
    let segments: Vec<_> =
        segments.filter_map(|&it| super::own_blocks::words_within(it, own)).collect();
    let (mut joiner, definitions) = (Joiner::default(), Definitions::default());
    let rewrites = Rewrites { nul: draft.outline.has_nul, escaped_pipes: false };
    let view = joiner.view(&draft.source, &segments, rewrites);
    let (awaited, last) = Inlines::new(&definitions, options, 0).awaited(&view, content.ragged)?;
    // A stream may still show a recent marker as the start of an element.
    last.is_none_or(|last| last + GUESS_REACH < view.text.len()).then_some(awaited)
}
