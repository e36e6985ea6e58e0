//! Writes to standard output or to a file, which is replaced whole or not at all.

pub(crate) mod diff;
mod file_attributes;
pub(crate) mod temporary;

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use self::file_attributes::Lost;
use self::temporary::Temporary;
use crate::cli::input::{from_working_folder, is_standard};
use crate::cli::message::{Failure, Fallible};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

pub(crate) struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    Standard(io::StdoutLock<'static>),
    /// A device or a pipe, which cannot be replaced.
    Stream(File),
    Replacement {
        file: Temporary,
        target: PathBuf,
    },
}

impl Output {
    pub(crate) fn standard() -> Self {
        Self { name: "<stdout>".into(), sink: Sink::Standard(io::stdout().lock()) }
    }

    /// Nothing happens to a regular file until [`finish`](Self::finish).
    pub(crate) fn to(path: &Path) -> Fallible<Self> {
        if is_standard(path) {
            return Ok(Self::standard());
        }
        let name = path.display().to_string();
        let sink = open(path, &name)?;
        Ok(Self { name, sink })
    }

    pub(crate) fn writer(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::Standard(out) => out,
            Sink::Stream(file) => file,
            Sink::Replacement { file, .. } => file.file(),
        }
    }

    pub(crate) fn failure(&self, error: &io::Error) -> Failure {
        Failure::io(&self.name, "write it", error)
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> Fallible {
        self.writer().write_all(bytes).map_err(|error| self.failure(&error))
    }

    /// Waits for the disk, as a file that replaces the only copy of something must.
    pub(crate) fn sync(&mut self) -> Fallible {
        let Sink::Replacement { file, .. } = &mut self.sink else { return Ok(()) };
        file.file().sync_all().map_err(|error| self.failure(&error))
    }

    pub(crate) fn finish(mut self) -> Fallible {
        self.writer().flush().map_err(|error| self.failure(&error))?;
        let Sink::Replacement { file, target } = self.sink else { return Ok(()) };
        file.rename(&target).map_err(|error| folder_failure(&self.name, &target, &error))
    }
}

pub(crate) fn print(text: &[u8]) -> Fallible {
    let mut output = Output::standard();
    output.write(text)?;
    output.finish()
}

/// Prints text that may have colour, which is dropped where it is not wanted.
pub(crate) fn print_styled(text: &str) -> Fallible {
    let mut out = anstream::stdout().lock();
    out.write_all(text.as_bytes())
        .and_then(|()| out.flush())
        .map_err(|error| Failure::io("<stdout>", "write it", &error))
}

fn open(path: &Path, name: &str) -> Fallible<Sink> {
    let failure = |error| Failure::io(name, "write it", &error);
    let existing = match fs::metadata(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(failure(error)),
        found => found.ok(),
    };
    let target = match follow_links(path).map_err(|error| folder_failure(name, path, &error))? {
        Leads::ToFile(target) if existing.as_ref().is_none_or(Metadata::is_file) => target,
        Leads::ToFile(path) => return append_to(&path).map(Sink::Stream).map_err(failure),
        Leads::ToDescriptor(path) => return share(&path).map(Sink::Stream).map_err(failure),
    };
    // A rename would get past a file that is read-only, so the file is opened for writing.
    let old = existing.map(|_| File::options().write(true).open(&target));
    let old = old.transpose().map_err(failure)?;
    // A new file gets the usual permissions; one that replaces another starts out private.
    let mut file = Temporary::create_in(target.parent().unwrap_or(&target), old.is_some())
        .map_err(|error| folder_failure(name, &target, &error))?;
    if let Some(old) = old {
        file_attributes::copy(&old, file.file()).map_err(|Lost(what, error)| {
            Failure::io(name, &format!("replace it and keep its {what}"), &error)
        })?;
    }
    Ok(Sink::Replacement { file, target })
}

fn folder_failure(name: &str, target: &Path, error: &io::Error) -> Failure {
    let folder = from_working_folder(target.parent().unwrap_or(target)).display();
    Failure::io(name, &format!("write it in the folder {folder}"), error)
}

fn append_to(path: &Path) -> io::Result<File> {
    File::options().append(true).open(path)
}

/// Opening `/dev/stdout` anew would get a position of its own, and the shell's next command would
/// write over this one's output. A copy of the descriptor shares the position.
fn share(descriptor: &Path) -> io::Result<File> {
    #[cfg(unix)]
    {
        use std::io::{Seek, SeekFrom};
        use std::os::fd::AsFd;
        let is_own = descriptor.parent() == Path::new("/dev/fd").canonicalize().ok().as_deref();
        let copy = match descriptor.file_name().and_then(|number| number.to_str()) {
            Some("1") if is_own => io::stdout().as_fd().try_clone_to_owned(),
            Some("2") if is_own => io::stderr().as_fd().try_clone_to_owned(),
            _ => return append_to(descriptor),
        };
        let mut file = File::from(copy?);
        // A pipe or a terminal has no position.
        let _ = file.seek(SeekFrom::End(0));
        Ok(file)
    }
    #[cfg(not(unix))]
    append_to(descriptor)
}

enum Leads {
    /// It need not exist yet.
    ToFile(PathBuf),
    /// As `/dev/stdout` does. The file behind it must be written through it.
    ToDescriptor(PathBuf),
}

fn follow_links(path: &Path) -> io::Result<Leads> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let folder = dunce::canonicalize(path.parent().unwrap_or(&path))?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(Leads::ToDescriptor(folder.join(path.file_name().unwrap_or_default())));
        }
        let Ok(next) = fs::read_link(&path) else { break };
        path = folder.join(next);
    }
    Ok(Leads::ToFile(path))
}

/// Whether `target` is the regular file that `input` is, under any name.
pub(crate) fn is_same_file(input: &Path, target: &Path) -> bool {
    // Opening a named pipe would block.
    let regular = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = || if is_standard(input) { Handle::stdin().ok() } else { regular(input) };
    regular(target).is_some_and(|target| Some(target) == input())
}
