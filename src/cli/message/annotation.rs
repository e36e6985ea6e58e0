//! A finding as a workflow command of GitHub Actions, which shows it beside its line.

use std::path::Path;

use super::printable;
use crate::{Finding, Position};

/// `end` lies just past the finding.
pub(super) fn annotation(finding: &Finding, file: &str, [start, end]: [Position; 2]) -> String {
    let file = Path::new(file).strip_prefix(".").map_or(file.into(), Path::to_string_lossy);
    let (line, column) = (start.line(), start.column());
    // GitHub takes columns only within one line, and counts the last one in.
    let place = match end.line() - line {
        0 => format!("col={column},endColumn={}", column.max(end.column() - 1)),
        _ => format!("endLine={}", end.line()),
    };
    let advice = finding.suggestion().map(|advice| format!("\n{advice}")).unwrap_or_default();
    let (file, message) = (property(&file), data(&format!("{}{advice}", finding.message())));
    let (severity, rule) = (finding.severity(), finding.rule());
    format!("::{severity} file={file},line={line},{place},title={rule}::{message}\n")
}

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
