//! Reads the text around an edit again. The window starts at the first chunk that the edit can
//! change. It ends where the block driver is at the top level just as an old chunk starts, since the
//! rest then reads as before.

use std::ops::Range;

use super::boundaries::boundaries;
use super::chunk::Read;
use super::draft::Draft;
use super::read_ahead::Searches;
use super::replace::State;
use super::{long, unfinished};
use crate::options::error::Exceeded;

/// What has been read again.
pub(super) struct Window {
    /// The chunks that `reads` take the place of.
    pub(super) replaced: Range<usize>,
    pub(super) reads: Vec<Read>,
    /// The searches that start in `reads`.
    pub(super) searches: Searches,
}

/// An edit, by what it makes of the chunks that it touches.
struct Edit {
    touched: Range<usize>,
    text: String,
    /// All the text that has been read stays as it is.
    is_push: bool,
}

impl State {
    pub(super) fn read_again(&self, range: Range<usize>, text: &str) -> Result<Window, Exceeded> {
        let chunks = &self.chunks;
        let ((first, kept_before), (last, kept_from)) =
            (chunks.locate(range.start), chunks.locate(range.end));
        let edit = Edit {
            touched: first..last + 1,
            text: [
                &chunks[first].read.text()[..kept_before],
                text,
                &chunks[last].read.text()[kept_from..],
            ]
            .concat(),
            is_push: range.start >= chunks.shown_size(),
        };
        let (mut start, mut step) = (self.first_to_read(&edit, range.start), 1);
        loop {
            match self.read_from(start, &edit) {
                Ok(Some(window)) => return Ok(window),
                Err(exceeded) if chunks[start].read.joint.is_none() => return Err(exceeded),
                // The edit changes what an earlier chunk of this long block is.
                _ => start = start.saturating_sub(step).max(chunks.block_at(start).start),
            }
            step *= 2;
        }
    }

    /// The first chunk that an edit at `offset` can change.
    fn first_to_read(&self, edit: &Edit, offset: usize) -> usize {
        let (chunks, offset) = (&self.chunks, offset.min(self.chunks.shown_size()));
        let search = self.searches.first_changed(offset, |closer| edit.text.contains(closer));
        let first = self.first_to_depend_on(search.unwrap_or(offset));
        if edit.is_push { first } else { chunks.block_at(first).start }
    }

    /// The first chunk whose reading depends on the line at `offset`.
    pub(super) fn first_to_depend_on(&self, offset: usize) -> usize {
        let (chunks, (mut first, kept)) = (&self.chunks, self.chunks.locate(offset));
        let starts_block = |place: usize| place > 0 && chunks[place].read.joint.is_none();
        if starts_block(first) && may_join(&chunks[first - 1].read, &chunks[first].read, kept) {
            first -= 1;
        }
        first - usize::from(starts_block(first) && chunks[first - 1].read.can_reopen())
    }

    /// `None` if the chunk at `start` no longer goes on from the one before it.
    fn read_from(&self, start: usize, edit: &Edit) -> Result<Option<Window>, Exceeded> {
        let (chunks, options, first) = (&self.chunks, &self.options, &self.chunks[start].read);
        let place = |offset: usize| chunks.start(start) + offset.saturating_sub(first.own.start());
        let in_document = |Exceeded(limit, offset)| Exceeded(limit, place(offset));
        let (mut window, end, size) = self.read_until_in_step(start, edit).map_err(in_document)?;
        let is_unfinished = self.is_streaming && end == chunks.len();
        if is_unfinished {
            unfinished::hold_back(&mut window, options).map_err(in_document)?;
        }

        let (own, mut searches) = (first.own.start()..size, Searches::default());
        for search in window.outline.read_ahead.iter().filter(|it| own.contains(&it.span.start())) {
            searches.push(search, window.shown(), place);
        }
        let mut drafts = self.divide(window, own).map_err(in_document)?;
        if let Some(joint) = &first.joint
            && !joint.rejoin(&mut drafts[0], first.own.start(), options)
        {
            return Ok(None);
        }

        let last = drafts.pop();
        let mut reads: Vec<_> = drafts.into_iter().map(|draft| draft.into_read(options)).collect();
        if let Some(mut last) = last {
            if edit.is_push && self.divides_long_blocks {
                reads.extend(long::split_off_start(&mut last, options, &self.hooks));
            }
            reads.push(match is_unfinished {
                true => last.into_unfinished_read(options),
                false => last.into_read(options),
            });
        }
        Ok(Some(Window { replaced: start..end, reads, searches }))
    }

    /// Reads ever more chunks after the edit. Returns the window, the first chunk that stays as it is,
    /// and where in the window that starts.
    fn read_until_in_step(
        &self,
        start: usize,
        edit: &Edit,
    ) -> Result<(Draft, usize, usize), Exceeded> {
        let (chunks, first) = (&self.chunks, &self.chunks[start]);
        let mut text = first.read.source[..first.read.own.start()].to_owned();
        text.extend(chunks[start..edit.touched.start].iter().map(|chunk| chunk.read.text()));
        text += &edit.text;
        // Each untouched chunk in the window that starts a block, with its offset there.
        let (mut resumptions, mut end, mut goal) = (Vec::new(), edit.touched.end, text.len() + 1);
        loop {
            while end < chunks.len() && text.len() < goal {
                resumptions.extend(chunks[end].read.joint.is_none().then_some((end, text.len())));
                text += chunks[end].read.text();
                end += 1;
            }
            let (size, is_whole) = (text.len(), end == chunks.len());
            goal = 2 * size;
            let source = if is_whole { std::mem::take(&mut text) } else { text.clone() };
            match Draft::new(source, size, first.block == chunks[0].block, &self.options) {
                Ok(window) => match self.first_in_step(&window, &resumptions, is_whole) {
                    Some((end, size)) => return Ok((window, end, size)),
                    None if is_whole => return Ok((window, end, size)),
                    None => {}
                },
                Err(exceeded) if is_whole => return Err(exceeded),
                // What is too deep here may be text in a block that closes further on.
                Err(_) => {}
            }
        }
    }

    /// The first of `resumptions` that still starts a chunk, whatever follows the window.
    fn first_in_step(
        &self,
        window: &Draft,
        resumptions: &[(usize, usize)],
        is_whole: bool,
    ) -> Option<(usize, usize)> {
        resumptions.first()?;
        let cut_short = window.outline.read_ahead.iter().find(|it| it.span.end() == window.shown);
        let doubt = cut_short.filter(|_| !is_whole).map_or(usize::MAX, |it| it.span.start());
        let boundaries = boundaries(&window.source, &window.outline, &self.options);
        let is_in_step =
            |&(_, at): &(usize, usize)| at <= doubt && boundaries.binary_search(&at).is_ok();
        resumptions.iter().copied().find(is_in_step)
    }

    /// One draft for each chunk that lies within `own`. The first also has the text before that.
    fn divide(&self, window: Draft, own: Range<usize>) -> Result<Vec<Draft>, Exceeded> {
        let mut ends = boundaries(window.shown(), &window.outline, &self.options);
        ends.retain(|&at| own.start < at && at < own.end);
        if ends.is_empty() && own.end == window.source.len() {
            return Ok(vec![window]);
        }
        let mut next = 0;
        let draft = |end: usize| {
            let start = std::mem::replace(&mut next, end);
            let (source, shown) = (window.source[start..end].to_owned(), end.min(window.shown));
            Draft::new(source, shown - start, window.starts_document && start == 0, &self.options)
                .map_err(|Exceeded(limit, offset)| Exceeded(limit, start + offset))
        };
        ends.into_iter().chain([own.end]).map(draft).collect()
    }
}

/// Whether a chunk that keeps only its first `kept` bytes could become a part of the `previous` one.
fn may_join(previous: &Read, chunk: &Read, kept: usize) -> bool {
    let (previous, kept) = (previous.text(), &chunk.text()[..kept]);
    let follows_blank_line = previous.ends_with("\n\n") || previous.ends_with("\n\r\n");
    let starts_paragraph = follows_blank_line && kept.starts_with(char::is_alphabetic);
    let keeps_first_line = memchr::memchr2(b'\n', b'\r', kept.as_bytes()).is_some();
    !(starts_paragraph || keeps_first_line && chunk.is_decided_by_first_line())
}
