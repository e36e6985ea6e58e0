//! Finds the `spanmark.toml` that applies to each file, and the [generator](generator) that reads it.

mod file;
pub(crate) mod generator;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use crate::FormatOptions;
use ignore::gitignore::Gitignore;

use crate::cli::args::Reading;
use crate::cli::input::{Input, folder_of, real_parent};
use crate::cli::message::Fallible;
use generator::{Generator, Generators};

const FILE_NAME: &str = "spanmark.toml";

/// The flags and the environment, with what they leave open taken from one `spanmark.toml`.
pub(crate) struct Config {
    pub(crate) reading: Reading,
    pub(crate) tidy_form: FormatOptions,
    exclude: Gitignore,
}

impl Config {
    fn of_flags(flags: &Reading) -> Self {
        Self {
            reading: flags.clone(),
            tidy_form: FormatOptions::new(),
            exclude: Gitignore::empty(),
        }
    }
}

/// Reads each `spanmark.toml` once. Clones share what has been read.
#[derive(Clone)]
pub(crate) struct Configs {
    flags: Arc<Config>,
    by_folder: Arc<Mutex<HashMap<PathBuf, Arc<Config>>>>,
    pub(crate) generators: Arc<Generators>,
}

impl Configs {
    pub(crate) fn new(flags: &Reading) -> Self {
        let (by_folder, generators) = Default::default();
        Self { flags: Arc::new(Config::of_flags(flags)), by_folder, generators }
    }

    pub(crate) fn input(&self, path: PathBuf) -> Fallible<Input> {
        let folder = folder_of(&path);
        let config = folder.as_ref().map_or(Ok(self.flags.clone()), |it| self.nearest(it))?;
        Ok(Input { path, folder, config })
    }

    pub(crate) fn generator(&self, input: &Input) -> Option<Generator> {
        self.generators.around(input.folder.as_ref()?)
    }

    /// Whether the nearest file above `path` excludes it, or a folder that holds it.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> Fallible<bool> {
        let Some((folder, name)) = real_parent(path).zip(path.file_name()) else {
            return Ok(false);
        };
        let exclude = &self.nearest(&folder)?.exclude;
        Ok(exclude.matched_path_or_any_parents(folder.join(name), is_folder).is_ignore())
    }

    fn nearest(&self, real_folder: &Path) -> Fallible<Arc<Config>> {
        if self.flags.reading.no_config {
            return Ok(self.flags.clone());
        }
        let mut known = self.by_folder.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut passed, mut nearest) = (Vec::new(), self.flags.clone());
        for folder in real_folder.ancestors() {
            if let Some(config) = known.get(folder) {
                nearest = config.clone();
                break;
            }
            passed.push(folder);
            let path = folder.join(FILE_NAME);
            if path.symlink_metadata().is_ok() {
                nearest = Arc::new(file::read(&path, &self.flags.reading)?);
                break;
            }
        }
        known.extend(passed.into_iter().map(|folder| (folder.to_owned(), nearest.clone())));
        Ok(nearest)
    }
}
