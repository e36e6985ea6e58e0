//! Finds a file by its name alone, as a wiki link gives it.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Scope;
use crate::Project;
use crate::project::files::is_markdown;
use crate::text::nearest::Candidates;

/// A link gives a file's name, and at most this many of its folders to tell it from namesakes.
const MOST_FOLDERS: usize = 8;

/// Every file below a folder that is neither hidden nor ignored by git.
pub(super) struct FilesByName {
    pub(super) files: Vec<PathBuf>,
    /// For each ending of a path, the file nearest to the top that has it.
    by_ending: HashMap<String, usize>,
    names: Candidates,
}

impl Project {
    pub(super) fn files_by_name(&self, scope: &Scope) -> Arc<FilesByName> {
        self.known
            .links
            .files_by_name
            .get(&scope.searched, || FilesByName::below(&scope.searched, self))
    }
}

impl FilesByName {
    fn below(folder: &Path, project: &Project) -> Self {
        let mut files = project.files_below(folder);
        files.sort_by_cached_key(|file| file.iter().count());
        let mut by_ending = HashMap::new();
        for (index, file) in files.iter().enumerate() {
            let names: Vec<_> = file.strip_prefix(folder).unwrap_or(file).iter().collect();
            for start in names.len().saturating_sub(MOST_FOLDERS + 1)..names.len() {
                by_ending.entry(key(&names[start..])).or_insert(index);
            }
        }
        let names = by_ending.keys().filter(|key| !key.contains('/')).cloned().collect();
        Self { files, by_ending, names: Candidates::new(names) }
    }

    pub(super) fn find(&self, names: &[impl AsRef<OsStr>]) -> Option<&Path> {
        self.by_ending.get(&key(names)).map(|&index| &*self.files[index])
    }

    pub(super) fn nearest(&self, name: &OsStr) -> Option<&Path> {
        self.by_ending.get(self.names.nearest(&key(&[name]))?).map(|&index| &*self.files[index])
    }
}

/// Wikis ignore letter case and `.md`, and store `My page` as `My-page` or `My_page`.
fn key(names: &[impl AsRef<OsStr>]) -> String {
    let path: PathBuf = names.iter().map(AsRef::as_ref).collect();
    let path = if is_markdown(&path) { path.with_extension("") } else { path };
    let names: Vec<_> = path.iter().map(OsStr::to_string_lossy).collect();
    names.join("/").to_lowercase().replace(['-', '_'], " ")
}
