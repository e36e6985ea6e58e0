//! Tells someone at a terminal which flag their file probably needs.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;

use crate::{Dialect, Extension, Kind};

use crate::cli::args::{Convert, Format};
use crate::cli::input::Source;
use crate::cli::message::note;
use crate::project::Reading;

/// Only this much of a file is looked at, so that a hint never costs a wait.
const SAMPLE: usize = 1 << 20;

/// The rules of `check` that stand for syntax which Sanemark lacks.
const LACKING: [(&str, &str); 18] = [
    ("alert", "alerts"),
    ("autolink", "autolinks"),
    ("emoji", "emoji short codes"),
    ("entity", "entities"),
    ("footnote", "footnotes"),
    ("front-matter", "front matter"),
    ("indented-code", "indented code"),
    ("link-definition", "reference links"),
    ("link-title", "link titles"),
    ("math", "math"),
    ("reference-link", "reference links"),
    ("setext-heading", "underlined headings"),
    ("strikethrough", "strikethrough"),
    ("table", "tables"),
    ("task-list", "task lists"),
    ("tilde-fence", "~~~ fences"),
    ("two-space-break", "two-space line breaks"),
    ("underscore-emphasis", "_emphasis_"),
];

/// The first hint of each kind in a run.
#[derive(Default)]
pub(crate) struct Hints {
    dialect: OnceLock<String>,
    raw_html: OnceLock<String>,
}

impl Hints {
    /// Looks in a source for the kinds that are still lacking.
    pub(crate) fn lacking_in(&self, source: &Source, reading: &Reading, args: &Convert) -> Self {
        if !io::stderr().is_terminal() {
            return Self::default();
        }
        let sample =
            (0..=SAMPLE.min(source.text.len())).rev().find_map(|end| source.text.get(..end));
        let first = |known: &OnceLock<String>,
                     find: fn(&str, &Reading) -> Option<(usize, String)>| {
            let found = sample.filter(|_| known.get().is_none()).and_then(|it| find(it, reading));
            let placed = found.map(|(at, hint)| format!("{}: {hint}", source.place(at, reading)));
            placed.map(OnceLock::from).unwrap_or_default()
        };
        let raw_html = (args.to == Format::Html && !args.sanitize)
            .then(|| first(&self.raw_html, html_shown_as_text));
        Self {
            dialect: first(&self.dialect, lacking_syntax),
            raw_html: raw_html.unwrap_or_default(),
        }
    }

    pub(crate) fn add(&self, later: Self) {
        for (first, later) in [(&self.dialect, later.dialect), (&self.raw_html, later.raw_html)] {
            later.into_inner().map(|hint| first.get_or_init(|| hint));
        }
    }

    pub(crate) fn show(&self) {
        self.dialect.get().into_iter().chain(self.raw_html.get()).for_each(|hint| note(hint));
    }
}

fn lacking_syntax(text: &str, reading: &Reading) -> Option<(usize, String)> {
    if reading.dialect.is_some() {
        return None;
    }
    let [own, github] = [reading.dialect(), Dialect::GitHub].map(|it| reading.options(it));
    crate::check(text, &own, &github).ok()?.iter().find_map(|finding| {
        let (_, syntax) = LACKING.iter().find(|(rule, _)| *rule == finding.rule())?;
        let hint = format!("Sanemark has no {syntax}; for GitHub's Markdown, pass -d github");
        Some((finding.span().start(), hint))
    })
}

fn html_shown_as_text(text: &str, reading: &Reading) -> Option<(usize, String)> {
    if reading.allow_html || !text.contains('<') {
        return None;
    }
    let options = reading.options(reading.dialect()).extension(Extension::FrontMatter);
    let document = crate::parse(text, &options.allow_html(true)).ok()?;
    let mut nodes = document.root().descendants();
    let html = nodes.find(|node| matches!(node.kind(), Kind::Html | Kind::HtmlBlock))?;
    let hint = "raw HTML is shown as text; --sanitize keeps what is safe of it, as GitHub does";
    Some((html.span()?.start(), hint.into()))
}
