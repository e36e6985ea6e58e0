//! Works through many files at once, and counts how they fare.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;

use super::threads;
use crate::cli::input::Input;
use crate::cli::message::{Failure, Fallible, Status, counted, note};

/// A run that ends sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(300);
/// The files that each thread takes before their results are handed on, in order.
const BATCH: usize = 16;
/// The results of a batch are all in memory, so large files make a batch smaller.
const BATCH_BYTES: u64 = 4 << 20;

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

/// Does `work` on several files at a time, and hands each result to `take` in the files' order.
/// A file that fails is reported and counted, and the rest go on; a failure of `take` ends the run.
pub(crate) fn for_each<File: AsRef<Input> + Sync, Done: Send>(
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
    let threads = if files.len() > 1 { threads::start() } else { 1 };
    while !rest.is_empty() {
        let (batch, after) =
            rest.split_at(if threads > 1 { batch_length(rest, threads) } else { 1 });
        let results: Vec<_> = match batch {
            [file] => vec![work(file)],
            _ => batch.par_iter().map(&work).collect(),
        };
        bar.suspend(|| {
            results.into_iter().try_for_each(|result| {
                match result {
                    Ok(done) => {
                        (tally.status, tally.done) = (tally.status.max(take(done)?), tally.done + 1)
                    }
                    Err(failure) => tally.fail(&failure),
                }
                Fallible::Ok(())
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

fn batch_length(files: &[impl AsRef<Input>], threads: usize) -> usize {
    let mut bytes = 0;
    let fits = |(index, file): &(usize, &Input)| {
        bytes += file.path.metadata().map_or(0, |metadata| metadata.len());
        *index < threads || bytes <= BATCH_BYTES
    };
    files.iter().map(AsRef::as_ref).take(threads * BATCH).enumerate().take_while(fits).count()
}
