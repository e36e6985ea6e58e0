//! Keeps a push into a long block cheap, by making several chunks of that block.
//!
//! Once enough of it is complete, its start is split off at a [seam](seams): before an item, a row, a
//! line of code or a word. The rest is then read after an abridged copy of that start, which opens the
//! same containers but lacks most of what they hold. The block driver needs no help with that. Each
//! chunk [keeps only its own blocks](own_blocks), and a [`Joint`] notices a push that changes what the
//! earlier chunks are, as a blank line does that makes a list loose.

mod joint;
mod own_blocks;
mod seams;

pub(super) use joint::Joint;
pub(super) use own_blocks::{keep_own_blocks, lines_before};

use std::mem::{discriminant, replace};

use super::boundaries::has_blank_line;
use super::chunk::Read;
use super::draft::Draft;
use super::hooks::LiveHooks;
use super::unfinished::is_all_markers;
use crate::block::BlockKind;
use crate::inline::Awaited;
use crate::{Hooks, Options};
use seams::Seam;

/// A split must spare each later push this many bytes.
const LEAST_SAVING: usize = 256;

/// Returns the start of the last block of a text as a chunk, and leaves the rest in `draft`.
pub(super) fn split_off_start(
    draft: &mut Draft,
    options: &Options,
    hooks: &LiveHooks,
) -> Option<Read> {
    if draft.shown < draft.start + LEAST_SAVING || !is_stable(draft, options) {
        return None;
    }
    let seams = seams::between_blocks_and_lines(draft);
    let in_paragraph = seams::between_words(draft, options).and_then(|(words, awaited)| {
        rest_after(draft, &[&seams, &words[..]].concat(), awaited, options)
    });
    let (at, rest) =
        in_paragraph.or_else(|| rest_after(draft, &seams, Awaited::default(), options))?;
    if defines_after(draft, at)
        || !hooks.is_empty() && is_within_hooked_node(draft, at, options, hooks)
    {
        return None;
    }
    Some(replace(draft, rest).into_read_before(at, options))
}

/// Whether no later text can change what the lines that have ended are, or make a list tight again.
fn is_stable(draft: &Draft, options: &Options) -> bool {
    let (text, outline) = (draft.shown(), &draft.outline);
    let (ended, last_line) = text.split_at(text.rfind(['\n', '\r']).map_or(0, |ending| ending + 1));
    // After a blank line, a `-` makes its list loose only until it has grown into `---`.
    let between = &ended[ended.trim_end_matches([' ', '\t', '>', '\n', '\r']).len()..];
    let may_tighten =
        !last_line.is_empty() && is_all_markers(last_line) && has_blank_line(between.as_bytes());
    let is_html = |kind: BlockKind| matches!(kind, BlockKind::Html { .. });
    !may_tighten
        && outline.read_ahead.iter().all(|search| search.span.end() < text.len())
        // The sanitiser would close an author's element at the end of each chunk.
        && !(options.sanitize && outline.blocks.iter().any(|block| is_html(block.kind)))
}

/// The last of `seams`, and the draft of the text after it.
fn rest_after(
    draft: &Draft,
    seams: &[Seam],
    awaited: Awaited,
    options: &Options,
) -> Option<(usize, Draft)> {
    let at = seams.last()?.at;
    let mut source = abridged(&draft.source[..at], seams);
    let start = source.len();
    if at <= draft.start || at < start + LEAST_SAVING {
        return None;
    }
    source += &draft.source[at..];
    let mut rest =
        Draft::new(source, draft.shown - at + start, draft.starts_document, options).ok()?;
    let joint = Joint::at(draft, at, awaited);
    (joint.rejoin(&mut rest, start, options)
        && blocks_from(draft, at).eq(blocks_from(&rest, start)))
    .then_some((at, rest))
}

/// `text` without what lies between the first and the last seam of any block.
fn abridged(text: &str, seams: &[Seam]) -> String {
    let mut last_seams = vec![0; seams.iter().map(|seam| seam.within + 1).max().unwrap_or(0)];
    seams.iter().for_each(|seam| last_seams[seam.within] = seam.at);
    let (mut kept, mut from) = (String::new(), 0);
    for seam in seams {
        if from <= seam.at {
            kept += &text[from..seam.at];
            from = last_seams[seam.within];
        }
    }
    kept
}

/// What the blocks are that reach past `start`, and where they lie from there.
fn blocks_from(draft: &Draft, start: usize) -> impl Iterator<Item = impl PartialEq + use<>> {
    draft.outline.blocks.iter().filter(move |block| block.span.end() > start).map(move |block| {
        (discriminant(&block.kind), block.span.start().checked_sub(start), block.span.end() - start)
    })
}

/// The first chunk would offer such a definition as it stands now, though it may still grow.
fn defines_after(draft: &Draft, at: usize) -> bool {
    let defines = |kind| matches!(kind, BlockKind::Definition { .. } | BlockKind::Footnote { .. });
    draft.outline.blocks.iter().any(|block| block.span.end() > at && defines(block.kind))
}

/// A hook gets all of its node at once.
fn is_within_hooked_node(draft: &Draft, at: usize, options: &Options, hooks: &dyn Hooks) -> bool {
    let Ok(document) = crate::parse(draft.shown(), options) else { return true };
    let holds_seam = |span: crate::Span| span.start() < at && at < span.end();
    document
        .root()
        .descendants()
        .any(|node| node.span().is_some_and(holds_seam) && hooks.wants(node))
}
