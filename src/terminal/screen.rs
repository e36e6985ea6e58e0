//! Keeps the end of the output up to date. Settled rows are printed for good. Below them stands a
//! draft, which is redrawn and so must not scroll out of the cursor's reach.

use std::fmt::Write;

/// A terminal that finds an emoji wider than we do would make two rows of one, and the cursor would
/// not find the draft's start again. So a draft is drawn with wrapping off.
const WRAPPING_OFF: &str = "\x1b[?7l";
const WRAPPING_ON: &str = "\x1b[?7h";
const ERASE_ROW: &str = "\x1b[2K";
const UP: &str = "\x1b[A";

#[derive(Default)]
pub(super) struct Screen {
    /// The cursor is at the start of the row below it.
    draft: Vec<String>,
}

impl Screen {
    /// What to write so that `settled` follows the earlier settled rows, and `draft` follows that.
    pub(super) fn update(&mut self, settled: &[String], draft: Vec<String>) -> String {
        let unchanged = self.draft.iter().zip(&draft).take_while(|(old, new)| old == new).count();
        let kept = if settled.is_empty() { unchanged } else { 0 };
        // Erasing all below the first row at once would make some terminals, such as tmux, save the
        // draft in their history.
        let mut output = [UP, ERASE_ROW].concat().repeat(self.draft.len() - kept);
        settled.iter().for_each(|row| output.extend([row, "\n"]));
        for row in &draft[kept..] {
            _ = writeln!(output, "{WRAPPING_OFF}{row}{WRAPPING_ON}");
        }
        self.draft = draft;
        output
    }
}
