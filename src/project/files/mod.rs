//! All that a project asks of the world outside it.

pub(crate) mod encoding;
pub(crate) mod listing;
pub(crate) mod walk;

use std::ffi::OsString;
use std::fs::{self, File, FileType};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// What a path names, if a symbolic link is not followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A regular file.
    File,
    /// A folder.
    Folder,
    /// A symbolic link.
    Link,
    /// A device, a pipe or a socket, which is never read.
    Other,
}

/// Where a [`Project`](crate::Project) reads from. An editor can put its unsaved text before the
/// [`Disk`]. Every path is absolute.
pub trait Files: Send + Sync {
    /// The start of a regular file: all of it, or at least `most` bytes.
    ///
    /// # Errors
    ///
    /// If it cannot be read.
    fn read(&self, file: &Path, most: usize) -> io::Result<Vec<u8>>;

    /// What a folder holds, in any order.
    ///
    /// # Errors
    ///
    /// If it cannot be listed.
    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>>;

    /// `None` if nothing is there.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// The path without symbolic links and `..`. `None` if it leads nowhere.
    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        self.kind(path).map(|_| path.to_owned())
    }
}

/// The file system.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Files for Disk {
    fn read(&self, file: &Path, most: usize) -> io::Result<Vec<u8>> {
        let metadata = file.metadata()?;
        // Opening a named pipe would block.
        if !metadata.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        let mut bytes = Vec::with_capacity(metadata.len().min(most as u64) as usize);
        File::open(file)?.take(most as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let entries = fs::read_dir(folder)?.flatten();
        Ok(entries.filter_map(|it| Some((it.file_name(), kind_of(it.file_type().ok()?)))).collect())
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        Some(kind_of(path.symlink_metadata().ok()?.file_type()))
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        // On Windows, std's `canonicalize` gives a `\\?\` path, which no other path starts with.
        dunce::canonicalize(path).ok()
    }
}

fn kind_of(kind: FileType) -> FileKind {
    match () {
        () if kind.is_file() => FileKind::File,
        () if kind.is_dir() => FileKind::Folder,
        () if kind.is_symlink() => FileKind::Link,
        () => FileKind::Other,
    }
}

pub(crate) fn is_markdown(path: &Path) -> bool {
    has_extension(path, &["md", "markdown", "mdx"])
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}
