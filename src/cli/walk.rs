//! Finds the Markdown files below folders, and works through many files at once.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use ignore::WalkBuilder;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;

use crate::input::{is_standard, or_standard};
use crate::message::{Failure, Fallible, Status, counted, note, warn};

/// A run that ends sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(300);
/// The files that each thread takes before their results are handed on, in order.
const BATCH: usize = 16;
/// The results of a batch are all in memory, so large files make a batch smaller.
const BATCH_BYTES: u64 = 4 << 20;

pub(crate) fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        ["md", "markdown"].iter().any(|it| extension.eq_ignore_ascii_case(it))
    })
}

pub(crate) fn is_folder(path: &Path) -> bool {
    !is_standard(path) && path.is_dir()
}

/// Counts the files of a run, and how they fared.
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) done: usize,
    pub(crate) failed: usize,
    pub(crate) status: Status,
}

impl Tally {
    pub(crate) fn fail(&mut self, failure: &Failure) {
        self.failed += 1;
        self.status = self.status.max(failure.report());
    }

    /// Sums up a run of several files in which some failed.
    pub(crate) fn close(&self, verb: &str) -> Status {
        if self.failed > 0 && self.done + self.failed > 1 {
            note(&format!("{} {verb}, {} failed", counted(self.done, "file"), self.failed));
        }
        self.status
    }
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

/// Does `work` on several files at a time, and hands each result to `take` in the files' order.
/// A file that fails is reported and counted, and the rest go on; a failure of `take` ends the run.
pub(crate) fn for_each<File: AsRef<Path> + Sync, Done: Send>(
    files: &[File],
    tally: &mut Tally,
    work: impl Fn(&File) -> Fallible<Done> + Sync,
    mut take: impl FnMut(Done) -> Fallible<Status>,
) -> Fallible {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} files")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::with_draw_target(Some(files.len() as u64), ProgressDrawTarget::hidden())
        .with_style(style);
    let (started, mut rest) = (Instant::now(), files);
    while !rest.is_empty() {
        let (batch, after) = rest.split_at(batch_length(rest));
        let results: Vec<_> = batch.par_iter().map(&work).collect();
        bar.suspend(|| {
            results.into_iter().try_for_each(|result| {
                match result {
                    Ok(done) => {
                        (tally.status, tally.done) = (tally.status.max(take(done)?), tally.done + 1)
                    }
                    Err(failure) => tally.fail(&failure),
                }
                Ok(())
            })
        })?;
        if bar.is_hidden() && !after.is_empty() && started.elapsed() > PATIENCE {
            // This target draws only on a terminal.
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.inc(batch.len() as u64);
        rest = after;
    }
    bar.finish_and_clear();
    Ok(())
}

fn batch_length(files: &[impl AsRef<Path>]) -> usize {
    let (threads, mut bytes) = (rayon::current_num_threads(), 0);
    let fits = |(index, file): &(usize, &Path)| {
        bytes += file.metadata().map_or(0, |metadata| metadata.len());
        *index < threads || bytes <= BATCH_BYTES
    };
    files.iter().map(AsRef::as_ref).take(threads * BATCH).enumerate().take_while(fits).count()
}
