//! HTML for a part of a document, with a record of what it took from the rest.

use std::mem::take;

pub(crate) use super::direct::Context;
use super::direct::Direct;
pub(crate) use super::footnotes::{Body, Numbering, Reference};
pub(crate) use super::ids::{Claim, HeadingIds, fragments_of};
pub(crate) use super::slugs::for_each_slug;
use super::writer::Writer;
use crate::Options;
use crate::block::Outline;
use crate::options::error::Exceeded;

/// What the inlines of a part refer to.
#[derive(Default)]
pub(super) struct Uses<'a> {
    /// The numbers to give to its references to footnotes.
    references: &'a [Reference],
    footnotes: Vec<u32>,
    /// Each fragment that might need the id prefix, with a line ending after it.
    fragments: String,
}

impl Uses<'_> {
    pub(super) fn note_footnote(&mut self, footnote: u32) -> Reference {
        self.footnotes.push(footnote);
        self.references.get(self.footnotes.len() - 1).copied().unwrap_or_default()
    }

    pub(super) fn note_link(&mut self, destination: &str, options: &Options) {
        if let Some(fragment) =
            destination.strip_prefix('#').filter(|_| !options.id_prefix.is_empty())
        {
            self.fragments.extend([fragment, "\n"]);
        }
    }
}

pub(crate) struct WrittenPart {
    pub(crate) html: String,
    /// The footnotes that it defines, by their index in its outline.
    pub(crate) bodies: Vec<Body>,
    /// The footnote of each reference.
    pub(crate) footnotes: Vec<u32>,
    /// The labels and the fragments that were looked up, one on each line.
    pub(crate) names: String,
    /// The bytes of output that its references add.
    pub(crate) expansion: usize,
}

/// Writes all of `outline`, and gives its references to footnotes the numbers in `references`.
pub(crate) fn write_part(
    source: &str,
    outline: &Outline,
    options: &Options,
    context: &Context<'_>,
    references: &[Reference],
) -> Result<WrittenPart, Exceeded> {
    let mut direct = Direct::new(source, outline, options, context, source.len());
    direct.inlines.looked_up = Some(String::new());
    direct.tokens.uses = Some(Uses { references, ..Uses::default() });
    direct.write(&outline.blocks)?;
    let Uses { footnotes, fragments, .. } = direct.tokens.uses.take().unwrap_or_default();
    Ok(WrittenPart {
        html: take(&mut direct.tokens.writer.out),
        bodies: take(&mut direct.bodies),
        footnotes,
        names: direct.inlines.looked_up.take().unwrap_or_default() + &fragments,
        expansion: context.budget - direct.inlines.budget,
    })
}

/// The section of footnotes, from each one's label, body and last reference.
pub(crate) fn write_footnotes<'f>(
    footnotes: impl Iterator<Item = (&'f str, &'f Body, Reference)>,
    options: &Options,
) -> String {
    let mut writer = Writer::new(options, 0);
    writer.footnotes(footnotes);
    writer.out
}
