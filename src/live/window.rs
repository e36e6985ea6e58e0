//! Reads the text around an edit again: from the first chunk that the edit can change, until the
//! driver is at the top level where an old chunk starts.

use std::ops::Range;

use super::chunk::{Read, has_math_fence, outline_of};
use super::replace::State;
use crate::block::{BlockKind, Outline};
use crate::options::error::Exceeded;
use crate::text::grammar::is_blank;
use crate::{Options, Span};

/// What has been read again.
pub(super) struct Window {
    /// The chunks that `reads` take the place of.
    pub(super) replaced: Range<usize>,
    pub(super) reads: Vec<Read>,
    /// See [`State::front_matter_reach`].
    pub(super) front_matter_reach: Option<usize>,
}

impl State {
    pub(super) fn read_again(&self, range: Range<usize>, text: &str) -> Result<Window, Exceeded> {
        let chunks = &self.chunks;
        let ((first, kept_before), (last, kept_from)) =
            (chunks.locate(range.start), chunks.locate(range.end));
        let edited =
            [&chunks[first].read.text[..kept_before], text, &chunks[last].read.text[kept_from..]]
                .concat();
        let start = self.first_to_read(first..last + 1, range.start, &edited);
        let mut window = if start == first {
            edited
        } else {
            chunks[start..first].iter().map(|chunk| &*chunk.read.text).chain([&*edited]).collect()
        };
        let in_document = |Exceeded(limit, offset)| Exceeded(limit, chunks.start(start) + offset);
        // Where each of the untouched chunks that have been added to the window starts.
        let (mut resumptions, mut goal) = (Vec::new(), window.len() + 1);
        loop {
            let mut end = last + 1 + resumptions.len();
            while end < chunks.len() && window.len() < goal {
                resumptions.push(window.len());
                window += &chunks[end].read.text;
                end += 1;
            }
            goal = 2 * window.len();
            let is_whole = end == chunks.len();
            let outline = match outline_of(&window, start == 0, &self.options) {
                Ok(outline) => outline,
                Err(exceeded) if is_whole => return Err(in_document(exceeded)),
                // What is too deep here may lie in a math block that closes further on.
                Err(_) => continue,
            };
            let mut cuts = cuts(&window, &outline);
            let doubt = self.first_doubt(&window, &outline, end);
            let is_in_step = |&at: &usize| at <= doubt && cuts.binary_search(&at).is_ok();
            let in_step = resumptions.iter().position(is_in_step);
            if in_step.is_none() && !is_whole {
                continue;
            }
            let front_matter_reach = match start {
                0 => outline
                    .read_ahead
                    .first()
                    .map(|it| &it.span)
                    .filter(|it| is_front_matter(&window, it))
                    .map(|it| it.end()),
                _ => self.front_matter_reach,
            };
            let reads = if cuts.is_empty() {
                vec![Read::new(window, outline, &self.options)]
            } else {
                let size = in_step.map_or(window.len(), |index| resumptions[index]);
                cuts.retain(|&cut| cut < size);
                read_each(&window[..size], &cuts, start == 0, &self.options).map_err(in_document)?
            };
            let replaced = start..in_step.map_or(end, |index| last + 1 + index);
            return Ok(Window { replaced, reads, front_matter_reach });
        }
    }

    /// The first chunk that an edit at `offset` can change. It makes `edited` of the `touched` ones.
    fn first_to_read(&self, touched: Range<usize>, offset: usize, edited: &str) -> usize {
        let (chunks, mut first) = (&self.chunks, touched.start);
        if first == 0 || self.front_matter_reach.is_some_and(|reach| offset <= reach) {
            return 0;
        }
        let has_fence = has_math_fence(edited, &self.options)
            || chunks[touched].iter().any(|chunk| chunk.read.has_math_fence);
        let kept = &chunks[first].read.text[..offset - chunks.start(first)];
        let awaiting =
            has_fence.then(|| self.scope.last_math_fence_before(first, chunks)).flatten();
        if let Some(place) = awaiting.filter(|&place| chunks[place].read.awaits_math_fence()) {
            first = place;
        } else if has_fence || may_join(&chunks[first - 1].read.text, kept) {
            first -= 1;
        }
        first - usize::from(first > 0 && chunks[first - 1].read.ends_in_definition_list())
    }

    /// Where the first line starts that the chunks from `end` on could make an opening line.
    fn first_doubt(&self, window: &str, outline: &Outline, end: usize) -> usize {
        let may_close = |refusal: &&Span| {
            refusal.end() == window.len()
                && if is_front_matter(window, refusal) {
                    end < self.chunks.len()
                } else {
                    self.scope.has_math_fence_from(end, &self.chunks)
                }
        };
        outline
            .read_ahead
            .iter()
            .map(|it| &it.span)
            .find(may_close)
            .map_or(usize::MAX, |refusal| refusal.start())
    }
}

fn is_front_matter(window: &str, refusal: &Span) -> bool {
    !window[*refusal].starts_with('$')
}

/// Whether a chunk that keeps only its start `kept` could go on the one before it.
fn may_join(previous: &str, kept: &str) -> bool {
    let follows_blank_line = previous.ends_with("\n\n") || previous.ends_with("\n\r\n");
    let starts_paragraph = follows_blank_line && kept.starts_with(char::is_alphabetic);
    !starts_paragraph && memchr::memchr2(b'\n', b'\r', kept.as_bytes()).is_none()
}

/// Where each chunk but the first starts.
fn cuts(text: &str, outline: &Outline) -> Vec<usize> {
    let (mut cuts, mut nesting, mut previous, mut end) = (Vec::new(), 0, None, 0);
    for block in &outline.blocks {
        if nesting == 0
            && let Some(previous) = previous.replace(block.kind)
        {
            let between = &text.as_bytes()[end..block.span.start()];
            let line = between.iter().rposition(|&byte| !is_blank(byte)).map_or(0, |at| at + 1);
            let is_indented = text.as_bytes().get(end + line).copied().is_some_and(is_blank);
            if !needs_previous(previous, block.kind, has_blank_line(between), is_indented) {
                cuts.push(end + line);
            }
        }
        (nesting, end) = (nesting + block.kind.nesting(), block.span.end());
    }
    cuts
}

fn has_blank_line(between_blocks: &[u8]) -> bool {
    let endings = between_blocks.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
    endings - between_blocks.windows(2).filter(|pair| pair == b"\r\n").count() > 1
}

/// Whether a block would be read otherwise without the one before it.
fn needs_previous(previous: BlockKind, block: BlockKind, has_gap: bool, is_indented: bool) -> bool {
    use BlockKind::{Definition, DefinitionList, Heading, List, Paragraph, Table};
    match (previous, block) {
        // These come out of one paragraph, whose later lines may look like other blocks.
        (
            Definition { .. },
            Definition { .. } | Paragraph(_) | Heading { .. } | Table { .. } | DefinitionList(_),
        )
        | (Paragraph(_), Table { .. }) => !has_gap,
        // In some dialects an item after another may be indented as far as code is.
        (List(_), List(_)) => is_indented,
        _ => false,
    }
}

fn read_each(
    text: &str,
    cuts: &[usize],
    starts_document: bool,
    options: &Options,
) -> Result<Vec<Read>, Exceeded> {
    let (starts, ends) =
        ([0].into_iter().chain(cuts.iter().copied()), cuts.iter().copied().chain([text.len()]));
    let read = |(start, end): (usize, usize)| {
        let outline = outline_of(&text[start..end], starts_document && start == 0, options);
        let outline = outline.map_err(|Exceeded(limit, offset)| Exceeded(limit, start + offset))?;
        Ok(Read::new(text[start..end].to_owned(), outline, options))
    };
    starts.zip(ends).map(read).collect()
}
