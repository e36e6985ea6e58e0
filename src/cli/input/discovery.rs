//! Finds the Markdown files below folders.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::input::{is_standard, or_standard};
use crate::message::{Failure, warn};
use crate::process::batch::Tally;

pub(crate) fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        ["md", "markdown"].iter().any(|it| extension.eq_ignore_ascii_case(it))
    })
}

pub(crate) fn is_folder(path: &Path) -> bool {
    !is_standard(path) && path.is_dir()
}

/// The Markdown files below `folder` that are neither hidden nor ignored by git, in order.
pub(crate) fn markdown_below(folder: &Path, tally: &mut Tally) -> Vec<PathBuf> {
    let root = folder.canonicalize().unwrap_or_default();
    let mut files = Vec::new();
    for entry in WalkBuilder::new(folder)
        .require_git(false)
        .ignore(false)
        .sort_by_file_name(Ord::cmp)
        .build()
    {
        let entry = match entry {
            Ok(entry) if is_markdown(entry.path()) && !entry.path().is_dir() => entry,
            Ok(_) => continue,
            Err(error) => {
                tally.fail(&Failure::new(error.to_string()));
                continue;
            }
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
            files.push(entry.into_path());
        }
    }
    files
}

/// The files that were named, and those below the folders that were.
pub(crate) fn files_of(paths: &[PathBuf], tally: &mut Tally) -> Vec<PathBuf> {
    let files =
        |path: PathBuf| if is_folder(&path) { markdown_below(&path, tally) } else { vec![path] };
    or_standard(paths).into_iter().flat_map(files).collect()
}
