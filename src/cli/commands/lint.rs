//! `spanmark lint`.

use std::collections::HashMap;

use super::fmt::rewrite;
use crate::cli::args::linting::Lint;
use crate::cli::input::discovery::{Checked, Excluded, pages_of};
use crate::cli::input::{is_standard, or_standard};
use crate::cli::message::listing::{self, Found};
use crate::cli::message::{Failure, Fallible, Status, counted, note};
use crate::cli::output::print;
use crate::cli::process::batch::{Tally, for_each};
use crate::rules::pages;
use crate::{LintOptions, Project};

pub(crate) fn run(args: &Lint, project: &Project) -> Fallible<Status> {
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
    let mut pages = pages_of(&args.paths, Excluded::Skip, project, &mut tally)?;
    // A fix can make a heading that another file links to, so all are fixed before any is checked.
    if args.fix {
        pages = fix_all(pages, args, project, &mut tally)?;
    }
    listing::print_all(&pages, args.format, tally, |page| {
        let source = page.input.read()?;
        let document = crate::parse(&source.text, &project.options(&page.input.file)?)
            .map_err(|error| source.refusal(&error))?;
        let findings = project.lint_page(&document, page.origin(), &rules_for(page, args)?)?;
        Ok(Found { source, findings })
    })
}

fn rules_for(page: &Checked, args: &Lint) -> Fallible<LintOptions> {
    Ok(args.over(page.input.config.lint.clone())?)
}

/// Returns the pages that did not fail.
fn fix_all(
    mut pages: Vec<Checked>,
    args: &Lint,
    project: &Project,
    tally: &mut Tally,
) -> Fallible<Vec<Checked>> {
    let fix = |page: &Checked| {
        let source = page.input.read()?;
        let (text, count) = project.fixed(&source.text, page.origin(), &rules_for(page, args)?)?;
        if text != source.text {
            rewrite(&page.input, &source, &text)?;
        }
        Ok((page.input.file.clone(), count))
    };
    let mut counts = HashMap::new();
    for_each(&pages, tally, fix, |(file, count)| {
        *counts.entry(file).or_insert(0) += count;
        Ok(Status::Success)
    })?;
    let (total, files) = (counts.values().sum(), counts.values().filter(|&&it| it > 0).count());
    if total > 0 {
        note(&format!("fixed {} in {}", counted(total, "finding"), counted(files, "file")));
    }
    // These are counted when they are checked.
    tally.done = 0;
    pages.retain(|page| counts.contains_key(&page.input.file));
    Ok(pages)
}
