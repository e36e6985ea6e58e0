//! Says what is wrong with the path of a link, and what its author may have meant.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::in_site::Address;
use super::local_url::{decoded, spelt, steps_between};
use super::{Link, Origin};
use crate::links::rules;
use crate::project::files::is_markdown;
use crate::project::files::listing::Case;
use crate::project::generators::Paths;
use crate::{Destination, Finding, Project};

impl Project {
    pub(super) fn wrong_case(
        &self,
        destination: &Destination,
        link: Link<'_>,
        found: &Path,
        origin: Origin<'_>,
    ) -> Finding {
        let (path, own) = (link.url.path, self.url_for(found, link, origin));
        let models = [Some(found.to_owned()), own.as_ref().map(|url| decoded(url).into())];
        let mut corrections = models.iter().flatten().map(|model| in_case_of(model, path));
        let works = |url: &String| self.file_of(link.with_path(url), origin).is_some();
        let message = format!("`{path}` differs from the name of its file in letter case");
        let finding = Finding::new(&rules::LETTER_CASE, destination.span(), message);
        match corrections.find(works) {
            Some(meant) => destination.meaning(finding, 0..path.len(), Some(&meant), true),
            None => destination.meaning(finding, 0..path.len(), own.as_deref(), false),
        }
    }

    pub(super) fn missing(
        &self,
        destination: &Destination,
        link: Link<'_>,
        origin: Origin<'_>,
    ) -> Finding {
        let (rule, noun) = match link.is_picture {
            true => (rules::MISSING_PICTURE, "picture"),
            false => (rules::MISSING_FILE, "file"),
        };
        let (path, site) = (link.url.path, self.site_of(origin.file));
        let (message, meant) = match site.rules.paths {
            _ if link.is_wiki_link => (None, self.nearest_wiki_name(link, origin)),
            Paths::Guessed => (None, self.nearest_path(link, origin).map(|(url, _)| url)),
            Paths::OfFiles | Paths::Served(_) => {
                // The link would work with some other generator.
                let existing = self.find_by_path(link.url, origin, Case::Exact);
                let message = existing
                    .as_ref()
                    .map(|_| format!("{} serves nothing at `{path}`", site.rules.name));
                let nearest = || {
                    self.nearest_source(link, origin)
                        .or_else(|| Some(self.nearest_path(link, origin)?.1))
                };
                (message, existing.or_else(nearest).and_then(|it| self.url_for(&it, link, origin)))
            }
        };
        let message = message.unwrap_or_else(|| format!("there is no {noun} `{path}`"));
        let finding = Finding::new(&rule, destination.span(), message);
        destination.meaning(finding, 0..path.len(), meant.as_deref(), false)
    }

    /// The source whose address is spelt nearly so.
    fn nearest_source(&self, link: Link<'_>, origin: Origin<'_>) -> Option<PathBuf> {
        let site = self.site_of(origin.file);
        if !matches!(site.rules.paths, Paths::Served(_)) || !link.url.is_page_address() {
            return None;
        }
        let (Address::Within(address) | Address::Beside(address)) =
            self.address_of(link, &site, origin)
        else {
            return None;
        };
        self.addresses(&site).nearest(&address).filter(|it| *it != origin.file).map(Path::to_owned)
    }

    /// A file whose name is spelt nearly so, or else one of that name in another folder; and its path
    /// as a URL.
    fn nearest_path(&self, link: Link<'_>, origin: Origin<'_>) -> Option<(String, PathBuf)> {
        let (url, mut routes) = (link.url, self.routes(link.url, origin).into_iter());
        let could_be_meant = |file: &PathBuf| {
            file != origin.file
                && (url.is_page_address() || url.names_markdown() == is_markdown(file))
        };
        let misspelt =
            routes.find_map(|it| Some((self.find_nearest(&it).filter(could_be_meant)?, it.start)));
        let file = match misspelt {
            Some((file, root)) if url.is_from_root() => {
                return Some((format!("/{}", spelt(steps_between(&root, &file))), file));
            }
            Some((file, _)) => file,
            None => {
                let (files, name) = (self.files_by_name(origin.scope), url.names().pop()?);
                files.find(&[name]).filter(|file| *file != origin.file)?.to_owned()
            }
        };
        Some((spelt(steps_between(origin.folder(), &file)), file))
    }

    fn nearest_wiki_name(&self, link: Link<'_>, origin: Origin<'_>) -> Option<String> {
        let files = self.files_by_name(origin.scope);
        let file = files.nearest(&link.url.names().pop()?)?;
        let name = if is_markdown(file) { file.file_stem() } else { file.file_name() };
        Some(name?.to_string_lossy().into_owned())
    }
}

/// `path` as its author spelt it, but with each name in the letter case that it has in `model`.
fn in_case_of(model: &Path, path: &str) -> String {
    let real_names = model.iter().rev().flat_map(|name| [Some(name), Path::new(name).file_stem()]);
    let real_names: Vec<&OsStr> = real_names.flatten().collect();
    let lower = |name: &OsStr| name.to_string_lossy().to_lowercase();
    let corrected = |typed: &str| {
        let (name, html) = typed.split_at(typed.strip_suffix(".html").unwrap_or(typed).len());
        let name = decoded(name);
        let real = real_names
            .iter()
            .find(|real| lower(real) == lower(&name))
            .filter(|real| ***real != name);
        real.map_or(typed.to_owned(), |&real| spelt([real]) + html)
    };
    path.split('/').map(corrected).collect::<Vec<_>>().join("/")
}
