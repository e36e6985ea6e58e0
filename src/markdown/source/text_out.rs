//! The new text, and what a new line in it must start with.

use crate::Span;
use crate::finding::Edit;
use crate::foreign::{margin_before, width};
use crate::markdown::written_block::line_ending;

pub(super) struct TextOut<'d> {
    source: &'d str,
    ending: &'d str,
    pub(super) text: String,
    /// What a line must start with to continue all open containers.
    pub(super) prefix: String,
    /// How many more bytes of prefix may be written. `None` once there were too many.
    budget: Option<usize>,
}

impl<'d> TextOut<'d> {
    pub(super) fn new(source: &'d str, budget: usize) -> Self {
        let (text, prefix) = (String::with_capacity(source.len()), String::new());
        Self { source, ending: line_ending(source), text, prefix, budget: Some(budget) }
    }

    pub(super) fn is_over_budget(&self) -> bool {
        self.budget.is_none()
    }

    pub(super) fn copy(&mut self, span: Span) {
        self.text += &self.source[span];
    }

    /// Copies `span` with those of `edits` that lie within it, and takes them off the list. Their
    /// later lines are indented by `indent`.
    pub(super) fn copy_edited(&mut self, span: Span, edits: &mut Vec<Edit>, indent: usize) {
        let mut copied = span.start();
        let within = edits.iter().take_while(|edit| edit.span().end() <= span.end()).count();
        for edit in edits.drain(..within) {
            if copied <= edit.span().start() {
                self.copy(Span::new(copied, edit.span().start()));
                self.write(edit.text(), indent);
                copied = edit.span().end();
            }
        }
        self.copy(Span::new(copied, span.end()));
    }

    /// Writes `text`, whose lines end in LF. Each later line gets the prefix and `indent` spaces.
    pub(super) fn write(&mut self, text: &str, indent: usize) {
        let mut lines = text.split('\n').peekable();
        self.text += lines.next().unwrap_or_default();
        while let Some(line) = lines.next() {
            self.budget = self.budget.and_then(|it| it.checked_sub(self.prefix.len() + indent));
            if self.is_over_budget() {
                return;
            }
            self.text += self.ending;
            if line.is_empty() && lines.peek().is_some() {
                self.text += self.prefix.trim_end();
            } else {
                self.text += &self.prefix;
                self.text.extend(std::iter::repeat_n(' ', indent));
                self.text += line;
            }
        }
    }

    /// Puts `margin` in place of the prefix that has just been written.
    pub(super) fn replace_prefix(&mut self, margin: &str) {
        if !self.is_over_budget() {
            self.text.truncate(self.text.len() - self.prefix.len());
            self.text += margin;
        }
    }

    /// The columns by which the present line is indented past the prefix. It is 0 unless the line
    /// holds nothing else yet.
    pub(super) fn indent(&self) -> usize {
        // The columns before a `>` may differ from line to line.
        let after_quotes = |margin: &str| {
            width(margin) - width(&margin[..margin.rfind('>').map_or(0, |at| at + 1)])
        };
        let margin = margin_before(&self.text, self.text.len()).unwrap_or_default();
        match after_quotes(margin) {
            0 => 0,
            columns => columns.saturating_sub(after_quotes(&self.prefix)),
        }
    }
}
