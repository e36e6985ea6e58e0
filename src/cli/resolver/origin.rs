//! Where a page lies, and which folders its links from the root may start at.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::folders::{Case, Folders};
use crate::cli::config::generator::Generators;
use crate::cli::input::discovery::repository_of;

/// What projects call the folder that holds a site's sources.
const SOURCE_FOLDERS: [&str; 5] = ["docs", "doc", "src", "content", "source"];
/// Generators serve what these folders hold from the site's root.
const ASSET_FOLDERS: [&str; 2] = ["public", "static"];

/// The files around a set of pages. All paths are absolute.
#[derive(Clone)]
pub(crate) struct Project {
    /// The folder that the user named, or that stands in for it.
    pub(crate) folder: PathBuf,
    /// The outermost folder that can be a root.
    top: PathBuf,
    /// What is searched for a page that a link names without its path.
    pub(super) searched: PathBuf,
}

impl Project {
    /// For a folder that is converted. A page from outside it would be of no use.
    pub(crate) fn within(folder: PathBuf) -> Self {
        Self { searched: folder.clone(), ..Self::around(folder) }
    }

    /// For a folder that is checked, which may be a part of its repository's site.
    pub(crate) fn around(folder: PathBuf) -> Self {
        let repository = repository_of(&folder).map(Path::to_owned);
        let working = std::env::current_dir().ok().filter(|working| folder.starts_with(working));
        let searched = repository.clone().unwrap_or_else(|| folder.clone());
        Self { top: repository.or(working).unwrap_or_else(|| folder.clone()), folder, searched }
    }

    /// For a file that is checked by itself, and lies in `folder`.
    pub(crate) fn of_file_in(folder: PathBuf) -> Self {
        Self::around(repository_of(&folder).map(Path::to_owned).unwrap_or(folder))
    }

    /// All that is searched, which several named folders may share.
    pub(super) fn whole(&self) -> Self {
        Self { folder: self.searched.clone(), ..self.clone() }
    }
}

/// The page that a link is on.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub(crate) file: &'a Path,
    pub(crate) project: &'a Project,
}

impl<'a> Origin<'a> {
    pub(super) fn folder(&self) -> &'a Path {
        self.file.parent().unwrap_or(self.file)
    }

    /// The folders that hold the page, from its own up to the project's top.
    pub(super) fn ancestors(&self) -> impl Iterator<Item = &'a Path> + use<'a> {
        let top = &self.project.top;
        self.folder().ancestors().take_while(move |folder| folder.starts_with(top))
    }

    /// The folder that the page's site is most likely built from.
    pub(super) fn site_folder(&self, generators: &Generators) -> &'a Path {
        let innermost = self.ancestors().find(|folder| looks_like_site(folder, generators));
        innermost.unwrap_or(&self.project.folder)
    }

    /// What `/` may stand for, the likeliest first. In the address of a built page it is the site's
    /// folder, and in the path of a file more often the repository's root, as on GitHub.
    pub(super) fn roots(
        &self,
        is_page_address: bool,
        folders: &Folders,
        generators: &Generators,
    ) -> Vec<PathBuf> {
        let named = &*self.project.folder;
        let first = if is_page_address { self.site_folder(generators) } else { named };
        let may_be_root = |it: &&Path| named.starts_with(it) || looks_like_site(it, generators);
        let others = self.ancestors().filter(may_be_root).filter(|folder| *folder != first);
        let roots: Vec<_> = [first].into_iter().chain(others).collect();
        let assets = roots.iter().flat_map(|root| {
            ASSET_FOLDERS.iter().filter_map(|it| folders.folder(root, OsStr::new(it), Case::Exact))
        });
        roots.iter().map(|root| root.to_path_buf()).chain(assets).collect()
    }
}

fn looks_like_site(folder: &Path, generators: &Generators) -> bool {
    folder.file_name().is_some_and(|name| SOURCE_FOLDERS.iter().any(|it| name == *it))
        || generators.within(folder).is_some()
}
