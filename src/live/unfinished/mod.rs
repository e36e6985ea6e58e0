//! The blocks at the end of a stream. The driver's outline of the text so far shows which lines must
//! [wait](waiting), and which leaf is still growing. The inlines of that leaf are then read by
//! [`Inlines::read_growing`](crate::inline::Inlines::read_growing).

mod table;
mod waiting;

pub(super) use table::start_table;
pub(super) use waiting::is_all_markers;

use super::boundaries::has_blank_line;
use super::draft::{Draft, outline_of};
use crate::Options;
use crate::block::{Block, BlockKind, Outline};
use crate::inline::Growing;
use crate::options::error::Exceeded;

/// Leaves out of the outline the end that could still be several things.
pub(super) fn hold_back(draft: &mut Draft, options: &Options) -> Result<(), Exceeded> {
    // Without the last line, those before it may be undecided again, as `> [!NOTE]` is before `>`.
    for _ in 0..3 {
        let Some(start) = waiting::start(draft.shown(), &draft.outline, options) else { break };
        draft.shown = start;
        draft.outline = outline_of(draft.shown(), draft.starts_document, options)?;
    }
    Ok(())
}

/// The last block that is not the end of a container, and its index.
fn last_block(outline: &Outline) -> Option<(usize, &Block)> {
    outline.blocks.iter().enumerate().rfind(|it| !matches!(it.1.kind, BlockKind::End(_)))
}

/// The index of the leaf whose inlines later text may add to.
pub(super) fn growing_leaf(text: &str, outline: &Outline) -> Option<(usize, Growing)> {
    let (index, block) = last_block(outline)?;
    let after = &text[outline.extent(block.kind.inline_content()?.lines)?.end()..];
    let can_grow = match block.kind {
        BlockKind::Paragraph(_) => !has_blank_line(after.as_bytes()),
        _ => !after.contains(['\n', '\r']),
    };
    (can_grow && after.trim_ascii().is_empty())
        .then_some((index, Growing { ends_word: !after.is_empty() }))
}
