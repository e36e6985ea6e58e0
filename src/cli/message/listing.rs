//! Prints the findings of many files as one list.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::findings::{self};
use super::{Fallible, Status, counted};
use crate::Finding;
use crate::cli::args::Style;
use crate::cli::input::{Input, Source};
use crate::cli::output::{print, print_styled};
use crate::cli::process::batch::{Tally, for_each};

/// The findings in one file.
pub(crate) struct Found {
    pub(crate) source: Source,
    pub(crate) findings: Vec<Finding>,
}

pub(crate) fn print_all<File: AsRef<Input> + Sync>(
    files: &[File],
    style: Style,
    mut tally: Tally,
    find: impl Fn(&File) -> Fallible<Found> + Sync,
) -> Fallible<Status> {
    let render = |file: &File| {
        let Found { source, findings } = find(file)?;
        let rules: Vec<_> = findings.iter().map(Finding::rule).collect();
        let fixable = findings.iter().filter(|finding| finding.has_safe_fix()).count();
        Ok((findings::render(&findings, &source, style, file.as_ref().reading()), rules, fixable))
    };
    let (mut counts, mut files_with_findings, mut all_fixable) = (BTreeMap::new(), 0, 0);
    for_each(files, &mut tally, render, |(findings, rules, fixable)| {
        if findings.is_empty() {
            return Ok(Status::Success);
        }
        rules.into_iter().for_each(|rule| *counts.entry(rule).or_default() += 1);
        files_with_findings += 1;
        all_fixable += fixable;
        let text = if style == Style::Json {
            let opening = if files_with_findings == 1 { "[\n" } else { ",\n" };
            opening.to_owned() + &findings.join(",\n")
        } else {
            findings.concat()
        };
        print_styled(&text).map(|()| Status::Findings)
    })?;
    match style {
        Style::Human if !counts.is_empty() => {
            print(summary(counts, files_with_findings, all_fixable).as_bytes())?
        }
        Style::Json if !counts.is_empty() => print(b"\n]\n")?,
        Style::Json if tally.done > 0 || tally.failed == 0 => print(b"[]\n")?,
        _ => {}
    }
    Ok(tally.close("checked"))
}

/// A count for each rule, the most frequent first.
fn summary(counts: BTreeMap<&str, usize>, files: usize, fixable: usize) -> String {
    let total: usize = counts.values().sum();
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    let width = total.to_string().len() + 2;
    let rows: String = counts.iter().map(|(rule, n)| format!("{n:>width$} {rule}\n")).collect();
    let advice = match fixable {
        0 => String::new(),
        _ => format!("`spanmark lint --fix` fixes {fixable} of them.\n"),
    };
    format!("{} in {}:\n{rows}{advice}", counted(total, "finding"), counted(files, "file"))
}
