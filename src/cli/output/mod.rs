//! Writes to standard output or to a file, which is replaced whole or not at all.

pub(crate) mod temporary;

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use self::temporary::Temporary;
use crate::input::is_standard;
use crate::message::{Failure, Fallible};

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
        let sink = open(path).map_err(|error| Failure::io(&name, "write it", &error))?;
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
        file.rename(&target).map_err(|error| Failure::io(&self.name, "replace it", &error))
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

fn open(path: &Path) -> io::Result<Sink> {
    let existing = match fs::metadata(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        found => found.ok(),
    };
    let target = follow_links(path)?.filter(|_| existing.as_ref().is_none_or(Metadata::is_file));
    let Some(target) = target else {
        return File::options().append(true).open(path).map(Sink::Stream);
    };
    if existing.is_some() {
        // A rename would get past a file that is read-only.
        File::options().write(true).open(&target)?;
    }
    Ok(Sink::Replacement { file: temporary_beside(&target, existing.as_ref())?, target })
}

/// Where a path leads, even if nothing is there yet. `None` if it names an open descriptor, as
/// `/dev/stdout` does: the file behind that must be written through it.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let folder = path.parent().unwrap_or(&path).canonicalize()?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        let Ok(next) = fs::read_link(&path) else { break };
        path = folder.join(next);
    }
    Ok(Some(path))
}

fn temporary_beside(target: &Path, existing: Option<&Metadata>) -> io::Result<Temporary> {
    // A new file gets the usual permissions; one that replaces another starts out private.
    let folder = target.parent().unwrap_or(target);
    let mut file = Temporary::create_in(folder, existing.is_some())?;
    let Some(existing) = existing else { return Ok(file) };
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but anyone may keep a group of their own.
        let _ = fchown(&*file.file(), Some(existing.uid()), Some(existing.gid()))
            .or_else(|_| fchown(&*file.file(), None, Some(existing.gid())));
    }
    file.file().set_permissions(existing.permissions())?;
    Ok(file)
}

/// Whether `target` is the regular file that `input` is, under any name.
pub(crate) fn is_same_file(input: &Path, target: &Path) -> bool {
    // Opening a named pipe would block.
    let regular = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = || if is_standard(input) { Handle::stdin().ok() } else { regular(input) };
    regular(target).is_some_and(|target| Some(target) == input())
}
