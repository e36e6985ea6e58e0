//! Where a text can be divided between its top-level blocks, so that each part reads alone as it does
//! in the whole.

use crate::Options;
use crate::block::{Block, BlockKind, Outline};
use crate::text::grammar::is_blank;

/// Where each chunk but the first starts.
pub(super) fn boundaries(text: &str, outline: &Outline, options: &Options) -> Vec<usize> {
    let (mut found, mut nesting, mut previous, mut end) = (Vec::new(), 0, None, 0);
    let mut open_elements = 0;
    for block in &outline.blocks {
        if nesting == 0 {
            if let Some(previous) = previous.replace(block.kind)
                && open_elements == 0
                && let Some(line) = line_of(block, text, end)
            {
                let is_indented = text.as_bytes().get(line).copied().is_some_and(is_blank);
                let has_gap = has_blank_line(&text.as_bytes()[end..line]);
                if !needs_previous(previous, block.kind, has_gap, is_indented) {
                    found.push(line);
                }
            }
            if options.sanitize && matches!(block.kind, BlockKind::Html { .. }) {
                open_elements = open_elements_after(open_elements, &text[block.span]);
            }
        }
        (nesting, end) = (nesting + block.kind.nesting(), block.span.end());
    }
    found
}

/// Where the first line of `block` starts, if that is after `previous_end`.
pub(super) fn line_of(block: &Block, text: &str, previous_end: usize) -> Option<usize> {
    let between = text.as_bytes().get(previous_end..block.span.start())?;
    Some(previous_end + memchr::memrchr2(b'\n', b'\r', between)? + 1)
}

pub(super) fn has_blank_line(between_blocks: &[u8]) -> bool {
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

/// Counts the raw elements that authors wrap around Markdown. The sanitiser closes whatever a chunk
/// leaves open, so all that such an element holds must be in one chunk.
fn open_elements_after(open: usize, html: &str) -> usize {
    html.split('<').skip(1).fold(open, |open, tag| {
        let name = tag.strip_prefix('/').unwrap_or(tag);
        let name = name.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
        let wraps = ["details", "div", "table"].iter().any(|it| name.eq_ignore_ascii_case(it));
        match (wraps, tag.starts_with('/')) {
            (true, false) => open + 1,
            (true, true) => open.saturating_sub(1),
            (false, _) => open,
        }
    })
}
