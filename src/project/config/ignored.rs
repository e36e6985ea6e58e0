//! `[links] ignore`: the destinations that are not checked.

use std::path::{Path, PathBuf};

use globset::{Glob, GlobSet};

use crate::project::resolver::local_url::LocalUrl;

#[derive(Clone, Default)]
pub(super) struct IgnoredLinks {
    patterns: GlobSet,
    /// That of the `spanmark.toml`.
    folder: PathBuf,
}

impl IgnoredLinks {
    /// A pattern that ends with a slash also stands for all below that.
    pub(super) fn pattern(given: &str) -> Result<Glob, globset::Error> {
        let all_below = if given.ends_with('/') { "*" } else { "" };
        Glob::new(&[given.trim_start_matches("./"), all_below].concat())
    }

    pub(super) fn new(patterns: Vec<Glob>, folder: &Path) -> Result<Self, globset::Error> {
        Ok(Self { patterns: GlobSet::new(patterns)?, folder: folder.to_owned() })
    }

    /// Whether a pattern fits the URL, with its fragment or without, or the path that it leads to.
    pub(super) fn has(&self, url: LocalUrl<'_>, page: &Path) -> bool {
        let path = url.path.trim_start_matches("./");
        let fits_file = || {
            let file = url.file_from(page.parent().unwrap_or(page));
            file.strip_prefix(&self.folder).is_ok_and(|below| self.patterns.is_match(below))
        };
        !self.patterns.is_empty()
            && (self.patterns.is_match([path, url.query, url.fragment].concat())
                || !path.is_empty()
                    && (self.patterns.is_match(path) || !url.is_from_root() && fits_file()))
    }
}
