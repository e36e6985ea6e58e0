//! Finds the file that a route names among the sources.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::local_url::Route;
use crate::Project;
use crate::project::files::listing::Case;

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

impl Project {
    /// The file or folder that a route names: as it stands, as a page without its extension or with
    /// `.html` for it, or as a folder's index. `names_folder` if the URL ends with a slash.
    pub(super) fn find(&self, route: &Route, names_folder: bool, case: Case) -> Option<PathBuf> {
        let Some((last, folders)) = route.names.split_last() else {
            return self.index_of(&route.start).or_else(|| Some(route.start.clone()));
        };
        let parent = self.descend(&route.start, folders, case)?;
        let file = || self.file_in(&parent, last, case);
        let page = || self.page_in(&parent, last, case);
        let folder = || self.folder_in(&parent, last, case);
        let index = || self.index_of(&folder()?);
        if names_folder {
            index().or_else(page).or_else(folder).or_else(file)
        } else {
            file().or_else(page).or_else(index).or_else(folder)
        }
    }

    /// What a route names as it stands, and whether that is a folder.
    pub(super) fn find_exactly(&self, route: &Route, case: Case) -> Option<(PathBuf, bool)> {
        match route.names.split_last() {
            Some((last, folders)) => {
                self.entry(&self.descend(&route.start, folders, case)?, last, case)
            }
            None => Some((route.start.clone(), true)),
        }
    }

    /// What a route would name if each name that does not exist were the nearest one that does.
    pub(super) fn find_nearest(&self, route: &Route) -> Option<PathBuf> {
        route.names.iter().try_fold(route.start.clone(), |folder, name| {
            let existing = self.entry(&folder, name, Case::Ignored).map(|(path, _)| path);
            existing.or_else(|| Some(folder.join(self.listing(&folder).nearest(name)?)))
        })
    }

    fn descend(&self, start: &Path, names: &[OsString], case: Case) -> Option<PathBuf> {
        names.iter().try_fold(start.to_owned(), |folder, name| self.folder_in(&folder, name, case))
    }

    fn page_in(&self, folder: &Path, name: &OsStr, case: Case) -> Option<PathBuf> {
        let is_html = Path::new(name).extension().is_some_and(|it| it == "html");
        let stem = if is_html { Path::new(name).file_stem()? } else { name };
        let with = |extension: &&str| {
            self.file_in(folder, &[stem, extension.as_ref()].join(OsStr::new(".")), case)
        };
        let index = || (stem == "index").then(|| self.index_of(folder)).flatten();
        PAGE_EXTENSIONS.iter().find_map(with).or_else(index)
    }

    fn index_of(&self, folder: &Path) -> Option<PathBuf> {
        INDEXES.iter().find_map(|name| self.file_in(folder, name.as_ref(), Case::Ignored))
    }
}
