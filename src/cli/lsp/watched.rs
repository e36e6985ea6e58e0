//! The disk, with a record of what was seen there. Looking at all of that again tells what has changed,
//! even if the client does not watch files, and passes over the changes that cannot matter.

use std::collections::HashMap;
use std::ffi::OsString;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::{Disk, FileKind, Files};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    Content,
    Entries,
    Kind,
}

/// A digest of the first answer to each question, or `None` where that is known to be outdated.
type Seen = HashMap<(PathBuf, Question), Option<u64>>;

#[derive(Default)]
pub(super) struct Watched(Mutex<Seen>);

impl Watched {
    /// The client has seen a file change, which its time and its size need not show.
    pub(super) fn distrust(&self, file: PathBuf) {
        self.seen().entry((file, Question::Content)).and_modify(|digest| *digest = None);
    }

    /// The paths at which an answer would now differ.
    pub(super) fn changes(&self) -> Vec<PathBuf> {
        let mut changed = Vec::new();
        for ((path, question), known) in self.seen().iter_mut() {
            let now = Some(match question {
                Question::Content => of_content(path),
                Question::Entries => of_entries(&Disk.list(path)),
                Question::Kind => of_kind(Disk.kind(path)),
            });
            if std::mem::replace(known, now) != now {
                changed.push(path.clone());
            }
        }
        changed
    }

    fn seen(&self) -> MutexGuard<'_, Seen> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn record(&self, path: &Path, question: Question, digest: u64) {
        self.seen().entry((path.to_owned(), question)).or_insert(Some(digest));
    }
}

impl Files for Watched {
    fn read(&self, file: &Path, most: usize) -> io::Result<Vec<u8>> {
        self.record(file, Question::Content, of_content(file));
        Disk.read(file, most)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let entries = Disk.list(folder);
        self.record(folder, Question::Entries, of_entries(&entries));
        entries
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let kind = Disk.kind(path);
        self.record(path, Question::Kind, of_kind(kind));
        kind
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        Disk.real_path(path)
    }
}

fn of_content(file: &Path) -> u64 {
    digest(file.metadata().ok().map(|it| (it.modified().ok(), it.len())))
}

/// A sum does not depend on the order of the entries.
fn of_entries(entries: &io::Result<Vec<(OsString, FileKind)>>) -> u64 {
    let digests = entries.iter().flatten().map(|(name, kind)| digest((name, *kind as u8)));
    digests.fold(entries.is_ok().into(), u64::wrapping_add)
}

fn of_kind(kind: Option<FileKind>) -> u64 {
    digest(kind.map(|kind| kind as u8))
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
