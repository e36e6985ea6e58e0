//! Definition lists. A description is an item, whose marker makes a term of the paragraph above.

use super::driver::Driver;
use super::open::{OpenKind, OpenList};
use super::outline::{Block, BlockKind, Container, Content, List};
use crate::options::error::Exceeded;
use crate::{Extension, Span};

impl Driver<'_> {
    /// Opens a description if it has a term. `indent` is that of the marker, and `width` the
    /// indentation that continues it.
    pub(super) fn open_description(
        &mut self,
        matched: usize,
        marker: Span,
        indent: usize,
        width: usize,
    ) -> Result<bool, Exceeded> {
        let open_list = self.containers.list_after(matched).filter(|list| list.has_descriptions());
        let Some(list) = open_list.or_else(|| self.take_term(matched)) else { return Ok(false) };
        self.close_all_after(matched);
        self.containers.idle_list = None;
        if self.containers.follows_blank_line(matched) {
            self.change_list(list, |list| (list.tight, list.spread) = (false, true));
        }
        self.open(OpenKind::Item { list, indent, width }, BlockKind::Description, marker)?;
        Ok(true)
    }

    /// Makes a term of the last paragraph in the last of `matched` containers, and returns its list.
    fn take_term(&mut self, matched: usize) -> Option<OpenList> {
        if matched < self.containers.len() || self.leaf.is_open() && !self.leaf.is_paragraph() {
            return None;
        }
        self.close_leaf();
        let &Block { kind, span } = self.outline.blocks.last()?;
        let content = match kind {
            BlockKind::Paragraph(content) => content,
            // MkDocs' pages have terms that are comments, for their plugins to fill in.
            BlockKind::Html { lines, .. }
                if self.rules.has(Extension::Admonitions) && is_comment(&self.source[span]) =>
            {
                Content { lines, ragged: false, escaped_pipes: false }
            }
            _ => return None,
        };
        let blocks = &mut self.outline.blocks;
        blocks.pop();
        let block = match blocks.last().map(|block| block.kind) {
            Some(BlockKind::End(Container::DefinitionList { block })) => {
                blocks.pop();
                block as usize
            }
            _ => {
                blocks
                    .push(Block { kind: BlockKind::DefinitionList(List::starting_at(None)), span });
                blocks.len() - 1
            }
        };
        self.push_block(BlockKind::Term(content), span);
        Some(OpenList { block, symbol: OpenList::DESCRIPTIONS })
    }
}

/// Whether `html` is one line that starts and ends with a comment.
fn is_comment(html: &str) -> bool {
    html.starts_with("<!--") && html.ends_with("-->") && !html.contains(['\n', '\r'])
}
