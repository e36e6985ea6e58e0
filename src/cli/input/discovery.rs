//! From the paths on the command line to the files that they stand for.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::{Input, is_standard, or_standard, real_path};
use crate::Project;
use crate::cli::message::{Fallible, note, warn};
use crate::cli::process::batch::Tally;
use crate::project::files::walk::Hidden;
use crate::project::resolver::{Origin, Scope};

/// What becomes of a file that is named on the command line and excluded by `spanmark.toml`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Excluded {
    /// A commit hook names every file that changed, excluded or not.
    Skip,
    /// Its text is the output, and an empty output could end up replacing it.
    Read,
}

/// An input whose links are followed.
pub(crate) struct Checked {
    pub(crate) input: Input,
    scope: Scope,
}

impl Checked {
    pub(crate) fn origin(&self) -> Origin<'_> {
        Origin { file: &self.input.file, scope: &self.scope }
    }
}

impl AsRef<Input> for Checked {
    fn as_ref(&self) -> &Input {
        &self.input
    }
}

pub(crate) fn is_folder(path: &Path) -> bool {
    !is_standard(path) && path.is_dir()
}

/// The Markdown files below `folder` that are not hidden, ignored by git or excluded, in order.
pub(crate) fn markdown_below(
    folder: &Path,
    hidden: Hidden,
    project: &Project,
    tally: &mut Tally,
) -> Fallible<Vec<Input>> {
    let real = real_path(folder).unwrap_or_else(|| folder.to_owned());
    let as_named = |file: &Path| folder.join(file.strip_prefix(&real).unwrap_or(file));
    let (search, name) = (project.search(&real, hidden), folder.display());
    for link in &search.leading_out {
        let link = as_named(link);
        warn(&format!("{}: skipped, since it is a link that leads out of {name}", link.display()));
    }
    if search.files.is_empty() && search.errors.is_empty() {
        warn(&format!(
            "{name}: found no .md, .markdown or .mdx file that is not hidden, ignored by git or excluded"
        ));
    }
    search.errors.into_iter().for_each(|error| tally.fail(&error.into()));
    search.files.into_iter().map(|file| Input::at(as_named(&file), file, project)).collect()
}

/// The files that were named, and those below the folders that were.
pub(crate) fn files_of(
    paths: &[PathBuf],
    excluded: Excluded,
    project: &Project,
    tally: &mut Tally,
) -> Fallible<Vec<Input>> {
    let mut files = Vec::new();
    for path in or_standard(paths) {
        files.extend(files_at(path, excluded, Hidden::Skipped, project, tally)?);
    }
    Ok(files)
}

/// The same for checking links, each with the folders that its links may start from.
pub(crate) fn pages_of(
    paths: &[PathBuf],
    excluded: Excluded,
    project: &Project,
    tally: &mut Tally,
) -> Fallible<Vec<Checked>> {
    let mut pages = Vec::new();
    for path in or_standard(paths) {
        let named = is_folder(&path).then(|| real_path(&path)).flatten();
        let named = named.map(|folder| project.scope_around(folder));
        for input in files_at(path, excluded, Hidden::OnlyGitHubs, project, tally)? {
            let scope = named.clone().unwrap_or_else(|| project.scope_of_file(&input.file));
            pages.push(Checked { input, scope });
        }
    }
    let warnings =
        pages.iter().filter_map(|page| project.site_of(&page.input.file).warning.clone());
    warnings.collect::<BTreeSet<_>>().iter().for_each(|warning| warn(warning));
    Ok(pages)
}

fn files_at(
    path: PathBuf,
    excluded: Excluded,
    hidden: Hidden,
    project: &Project,
    tally: &mut Tally,
) -> Fallible<Vec<Input>> {
    if is_folder(&path) {
        return markdown_below(&path, hidden, project, tally);
    }
    let input = Input::new(path, project)?;
    if excluded == Excluded::Skip && input.path.is_file() && project.excludes(&input.file, false)? {
        note(&format!("{}: skipped, since spanmark.toml excludes it", input.path.display()));
        return Ok(Vec::new());
    }
    Ok(vec![input])
}
