//! Puts an editor's text before the saved files.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard};

use crate::{FileKind, Files};

type Texts = BTreeMap<PathBuf, Arc<str>>;

/// A file that was never saved exists too, and so do its folders. Clones share their texts.
#[derive(Clone)]
pub(super) struct Unsaved {
    saved: Arc<dyn Files>,
    texts: Arc<RwLock<Texts>>,
}

impl Unsaved {
    pub(super) fn over(saved: Arc<dyn Files>) -> Self {
        Self { saved, texts: Arc::default() }
    }

    pub(super) fn set(&self, file: &Path, text: Option<String>) {
        let mut texts = self.texts.write().unwrap_or_else(PoisonError::into_inner);
        match text {
            Some(text) => texts.insert(file.to_owned(), text.into()),
            None => texts.remove(file),
        };
    }

    pub(super) fn text(&self, file: &Path) -> Option<Arc<str>> {
        self.texts().get(file).cloned()
    }

    /// The outermost of the folders above `file` that are not among the saved ones.
    pub(super) fn outermost_new_folder<'p>(&self, file: &'p Path) -> Option<&'p Path> {
        file.ancestors().skip(1).take_while(|folder| self.saved.kind(folder).is_none()).last()
    }

    fn texts(&self) -> RwLockReadGuard<'_, Texts> {
        self.texts.read().unwrap_or_else(PoisonError::into_inner)
    }
}

/// For each of `paths` below `folder`, the first name on the way there, and whether that is the last.
pub(super) fn steps_below<T>(
    paths: &BTreeMap<PathBuf, T>,
    folder: &Path,
) -> impl Iterator<Item = (OsString, bool)> {
    let after = paths.range::<Path, _>((Bound::Excluded(folder), Bound::Unbounded));
    after.map_while(move |(path, _)| {
        let mut names = path.strip_prefix(folder).ok()?.iter();
        Some((names.next()?.to_owned(), names.next().is_none()))
    })
}

impl Files for Unsaved {
    fn read(&self, file: &Path, most: usize) -> io::Result<Vec<u8>> {
        self.text(file).map_or_else(|| self.saved.read(file, most), |it| Ok(it.as_bytes().into()))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let entry =
            |(name, is_file)| (name, if is_file { FileKind::File } else { FileKind::Folder });
        let mut entries: BTreeMap<_, _> = steps_below(&self.texts(), folder).map(entry).collect();
        match self.saved.list(folder) {
            Err(error) if entries.is_empty() => return Err(error),
            saved => entries.extend(saved.unwrap_or_default()),
        }
        Ok(entries.into_iter().collect())
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.saved.kind(path).or_else(|| match self.text(path) {
            Some(_) => Some(FileKind::File),
            None => steps_below(&self.texts(), path).next().map(|_| FileKind::Folder),
        })
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        let unsaved =
            || self.kind(path).filter(|&kind| kind != FileKind::Link).map(|_| path.into());
        self.saved.real_path(path).or_else(unsaved)
    }
}
