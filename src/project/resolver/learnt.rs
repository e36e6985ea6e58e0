//! Learns from the pages of an unknown generator at which addresses it serves them.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::local_url::{LocalUrl, Route};
use super::origin::{Origin, Scope};
use super::permalinks;
use crate::Project;
use crate::project::files::is_markdown;
use crate::project::files::listing::Case;

/// A site is served at most this many names below its host, as in `/project/docs/`.
const LONGEST_PREFIX: usize = 2;
/// One link that fits a folder may do so by chance, or be a mistake.
const LEAST_EVIDENCE: usize = 2;

#[derive(Default)]
pub(super) struct Learnt {
    /// What the front matter of each page says, by which a change is noticed.
    pub(super) declared: HashMap<PathBuf, (Vec<String>, Option<String>)>,
    pages: HashMap<Vec<OsString>, PathBuf>,
    /// The folder part of each page's own permalink.
    bases: HashMap<PathBuf, Vec<OsString>>,
    /// The pages whose address is not their path, by the path that would have that address.
    renamed: HashMap<PathBuf, PathBuf>,
    /// For a folder, the prefixes that it is served below: `guide`, if `/guide/a` is its `a.md`.
    prefixes: HashMap<PathBuf, Vec<Vec<OsString>>>,
}

/// For a folder and a prefix, the links that start with the prefix, and whether the folder has the
/// rest of each.
type Evidence = BTreeMap<(PathBuf, Vec<OsString>), HashMap<Vec<OsString>, bool>>;

impl Project {
    pub(super) fn learnt(&self, scope: &Scope) -> Arc<Learnt> {
        self.known.links.learnt.get(&scope.searched, || Learnt::of(&scope.whole(), self))
    }
}

impl Learnt {
    fn of(scope: &Scope, project: &Project) -> Self {
        let (mut learnt, mut evidence) = (Self::default(), Evidence::new());
        for file in project.files_by_name(scope).files.iter().filter(|it| is_markdown(it)) {
            // A page that cannot be read is reported only if it is checked itself.
            let _ = project.with_document(file, |document| {
                let (permalinks, slug) = permalinks::of(document);
                learnt.declared.insert(file.clone(), (permalinks.clone(), slug.clone()));
                learnt.add_permalinks(file, &permalinks);
                slug.inspect(|slug| learnt.add_slug(Origin { file, scope }, slug));
                for url in document.destinations().iter().filter_map(LocalUrl::of) {
                    if url.is_from_root() && url.is_page_address() {
                        weigh(url, Origin { file, scope }, project, &mut evidence);
                    }
                }
            });
        }
        for ((folder, prefix), links) in evidence {
            let fitting = links.values().filter(|&&fits| fits).count();
            if fitting >= LEAST_EVIDENCE && 2 * fitting > links.len() {
                learnt.prefixes.entry(folder).or_default().push(prefix);
            }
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

    /// A route for each folder around the page that is served below a prefix of `address`.
    pub(super) fn routes(&self, address: &[OsString], origin: Origin<'_>) -> Vec<Route> {
        let route = |(folder, prefix): (&Path, &[OsString])| {
            Some(Route::new(folder, address.strip_prefix(prefix)?))
        };
        self.served(origin).filter_map(route).collect()
    }

    /// Whether the page's folder is one part of a larger site, and `address` lies in another.
    pub(super) fn is_in_other_part(&self, address: &[OsString], origin: Origin<'_>) -> bool {
        self.served(origin).next().is_some() && self.routes(address, origin).is_empty()
    }

    fn served<'a>(
        &'a self,
        origin: Origin<'a>,
    ) -> impl Iterator<Item = (&'a Path, &'a [OsString])> {
        origin.ancestors().flat_map(|folder| {
            self.prefixes.get(folder).into_iter().flatten().map(move |it| (folder, &it[..]))
        })
    }
}

fn weigh(url: LocalUrl<'_>, origin: Origin<'_>, project: &Project, evidence: &mut Evidence) {
    if project.find_by_path(url, origin, Case::Exact).is_some() {
        return;
    }
    let names = url.names();
    for folder in origin.ancestors() {
        for length in 0..names.len().min(LONGEST_PREFIX + 1) {
            let (prefix, rest) = names.split_at(length);
            let links = evidence.entry((folder.to_owned(), prefix.to_vec())).or_default();
            links.entry(page_key(rest.to_vec())).or_insert_with(|| {
                project.find(&Route::new(folder, rest), false, Case::Exact).is_some()
            });
        }
    }
}

/// Whether a page is served at the address of its folder.
pub(super) fn is_index(file: &Path) -> bool {
    file.file_stem().is_some_and(|stem| ["index", "_index", "README"].iter().any(|it| stem == *it))
}

/// `/a`, `/a/`, `/a.html` and `/a/index.html` are one page.
fn page_key(mut names: Vec<OsString>) -> Vec<OsString> {
    let last =
        names.pop().map(|name| match name.to_str().and_then(|it| it.strip_suffix(".html")) {
            Some(stem) => stem.into(),
            None => name,
        });
    names.extend(last.filter(|name| name != "index"));
    names
}
