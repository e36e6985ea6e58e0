//! Between the URLs of local files and their paths.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use crate::Destination;
use crate::links::destination::escaped;
use crate::project::files::is_markdown;

/// A URL that has no scheme and no host.
#[derive(Clone, Copy)]
pub(crate) struct LocalUrl<'a> {
    /// The path is empty in a link within one page.
    pub(crate) path: &'a str,
    /// With its `?`.
    pub(crate) query: &'a str,
    /// With its `#`.
    pub(crate) fragment: &'a str,
}

impl<'a> LocalUrl<'a> {
    pub(crate) fn parse(url: &'a str) -> Option<Self> {
        let (rest, fragment) = url.split_at(url.find('#').unwrap_or(url.len()));
        let (path, query) = rest.split_at(rest.find('?').unwrap_or(rest.len()));
        let is_in_scheme = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
        let has_scheme = path.trim_start_matches(is_in_scheme).starts_with(':');
        (!has_scheme && !path.starts_with("//")).then_some(Self { path, query, fragment })
    }

    pub(crate) fn of(destination: &'a Destination) -> Option<Self> {
        let url = destination.url();
        if !destination.is_wiki_link() || url.contains("://") || url.starts_with("mailto:") {
            return Self::parse(url);
        }
        // A wiki page's name may hold a `:` or a `?`.
        let (path, fragment) = url.split_at(url.find('#').unwrap_or(url.len()));
        Some(Self { path, query: "", fragment })
    }

    pub(crate) fn is_from_root(&self) -> bool {
        self.path.starts_with('/')
    }

    /// The decoded names between the slashes, `..` among them.
    pub(crate) fn names(&self) -> Vec<OsString> {
        let names = self.path.split('/').map(decoded);
        names.filter(|name| !name.is_empty() && name != ".").collect()
    }

    /// The path that it spells from `folder`, whatever is there.
    pub(crate) fn file_from(&self, folder: &Path) -> PathBuf {
        Route::new(folder, &self.names()).path()
    }

    pub(super) fn names_folder(&self) -> bool {
        matches!(self.path.rsplit('/').next(), Some("" | "." | ".."))
    }

    /// Whether it names a page as a built site serves it, and not as a file of the sources.
    pub(crate) fn is_page_address(&self) -> bool {
        let extension = Path::new(self.path).extension().and_then(OsStr::to_str);
        // `v1.2` has no file extension.
        let is_of_page = |it: &str| it == "html" || it.starts_with(|c: char| c.is_ascii_digit());
        self.names_folder() || extension.is_none_or(is_of_page)
    }

    /// A bundler resolves `@theme/a` and `~/a` by its own settings.
    pub(super) fn has_alias(&self) -> bool {
        self.path.starts_with(['@', '~']) && self.path.contains('/')
    }

    /// As `../std/index.html` leads from a book to the reference that is served beside it.
    pub(super) fn may_name_other_site(&self) -> bool {
        let names = self.names().into_iter().filter(|name| name != "..").count();
        self.is_page_address() && (names > 1 || self.names_folder())
    }

    pub(crate) fn names_markdown(&self) -> bool {
        is_markdown(Path::new(self.path))
    }
}

/// The names that lead down from an existing folder to where a URL points.
#[derive(Clone)]
pub(crate) struct Route {
    pub(super) start: PathBuf,
    pub(super) names: Vec<OsString>,
}

impl Route {
    /// A `..` takes back the name before it, whether or not that exists, as in a browser.
    pub(crate) fn new<'n>(start: &Path, steps: impl IntoIterator<Item = &'n OsString>) -> Self {
        let mut route = Self { start: start.to_owned(), names: Vec::new() };
        for step in steps {
            if step != ".." {
                route.names.push(step.clone());
            } else if route.names.pop().is_none() {
                route.start.pop();
            }
        }
        route
    }

    /// The route of `url` for a page in `folder`. No `..` leads above the `root` that it may start at.
    pub(super) fn of(url: LocalUrl<'_>, root: &Path, folder: &Path) -> Self {
        match url.is_from_root() {
            true => Self::new(root, &Self::new(Path::new(""), &url.names()).names),
            false => Self::new(folder, &url.names()),
        }
    }

    pub(super) fn down(start: &Path, below: &Path) -> Self {
        Self { start: start.to_owned(), names: below.iter().map(Into::into).collect() }
    }

    /// The route to `a.fr.md` for that to `a.md`.
    pub(super) fn in_language(&self, code: &str) -> Option<Self> {
        let mut route = self.clone();
        let name = PathBuf::from(route.names.pop()?);
        route
            .names
            .push([name.file_stem()?, code.as_ref(), name.extension()?].join(OsStr::new(".")));
        Some(route)
    }

    pub(crate) fn path(&self) -> PathBuf {
        let mut path = self.start.clone();
        path.extend(&self.names);
        path
    }
}

/// Names as an author would write them in a URL.
pub(crate) fn spelt<'n>(names: impl IntoIterator<Item = &'n OsStr>) -> String {
    names.into_iter().map(|name| escaped(&name.to_string_lossy())).collect::<Vec<_>>().join("/")
}

/// The names that lead from `folder` to `target`. Both are absolute, or below one folder.
pub(crate) fn steps_between<'t>(folder: &Path, target: &'t Path) -> Vec<&'t OsStr> {
    let shared = folder.iter().zip(target).take_while(|(one, other)| one == other).count();
    folder.iter().skip(shared).map(|_| OsStr::new("..")).chain(target.iter().skip(shared)).collect()
}

/// A file's name need not be UTF-8.
#[cfg(unix)]
pub(super) fn decoded(name: &str) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(percent_decode_str(name).collect())
}

#[cfg(not(unix))]
pub(super) fn decoded(name: &str) -> OsString {
    percent_decode_str(name).decode_utf8_lossy().into_owned().into()
}
