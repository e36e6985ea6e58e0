//! What the earlier chunks of a long block have taken for granted.

use std::mem::{Discriminant, discriminant};

use crate::block::{Block, BlockKind};
use crate::inline::Awaited;
use crate::live::draft::Draft;
use crate::{Extension, Options};

#[derive(Clone)]
pub(in crate::live) struct Joint {
    /// The blocks around the seam, outermost first, each with whether it is a loose list.
    around: Vec<(Discriminant<BlockKind>, bool)>,
    /// Within a paragraph, what could close a marker before the seam.
    awaited: Awaited,
}

fn is_around(block: &Block, seam: usize) -> bool {
    block.span.start() < seam && seam < block.span.end()
}

fn is_loose(block: &Block) -> bool {
    matches!(block.kind, BlockKind::List(list) if !list.tight)
}

impl Joint {
    /// `awaited` is that of the words that `draft` has of its own before the seam.
    pub(super) fn at(draft: &Draft, seam: usize, awaited: Awaited) -> Self {
        let around = draft.outline.blocks.iter().filter(|block| is_around(block, seam));
        let is_same_leaf = around
            .clone()
            .next_back()
            .is_some_and(|it| it.kind.nesting() == 0 && is_around(it, draft.start));
        let earlier = draft.joint.as_ref().filter(|_| is_same_leaf);
        Self {
            around: around.map(|block| (discriminant(&block.kind), is_loose(block))).collect(),
            awaited: earlier.map_or(awaited, |earlier| earlier.awaited.union(awaited)),
        }
    }

    /// Makes the text of `draft` from `seam` on the continuation of the earlier chunks. Returns
    /// `false` if that text changes their reading.
    pub(in crate::live) fn rejoin(
        &self,
        draft: &mut Draft,
        seam: usize,
        options: &Options,
    ) -> bool {
        let mut expected = self.around.iter();
        for block in draft.outline.blocks.iter_mut().filter(|block| is_around(block, seam)) {
            let Some(&(kind, was_loose)) = expected.next() else { return false };
            if kind != discriminant(&block.kind) || is_loose(block) && !was_loose {
                return false;
            }
            match &mut block.kind {
                // The blank line that makes it loose may be among those that were left out.
                BlockKind::List(list) => list.tight = !was_loose,
                BlockKind::Paragraph(_) => {
                    // Whether a `$$` opens a block depends on all of the paragraph before it.
                    let rest = &draft.source[seam..];
                    if self.awaited.is_in(&rest[..block.span.end() - seam])
                        || options.rules.has(Extension::Math) && rest.contains("$$")
                    {
                        return false;
                    }
                }
                _ => {}
            }
        }
        (draft.start, draft.joint) = (seam, Some(Box::new(self.clone())));
        expected.next().is_none()
    }
}
