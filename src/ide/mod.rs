//! An editor's features: functions from a page of a project, and a position in it, to plain data.
//! They know no protocol, and read only through [`Files`].

mod anchors;
mod changes;
pub(crate) mod completion;
pub(crate) mod findings;
pub(crate) mod folding;
pub(crate) mod formatting;
pub(crate) mod hover;
mod index;
mod matching;
mod moved;
pub(crate) mod moving;
pub(crate) mod navigation;
pub(crate) mod outline;
mod page;
pub(crate) mod rename;
#[cfg(test)]
mod robustness;
pub(crate) mod selection;
mod subject;
#[cfg(test)]
mod testing;
mod unsaved;
mod urls;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use changes::{Changes, Move};
pub(crate) use page::Page;

use crate::project::Reading;
use crate::project::files::is_markdown;
use crate::{Files, Project, ProjectError, Span};
use index::Index;
use unsaved::Unsaved;

/// Why something cannot be done, for the user.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Refusal(pub(crate) String);

pub(crate) type Answer<T> = Result<T, Refusal>;

impl From<ProjectError> for Refusal {
    fn from(error: ProjectError) -> Self {
        Self(error.to_string())
    }
}

/// A span of a file's [text](Workspace::text).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) file: PathBuf,
    pub(crate) span: Span,
}

/// A project, with the text that an editor holds in the place of its files'.
pub(crate) struct Workspace {
    project: Project,
    files: Unsaved,
    /// The folders that the editor has open.
    pub(crate) roots: Vec<PathBuf>,
    /// The Markdown that it has open, whatever its files' names and wherever they are.
    pub(crate) open_pages: BTreeSet<PathBuf>,
    index: Index,
}

impl Workspace {
    pub(crate) fn new(files: Arc<dyn Files>, working_folder: &Path, reading: Reading) -> Self {
        let files = Unsaved::over(files);
        let project = Project::new(files.clone(), working_folder).choosing(reading);
        Self {
            project,
            files,
            roots: Vec::new(),
            open_pages: BTreeSet::new(),
            index: Index::default(),
        }
    }

    /// Sets the editor's text of a file. After `None`, the file's own counts again.
    pub(crate) fn set_unsaved(&mut self, file: &Path, text: Option<String>) {
        self.files.set(file, text);
        self.forget(self.files.outermost_new_folder(file).unwrap_or(file));
    }

    pub(crate) fn unsaved(&self, file: &Path) -> Option<Arc<str>> {
        self.files.text(file)
    }

    /// Forgets what was read from a path that has changed, appeared or gone.
    pub(crate) fn forget(&mut self, path: &Path) {
        self.project.forget(path);
        match is_markdown(path) {
            true => self.index.remove(path),
            false => self.index = Index::default(),
        }
    }

    /// The text that spans refer to.
    pub(crate) fn text(&self, file: &Path) -> Answer<String> {
        self.unsaved(file).map_or_else(|| Ok(self.project.text(file)?), |text| Ok(text.to_string()))
    }

    /// The outermost root that holds `file`. For a file outside them, its repository or its folder.
    fn root_of(&self, file: &Path) -> PathBuf {
        let root = self.roots.iter().filter(|root| file.starts_with(root)).min();
        root.cloned().unwrap_or_else(|| self.project.scope_of_file(file).folder)
    }
}
