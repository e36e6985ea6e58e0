//! All that a built site serves. An address is a decoded path from the site's base, without a slash
//! at its start. One that is empty or ends with a slash is a folder's.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use globset::{Glob, GlobSet};

use super::{Paths, Site};
use crate::project::files::listing::Case;
use crate::project::files::walk::Hidden;
use crate::text::nearest::Candidates;
use crate::{Data, FileKind, Project};

#[derive(Default)]
pub(crate) struct Addresses {
    /// The path of each file that is written, and its source, if it has one.
    written: HashMap<String, Option<PathBuf>>,
    /// The address that each source is best known by.
    own: HashMap<PathBuf, String>,
    patterns: Vec<String>,
    /// Some page has an address that could not be worked out.
    pub(crate) is_partial: bool,
    // These are made when the first address is missed.
    compiled_patterns: OnceLock<GlobSet>,
    by_lower_case: OnceLock<HashMap<String, String>>,
    candidates: OnceLock<Candidates>,
    tops: OnceLock<HashSet<String>>,
}

impl Addresses {
    pub(super) fn of(site: &Site, project: &Project) -> Self {
        let (patterns, is_partial) = (site.added_pages.clone(), site.has_unknown_addresses);
        let (mut addresses, sources) =
            (Self { patterns, is_partial, ..Self::default() }, Sources { site, project });
        if let Paths::Served(serve) = site.rules.paths {
            serve(site, &sources, &mut addresses);
        }
        for source in site.assets.iter().flat_map(|folder| sources.below(folder)) {
            addresses.serve(&source, source.path.clone());
        }
        addresses
    }

    /// The first address of a source is its own, and the first source at an address counts.
    pub(super) fn serve(&mut self, source: &Source, address: String) {
        let known = self.written.entry(written_as(&address)).or_default();
        known.get_or_insert_with(|| source.file.clone());
        if source.is_folder {
            self.allow(format!("{}/**", globset::escape(&address)));
        }
        self.own.entry(source.file.clone()).or_insert(address);
    }

    /// Adds what has no source.
    pub(super) fn add(&mut self, address: &str) {
        self.written.entry(written_as(address)).or_default();
    }

    pub(super) fn allow(&mut self, pattern: String) {
        self.patterns.push(pattern);
    }

    /// Allows all that a route such as `a/[name]/` may stand for, whose pages a script lists.
    pub(super) fn allow_route(&mut self, route: &str) {
        self.allow(globset::escape(route.split('[').next().unwrap_or_default()) + "*");
    }

    pub(crate) fn address_of(&self, file: &Path) -> Option<&str> {
        self.own.get(file).map(String::as_str)
    }

    /// The file that a server answers `address` with, and its source.
    pub(crate) fn at(&self, address: &str, case: Case) -> Option<(&str, Option<&Path>)> {
        let lower = || self.written.keys().map(|it| (it.to_lowercase(), it.clone())).collect();
        answers_to(address).iter().find_map(|path| {
            let path = match case {
                Case::Exact => path,
                Case::Ignored => self.by_lower_case.get_or_init(lower).get(&path.to_lowercase())?,
            };
            self.written.get_key_value(path).map(|(path, source)| (&**path, source.as_deref()))
        })
    }

    /// Whether the generator may make something up for `address`.
    pub(crate) fn allows(&self, address: &str) -> bool {
        let compile = || {
            let globs = self.patterns.iter().filter_map(|pattern| Glob::new(pattern).ok());
            GlobSet::new(globs).unwrap_or_default()
        };
        answers_to(address)
            .iter()
            .any(|it| self.compiled_patterns.get_or_init(compile).is_match(it))
    }

    /// Whether the site has anything with the same first name as `address`.
    pub(crate) fn has_top(&self, address: &str) -> bool {
        let top = |path: &str| path.split(['/', '.']).next().unwrap_or_default().to_owned();
        let tops = self.tops.get_or_init(|| self.written.keys().map(|it| top(it)).collect());
        tops.contains(&top(address))
    }

    /// The source whose address is spelt nearly as `address`.
    pub(crate) fn nearest(&self, address: &str) -> Option<&Path> {
        let own = || Candidates::new(self.own.values().cloned().collect());
        self.at(self.candidates.get_or_init(own).nearest(address)?, Case::Exact)?.1
    }
}

fn written_as(address: &str) -> String {
    let is_folder = address.is_empty() || address.ends_with('/');
    [address, if is_folder { "index.html" } else { "" }].concat()
}

/// Hosts of static sites answer `a` with `a.html`, or send it on to `a/`.
fn answers_to(address: &str) -> Vec<String> {
    match written_as(address) {
        path if path == address => {
            vec![path, format!("{address}.html"), format!("{address}/index.html")]
        }
        path => vec![path],
    }
}

/// What a row may ask about the sources of its site.
pub(crate) struct Sources<'p> {
    site: &'p Site,
    pub(super) project: &'p Project,
}

/// A file below a content or an asset folder.
pub(super) struct Source {
    pub(super) file: PathBuf,
    /// From that folder, with slashes.
    pub(super) path: String,
    /// It is a symbolic link to a folder, which is not entered.
    is_folder: bool,
}

impl Sources<'_> {
    /// What git ignores counts too, since a build step may have made it.
    pub(super) fn below(&self, folder: &Path) -> Vec<Source> {
        let is_wanted = |path: &Path, is_folder| {
            !path.ends_with("node_modules") && !self.site.is_excluded(path, is_folder)
        };
        let source = |(file, kind): (PathBuf, FileKind)| {
            let names = file.strip_prefix(folder).unwrap_or(&file).iter();
            let path = names.map(|name| name.to_string_lossy()).collect::<Vec<_>>().join("/");
            let is_folder = kind == FileKind::Link
                && self.project.followed_kind(&file) == Some(FileKind::Folder);
            Source { file, path, is_folder }
        };
        let (found, _) = self.project.walk(folder, None, Hidden::Skipped, is_wanted);
        found.into_iter().map(source).collect()
    }

    pub(super) fn front_matter(&self, source: &Source) -> Arc<Data> {
        self.project.front_matter(&source.file)
    }
}

impl Source {
    /// The folder part of its path, with the slash.
    pub(super) fn folder(&self) -> &str {
        folder_of(&self.path)
    }

    /// Its name without the last extension.
    pub(super) fn stem(&self) -> &str {
        let name = &self.path[self.folder().len()..];
        name.rsplit_once('.').map_or(name, |(stem, _)| stem)
    }

    pub(super) fn has_extension(&self, extensions: &[&str]) -> bool {
        crate::project::files::has_extension(&self.file, extensions)
    }

    pub(super) fn is_markdown(&self) -> bool {
        crate::project::files::is_markdown(&self.file)
    }
}

/// Up to the last slash, and with it.
pub(crate) fn folder_of(address: &str) -> &str {
    &address[..address.rfind('/').map_or(0, |slash| slash + 1)]
}

/// The address that `path` has for a browser that shows `page`. `None` if it lies above the site.
pub(crate) fn joined(page: &str, path: &str) -> Option<String> {
    let start = if path.starts_with('/') { "" } else { folder_of(page) };
    let mut names = Vec::new();
    for name in start.split('/').chain(path.split('/')) {
        match name {
            "" | "." => {}
            ".." => drop(names.pop()?),
            name => names.push(name),
        }
    }
    names.extend(matches!(path.rsplit('/').next(), Some("" | "." | "..")).then_some(""));
    Some(names.join("/"))
}

/// `address` as a folder's.
pub(super) fn as_folder(address: &str) -> String {
    joined("", &format!("/{address}/")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("a/b/", "../c", Some("a/c"))]
    #[case("a/b", "./c/", Some("a/c/"))]
    #[case("a/b", "/c//d.html", Some("c/d.html"))]
    #[case("a/b", "..", Some(""))]
    #[case("a/b", "../../c", None)]
    fn a_path_is_joined_as_in_a_browser(
        #[case] page: &str,
        #[case] path: &str,
        #[case] expected: Option<&str>,
    ) {
        assert_eq!(joined(page, path).as_deref(), expected);
    }
}
