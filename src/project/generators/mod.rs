//! The site generators. Each is a row in one table, and the rest asks a [`Site`] for a rule, never
//! for a generator's name.

pub(crate) mod addresses;
pub(crate) mod ids;
mod permalinks;
mod rows;
mod settings;
mod site;
mod slugs;

use std::path::Path;
use std::sync::{Arc, LazyLock};

pub(crate) use site::{SOURCE_FOLDERS, Site};

use super::cache::Cache;
use crate::{Data, Dialect, Extension, Project};
use addresses::{Addresses, Sources};
use ids::Ids;
use settings::Settings;

/// How a generator reads its sources and names what it writes, unless its settings say otherwise.
#[derive(Clone)]
pub(crate) struct Generator {
    pub(crate) name: &'static str,
    /// The settings files that mark a site, as paths from the site's folder.
    markers: &'static [&'static str],
    /// The folder of its pages, from the site's folder.
    content: &'static str,
    /// The folders whose files it serves from the root.
    assets: &'static [&'static str],
    /// What comes nearest to its own Markdown.
    pub(crate) dialect: Dialect,
    extensions: &'static [Extension],
    /// `None` if only our own ids are known, which are GitHub's.
    pub(crate) ids: Option<Ids>,
    pub(crate) paths: Paths,
    pub(crate) rewrites: Rewrites,
    /// Patterns for the addresses of what it writes without a source.
    added_pages: &'static [&'static str],
    /// It reads lists as Python-Markdown does: nested by four columns, and only after a blank line.
    pub(crate) has_rigid_lists: bool,
    /// A `|` in code does not split a table's cell.
    pub(crate) code_holds_bars: bool,
    /// `[text][label]` may use a label that no page defines.
    pub(crate) supplies_labels: bool,
    /// `#name` and a bare `name` may lead to a target on any page.
    pub(crate) has_global_targets: bool,
    /// The page that lists all others. Its links name their sources.
    pub(crate) outline_file: Option<&'static str>,
    /// Applies the settings. `None` if their file turns out to be another program's.
    configure: fn(&mut Site, &Settings<'_>) -> Option<()>,
}

/// What the path in a link means.
#[derive(Clone, Copy)]
pub(crate) enum Paths {
    /// A file or a folder of the repository.
    OfFiles,
    /// An address in the built site. The function lists them all.
    Served(fn(&Site, &Sources<'_>, &mut Addresses)),
    /// Nobody says, so every usual meaning is tried.
    Guessed,
}

/// What a generator does to the links in Markdown's own syntax. It leaves raw HTML alone.
#[derive(Clone, Copy)]
pub(crate) struct Rewrites {
    /// It looks a picture up among the sources.
    pub(crate) finds_pictures: bool,
    /// It does so for a link to any file.
    pub(crate) finds_files: bool,
    /// It also looks from the content folder, for `/a.md` or for any path.
    pub(crate) finds_from_root: bool,
    pub(crate) finds_from_content: bool,
    /// What it finds must lie in the content folder.
    pub(crate) stays_in_content: bool,
    /// It writes `.html` for `.md`, whatever is there.
    pub(crate) renames_markdown: bool,
    /// It puts the site's base before a path from the root.
    pub(crate) adds_base: bool,
    /// In a translation, it also puts the language there.
    pub(crate) adds_language: bool,
    /// Its bundler finds a picture even in raw HTML.
    pub(crate) bundles_raw_pictures: bool,
}

impl Rewrites {
    const NONE: Self = Self {
        finds_pictures: false,
        finds_files: false,
        finds_from_root: false,
        finds_from_content: false,
        stays_in_content: false,
        renames_markdown: false,
        adds_base: false,
        adds_language: false,
        bundles_raw_pictures: false,
    };
    const FILES: Self = Self { finds_pictures: true, finds_files: true, ..Self::NONE };
}

/// Where a repository often keeps the settings of a site whose pages lie beside that folder.
const SETTINGS_FOLDER: &str = "website";

static GITHUB: LazyLock<Arc<Site>> = LazyLock::new(|| Site::bare(&rows::GITHUB).into());
static UNKNOWN: LazyLock<Arc<Site>> = LazyLock::new(|| Site::bare(&rows::UNKNOWN).into());

#[derive(Default)]
pub(super) struct Known {
    /// The site whose settings each folder itself holds.
    sites: Cache<Option<Arc<Site>>>,
    /// The sites that may read the files of each folder, the nearest first.
    around: Cache<Vec<Arc<Site>>>,
    /// By the site's folder.
    addresses: Cache<Addresses>,
    front_matters: Cache<Data>,
}

impl Project {
    /// The site whose settings `folder` itself holds.
    pub(crate) fn site_within(&self, folder: &Path) -> Option<Arc<Site>> {
        let find = || rows::ALL.iter().find_map(|row| Site::read(row, folder, self)).map(Arc::new);
        (*self.known.generators.sites.get(folder, find)).clone()
    }

    /// The sites whose settings lie in or above `folder`, up to the root of its repository.
    fn sites_around(&self, folder: &Path) -> Arc<Vec<Arc<Site>>> {
        self.known.generators.around.get(folder, || {
            let top = self.repository_of(folder).unwrap_or_default();
            let above = folder.ancestors().take_while(|it| it.starts_with(&top));
            let with_beside = above.flat_map(|it| [it.to_owned(), it.join(SETTINGS_FOLDER)]);
            with_beside.filter_map(|it| self.site_within(&it)).collect()
        })
    }

    /// The site that `file` is a page of. One that lies outside every site's content is GitHub's,
    /// and where there are no settings at all, nothing is known.
    pub(crate) fn site_of(&self, file: &Path) -> Arc<Site> {
        let sites = self.sites_around(file.parent().unwrap_or(file));
        match sites.iter().find(|site| site.content_of(file).is_some()) {
            Some(site) => site.clone(),
            None if sites.is_empty() => UNKNOWN.clone(),
            None => GITHUB.clone(),
        }
    }

    /// The site that a project in `folder` is about: one around it, or else in one of its folders.
    #[cfg(feature = "cli")]
    pub(crate) fn main_site(&self, folder: &Path) -> Arc<Site> {
        let below = || {
            self.listing(folder).entries.keys().find_map(|it| self.site_within(&folder.join(it)))
        };
        self.sites_around(folder).first().cloned().or_else(below).unwrap_or_else(|| GITHUB.clone())
    }

    pub(crate) fn addresses(&self, site: &Site) -> Arc<Addresses> {
        self.known.generators.addresses.get(&site.folder, || Addresses::of(site, self))
    }

    pub(super) fn front_matter(&self, file: &Path) -> Arc<Data> {
        self.known.generators.front_matters.get(file, || {
            let may_have_one =
                |text: &str| text.trim_start_matches('\u{feff}').starts_with(['-', '+']);
            let read = self.peek(file, may_have_one, |it| Some(it.front_matter()?.data().clone()));
            read.flatten().unwrap_or_default()
        })
    }

    /// Also forgets the addresses that the text of `file` may change. Returns whether front matter
    /// that had been read has changed.
    pub(super) fn forget_front_matter(&mut self, file: &Path) -> bool {
        let (site, old) = (self.site_of(file), self.known.generators.front_matters.peek(file));
        self.known.generators.front_matters.remove(file);
        let has_changed = old.is_some_and(|old| old != self.front_matter(file));
        if has_changed || site.is_outline(file) {
            self.known.generators.addresses.remove(&site.folder);
        }
        has_changed
    }
}
