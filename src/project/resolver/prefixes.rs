//! Learns from the links of an unknown generator's pages below which prefix it serves a folder.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::learnt::page_key;
use super::local_url::{LocalUrl, Route};
use super::origin::{Origin, Scope};
use crate::Project;
use crate::project::files::is_markdown;
use crate::project::files::listing::Case;

/// A site is served at most this many names below its host, as in `/project/docs/`.
const LONGEST_PREFIX: usize = 2;
/// One link that fits a folder may do so by chance, or be a mistake.
const LEAST_EVIDENCE: usize = 2;

/// A page without any of these is not searched for links from the root.
const STARTS_OF_LINKS: [&str; 3] = ["](/", "]: /", "=\"/"];

/// For a folder, the prefixes that it is served below: `guide`, if `/guide/a` is its `a.md`.
#[derive(Default)]
pub(super) struct Prefixes(HashMap<PathBuf, Vec<Vec<OsString>>>);

/// For a folder and a prefix, the links that start with the prefix, and whether the folder has the
/// rest of each.
type Evidence = BTreeMap<(PathBuf, Vec<OsString>), HashMap<Vec<OsString>, bool>>;

impl Project {
    pub(super) fn prefixes(&self, scope: &Scope) -> Arc<Prefixes> {
        self.known.links.prefixes.get(&scope.searched, || Prefixes::of(&scope.whole(), self))
    }
}

impl Prefixes {
    fn of(scope: &Scope, project: &Project) -> Self {
        let (mut prefixes, mut evidence) = (Self::default(), Evidence::new());
        let may_tell = |text: &str| STARTS_OF_LINKS.iter().any(|start| text.contains(start));
        for file in project.files_by_name(scope).files.iter().filter(|it| is_markdown(it)) {
            let destinations = project.peek(file, may_tell, |document| document.destinations());
            for url in destinations.iter().flatten().filter_map(LocalUrl::of) {
                if url.is_from_root() && url.is_page_address() {
                    weigh(url, Origin { file, scope }, project, &mut evidence);
                }
            }
        }
        for ((folder, prefix), links) in evidence {
            let fitting = links.values().filter(|&&fits| fits).count();
            if fitting >= LEAST_EVIDENCE && 2 * fitting > links.len() {
                prefixes.0.entry(folder).or_default().push(prefix);
            }
        }
        prefixes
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
            self.0.get(folder).into_iter().flatten().map(move |it| (folder, &it[..]))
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
