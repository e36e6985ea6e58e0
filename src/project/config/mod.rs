//! Finds the `spanmark.toml` that applies to each file.

pub(crate) mod choice;
mod file;
mod ignored;

use std::path::Path;
use std::sync::Arc;

use ignore::gitignore::Gitignore;

use super::Reading;
use super::files::has_extension;
use super::resolver::local_url::LocalUrl;
use crate::{Dialect, FormatOptions, LintOptions, Project, ProjectError};
use ignored::IgnoredLinks;

pub(crate) const FILE_NAME: &str = "spanmark.toml";

/// The user's choices, with what they leave open taken from one `spanmark.toml`.
#[derive(Clone, Default)]
pub(crate) struct Config {
    pub(crate) reading: Reading,
    pub(crate) tidy_form: FormatOptions,
    pub(crate) lint: LintOptions,
    exclude: Option<Arc<Gitignore>>,
    ignored_links: Arc<IgnoredLinks>,
}

impl Config {
    pub(super) fn of(reading: Reading) -> Self {
        Self { reading, ..Self::default() }
    }
}

impl Project {
    /// What applies to the files in `folder`.
    fn config(&self, folder: &Path) -> Result<Arc<Config>, ProjectError> {
        let in_folder = |folder: &Path| {
            let path = || folder.join(FILE_NAME);
            let read = || self.files.kind(&path()).map(|_| file::read(&path(), self).map(Arc::new));
            (*self.known.configs.get(folder, read)).clone()
        };
        let mut folders = folder.ancestors().filter(|_| !self.chosen.reading.no_config);
        let nearest = || folders.find_map(in_folder).unwrap_or_else(|| Ok(self.chosen.clone()));
        (*self.known.nearest_configs.get(folder, nearest)).clone()
    }

    /// What applies to `file`. An `.mdx` file is MDX, unless a conversion's flag says otherwise.
    pub(crate) fn config_of(&self, file: &Path) -> Result<Arc<Config>, ProjectError> {
        let mut config = self.config_around(file)?;
        let is_overruled = self.conversion.is_some() && self.chosen.reading.dialect.is_some();
        if has_extension(file, &["mdx"]) && !is_overruled {
            Arc::make_mut(&mut config).reading.dialect = Some(Dialect::Mdx);
        }
        Ok(config)
    }

    pub(super) fn config_around(&self, path: &Path) -> Result<Arc<Config>, ProjectError> {
        self.config(path.parent().unwrap_or(path))
    }

    /// Whether the nearest file above `path` excludes it, or a folder that holds it.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> Result<bool, ProjectError> {
        let fits =
            |it: &Arc<Gitignore>| it.matched_path_or_any_parents(path, is_folder).is_ignore();
        Ok(self.config_around(path)?.exclude.as_ref().is_some_and(fits))
    }

    /// Whether a link on `page` is left unchecked.
    pub(crate) fn ignores(&self, url: LocalUrl<'_>, page: &Path) -> bool {
        self.config_around(page).is_ok_and(|config| config.ignored_links.has(url, page))
    }
}
