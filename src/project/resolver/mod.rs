//! Finds the file and the anchor that a link leads to, by the rules of its page's site.

mod anchor;
mod by_name;
mod explain;
mod findings;
mod guess;
mod in_site;
mod includes;
mod learnt;
pub(crate) mod local_url;
mod origin;
mod page_anchors;
mod paths;
mod permalinks;
mod prefixes;
mod spelling;

use std::path::{Path, PathBuf};

pub(crate) use anchor::Anchor;
pub(crate) use origin::{Origin, Scope};

use super::cache::Cache;
use super::files::listing::Case;
use super::generators::Paths;
use crate::{Destination, FileKind, Finding, Project};
use by_name::FilesByName;
use learnt::Learnt;
use local_url::{LocalUrl, Route};
use page_anchors::PageAnchors;
use prefixes::Prefixes;

/// What a link such as `../../issues` reaches from a file that is shown on github.com.
const GITHUB_PAGES: &str = "actions archive blob commit commits compare discussions fork graphs \
    issues labels milestone milestones projects pull pulls raw releases security tags tree wiki";

/// What decides where a destination without a host leads.
#[derive(Clone, Copy)]
pub(crate) struct Link<'a> {
    pub(crate) url: LocalUrl<'a>,
    is_picture: bool,
    is_wiki_link: bool,
    /// It is in raw HTML, which a generator leaves as it is.
    is_raw: bool,
}

impl<'a> Link<'a> {
    pub(crate) fn of(destination: &'a Destination) -> Option<Self> {
        Some(Self {
            url: LocalUrl::of(destination)?,
            is_picture: destination.is_picture(),
            is_wiki_link: destination.is_wiki_link(),
            is_raw: destination.is_in_html() && !destination.is_of_component(),
        })
    }

    /// A link in Markdown that is still being typed.
    #[cfg(feature = "cli")]
    pub(crate) fn typed(path: &'a str, is_wiki_link: bool) -> Option<Self> {
        let name = LocalUrl { path, query: "", fragment: "" };
        let url = if is_wiki_link { name } else { LocalUrl::parse(path)? };
        Some(Self { url, is_picture: false, is_wiki_link, is_raw: false })
    }

    fn with_path<'p>(self, path: &'p str) -> Link<'p> {
        let Self { is_picture, is_wiki_link, is_raw, .. } = self;
        Link { url: LocalUrl { path, query: "", fragment: "" }, is_picture, is_wiki_link, is_raw }
    }
}

/// Where the path of a link leads.
#[derive(PartialEq)]
enum Place {
    /// To this file, or to this folder that has no index.
    File(PathBuf),
    /// To something that has no source here, so that nothing more can be said of it.
    Elsewhere,
    Nowhere,
}

impl Place {
    fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        if self == Self::Nowhere { other() } else { self }
    }

    fn file(self) -> Option<PathBuf> {
        if let Self::File(file) = self { Some(file) } else { None }
    }
}

impl From<Option<PathBuf>> for Place {
    fn from(file: Option<PathBuf>) -> Self {
        file.map_or(Self::Nowhere, Self::File)
    }
}

/// A [`Place`], with what is wrong about the way there.
pub(crate) enum Resolution {
    Found(PathBuf),
    /// The link leads there if letter case is ignored.
    WrongCase(PathBuf, Finding),
    Missing(Finding),
    Elsewhere,
}

#[derive(Default)]
pub(super) struct Known {
    page_anchors: Cache<Option<PageAnchors>>,
    // These search a whole scope, so they are made only when a link needs them.
    files_by_name: Cache<FilesByName>,
    learnt: Cache<Learnt>,
    prefixes: Cache<Prefixes>,
}

impl Project {
    /// Forgets what the text of `file` has told.
    pub(super) fn forget_page(&mut self, file: &Path) {
        self.known.links.page_anchors.remove(file);
        if self.forget_front_matter(file) {
            file.ancestors().for_each(|folder| self.known.links.learnt.remove(folder));
        }
    }

    /// `link` is that of `destination`.
    pub(crate) fn resolve(
        &self,
        destination: &Destination,
        link: Link<'_>,
        origin: Origin<'_>,
    ) -> Resolution {
        let exact = self.locate(link, origin, Case::Exact);
        let in_any_case = || self.locate(link, origin, Case::Ignored).file();
        if let Place::File(file) = exact {
            Resolution::Found(file)
        } else if let Some(file) = in_any_case() {
            let finding = self.wrong_case(destination, link, &file, origin);
            Resolution::WrongCase(file, finding)
        } else if exact == Place::Elsewhere {
            Resolution::Elsewhere
        } else {
            Resolution::Missing(self.missing(destination, link, origin))
        }
    }

    /// The file that a link leads to, whether or not that has its anchor.
    pub(crate) fn file_of(&self, link: Link<'_>, origin: Origin<'_>) -> Option<PathBuf> {
        self.locate(link, origin, Case::Exact).file()
    }

    fn locate(&self, link: Link<'_>, origin: Origin<'_>, case: Case) -> Place {
        if link.url.path.is_empty() {
            return Place::File(origin.file.to_owned());
        }
        if link.is_wiki_link {
            return self.locate_by_name(link.url, origin);
        }
        let (site, guess) = (self.site_of(origin.file), || self.guess(link, origin, case));
        let by_rules = match site.rules.paths {
            Paths::Guessed => return guess(),
            Paths::OfFiles => self.locate_in_repository(link.url, origin, case),
            Paths::Served(_) => self.locate_in_site(link, &site, origin, case),
        };
        // Where we write the pages ourselves, any link will do whose meaning we can tell.
        if self.conversion.is_some() {
            Place::from(by_rules.file()).or_else(guess)
        } else {
            by_rules
        }
    }

    fn locate_by_name(&self, url: LocalUrl<'_>, origin: Origin<'_>) -> Place {
        let by_path = self.find_by_path(url, origin, Case::Ignored);
        let by_path = by_path.filter(|it| self.followed_kind(it) == Some(FileKind::File));
        let by_name = || self.files_by_name(origin.scope).find(&url.names()).map(Path::to_owned);
        match by_path.or_else(by_name) {
            // GitLab, Azure DevOps and VitePress put a table of contents there.
            None if url.path.trim_matches('_').eq_ignore_ascii_case("toc") => Place::Elsewhere,
            file => file.into(),
        }
    }

    /// As github.com does, where a folder shows its README.
    fn locate_in_repository(&self, url: LocalUrl<'_>, origin: Origin<'_>, case: Case) -> Place {
        let route = Route::of(url, &origin.scope.top, origin.folder());
        let found = self.find_exactly(&route, case).map(|(path, is_folder)| {
            let readme = || self.file_in(&path, "README.md".as_ref(), Case::Ignored);
            is_folder.then(readme).flatten().unwrap_or(path)
        });
        let is_on_github = !route.start.starts_with(&origin.scope.top) && is_on_github(url, &route);
        Place::from(found).or_else(|| if is_on_github { Place::Elsewhere } else { Place::Nowhere })
    }
}

fn is_on_github(url: LocalUrl<'_>, route: &Route) -> bool {
    let is_page = |first: &_| GITHUB_PAGES.split(' ').any(|page| first == page);
    url.path.starts_with("../../") && route.names.first().map(|it| &**it).is_some_and(is_page)
}
