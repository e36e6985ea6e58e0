//! Prints findings: for people, for editors and for programs.

use crate::{Edit, Finding, Fix, LineIndex, Position, Severity};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde_json::json;

use super::annotation::annotation;
use crate::cli::args::Style;
use crate::cli::input::Source;
use crate::cli::message::printable;
use crate::project::Reading;

/// The characters that are shown on each side of a finding, and of the finding itself.
const CONTEXT: usize = 40;
const UNDERLINED: usize = 60;

/// One piece of text for each finding. They may have colour.
pub(crate) fn render(
    findings: &[Finding],
    source: &Source,
    style: Style,
    reading: &Reading,
) -> Vec<String> {
    if findings.is_empty() {
        return Vec::new();
    }
    let (lines, unit) = (LineIndex::new(&source.text), reading.message_unit());
    let position = |offset| lines.position(offset, unit).unwrap_or(Position::new(1, 1));
    let point = |offset| json!({"line": position(offset).line(), "column": position(offset).column(), "offset": offset});
    let edit = |it: &Edit| json!({"start": point(it.span().start()), "end": point(it.span().end()), "text": it.text()});
    let fix = |it: &Fix| json!({"title": it.title(), "safe": it.is_safe(), "edits": Vec::from_iter(it.edits().iter().map(edit))});
    let one = |finding: &Finding| {
        let Finding { rule, span, message, suggestion, .. } = finding;
        let rule = rule.name();
        match style {
            Style::Human => snippet(finding, source, position(span.start())),
            Style::Short => format!(
                "{}\n",
                printable(&format!(
                    "{}:{}: {rule}: {message}",
                    source.name,
                    position(span.start())
                ))
            ),
            Style::Github => {
                annotation(finding, &source.name, [span.start(), span.end()].map(position))
            }
            Style::Json => {
                let (severity, fixes) =
                    (finding.severity().name(), Vec::from_iter(finding.fixes().iter().map(fix)));
                let (start, end) = (point(span.start()), point(span.end()));
                let object = json!({"file": source.name, "rule": rule, "severity": severity, "message": message, "suggestion": suggestion, "start": start, "end": end, "fixes": fixes});
                // JSON escapes only the first block of control characters.
                object
                    .to_string()
                    .chars()
                    .map(|c| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() })
                    .collect()
            }
        }
    };
    findings.iter().map(one).collect()
}

/// Only a window of the finding's first line is shown, so that many on one long line stay cheap.
fn snippet(finding: &Finding, source: &Source, position: Position) -> String {
    let (text, span) = (source.text.as_str(), finding.span.range());
    let before = clip(text[..span.start].trim_start_matches('\u{feff}').chars().rev(), CONTEXT);
    let before: String = before.chars().rev().collect();
    let marked = clip(text[span.clone()].chars(), UNDERLINED);
    let after = if marked == text[span.clone()] {
        clip(text[span.end..].chars(), CONTEXT)
    } else {
        String::new()
    };
    let [before, marked, after] = [&before, &marked, &after].map(|part| printable(part));
    let (line, name, message) =
        (format!("{before}{marked}{after}"), printable(&source.name), printable(&finding.message));
    let underline = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
    let level = if finding.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
    let safe_fix = finding.fixes().iter().find(|fix| fix.is_safe());
    let safe_fix =
        safe_fix.map(|fix| format!("`spanmark lint --fix` will {}", lower_first(fix.title())));
    let group = (level.primary_title(message).id(finding.rule()))
        .element(
            Snippet::source(&line).path(&*name).line_start(position.line()).annotation(underline),
        )
        .elements(finding.suggestion.as_ref().map(|advice| Level::HELP.message(printable(advice))))
        .elements(safe_fix.map(|note| Level::NOTE.message(note)));
    let rendered = Renderer::styled().term_width(4 * (2 * CONTEXT + UNDERLINED)).render(&[group]);
    // The renderer counts the column from the window's edge, and only in characters.
    let in_window = Position::new(position.line(), before.chars().count() + 1);
    rendered.replacen(&format!("{name}:{in_window}"), &format!("{name}:{position}"), 1) + "\n\n"
}

fn lower_first(title: &str) -> String {
    title.chars().take(1).flat_map(char::to_lowercase).chain(title.chars().skip(1)).collect()
}

/// Up to `most` characters, as far as the line goes.
fn clip(characters: impl Iterator<Item = char>, most: usize) -> String {
    let mut line = characters.take_while(|c| !matches!(c, '\n' | '\r'));
    let mut shown: String = line.by_ref().take(most).collect();
    if shown.chars().count() == most && line.next().is_some() {
        shown.push('…');
    }
    shown
}
