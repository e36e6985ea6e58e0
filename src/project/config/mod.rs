//! Finds the `spanmark.toml` that applies to each file.

pub(crate) mod choice;
mod file;

use std::path::Path;
use std::sync::Arc;

use ignore::gitignore::Gitignore;

use super::Reading;
use crate::{FormatOptions, LintOptions, Project, ProjectError};

pub(crate) const FILE_NAME: &str = "spanmark.toml";

/// The user's choices, with what they leave open taken from one `spanmark.toml`.
pub(crate) struct Config {
    pub(crate) reading: Reading,
    pub(crate) tidy_form: FormatOptions,
    pub(crate) lint: LintOptions,
    exclude: Gitignore,
}

impl Config {
    pub(super) fn of(reading: Reading) -> Self {
        let (tidy_form, lint) = (FormatOptions::new(), LintOptions::default());
        Self { reading, tidy_form, lint, exclude: Gitignore::empty() }
    }
}

impl Project {
    /// What applies to the files in `folder`.
    pub(crate) fn config(&self, folder: &Path) -> Result<Arc<Config>, ProjectError> {
        let in_folder = |folder: &Path| {
            let path = folder.join(FILE_NAME);
            let read = || self.files.kind(&path).map(|_| file::read(&path, self).map(Arc::new));
            (*self.known.configs.get(folder, read)).clone()
        };
        let mut folders = folder.ancestors().filter(|_| !self.chosen.reading.no_config);
        folders.find_map(in_folder).unwrap_or_else(|| Ok(self.chosen.clone()))
    }

    pub(crate) fn config_of(&self, file: &Path) -> Result<Arc<Config>, ProjectError> {
        self.config(file.parent().unwrap_or(file))
    }

    /// Whether the nearest file above `path` excludes it, or a folder that holds it.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> Result<bool, ProjectError> {
        Ok(self.config_of(path)?.exclude.matched_path_or_any_parents(path, is_folder).is_ignore())
    }
}
