//! Finds the Markdown files below folders.

use std::io;
use std::path::{Path, PathBuf};

use ignore::{DirEntry, WalkBuilder};

use crate::cli::config::Configs;
use crate::cli::input::{Input, is_standard, or_standard};
use crate::cli::message::{Failure, Fallible, note, warn};
use crate::cli::process::batch::Tally;

/// What becomes of a file that is named on the command line and excluded by `spanmark.toml`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Excluded {
    /// A commit hook names every file that changed, excluded or not.
    Skip,
    /// Its text is the output, and an empty output could end up replacing it.
    Read,
}

pub(crate) fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        ["md", "markdown"].iter().any(|it| extension.eq_ignore_ascii_case(it))
    })
}

pub(crate) fn is_folder(path: &Path) -> bool {
    !is_standard(path) && path.is_dir()
}

/// The root of the repository that holds an absolute path.
pub(crate) fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}

/// Walks what is neither hidden nor ignored by git, in order.
pub(crate) fn walker(folder: &Path) -> WalkBuilder {
    let real = folder.canonicalize().unwrap_or_default();
    let is_in_repository = repository_of(&real).is_some();
    let mut walker = WalkBuilder::new(folder);
    // `require_git` is also what stops the search for ignore files at the repository's root.
    walker.require_git(is_in_repository).parents(is_in_repository);
    // An unpacked archive has a `.gitignore` but no repository: the working folder is its root.
    let is_below = |working: PathBuf| real != working && real.starts_with(working);
    if !is_in_repository && std::env::current_dir().is_ok_and(is_below) {
        walker.add_ignore(".gitignore");
    }
    walker.ignore(false).sort_by_file_name(Ord::cmp);
    walker
}

/// The Markdown files below `folder` that are not hidden, ignored by git or excluded, in order.
pub(crate) fn markdown_below(
    folder: &Path,
    configs: &Configs,
    tally: &mut Tally,
) -> Fallible<Vec<Input>> {
    let root = folder.canonicalize().unwrap_or_default();
    let (mut files, failed_before, for_filter) = (Vec::new(), tally.failed, configs.clone());
    // A faulty `spanmark.toml` is reported below, for the first file that it applies to.
    let is_wanted = move |entry: &DirEntry| {
        let is_folder = entry.file_type().is_some_and(|it| it.is_dir());
        (is_folder || is_markdown(entry.path()))
            && !for_filter.excludes(entry.path(), is_folder).unwrap_or(false)
    };
    for entry in walker(folder).filter_entry(is_wanted).build() {
        let entry = match entry {
            Ok(entry) if is_markdown(entry.path()) && !entry.path().is_dir() => entry,
            Err(error) if !is_bad_pattern(&error) => {
                tally.fail(&Failure::new(error.to_string()));
                continue;
            }
            _ => continue,
        };
        let path = entry.path();
        if entry.path_is_symlink() && path.canonicalize().is_ok_and(|real| !real.starts_with(&root))
        {
            warn(&format!(
                "{}: skipped, since it is a link that leads out of {}",
                path.display(),
                folder.display()
            ));
        } else if path.is_file() || !path.exists() {
            files.push(configs.input(entry.into_path())?);
        }
    }
    if files.is_empty() && tally.failed == failed_before {
        warn(&format!(
            "{}: found no .md or .markdown file that is not hidden, ignored by git or excluded",
            folder.display()
        ));
    }
    Ok(files)
}

/// git takes a line that is malformed or not UTF-8 for a pattern that matches nothing.
fn is_bad_pattern(error: &ignore::Error) -> bool {
    error.io_error().is_none_or(|error| error.kind() == io::ErrorKind::InvalidData)
}

/// The files that were named, and those below the folders that were.
pub(crate) fn files_of(
    paths: &[PathBuf],
    excluded: Excluded,
    configs: &Configs,
    tally: &mut Tally,
) -> Fallible<Vec<Input>> {
    let mut files = Vec::new();
    for path in or_standard(paths) {
        if is_folder(&path) {
            files.extend(markdown_below(&path, configs, tally)?);
        } else if excluded == Excluded::Skip && path.is_file() && configs.excludes(&path, false)? {
            note(&format!("{}: skipped, since spanmark.toml excludes it", path.display()));
        } else {
            files.push(configs.input(path)?);
        }
    }
    Ok(files)
}
