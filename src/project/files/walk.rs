//! Finds the files below a folder, as git sees them.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::gitignore::{Gitignore, GitignoreBuilder, gitconfig_excludes_path};

use super::is_markdown;
use crate::{FileKind, Project, ProjectError};

/// Which hidden folders a search enters.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Hidden {
    Skipped,
    /// `.github` holds pages that github.com shows.
    OnlyGitHubs,
}

/// The Markdown files below a folder, in order.
#[derive(Default)]
pub(crate) struct Search {
    pub(crate) files: Vec<PathBuf>,
    /// Symbolic links to files outside the folder.
    pub(crate) leading_out: Vec<PathBuf>,
    pub(crate) errors: Vec<ProjectError>,
}

/// The patterns of ignore files that apply in a folder, the innermost last.
type Ignores = Vec<Arc<Gitignore>>;

impl Project {
    /// Leaves out what is hidden, ignored by git, or excluded by `spanmark.toml`.
    pub(crate) fn search(&self, folder: &Path, hidden: Hidden) -> Search {
        // A faulty `spanmark.toml` is reported later, for the first file that it applies to.
        let is_wanted = |path: &Path, is_folder: bool| {
            (is_folder || is_markdown(path)) && !self.excludes(path, is_folder).unwrap_or(false)
        };
        let (found, errors) =
            self.walk(folder, Some(self.ignores_above(folder)), hidden, is_wanted);
        let mut search = Search { errors, ..Search::default() };
        for (path, kind) in found {
            let real = (kind == FileKind::Link).then(|| self.files.real_path(&path)).flatten();
            match real.as_ref().map_or(Some(kind), |real| self.files.kind(real)) {
                Some(FileKind::Folder) => {}
                _ if real.is_some_and(|real| !real.starts_with(folder)) => {
                    search.leading_out.push(path)
                }
                // A link that leads nowhere is reported when it is read.
                Some(FileKind::File | FileKind::Link) => search.files.push(path),
                _ => {}
            }
        }
        search
    }

    /// Every file that is neither hidden nor ignored by git.
    pub(crate) fn files_below(&self, folder: &Path) -> Vec<PathBuf> {
        let ignores = Some(self.ignores_above(folder));
        let (found, _) = self.walk(folder, ignores, Hidden::Skipped, |_, _| true);
        found.into_iter().map(|(path, _)| path).collect()
    }

    /// All but folders, and the folders that cannot be listed. It follows no symbolic link.
    /// Without `ignores`, git's patterns do not count.
    pub(crate) fn walk(
        &self,
        top: &Path,
        ignores: Option<Ignores>,
        hidden: Hidden,
        is_wanted: impl Fn(&Path, bool) -> bool,
    ) -> (Vec<(PathBuf, FileKind)>, Vec<ProjectError>) {
        let (mut found, mut errors) = (Vec::new(), Vec::new());
        let mut waiting = vec![(top.to_owned(), FileKind::Folder, ignores.map(Arc::new))];
        while let Some((path, kind, ignores)) = waiting.pop() {
            if kind != FileKind::Folder {
                found.push((path, kind));
                continue;
            }
            let listing = self.listing(&path);
            let name = self.shown(&path).display();
            errors.extend(listing.error.as_ref().map(|it| ProjectError::io(name, "read it", it)));
            let holds = |name: &str| listing.entries.contains_key(OsStr::new(name));
            let ignores = ignores.map(|above| match holds(".git") || holds(".gitignore") {
                true => Arc::new(self.ignores_in(&path, (*above).clone())),
                false => above,
            });
            for (name, &kind) in listing.entries.iter().rev() {
                let (entry, is_folder) = (path.join(name), kind == FileKind::Folder);
                let patterns = ignores.iter().flat_map(|ignores| ignores.iter().rev());
                let verdict =
                    patterns.map(|it| it.matched(&entry, is_folder)).find(|it| !it.is_none());
                let is_hidden = name.as_encoded_bytes().starts_with(b".")
                    && !(hidden == Hidden::OnlyGitHubs && name == ".github");
                if verdict.map_or(!is_hidden, |it| it.is_whitelist())
                    && is_wanted(&entry, is_folder)
                {
                    waiting.push((entry, kind, ignores.clone()));
                }
            }
        }
        (found, errors)
    }

    /// An unpacked archive has a `.gitignore` but no repository: the working folder is its root.
    fn ignores_above(&self, folder: &Path) -> Ignores {
        let folders = match self.repository_of(folder) {
            Some(root) => folder.ancestors().take_while(|it| it.starts_with(&root)).collect(),
            None if folder.starts_with(&self.working_folder) => vec![&*self.working_folder],
            None => Vec::new(),
        };
        let above = folders.into_iter().rev().filter(|it| *it != folder);
        above.fold(self.users_ignores(folder), |ignores, it| self.ignores_in(it, ignores))
    }

    /// A repository takes no patterns from one around it.
    fn ignores_in(&self, folder: &Path, mut ignores: Ignores) -> Ignores {
        if self.files.kind(&folder.join(".git")).is_some() {
            ignores = self.users_ignores(folder);
            ignores.extend(self.patterns(folder, &self.git_folder(folder).join("info/exclude")));
        }
        ignores.extend(self.patterns(folder, &folder.join(".gitignore")));
        ignores
    }

    fn users_ignores(&self, root: &Path) -> Ignores {
        gitconfig_excludes_path().and_then(|file| self.patterns(root, &file)).into_iter().collect()
    }

    /// In a linked work tree, `.git` is a file that leads to the repository's own folder.
    fn git_folder(&self, root: &Path) -> PathBuf {
        let linked = || {
            let own =
                root.join(self.settings_text(&root.join(".git"))?.strip_prefix("gitdir:")?.trim());
            Some(own.join(self.settings_text(&own.join("commondir")).unwrap_or_default().trim()))
        };
        linked().unwrap_or_else(|| root.join(".git"))
    }

    fn patterns(&self, root: &Path, file: &Path) -> Option<Arc<Gitignore>> {
        let mut builder = GitignoreBuilder::new(root);
        for line in self.settings_text(file)?.lines() {
            // git takes a malformed line for a pattern that matches nothing.
            let _ = builder.add_line(None, line);
        }
        builder.build().ok().map(Arc::new)
    }
}
