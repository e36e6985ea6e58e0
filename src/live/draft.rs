//! Text that the block driver has read, on its way to being one or more chunks.

use super::chunk::{Read, Unfinished};
use super::long::{self, Joint};
use super::unfinished;
use crate::block::{self, Outline};
use crate::options::error::Exceeded;
use crate::{Options, Span};

pub(super) struct Draft {
    pub(super) source: String,
    /// Where its own text starts. What comes before opens the blocks that `joint` lies in.
    pub(super) start: usize,
    /// The outline is that of the source up to here. In a stream, the rest waits.
    pub(super) shown: usize,
    pub(super) outline: Box<Outline>,
    pub(super) joint: Option<Box<Joint>>,
    /// Only the start of a document can have a byte-order mark or front matter.
    pub(super) starts_document: bool,
}

pub(super) fn outline_of(
    text: &str,
    starts_document: bool,
    options: &Options,
) -> Result<Box<Outline>, Exceeded> {
    let mut outline = Box::default();
    block::parse_part(text, starts_document, options, &mut outline).map(|()| outline)
}

impl Draft {
    /// Reads `source` up to `shown`.
    pub(super) fn new(
        source: String,
        shown: usize,
        starts_document: bool,
        options: &Options,
    ) -> Result<Self, Exceeded> {
        let outline = outline_of(&source[..shown], starts_document, options)?;
        Ok(Self { source, start: 0, shown, outline, joint: None, starts_document })
    }

    pub(super) fn shown(&self) -> &str {
        &self.source[..self.shown]
    }

    /// The chunk whose own text ends at `end`.
    pub(super) fn into_read_before(mut self, end: usize, options: &Options) -> Read {
        let own = Span::new(self.start, end);
        if own.len() < self.source.len() {
            long::keep_own_blocks(&mut self, own, options);
        }
        let Self { source, outline, joint, .. } = self;
        Read { source, own, outline, joint, unfinished: None }
    }

    pub(super) fn into_read(self, options: &Options) -> Read {
        let end = self.source.len();
        self.into_read_before(end, options)
    }

    /// The last chunk of a stream.
    pub(super) fn into_unfinished_read(self, options: &Options) -> Read {
        let shown = self.shown;
        let mut read = self.into_read(options);
        let text = &read.source[..shown];
        unfinished::start_table(text, &mut read.outline, options);
        let growing = unfinished::growing_leaf(text, &read.outline);
        read.unfinished = Some(Unfinished { waiting: read.source.len() - shown, growing });
        read
    }
}
