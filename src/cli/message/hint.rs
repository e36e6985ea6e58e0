//! Tells someone at a terminal that their file was probably written for GitHub.

use std::io::{self, IsTerminal};

use spanmark::Dialect;

use crate::args::Reading;
use crate::input::Source;
use crate::message::note;

/// Only this much of a file is looked at, so that a hint never costs a wait.
const SAMPLE: usize = 1 << 20;

/// The rules of `check` that stand for syntax which Sanemark lacks.
const LACKING: [(&str, &str); 14] = [
    ("autolink", "autolinks"),
    ("entity", "entities"),
    ("footnote", "footnotes"),
    ("indented-code", "indented code"),
    ("link-definition", "reference links"),
    ("link-title", "link titles"),
    ("reference-link", "reference links"),
    ("setext-heading", "underlined headings"),
    ("strikethrough", "strikethrough"),
    ("table", "tables"),
    ("task-list", "task lists"),
    ("tilde-fence", "~~~ fences"),
    ("two-space-break", "two-space line breaks"),
    ("underscore-emphasis", "_emphasis_"),
];

pub(crate) struct Hint(String);

impl Hint {
    pub(crate) fn show(&self) {
        note(&self.0);
    }
}

pub(crate) fn find(source: &Source, reading: &Reading) -> Option<Hint> {
    if reading.dialect.is_some() || !io::stderr().is_terminal() {
        return None;
    }
    let text = (0..=SAMPLE.min(source.text.len())).rev().find_map(|end| source.text.get(..end))?;
    let findings =
        spanmark::check(text, &reading.options(reading.dialect()), &reading.options(Dialect::Gfm))
            .ok()?;
    findings.iter().find_map(|finding| {
        let (_, syntax) = LACKING.iter().find(|(rule, _)| *rule == finding.rule())?;
        let place = source.place(finding.span().start(), reading);
        Some(Hint(format!("{place}: Sanemark has no {syntax}; for GitHub's Markdown, pass -d gfm")))
    })
}
