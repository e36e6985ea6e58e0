//! Looks names up in the listings of folders. That sees a difference in letter case on every file
//! system, and asks the system once for a folder and not once for a link.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::local_url::Route;
use crate::cli::input::cache::Cache;
use crate::cli::message::suggestion::{Candidates, nearest};

/// What site generators make pages of.
const PAGE_EXTENSIONS: [&str; 7] = ["md", "markdown", "mdx", "html", "rst", "adoc", "ipynb"];
/// The files that stand for their folder, the first that exists.
const INDEXES: [&str; 7] = [
    "index.md",
    "index.markdown",
    "index.html",
    "README.md",
    "README.markdown",
    "_index.md",
    "index.mdx",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Case {
    Exact,
    Ignored,
}

#[derive(Default)]
pub(super) struct Folders(Cache<Contents>);

#[derive(Default)]
struct Contents {
    /// Whether each name is that of a folder. A symbolic link that leads nowhere is left out.
    is_folder: HashMap<OsString, bool>,
    by_lower_case: HashMap<String, OsString>,
    /// The folder cannot be listed, but what it holds may still be reachable.
    is_closed: bool,
    by_stem: OnceLock<(Candidates, HashMap<String, Vec<String>>)>,
}

impl Contents {
    fn read(folder: &Path) -> Self {
        let Ok(entries) = fs::read_dir(folder) else {
            return Self { is_closed: true, ..Self::default() };
        };
        let mut contents = Self::default();
        for entry in entries.flatten() {
            let kind = entry.file_type().and_then(|kind| match kind.is_symlink() {
                true => entry.path().metadata().map(|target| target.file_type()),
                false => Ok(kind),
            });
            let (Ok(kind), name) = (kind, entry.file_name()) else { continue };
            contents.by_lower_case.insert(name.to_string_lossy().to_lowercase(), name.clone());
            contents.is_folder.insert(name, kind.is_dir());
        }
        contents
    }

    /// Only stems are compared, since a shared `.md` would make all short names look alike.
    fn nearest(&self, name: &OsStr) -> Option<&str> {
        let stem = |name: &OsStr| {
            Path::new(name).file_stem().and_then(OsStr::to_str).map(str::to_lowercase)
        };
        let (stems, names) = self.by_stem.get_or_init(|| {
            let mut names = HashMap::<_, Vec<_>>::new();
            for name in self.is_folder.keys() {
                let Some((stem, name)) = stem(name).zip(name.to_str()) else { continue };
                names.entry(stem).or_default().push(name.to_owned());
            }
            (Candidates::new(names.keys().cloned().collect()), names)
        });
        let alike = names.get(stems.nearest(&stem(name)?)?)?.iter().map(String::as_str).take(16);
        nearest(name.to_str()?, alike.clone()).or(alike.min())
    }
}

impl Folders {
    /// The file or folder that a route names: as it stands, as a page without its extension or with
    /// `.html` for it, or as a folder's index. `names_folder` if the URL ends with a slash.
    pub(super) fn find(&self, route: &Route, names_folder: bool, case: Case) -> Option<PathBuf> {
        let Some((last, folders)) = route.names.split_last() else {
            return self.index_of(&route.start).or_else(|| Some(route.start.clone()));
        };
        let descend = |folder: PathBuf, name: &OsString| self.folder(&folder, name, case);
        let parent = folders.iter().try_fold(route.start.clone(), descend)?;
        let file = || self.file(&parent, last, case);
        let page = || self.page(&parent, last, case);
        let folder = || self.folder(&parent, last, case);
        let index = || self.index_of(&folder()?);
        if names_folder {
            index().or_else(page).or_else(folder).or_else(file)
        } else {
            file().or_else(page).or_else(index).or_else(folder)
        }
    }

    /// What a route would name if each name that does not exist were the nearest one that does.
    pub(super) fn nearest(&self, route: &Route) -> Option<PathBuf> {
        route.names.iter().try_fold(route.start.clone(), |folder, name| {
            let existing = self.entry(&folder, name, Case::Ignored).map(|(path, _)| path);
            existing.or_else(|| {
                Some(folder.join(self.0.get(&folder, || Contents::read(&folder)).nearest(name)?))
            })
        })
    }

    pub(super) fn folder(&self, parent: &Path, name: &OsStr, case: Case) -> Option<PathBuf> {
        self.entry(parent, name, case).and_then(|(path, is_folder)| is_folder.then_some(path))
    }

    fn file(&self, folder: &Path, name: &OsStr, case: Case) -> Option<PathBuf> {
        self.entry(folder, name, case).and_then(|(path, is_folder)| (!is_folder).then_some(path))
    }

    fn page(&self, folder: &Path, name: &OsStr, case: Case) -> Option<PathBuf> {
        let is_html = Path::new(name).extension().is_some_and(|it| it == "html");
        let stem = if is_html { Path::new(name).file_stem()? } else { name };
        let with = |extension: &&str| {
            self.file(folder, &[stem, extension.as_ref()].join(OsStr::new(".")), case)
        };
        let index = || (stem == "index").then(|| self.index_of(folder)).flatten();
        PAGE_EXTENSIONS.iter().find_map(with).or_else(index)
    }

    fn index_of(&self, folder: &Path) -> Option<PathBuf> {
        INDEXES.iter().find_map(|name| self.file(folder, name.as_ref(), Case::Ignored))
    }

    /// The path, and whether it is a folder's.
    fn entry(&self, folder: &Path, name: &OsStr, case: Case) -> Option<(PathBuf, bool)> {
        let contents = self.0.get(folder, || Contents::read(folder));
        if contents.is_closed {
            let path = Some(folder.join(name)).filter(|path| path.file_name() == Some(name))?;
            return path.metadata().ok().map(|metadata| (path, metadata.is_dir()));
        }
        let name = match case {
            Case::Ignored if !contents.is_folder.contains_key(name) => {
                contents.by_lower_case.get(&name.to_string_lossy().to_lowercase())?
            }
            _ => name,
        };
        contents.is_folder.get(name).map(|&is_folder| (folder.join(name), is_folder))
    }
}
