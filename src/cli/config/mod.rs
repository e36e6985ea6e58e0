//! Finds the `spanmark.toml` that applies to each file.

mod file;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use ignore::gitignore::Gitignore;
use spanmark::FormatOptions;

use crate::args::Reading;
use crate::input::{Input, is_standard, real_parent};
use crate::message::Fallible;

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
}

impl Configs {
    pub(crate) fn new(flags: &Reading) -> Self {
        Self { flags: Arc::new(Config::of_flags(flags)), by_folder: Arc::default() }
    }

    /// Standard input and pipes lie in no folder, so they get the working folder's file.
    pub(crate) fn input(&self, path: PathBuf) -> Fallible<Input> {
        let is_in_folder = !is_standard(&path) && path.is_file();
        let folder = real_parent(if is_in_folder { &path } else { Path::new("-") });
        let config = folder.map_or_else(|| Ok(self.flags.clone()), |it| self.nearest(&it))?;
        Ok(Input { path, config })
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
