//! Where a page lies, and which folders its links from the root may start at.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::Project;
use crate::project::files::listing::Case;
use crate::project::generators::SOURCE_FOLDERS;

/// Generators serve what these folders hold from the site's root.
const ASSET_FOLDERS: [&str; 2] = ["public", "static"];

/// The files around a set of pages. All paths are absolute.
#[derive(Clone)]
pub(crate) struct Scope {
    /// The folder that the user named, or that stands in for it.
    pub(crate) folder: PathBuf,
    /// The outermost folder that can be a root.
    pub(super) top: PathBuf,
    /// What is searched for a page that a link names without its path.
    pub(super) searched: PathBuf,
}

impl Project {
    /// For a folder that is converted. A page from outside it would be of no use.
    #[cfg(feature = "cli")]
    pub(crate) fn scope_within(&self, folder: PathBuf) -> Scope {
        Scope { searched: folder.clone(), ..self.scope_around(folder) }
    }

    /// For a folder that is checked, which may be a part of its repository's site.
    pub(crate) fn scope_around(&self, folder: PathBuf) -> Scope {
        let repository = self.repository_of(&folder);
        let working = Some(self.working_folder.clone()).filter(|it| folder.starts_with(it));
        let searched = repository.clone().unwrap_or_else(|| folder.clone());
        Scope { top: repository.or(working).unwrap_or_else(|| folder.clone()), folder, searched }
    }

    /// For a file that is checked by itself.
    pub(crate) fn scope_of_file(&self, file: &Path) -> Scope {
        let folder = file.parent().unwrap_or(file);
        self.scope_around(self.repository_of(folder).unwrap_or_else(|| folder.to_owned()))
    }
}

impl Scope {
    /// All that is searched, which several named folders may share.
    pub(super) fn whole(&self) -> Self {
        Self { folder: self.searched.clone(), ..self.clone() }
    }
}

/// The page that a link is on.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub(crate) file: &'a Path,
    pub(crate) scope: &'a Scope,
}

impl<'a> Origin<'a> {
    pub(super) fn folder(&self) -> &'a Path {
        self.file.parent().unwrap_or(self.file)
    }

    /// The folders that hold the page, from its own up to the scope's top.
    pub(super) fn ancestors(&self) -> impl Iterator<Item = &'a Path> + use<'a> {
        let top = &self.scope.top;
        self.folder().ancestors().take_while(move |folder| folder.starts_with(top))
    }

    /// The folder that the page's site is most likely built from.
    pub(super) fn site_folder(&self, project: &Project) -> &'a Path {
        let innermost = self.ancestors().find(|folder| looks_like_site(folder, project));
        innermost.unwrap_or(&self.scope.folder)
    }

    /// What `/` may stand for, the likeliest first. In the address of a built page it is the site's
    /// folder, and in the path of a file more often the repository's root, as on GitHub.
    pub(super) fn roots(&self, is_page_address: bool, project: &Project) -> Vec<PathBuf> {
        let named = &*self.scope.folder;
        let first = if is_page_address { self.site_folder(project) } else { named };
        let may_be_root = |it: &&Path| named.starts_with(it) || looks_like_site(it, project);
        let others = self.ancestors().filter(may_be_root).filter(|folder| *folder != first);
        let roots: Vec<_> = [first].into_iter().chain(others).collect();
        let assets = roots.iter().flat_map(|root| {
            ASSET_FOLDERS
                .iter()
                .filter_map(|it| project.folder_in(root, OsStr::new(it), Case::Exact))
        });
        roots.iter().map(|root| root.to_path_buf()).chain(assets).collect()
    }
}

fn looks_like_site(folder: &Path, project: &Project) -> bool {
    folder.file_name().is_some_and(|name| SOURCE_FOLDERS.iter().any(|it| name == *it))
        || project.site_within(folder).is_some()
}
