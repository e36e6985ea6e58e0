//! Writes an edited tree as the text that it was parsed from, with only the edits changed.
//!
//! The source is parsed again, which gives each node as it was typed, under the same id. The new text
//! is [stitched](stitch) together from the source and from what differs, and then parsed and
//! [compared](faults) with the tree. Each block that was misread is written anew in the next attempt,
//! and if that does not help, so is the block around it.

mod attributes;
mod faults;
mod parts;
mod stitch;
mod text_out;
mod values;

use std::collections::BTreeSet;

use super::FormatOptions;
use super::blocks::Writer;
use super::target::{Target, html_options};
use crate::{Document, Error, NodeId, parse};
use faults::{Fault, Mismatch};
use stitch::Stitcher;

/// Each attempt reads the whole text, so a bound on them keeps the time linear.
const ATTEMPTS: usize = 8;
/// After this many attempts, a block that is still misread takes its top-level block with it.
const LOCAL_ATTEMPTS: usize = 5;

impl Document<'_> {
    /// The source with only the edited parts changed. With no edit it is the source, and a new
    /// destination changes the bytes of that destination and no others. New nodes get the prefixes
    /// of their containers and the source's line ending.
    ///
    /// The result parses to the edited tree. Where a change in place would be misread, the smallest
    /// block that helps is written anew. What the dialect cannot say is treated as by
    /// [`to_markdown`](Self::to_markdown).
    ///
    /// ```
    /// let mut document = spanmark::parse("+   [a](/old)\r\n\r\n\r\nb", &Default::default())?;
    /// let link = document.node_at(4).unwrap().id();
    /// document.set_destination(link, "/new")?;
    /// assert_eq!(document.to_source()?, "+   [a](/new)\r\n\r\n\r\nb");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the prefixes of the new lines go past [`max_expansion`](crate::Options::max_expansion).
    pub fn to_source(&self) -> Result<String, Error> {
        let (source, options) = (self.source(), self.options());
        if !self.is_edited() {
            return Ok(source.to_owned());
        }
        let unedited = parse(source, options)?;
        let unlimited = options.clone().max_size(usize::MAX).max_depth(usize::MAX);
        let for_html = html_options(self, options);
        let mut rewritten = BTreeSet::new();
        let mut best = ((usize::MAX, 0), String::new());
        for attempt in 1..=ATTEMPTS {
            let mut target =
                Target::new(self, options, &FormatOptions::new(), &for_html, options.allow_html);
            target.keeps_markers = true;
            let mut stitcher = Stitcher::new(&unedited, Writer::new(target, options), &rewritten);
            let (text, placed) =
                stitcher.run().map_err(|exceeded| Error::new(exceeded, source, options))?;
            // An edit may take the text past a limit, and then it cannot be checked.
            let faults = parse(&text, &unlimited)
                .map(|reread| faults::find(&placed, &reread, stitcher.target()))
                .unwrap_or_default();
            // If the dialect cannot say the tree, rewriting more blocks only loses their spelling.
            let badness = badness(&faults, &rewritten);
            if badness < best.0 {
                best = (badness, text);
            }
            if !rewrite_more(&faults, &mut rewritten, attempt > LOCAL_ATTEMPTS) {
                break;
            }
        }
        // The largest block is the document.
        let says_all = |text: &String| {
            let target = Target::new(self, options, &FormatOptions::new(), &for_html, false);
            parse(text, &unlimited).is_ok_and(|reread| faults::is_faithful(&reread, &target))
        };
        let anew = (best.0.0 > 0).then(|| self.to_markdown().ok().filter(says_all));
        Ok(anew.flatten().unwrap_or(best.1))
    }
}

/// How many blocks are out of place, and how many misread ones have not been written anew.
fn badness(faults: &[Fault<'_>], rewritten: &BTreeSet<NodeId>) -> (usize, usize) {
    let misplaced = faults.iter().filter(|fault| fault.mismatch != Mismatch::Inlines);
    let untried = faults.iter().filter(|fault| !rewritten.contains(&fault.block.id()));
    (misplaced.count(), untried.count())
}

/// Adds a block to `rewritten` for each fault. Returns whether there was any left to add.
fn rewrite_more(
    faults: &[Fault<'_>],
    rewritten: &mut BTreeSet<NodeId>,
    is_last_resort: bool,
) -> bool {
    let count = rewritten.len();
    // A fault that may only follow from another waits until the others have been tried.
    for is_consequence in [false, true] {
        for fault in faults.iter().filter(|it| it.may_be_consequence == is_consequence) {
            let Fault { block, top_level, mismatch, .. } = *fault;
            if rewritten.insert(block.id()) && !is_last_resort || mismatch == Mismatch::Inlines {
                continue;
            }
            let larger = match block.parent() {
                _ if block == top_level => [block.previous_sibling(), block.next_sibling()],
                _ if is_last_resort => [Some(top_level), None],
                parent => [parent, None],
            };
            rewritten.extend(larger.iter().flatten().map(|node| node.id()));
        }
        if rewritten.len() > count && !is_last_resort {
            break;
        }
    }
    rewritten.len() > count
}
