//! `spanmark lint`.

use std::collections::{HashMap, HashSet};

use super::fmt::rewrite;
use crate::cli::args::linting::Lint;
use crate::cli::input::discovery::{Checked, Excluded, pages_of};
use crate::cli::input::{is_standard, or_standard};
use crate::cli::message::listing::{self, Found};
use crate::cli::message::{Failure, Fallible, Status, counted, note};
use crate::cli::output::print;
use crate::cli::process::batch::{Tally, for_each};
use crate::rules::pages;
use crate::{LintOptions, Project, apply_fixes};

/// A fix can uncover another mistake, in its own file or in one that links to it. Only a contrived text
/// has a longer chain of those.
const MOST_ROUNDS: usize = 16;

pub(crate) fn run(args: &Lint, mut project: Project) -> Fallible<Status> {
    if let Some(rule) = &args.explain {
        let text = rule.as_deref().map_or_else(|| Ok(pages::list()), pages::pages)?;
        return print(text.as_bytes()).map(|()| Status::Success);
    }
    // A misspelt rule is reported once, and before any file is read.
    drop(args.over(LintOptions::default())?);
    if args.fix && or_standard(&args.paths).iter().any(|path| is_standard(path)) {
        return Err(Failure::new(
            "--fix needs files or folders: standard input cannot be rewritten",
        ));
    }
    let mut tally = Tally::default();
    let mut pages = pages_of(&args.paths, Excluded::Skip, &project, &mut tally)?;
    if args.fix {
        fix_all(&mut pages, args, &mut project, &mut tally)?;
    }
    listing::print_all(&pages, args.format, tally, |page| lint(page, args, &project))
}

fn lint(page: &Checked, args: &Lint, project: &Project) -> Fallible<Found> {
    let (source, rules) = (page.input.read()?, args.over(page.input.config.lint.clone())?);
    let document = crate::parse(&source.text, &project.options(&page.input.file)?)
        .map_err(|error| source.past_limit(&error))?;
    let findings = project.lint_page(&document, page.origin(), &rules)?;
    Ok(Found { source, findings })
}

/// Fixes until nothing changes. A page that fails is reported, and taken out of `pages`.
fn fix_all(
    pages: &mut Vec<Checked>,
    args: &Lint,
    project: &mut Project,
    tally: &mut Tally,
) -> Fallible {
    let (mut total, mut changed) = (0, HashSet::new());
    for _ in 0..MOST_ROUNDS {
        let mut counts = HashMap::new();
        let fix = |page: &Checked| Ok((page.input.file.clone(), fix(page, args, project)?));
        for_each(pages, tally, fix, |(file, count)| {
            *counts.entry(file).or_insert(0) += count;
            Ok(Status::Success)
        })?;
        pages.retain(|page| counts.contains_key(&page.input.file));
        counts.retain(|_, count| *count > 0);
        if counts.is_empty() {
            break;
        }
        counts.keys().for_each(|file| project.forget(file));
        total += counts.values().sum::<usize>();
        changed.extend(counts.into_keys());
    }
    if total > 0 {
        note(&format!("fixed {} in {}", counted(total, "finding"), counted(changed.len(), "file")));
    }
    // The pages are counted when they are checked.
    tally.done = 0;
    Ok(())
}

/// Returns the number of fixes.
fn fix(page: &Checked, args: &Lint, project: &Project) -> Fallible<usize> {
    let Found { source, findings } = lint(page, args, project)?;
    let count = findings.iter().filter(|finding| finding.has_safe_fix()).count();
    if count > 0 {
        rewrite(&page.input, &source, &apply_fixes(&source.text, &findings))?;
    }
    Ok(count)
}
