//! The files as they will be after some moves.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Move;
use super::unsaved::{Unsaved, steps_below};
use crate::{FileKind, Files};

/// Paths by the paths that they have on the other side of the moves.
type Paths = BTreeMap<PathBuf, PathBuf>;

#[derive(Clone)]
pub(super) struct Moved {
    before: Unsaved,
    new_paths: Arc<Paths>,
    old_paths: Arc<Paths>,
}

impl Moved {
    pub(super) fn new(before: Unsaved, moves: &[Move]) -> Self {
        let pairs = moves.iter().map(|Move { from, to }| (from.clone(), to.clone()));
        let old_paths = Arc::new(pairs.clone().map(|(from, to)| (to, from)).collect());
        Self { before, new_paths: Arc::new(pairs.collect()), old_paths }
    }

    pub(super) fn new_path(&self, old: &Path) -> PathBuf {
        other_path(&self.new_paths, old).unwrap_or_else(|| old.to_owned())
    }

    /// `None` if what was there has moved away.
    fn old_path(&self, new: &Path) -> Option<PathBuf> {
        let unmoved = || other_path(&self.new_paths, new).is_none().then(|| new.to_owned());
        other_path(&self.old_paths, new).or_else(unmoved)
    }
}

/// `None` if neither `path` nor a folder above it moves.
fn other_path(paths: &Paths, path: &Path) -> Option<PathBuf> {
    let (moved, other) = path.ancestors().find_map(|it| Some((it, paths.get(it)?)))?;
    Some(other.iter().chain(path.strip_prefix(moved).ok()?).collect())
}

impl Files for Moved {
    fn read(&self, file: &Path, most: usize) -> io::Result<Vec<u8>> {
        self.before.read(&self.old_path(file).ok_or(io::ErrorKind::NotFound)?, most)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let old = self.old_path(folder).and_then(|old| self.before.list(&old).ok());
        let mut entries = old.unwrap_or_default();
        entries.retain(|(name, _)| self.old_path(&folder.join(name)).is_some());
        let arrived =
            |(name, _): (OsString, bool)| Some((name.clone(), self.kind(&folder.join(name))?));
        entries.extend(steps_below(&self.old_paths, folder).filter_map(arrived));
        Ok(entries)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let made = || steps_below(&self.old_paths, path).next().map(|_| FileKind::Folder);
        self.old_path(path).and_then(|old| self.before.kind(&old)).or_else(made)
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        match self.old_path(path).and_then(|old| self.before.real_path(&old)) {
            Some(real) => Some(self.new_path(&real)),
            None => self.kind(path).filter(|&it| it == FileKind::Folder).map(|_| path.to_owned()),
        }
    }
}
