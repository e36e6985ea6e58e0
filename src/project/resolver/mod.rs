//! Finds the file and the anchor that a link leads to, for `spanmark links` and for folders that
//! are converted. It tries each way in which authors write links before it calls one broken.

mod by_name;
mod explain;
mod findings;
mod includes;
pub(crate) mod local_url;
mod origin;
mod page_anchors;
mod paths;
mod permalinks;
mod served;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::cache::Cache;
use super::files::is_markdown;
use super::files::listing::Case;
use super::generator::Generator;
use crate::{Destination, Document, FileKind, Finding, Links, Project};
use by_name::FilesByName;
use local_url::{LocalUrl, Route};
pub(crate) use origin::{Origin, Scope};
use page_anchors::PageAnchors;
use served::{Addresses, is_index};

/// What a link such as `../../issues` reaches from a file that is shown on github.com.
const GITHUB_PAGES: &str = "actions archive blob commit commits compare discussions fork graphs \
    issues labels milestone milestones projects pull pulls raw releases security tags tree wiki";

/// Where the path of a link leads.
pub(crate) enum Resolution {
    /// To this file, or to this folder that has no index.
    Found(PathBuf),
    /// There, if letter case is ignored.
    WrongCase(PathBuf, Finding),
    Missing(Finding),
    /// To a part of a site that is not among the files, so that nothing can be said of it.
    Elsewhere,
}

/// Where the fragment of a link leads.
pub(crate) enum Anchor {
    /// To the element with this id.
    Found {
        id: String,
        is_heading: bool,
    },
    Missing(Finding),
    /// There is no fragment, or it names the top, or the page's anchors cannot be known.
    Unchecked,
}

#[derive(Default)]
pub(super) struct Known {
    page_anchors: Cache<Option<PageAnchors>>,
    // These two search a whole scope, so they are made only when a link needs them.
    files_by_name: Cache<FilesByName>,
    addresses: Cache<Addresses>,
}

impl Project {
    /// Forgets what the text of `file` has told.
    pub(super) fn forget_page(&mut self, file: &Path) {
        self.known.links.page_anchors.remove(file);
        for folder in file.ancestors() {
            let Some(addresses) = self.known.links.addresses.peek(folder) else { continue };
            if addresses.declared.get(file)
                != self.with_document(file, permalinks::of).ok().as_ref()
            {
                self.known.links.addresses.remove(folder);
            }
        }
    }

    /// `url` is that of `destination`.
    pub(crate) fn resolve(
        &self,
        destination: &Destination,
        url: LocalUrl<'_>,
        origin: Origin<'_>,
    ) -> Resolution {
        if url.path.is_empty() {
            return Resolution::Found(origin.file.to_owned());
        }
        if destination.is_wiki_link() {
            return self.resolve_wiki_link(destination, url, origin);
        }
        let find = |case| {
            (self.find_by_path(url, origin, case))
                .or_else(|| self.find_as_served(url, destination.is_in_html(), origin, case))
        };
        let is_lowered = || {
            url.is_page_address()
                && url.path == url.path.to_lowercase()
                && self.generator(origin).is_some_and(|generator| generator.lowers_case)
        };
        let exact = find(Case::Exact).or_else(|| is_lowered().then(|| find(Case::Ignored))?);
        if let Some(file) = exact {
            Resolution::Found(file)
        } else if let Some(file) = find(Case::Ignored) {
            let finding = explain::wrong_case(destination, url, &file);
            Resolution::WrongCase(file, finding)
        } else if self.leads_elsewhere(url, origin) {
            Resolution::Elsewhere
        } else {
            Resolution::Missing(explain::missing(destination, url, self.nearest_url(url, origin)))
        }
    }

    fn resolve_wiki_link(
        &self,
        destination: &Destination,
        url: LocalUrl<'_>,
        origin: Origin<'_>,
    ) -> Resolution {
        let by_path = self
            .find_by_path(url, origin, Case::Ignored)
            .filter(|it| self.followed_kind(it) == Some(FileKind::File));
        let by_name = || self.files_by_name(origin.scope).find(&url.names()).map(Path::to_owned);
        match by_path.or_else(by_name) {
            Some(file) => Resolution::Found(file),
            // GitLab, Azure DevOps and VitePress put a table of contents there.
            None if url.path.trim_matches('_').eq_ignore_ascii_case("toc") => Resolution::Elsewhere,
            None => {
                let meant = self.nearest_wiki_name(url, origin);
                Resolution::Missing(explain::missing(destination, url, meant))
            }
        }
    }

    /// Spares reading a page a second time for its anchors, which standard input does not allow.
    pub(crate) fn remember(&self, file: &Path, document: &Document<'_>, links: &Links) {
        self.known.links.page_anchors.get(file, || Some(PageAnchors::of(document, links)));
    }

    /// The anchor that `destination` names in `file`, which is where its path leads.
    pub(crate) fn anchor(
        &self,
        destination: &Destination,
        file: &Path,
        origin: Origin<'_>,
    ) -> Anchor {
        // With `?plain=1`, github.com shows the source, and `#L3` is a line.
        if destination.fragment().is_none()
            || !(is_markdown(file) || file == origin.file)
            || destination.url().contains("?plain=")
        {
            return Anchor::Unchecked;
        }
        let page_anchors = self
            .known
            .links
            .page_anchors
            .get(file, || self.with_document(file, |it| PageAnchors::of(it, &it.links())).ok());
        let Some(page_anchors) = &*page_anchors else { return Anchor::Unchecked };
        let as_generated = || {
            let id = page_anchors.id_apart_from_punctuation(destination);
            id.filter(|_| self.generator(origin).is_some())
        };
        if let Some(id) = page_anchors.id_for(destination).or_else(as_generated) {
            return Anchor::Found {
                id: id.to_owned(),
                is_heading: page_anchors.heading_ids.contains(id),
            };
        }
        let may_be_unseen = page_anchors.has_includes
            || page_anchors.has_target_of(destination)
            || destination.url().starts_with('#') && self.has_global_targets(origin);
        let finding = page_anchors.anchors.check(destination).filter(|_| !may_be_unseen);
        finding.map_or(Anchor::Unchecked, Anchor::Missing)
    }

    fn routes(&self, url: LocalUrl<'_>, origin: Origin<'_>) -> Vec<Route> {
        let names = url.names();
        if !url.is_from_root() {
            return vec![Route::new(origin.folder(), &names)];
        }
        // No `..` leads above a root.
        let names = Route::new(Path::new(""), &names).names;
        let roots = origin.roots(url.is_page_address(), self);
        roots.iter().map(|root| Route::new(root, &names)).collect()
    }

    /// Takes the URL for a path among the sources.
    fn find_by_path(&self, url: LocalUrl<'_>, origin: Origin<'_>, case: Case) -> Option<PathBuf> {
        let find = |route: &Route| self.find(route, url.names_folder(), case);
        self.routes(url, origin).iter().find_map(find).or_else(|| {
            // A page that is a symbolic link was written for the place of its target.
            let real = self.files.real_path(origin.file).filter(|real| real != origin.file)?;
            find(&Route::new(real.parent().filter(|_| !url.is_from_root())?, &url.names()))
        })
    }

    /// Takes the URL for an address in the site that a generator builds.
    fn find_as_served(
        &self,
        url: LocalUrl<'_>,
        is_in_html: bool,
        origin: Origin<'_>,
        case: Case,
    ) -> Option<PathBuf> {
        let renamed = |route: &Route| {
            url.is_page_address().then(|| self.addresses(origin.scope).renamed_page(route))?
        };
        let find =
            |route: &Route| self.find(route, url.names_folder(), case).or_else(|| renamed(route));
        if !url.is_from_root() {
            // A generator adjusts Markdown's links to files, but leaves raw HTML as it is.
            let is_left = is_in_html && self.generator(origin).is_some();
            if !url.is_page_address() && !is_left {
                return None;
            }
            // Most generators serve `a.md` as the folder `a/`.
            let own_name = origin.file.file_stem()?.to_owned();
            let route = Route::new(origin.folder(), [&own_name].into_iter().chain(&url.names()));
            if let Some(file) = find(&route).filter(|_| !is_index(origin.file)) {
                return Some(file);
            }
        }
        if let Some(file) = self.routes(url, origin).iter().find_map(renamed) {
            return Some(file);
        }
        let addresses = self.addresses(origin.scope);
        let address = addresses.address_of(url, origin)?;
        let by_prefix = || addresses.routes(&address, origin).iter().find_map(find);
        addresses.page_at(&address).cloned().or_else(by_prefix)
    }

    fn leads_elsewhere(&self, url: LocalUrl<'_>, origin: Origin<'_>) -> bool {
        // A bundler resolves `@theme/a` and `~/a` by its own settings.
        if url.path.starts_with(['@', '~']) && url.path.contains('/') {
            return true;
        }
        if !url.path.contains(['/', '.']) && self.has_global_targets(origin) {
            return true;
        }
        let names = url.names();
        if url.is_from_root() {
            return url.is_page_address()
                && self.addresses(origin.scope).is_in_other_part(&names, origin);
        }
        let route = Route::new(origin.folder(), &names);
        let is_outside = |folder: &Path| !route.start.starts_with(folder);
        let is_on_github = route.names.first().is_some_and(|first| {
            url.path.starts_with("../../") && GITHUB_PAGES.split(' ').any(|page| first == page)
        });
        // As `../std/index.html` leads from a book to the reference that is served beside it.
        let is_in_other_site = url.is_page_address()
            && (route.names.len() > 1 || url.names_folder())
            && route
                .names
                .first()
                .is_some_and(|first| self.entry(&route.start, first, Case::Exact).is_none());
        is_outside(origin.site_folder(self)) && (is_on_github || is_in_other_site)
    }

    pub(crate) fn generator(&self, origin: Origin<'_>) -> Option<Generator> {
        self.generator_of(origin.file)
    }

    fn has_global_targets(&self, origin: Origin<'_>) -> bool {
        self.generator(origin).is_some_and(|generator| generator.has_global_targets)
    }

    fn files_by_name(&self, scope: &Scope) -> Arc<FilesByName> {
        self.known
            .links
            .files_by_name
            .get(&scope.searched, || FilesByName::below(&scope.searched, self))
    }

    fn addresses(&self, scope: &Scope) -> Arc<Addresses> {
        self.known.links.addresses.get(&scope.searched, || Addresses::of(&scope.whole(), self))
    }
}
