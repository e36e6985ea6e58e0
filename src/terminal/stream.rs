//! Shows Markdown while it arrives. A row is printed for good only when no later text can change it,
//! so the rows in the end are those of the whole text.

use super::Format;
use super::blocks::{Above, Layout, lay_out};
use super::screen::Screen;
use crate::{LiveDocument, LiveError, Options};

pub(crate) struct Stream {
    live: LiveDocument,
    format: Format,
    screen: Screen,
    /// The live document's trees that are printed for good, and what they hand on.
    printed_trees: usize,
    above: Above,
    /// The rows after those trees that are printed for good.
    printed_rows: usize,
}

impl Stream {
    pub(crate) fn new(options: &Options, format: Format) -> Self {
        Self {
            live: LiveDocument::streaming(options).undivided(),
            format,
            screen: Screen::default(),
            printed_trees: 0,
            above: Above::default(),
            printed_rows: 0,
        }
    }

    /// Adds `text`, and returns what to write to the terminal. At most `draft_height` of the rows that
    /// may yet change are shown.
    pub(crate) fn push(&mut self, text: &str, draft_height: usize) -> Result<String, LiveError> {
        self.live.push(text)?;
        let (mut settled, mut draft) = (Vec::new(), Vec::new());
        let settled_trees = self.live.settled();
        while self.printed_trees < settled_trees && !self.live.may_be_reread(self.printed_trees) {
            self.settle_tree(&mut settled);
        }
        if self.printed_trees < self.live.tree_count() {
            let is_held_up = self.live.may_be_reread(self.printed_trees);
            if !is_held_up || draft_height > 0 {
                let Layout { rows, firm_rows, handed_on } =
                    self.lay_out(self.printed_trees, self.above);
                let firm_rows = self.printed_rows.max(if is_held_up { 0 } else { firm_rows });
                let mut rows = rows.into_iter().skip(self.printed_rows);
                settled.extend(rows.by_ref().take(firm_rows - self.printed_rows));
                self.printed_rows = firm_rows;
                draft = self.draft(rows.collect(), handed_on, draft_height);
            }
        }
        Ok(self.screen.update(&settled, draft))
    }

    /// Ends the text, and returns the last of what to write.
    pub(crate) fn finish(mut self) -> Result<String, LiveError> {
        self.live.finish()?;
        let mut settled = Vec::new();
        while self.printed_trees < self.live.tree_count() {
            self.settle_tree(&mut settled);
        }
        Ok(self.screen.update(&settled, Vec::new()))
    }

    fn lay_out(&self, tree: usize, above: Above) -> Layout {
        lay_out(&self.live.tree(tree), self.format, above)
    }

    /// Adds the rows of the next tree that are not printed yet to `settled`.
    fn settle_tree(&mut self, settled: &mut Vec<String>) {
        let Layout { rows, handed_on, .. } = self.lay_out(self.printed_trees, self.above);
        let printed = self.printed_rows.min(rows.len());
        settled.extend(rows.into_iter().skip(printed));
        self.printed_rows -= printed;
        (self.printed_trees, self.above) = (self.printed_trees + 1, handed_on);
    }

    /// The last rows of the text. `first` are those left of the first unprinted tree. The later trees
    /// are laid out from the end, since thousands may wait behind it.
    fn draft(&self, first: Vec<String>, handed_on: Above, height: usize) -> Vec<String> {
        let above = Above { has_rows: true, ..handed_on };
        let later = (self.printed_trees + 1..self.live.tree_count()).rev();
        let trees = later.map(|tree| self.lay_out(tree, above).rows).chain([first]);
        let mut draft: Vec<_> =
            trees.flat_map(|rows| rows.into_iter().rev()).take(height).collect();
        draft.pop_if(|top| top.is_empty() && !handed_on.has_rows);
        draft.reverse();
        draft
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::{RngSeed, contextualize_config};

    use super::*;
    use crate::terminal::{allowing_html, render};
    use crate::{Dialect, Extension};

    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "\n", "\n", "\n", "\n\n", "\n\n", "\r\n", "a", "b c", "word word word", "語", " ", "  ", "    ", "\t",
        "\n- ", "\n- ", "\n  ", "\n1. ", "\n> ", "> ", "- [x] ", "\n# ", "\n---", "\n===", "\n: ", "\n```", "\n```js\n",
        "\n|a|b|\n|-|-|", "\n|cccc|", "|", "\n$$", "$", "\\(", "\\)", "\n\\[", "\\]", "*", "**", "`", "[", "]", "](u)",
        "[a]", "\n[a]: u", " \"t", "\"", "[^n]", "\n[^n]: ", "<b>", "</b>", "\n<div>", "\n</div>", "<!--", "-->", "&amp;",
        "\n> [!TIP]", "\n:::", "\n::: a", "\n!!! a\n    ", "\n=== \"a\"\n    ", "\n/// a", "\n///", "\n<A>", "\n</A>", "{", "}",
    ];

    /// What has scrolled away and what is on the screen, after `output`.
    fn shown(output: &str, rows: u16) -> Vec<String> {
        let [rows, columns] = [rows, 16].map(|count| count.try_into().unwrap());
        let mut terminal = vt100::Parser::new(rows, columns, 1000);
        terminal.process(
            (output.to_owned() + &"\n".repeat(rows.get().into())).replace('\n', "\r\n").as_bytes(),
        );
        let screen = terminal.screen_mut();
        let scrolled = (1..=screen.scrollback_len()).rev().filter_map(|back| {
            screen.set_scrollback(back);
            screen.rows_formatted(0, columns.get()).next()
        });
        scrolled.collect()
    }

    #[test]
    fn a_footnote_does_not_stand_in_for_a_link_of_its_name() {
        let format = Format { width: 16, is_styled: false };
        let mut stream = Stream::new(&Options::new(Dialect::Gfm), format);
        assert_eq!(stream.push("[a] [^a]\n\n[^a]: b\n\nc\n\nd\n\n", 0).unwrap(), "");
        assert!(stream.push("[a]: e\n\nf\n\ng\n\n", 0).unwrap().starts_with("a (e) [a]\n"));
    }

    proptest! {
        #![proptest_config(contextualize_config(ProptestConfig {
            cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
        }))]

        #[test]
        fn the_screen_ends_as_for_the_whole_text(
            pieces in vec(select(PIECES), 1..30),
            dialect in select(Dialect::ALL),
            has_extensions: bool,
            step in 1..6_usize,
            draft_height in 0..5_u16,
        ) {
            let extensions = Extension::ALL.iter().copied().filter(|_| has_extensions);
            let options = allowing_html(extensions.fold(Options::new(dialect), Options::extension));
            let (source, format) = (pieces.concat(), Format { width: 16, is_styled: true });
            let (mut stream, mut output) = (Stream::new(&options, format), String::new());
            for piece in Vec::from_iter(source.chars()).chunks(step) {
                output += &stream.push(&String::from_iter(piece), draft_height.into()).unwrap();
            }
            output += &stream.finish().unwrap();
            let whole = render(&crate::parse(&source, &options).unwrap(), format);
            let rows = draft_height.max(1) + 1;
            prop_assert_eq!(shown(&output, rows), shown(&whole, rows), "{:?}", source);
        }
    }
}
