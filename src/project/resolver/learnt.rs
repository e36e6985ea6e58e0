//! Learns from front matter at which addresses an unknown generator serves its pages.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::local_url::{LocalUrl, Route};
use super::origin::{Origin, Scope};
use super::permalinks;
use crate::Project;
use crate::project::files::is_markdown;

#[derive(Default)]
pub(super) struct Learnt {
    pages: HashMap<Vec<OsString>, PathBuf>,
    /// The folder part of each page's own permalink.
    bases: HashMap<PathBuf, Vec<OsString>>,
    /// The pages whose address is not their path, by the path that would have that address.
    renamed: HashMap<PathBuf, PathBuf>,
}

impl Project {
    pub(super) fn learnt(&self, scope: &Scope) -> Arc<Learnt> {
        self.known.links.learnt.get(&scope.searched, || Learnt::of(&scope.whole(), self))
    }
}

impl Learnt {
    fn of(scope: &Scope, project: &Project) -> Self {
        let mut learnt = Self::default();
        for file in project.files_by_name(scope).files.iter().filter(|it| is_markdown(it)) {
            let (permalinks, slug) = permalinks::of(&project.front_matter(file));
            learnt.add_permalinks(file, &permalinks);
            slug.inspect(|slug| learnt.add_slug(Origin { file, scope }, slug));
        }
        learnt
    }

    fn add_permalinks(&mut self, file: &Path, permalinks: &[String]) {
        for url in permalinks.iter().filter_map(|it| LocalUrl::parse(it)) {
            let mut names = url.names();
            self.pages.entry(page_key(names.clone())).or_insert_with(|| file.to_owned());
            names.pop_if(|_| !url.names_folder());
            self.bases.entry(file.to_owned()).or_insert(names);
        }
    }

    /// A `slug` replaces a page's own name.
    fn add_slug(&mut self, page: Origin<'_>, slug: &str) {
        let own = if is_index(page.file) { page.folder() } else { page.file };
        self.renamed.entry(own.with_file_name(slug)).or_insert_with(|| page.file.to_owned());
    }

    pub(super) fn renamed_page(&self, route: &Route) -> Option<PathBuf> {
        let path = route.start.join(page_key(route.names.clone()).iter().collect::<PathBuf>());
        self.renamed.get(&path).cloned()
    }

    /// The names from the site's root to where a URL points, if that is known.
    pub(super) fn address_of(
        &self,
        url: LocalUrl<'_>,
        origin: Origin<'_>,
    ) -> Option<Vec<OsString>> {
        let base = if url.is_from_root() { &[][..] } else { self.bases.get(origin.file)? };
        Some(Route::new(Path::new(""), base.iter().chain(&url.names())).names)
    }

    pub(super) fn page_at(&self, address: &[OsString]) -> Option<&PathBuf> {
        self.pages.get(&page_key(address.to_vec()))
    }
}

/// Whether a page is served at the address of its folder.
pub(super) fn is_index(file: &Path) -> bool {
    file.file_stem().is_some_and(|stem| ["index", "_index", "README"].iter().any(|it| stem == *it))
}

/// `/a`, `/a/`, `/a.html` and `/a/index.html` are one page.
pub(super) fn page_key(mut names: Vec<OsString>) -> Vec<OsString> {
    let last =
        names.pop().map(|name| match name.to_str().and_then(|it| it.strip_suffix(".html")) {
            Some(stem) => stem.into(),
            None => name,
        });
    names.extend(last.filter(|name| name != "index"));
    names
}
