//! Writes the link that leads to a file, in the style of another link.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::learnt::is_index;
use super::local_url::{LocalUrl, spelt, steps_between};
use super::{Link, Origin};
use crate::Project;
use crate::project::files::is_markdown;
use crate::project::generators::Paths;
use crate::project::generators::addresses::folder_of;

impl Project {
    /// The path part of a URL that leads from the origin to `target`. Of those that work in the page's
    /// site, it is the one that looks most like `model`.
    pub(crate) fn url_for(
        &self,
        target: &Path,
        model: Link<'_>,
        origin: Origin<'_>,
    ) -> Option<String> {
        let mut urls = match model.is_wiki_link {
            true => wiki_names(target, model.url),
            false => self
                .paths_to(target, origin)
                .iter()
                .flat_map(|path| endings(path, target))
                .collect(),
        };
        if model.url.path.starts_with("./") {
            urls.iter_mut()
                .filter(|url| !url.starts_with(['.', '/']))
                .for_each(|url| url.insert_str(0, "./"));
        }
        let (is_from_root, ending) = shape(model.url.path);
        urls.sort_by_cached_key(|url| (shape(url).0 != is_from_root, shape(url).1 != ending));
        let leads_there =
            |url: &String| self.file_of(model.with_path(url), origin).as_deref() == Some(target);
        urls.into_iter().filter(|url| !url.is_empty()).find(leads_there)
    }

    /// The folders that a URL from the root may start at.
    pub(crate) fn possible_roots(&self, is_for_page: bool, origin: Origin<'_>) -> Vec<PathBuf> {
        let site = self.site_of(origin.file);
        let content = site.content.iter().map(|it| it.folder.clone());
        content.chain(site.assets.clone()).chain(origin.roots(is_for_page, self)).collect()
    }

    /// Each path that may lead there: among the sources, and among the site's addresses.
    fn paths_to(&self, target: &Path, origin: Origin<'_>) -> Vec<String> {
        let between = |folder: &Path, target: &Path| spelt(steps_between(folder, target));
        let (site, mut paths) = (self.site_of(origin.file), vec![between(origin.folder(), target)]);
        let addresses = matches!(site.rules.paths, Paths::Served(_)).then(|| self.addresses(&site));
        if let Some((addresses, address)) =
            addresses.as_ref().and_then(|it| Some((it, it.address_of(target)?)))
        {
            let slash = if address.is_empty() || address.ends_with('/') { "/" } else { "" };
            let own = addresses.address_of(origin.file).map(folder_of);
            let relative = own.map(|own| between(own.as_ref(), address.as_ref()));
            paths.extend(
                relative.map(|path| if path.is_empty() { "./".into() } else { path + slash }),
            );
            for base in ["", &site.base] {
                paths.push(format!(
                    "/{}",
                    spelt([base, address].concat().split('/').map(OsStr::new))
                ));
            }
        }
        let roots = self.possible_roots(is_markdown(target), origin).into_iter();
        let roots = roots.filter(|root| target.starts_with(root));
        paths.extend(roots.map(|root| format!("/{}", between(&root, target))));
        paths
    }
}

/// `path` as it is, and with each other ending that may name the same page.
fn endings(path: &str, target: &Path) -> Vec<String> {
    let has_extension = is_markdown(path.as_ref()) || path.ends_with(".html");
    let stem = path.rsplit_once('.').filter(|_| has_extension).map_or(path, |(stem, _)| stem);
    let (stem, mut all) = (stem.trim_end_matches('/'), vec![path.to_owned()]);
    if is_markdown(target) {
        if is_index(target) && has_extension {
            let folder = Some(folder_of(path)).filter(|it| !it.is_empty()).unwrap_or("./");
            all.extend([folder.to_owned(), folder.trim_end_matches('/').to_owned()]);
        }
        all.extend(["", "/", ".html", ".md"].map(|ending| [stem, ending].concat()));
    } else if target.extension().is_none() {
        all.push(format!("{stem}/"));
    }
    all
}

/// Whether a path starts at the root, and how it ends.
fn shape(path: &str) -> (bool, &'static str) {
    let ending = match () {
        () if is_markdown(path.as_ref()) => ".md",
        () => ["/", ".html"].into_iter().find(|it| path.ends_with(it)).unwrap_or_default(),
    };
    (path.starts_with('/'), ending)
}

/// The target's name, then with more and more of its folders.
fn wiki_names(target: &Path, model: LocalUrl<'_>) -> Vec<String> {
    let is_bare = is_markdown(target) && !model.names_markdown();
    let path = if is_bare { target.with_extension("") } else { target.to_owned() };
    let names: Vec<_> = path.iter().map(OsStr::to_string_lossy).collect();
    (0..names.len()).rev().map(|start| names[start..].join("/")).collect()
}
