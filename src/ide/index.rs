//! What each page of a workspace holds, for the features that search them all. It is read when one
//! of those is first used, and checking a page never needs it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::Workspace;
use super::anchors::{Name, Target};
use super::outline::{Section, sections};
use crate::project::cache::Cache;
use crate::project::files::walk::Hidden;
use crate::project::resolver::local_url::LocalUrl;
use crate::project::resolver::{self, Origin};
use crate::{Destination, Document, FileKind, Files, ProjectError};

pub(super) type Index = Cache<Result<Summary, ProjectError>>;

pub(super) struct Summary {
    pub(super) sections: Vec<Section>,
    /// Those that stay within the project.
    destinations: Vec<Destination>,
}

/// A destination on any page.
#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    pub(super) origin: Origin<'a>,
    pub(super) destination: &'a Destination,
}

impl Summary {
    fn of(document: &Document<'_>) -> Self {
        let mut destinations = document.destinations();
        destinations.retain(|it| LocalUrl::of(it).is_some());
        Self { sections: sections(document), destinations }
    }
}

impl Workspace {
    /// Every page, in the order of their paths.
    pub(super) fn summaries(&self) -> Vec<(PathBuf, Arc<Result<Summary, ProjectError>>)> {
        let summary = |file: PathBuf| {
            let summary = self.index.get(&file, || self.project.with_document(&file, Summary::of));
            (file, summary)
        };
        self.pages().into_par_iter().map(summary).collect()
    }

    /// Offers `pick` each link of each page. Returns its results in order, and why some pages could
    /// not be searched.
    pub(super) fn pick_links<T: Send>(
        &self,
        pick: impl Fn(Link<'_>) -> Option<T> + Sync,
    ) -> (Vec<T>, Vec<ProjectError>) {
        let summaries = self.summaries();
        let in_page = |file: &Path, summary: &Summary| {
            let scope = self.scope_of(file);
            let origin = Origin { file, scope: &scope };
            summary
                .destinations
                .iter()
                .filter_map(|destination| pick(Link { origin, destination }))
                .collect()
        };
        let picked = summaries.par_iter().flat_map_iter(|(file, summary)| {
            (**summary).as_ref().map_or(Vec::new(), |summary| in_page(file, summary))
        });
        let errors = summaries.iter().filter_map(|(_, summary)| (**summary).as_ref().err());
        (picked.collect(), errors.cloned().collect())
    }

    /// Whether `link` leads to `file`.
    pub(super) fn leads_to(&self, link: Link<'_>, file: &Path) -> bool {
        let found = resolver::Link::of(link.destination)
            .and_then(|it| self.project.file_of(it, link.origin));
        found.is_some_and(|found| self.is_same_file(&found, file))
    }

    /// The anchor that `link` names, if that is in `file`.
    pub(super) fn anchor_in(&self, link: Link<'_>, file: &Path) -> Option<Name> {
        // Only the anchors of this one file are worth reading.
        link.destination.fragment().filter(|_| self.leads_to(link, file))?;
        Target::of(link.destination, link.origin, &self.project)?.anchor
    }

    /// Whether two paths are one file, perhaps through a symbolic link.
    fn is_same_file(&self, one: &Path, other: &Path) -> bool {
        let is_linked = || self.is_symbolic_link(one) || self.is_symbolic_link(other);
        one == other || is_linked() && self.files.real_path(one) == self.files.real_path(other)
    }

    fn is_symbolic_link(&self, path: &Path) -> bool {
        path.parent().zip(path.file_name()).is_some_and(|(folder, name)| {
            self.project.listing(folder).entries.get(name) == Some(&FileKind::Link)
        })
    }

    /// The pages below the roots, and those that are open. A file has one of its paths here, so that
    /// it is not edited twice.
    fn pages(&self) -> BTreeSet<PathBuf> {
        let open = &self.open_pages;
        let roots: BTreeSet<_> =
            open.iter().chain(&self.roots).map(|it| self.root_of(it)).collect();
        let below = roots.iter().flat_map(|it| self.project.search(it, Hidden::OnlyGitHubs).files);
        let mut pages: BTreeSet<_> = below.filter(|file| !self.is_symbolic_link(file)).collect();
        for real in open.iter().filter_map(|file| self.files.real_path(file)) {
            pages.remove(&real);
        }
        pages.extend(open.iter().cloned());
        pages
    }
}
