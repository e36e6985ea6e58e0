//! One parsed file, in its project.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::{Answer, Place, Workspace};
use crate::project::resolver::{Origin, Scope};
use crate::{Destination, Document, Project, ProjectError, Span};

pub(crate) struct Page<'w> {
    pub(super) workspace: &'w Workspace,
    pub(crate) file: PathBuf,
    pub(super) document: Document<'static>,
    scope: Scope,
    destinations: OnceLock<Vec<Destination>>,
}

impl Workspace {
    pub(crate) fn page(&self, file: &Path) -> Answer<Page<'_>> {
        self.page_with(file, &self.text(file)?)
    }

    /// The page as it would be with another text.
    pub(super) fn page_with(&self, file: &Path, text: &str) -> Answer<Page<'_>> {
        let document = crate::parse(text, &self.project.options(file)?)
            .map_err(|error| ProjectError::past_limit(self.project.shown(file).display(), &error))?
            .into_owned();
        let (scope, destinations) = (self.scope_of(file), OnceLock::new());
        Ok(Page { workspace: self, file: file.to_owned(), document, scope, destinations })
    }

    pub(super) fn scope_of(&self, file: &Path) -> Scope {
        self.project.scope_around(self.root_of(file))
    }
}

impl Page<'_> {
    pub(crate) fn source(&self) -> &str {
        self.document.source()
    }

    pub(super) fn project(&self) -> &Project {
        &self.workspace.project
    }

    pub(super) fn origin(&self) -> Origin<'_> {
        Origin { file: &self.file, scope: &self.scope }
    }

    pub(super) fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }

    pub(super) fn place(&self, span: Span) -> Place {
        Place { file: self.file.clone(), span }
    }

    pub(super) fn destinations(&self) -> &[Destination] {
        self.destinations.get_or_init(|| self.document.destinations())
    }

    /// Whether `spanmark.toml` excludes it, so that it is neither checked nor formatted.
    pub(super) fn is_excluded(&self) -> Answer<bool> {
        Ok(self.project().excludes(&self.file, false)?)
    }
}
