//! Reads one file, or standard input.

pub(crate) mod arriving;
pub(crate) mod discovery;

use std::cell::LazyCell;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::{Disk, Document, Files, Finding, LineIndex, Options, Project, ProjectError};
use encoding_rs::Encoding;
use rayon::prelude::*;
use same_file::Handle;

use crate::cli::message::{Failure, Fallible, note};
use crate::cli::process::threads;
use crate::project::config::Config;
use crate::project::files::encoding::decode;
use crate::project::{Reading, shown_from};

/// What one thread reads of a large file at a time.
const PIECE: usize = 4 << 20;

/// A file to read, or standard input, with the settings that apply to it.
pub(crate) struct Input {
    pub(crate) path: PathBuf,
    /// Its absolute path, in its real folder. Standard input and pipes are `-` in the working folder.
    pub(crate) file: PathBuf,
    pub(crate) config: Arc<Config>,
}

impl Input {
    pub(crate) fn new(path: PathBuf, project: &Project) -> Fallible<Self> {
        let in_real_folder =
            || Some(real_path(&Path::new(".").join(path.parent()?))?.join(path.file_name()?));
        let file = (!is_standard(&path) && path.is_file()).then(in_real_folder).flatten();
        let file = file.unwrap_or_else(|| project.working_folder().join("-"));
        Self::at(path, file, project)
    }

    fn at(path: PathBuf, file: PathBuf, project: &Project) -> Fallible<Self> {
        Ok(Self { config: project.config_of(&file)?, path, file })
    }

    pub(crate) fn reading(&self) -> &Reading {
        &self.config.reading
    }

    /// Whether it is a pipe or a device, whose text may not all be there yet.
    pub(crate) fn is_pipe(&self) -> bool {
        let metadata = match is_standard(&self.path) {
            // Windows may call a pipe a file.
            true if cfg!(windows) => return true,
            true => Handle::stdin().and_then(|stdin| stdin.as_file().metadata()),
            false => self.path.metadata(),
        };
        metadata.is_ok_and(|it| !it.is_file() && !it.is_dir())
    }

    pub(crate) fn read(&self) -> Fallible<Source> {
        Source::read(&self.path, self.reading())
    }
}

impl AsRef<Self> for Input {
    fn as_ref(&self) -> &Self {
        self
    }
}

pub(crate) struct Source {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) encoding: &'static Encoding,
}

pub(crate) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub(crate) fn name_of(path: &Path) -> String {
    if is_standard(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// The paths that were given, or standard input if none was.
pub(crate) fn or_standard(paths: &[PathBuf]) -> Vec<PathBuf> {
    if paths.is_empty() { vec!["-".into()] } else { paths.to_vec() }
}

/// The absolute path without `..` or symbolic links.
pub(crate) fn real_path(path: &Path) -> Option<PathBuf> {
    Disk.real_path(path)
}

pub(crate) fn working_folder() -> PathBuf {
    real_path(Path::new(".")).unwrap_or_default()
}

/// An absolute path as a message shows it.
pub(crate) fn from_working_folder(path: &Path) -> &Path {
    shown_from(&working_folder(), path)
}

impl Source {
    fn read(path: &Path, reading: &Reading) -> Fallible<Self> {
        let (name, limit) = (name_of(path), reading.max_size());
        let bytes = read_up_to(path, limit).map_err(|it| Failure::io(&name, "read it", &it))?;
        let bytes = bytes.ok_or_else(|| ProjectError::too_large(&name, limit))?;
        let (mut text, encoding) =
            decode(bytes, reading.encoding).map_err(|it| it.in_file(&name))?;
        // Reading and decoding can leave a buffer three times the size of its text.
        text.shrink_to_fit();
        Ok(Self { name, text, encoding })
    }

    /// `file:line:column`, for a message about one place.
    pub(crate) fn place(&self, offset: usize, reading: &Reading) -> String {
        let position = LineIndex::new(&self.text).position(offset, reading.message_unit());
        position.map_or_else(|| self.name.clone(), |position| format!("{}:{position}", self.name))
    }

    /// Each message after its place, in the order of the source.
    pub(crate) fn placed(&self, mut findings: Vec<Finding>, reading: &Reading) -> Vec<String> {
        findings.sort_by_key(|finding| finding.span().start());
        let lines = LazyCell::new(|| LineIndex::new(&self.text));
        let place = |Finding { span, message, .. }| match lines
            .position(span.start(), reading.message_unit())
        {
            Some(position) => format!("{}:{position}: {message}", self.name),
            None => format!("{}: {message}", self.name),
        };
        findings.into_iter().map(place).collect()
    }

    pub(crate) fn parse(&self, options: &Options) -> Fallible<Document<'_>> {
        crate::parse(&self.text, options).map_err(|error| self.past_limit(&error))
    }

    /// The document, unless it is MDX that would not compile.
    pub(crate) fn parse_to_convert(
        &self,
        options: &Options,
        reading: &Reading,
    ) -> Fallible<Document<'_>> {
        let document = self.parse(options)?;
        let errors = self.placed(document.syntax_errors(), reading);
        errors.into_iter().next().map_or(Ok(document), |first| Err(Failure::new(first)))
    }

    pub(crate) fn past_limit(&self, error: &crate::Error) -> Failure {
        ProjectError::past_limit(&self.name, error).into()
    }
}

/// `None` if there is more than `limit`, which is found without reading the rest.
fn read_up_to(path: &Path, limit: usize) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    if is_standard(path) {
        if io::stdin().is_terminal() {
            let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
            note(&format!("waiting for standard input; {end} ends it, and --help shows the usage"));
        }
        io::stdin().lock().take(limit as u64 + 1).read_to_end(&mut bytes)?;
    } else {
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        if size > limit as u64 {
            return Ok(None);
        }
        if size >= 2 * PIECE as u64 && threads::start() > 1 {
            bytes = read_in_pieces(path, size as usize)?;
            file.seek(SeekFrom::Start(size))?;
        }
        file.take((limit - bytes.len()) as u64 + 1).read_to_end(&mut bytes)?;
    }
    Ok((bytes.len() <= limit).then_some(bytes))
}

/// Filling fresh memory is a quarter of the time that a large file takes, and threads can share it.
fn read_in_pieces(path: &Path, size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; size];
    bytes.par_chunks_mut(PIECE).enumerate().try_for_each(|(index, piece)| {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start((index * PIECE) as u64))?;
        file.read_exact(piece)
    })?;
    Ok(bytes)
}
