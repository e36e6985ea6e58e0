//! Looks names up in the listings of folders. That sees a difference in letter case on every file
//! system, and asks the system once for a folder and not once for a link.

use std::collections::{BTreeMap, HashMap};
use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::text::nearest::{Candidates, nearest};
use crate::{FileKind, Project};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Case {
    Exact,
    Ignored,
}

#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) entries: BTreeMap<OsString, FileKind>,
    /// Why the folder cannot be listed. What it holds may still be reachable.
    pub(super) error: Option<io::Error>,
    by_lower_case: OnceLock<HashMap<String, OsString>>,
    by_stem: OnceLock<(Candidates, HashMap<String, Vec<String>>)>,
}

impl Listing {
    fn in_any_case(&self, name: &OsStr) -> Option<&OsString> {
        let lower = |name: &OsStr| name.to_string_lossy().to_lowercase();
        let names = || self.entries.keys().map(|name| (lower(name), name.clone())).collect();
        self.by_lower_case.get_or_init(names).get(&lower(name))
    }

    /// Only stems are compared, since a shared `.md` would make all short names look alike.
    pub(crate) fn nearest(&self, name: &OsStr) -> Option<&str> {
        let stem = |name: &OsStr| {
            Path::new(name).file_stem().and_then(OsStr::to_str).map(str::to_lowercase)
        };
        let (stems, names) = self.by_stem.get_or_init(|| {
            let mut names = HashMap::<_, Vec<_>>::new();
            for name in self.entries.keys() {
                let Some((stem, name)) = stem(name).zip(name.to_str()) else { continue };
                names.entry(stem).or_default().push(name.to_owned());
            }
            (Candidates::new(names.keys().cloned().collect()), names)
        });
        let alike = names.get(stems.nearest(&stem(name)?)?)?.iter().map(String::as_str).take(16);
        nearest(name.to_str()?, alike.clone()).or(alike.min())
    }
}

impl Project {
    pub(crate) fn listing(&self, folder: &Path) -> Arc<Listing> {
        self.known.listings.get(folder, || match self.files.list(folder) {
            Ok(entries) => Listing { entries: entries.into_iter().collect(), ..Listing::default() },
            Err(error) => Listing { error: Some(error), ..Listing::default() },
        })
    }

    /// What `path` names once its symbolic links are followed.
    pub(crate) fn followed_kind(&self, path: &Path) -> Option<FileKind> {
        match self.files.kind(path)? {
            FileKind::Link => self.files.kind(&self.files.real_path(path)?),
            kind => Some(kind),
        }
    }

    /// The path of `name` in `folder`, and whether it is a folder's.
    pub(crate) fn entry(&self, folder: &Path, name: &OsStr, case: Case) -> Option<(PathBuf, bool)> {
        let listing = self.listing(folder);
        let name = match case {
            Case::Ignored if listing.error.is_none() && !listing.entries.contains_key(name) => {
                listing.in_any_case(name)?
            }
            _ => name,
        };
        let kind = listing.entries.get(name).or(listing.error.as_ref().map(|_| &FileKind::Link))?;
        let path = Some(folder.join(name)).filter(|path| path.file_name() == Some(name))?;
        let kind = if *kind == FileKind::Link { self.followed_kind(&path)? } else { *kind };
        Some((path, kind == FileKind::Folder))
    }

    pub(crate) fn folder_in(&self, parent: &Path, name: &OsStr, case: Case) -> Option<PathBuf> {
        self.entry(parent, name, case).and_then(|(path, is_folder)| is_folder.then_some(path))
    }

    pub(crate) fn file_in(&self, folder: &Path, name: &OsStr, case: Case) -> Option<PathBuf> {
        self.entry(folder, name, case).and_then(|(path, is_folder)| (!is_folder).then_some(path))
    }

    /// The root of the repository that holds `folder`.
    pub(crate) fn repository_of(&self, folder: &Path) -> Option<PathBuf> {
        let find = || {
            let mut folders = folder.ancestors();
            folders.find(|it| self.files.kind(&it.join(".git")).is_some()).map(Path::to_owned)
        };
        (*self.known.repositories.get(folder, find)).clone()
    }
}
