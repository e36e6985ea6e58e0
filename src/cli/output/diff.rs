//! Unified diffs: exact for `patch`, and harmless on a terminal.

use std::io::{self, IsTerminal};
use std::time::Duration;

use anstream::ColorChoice;
use clap::builder::styling::{AnsiColor, Style};
use encoding_rs::Encoding;
use similar::TextDiff;

use super::{print, print_styled};
use crate::cli::input::Source;
use crate::cli::message::{Fallible, printable};

/// After this, a diff is still right but may be longer than it need be.
const PATIENCE: Duration = Duration::from_millis(500);

pub(crate) struct Diff {
    name: String,
    hunks: String,
    encoding: &'static Encoding,
}

impl Diff {
    pub(crate) fn new(source: &Source, changed: &str) -> Self {
        // For `patch` only a line feed ends a line, and a carriage return is part of it.
        let [old, new] =
            [&source.text, changed].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
        let changes = TextDiff::configure().timeout(PATIENCE).diff_slices(&old, &new);
        let mut hunks = String::new();
        for hunk in changes.unified_diff().iter_hunks() {
            hunks += &format!("{}\n", hunk.header());
            for change in hunk.iter_changes() {
                hunks += &format!("{}{}", change.tag(), change.value());
                if !hunks.ends_with('\n') {
                    hunks += "\n\\ No newline at end of file\n";
                }
            }
        }
        Self { name: quoted(&source.name), hunks, encoding: source.encoding }
    }

    pub(crate) fn print(&self) -> Fallible {
        let header = format!("--- {0}\n+++ {0}\n", self.name);
        let out = io::stdout();
        if out.is_terminal() || anstream::AutoStream::choice(&out) != ColorChoice::Never {
            let lines = header.lines().chain(self.hunks.lines());
            return print_styled(&lines.map(colored).collect::<String>());
        }
        // What goes to a pipe may still end up on a terminal, by way of a log.
        let is_unsafe = |c: char| c.is_control() && !c.is_ascii_whitespace();
        let hunks = self.hunks.replace(is_unsafe, "\u{fffd}");
        print(header.as_bytes())?;
        print(&self.encoding.encode(&hunks).0)
    }
}

fn colored(line: &str) -> String {
    let color = match line.as_bytes().first() {
        Some(b'-') => Some(AnsiColor::Red.into()),
        Some(b'+') => Some(AnsiColor::Green.into()),
        Some(b'@') => Some(AnsiColor::Cyan.into()),
        _ => None,
    };
    let style = Style::new().fg_color(color);
    format!("{style}{}{style:#}\n", printable(line))
}

/// A file's name as git writes it: `patch` ends a bare name at a space unless a tab follows.
fn quoted(name: &str) -> String {
    let needs_escape = |c: char| c.is_control() || c == '"';
    if !name.contains(needs_escape) {
        return if name.contains(' ') { format!("{name}\t") } else { name.to_owned() };
    }
    let escaped = |c: char| match c {
        c if needs_escape(c) || c == '\\' => {
            c.to_string().bytes().map(|byte| format!("\\{byte:03o}")).collect()
        }
        c => c.to_string(),
    };
    format!("\"{}\"", name.chars().map(escaped).collect::<String>())
}
