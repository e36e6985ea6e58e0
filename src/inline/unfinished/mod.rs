//! Reads a leaf whose end is still arriving. The ordinary scan runs first. The syntax that it
//! [leaves as text](leftovers) shows what is [unfinished](pending), and the tokens are then
//! [completed](completion) as they will most likely turn out.

mod awaited;
mod brackets;
mod completion;
mod formulas;
mod leftovers;
mod pending;

pub(crate) use awaited::Awaited;
pub(crate) use brackets::may_become_definition;
pub(crate) use formulas::{may_be_formula, unfinished_formula};

use super::{Inlines, Tokens};
use crate::options::error::Exceeded;
use crate::text::content::View;
use pending::Pending;

/// A marker with more bytes than this after it is taken never to close, and is shown as it was typed.
pub(crate) const GUESS_REACH: usize = 1024;

/// The leaf that later text may add to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Growing {
    /// White space has arrived after its content, so that its last word is whole.
    pub(crate) ends_word: bool,
}

impl Inlines<'_> {
    /// As [`read`](Self::read), for a leaf that is still `growing`.
    pub(crate) fn read_growing(
        &mut self,
        view: &View<'_>,
        ragged: bool,
        depth: usize,
        growing: Growing,
    ) -> Result<&Tokens, Exceeded> {
        let options = self.options;
        let pending =
            Pending::find(self.tokens(view.text, view.start, ragged), view, growing, options);
        self.read(&View { text: &view.text[..pending.end], ..*view }, ragged, depth)?;
        self.tokens.complete(view, &pending, growing, options.max_depth - depth, options);
        Ok(&self.tokens)
    }
}
