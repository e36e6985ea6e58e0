//! Temporary files, and a list of them by which they are removed when memory runs out.

use std::collections::LinkedList;
use std::ffi::CString;
use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// A thread must not allocate while it holds this lock, since a failed allocation takes it too. A
/// linked list can take in a node that was allocated before.
static EXISTING: Mutex<LinkedList<CString>> = Mutex::new(LinkedList::new());

fn existing() -> MutexGuard<'static, LinkedList<CString>> {
    EXISTING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file that is removed unless it is [renamed](Self::rename).
pub(super) struct Temporary {
    file: NamedTempFile,
    _listed: Listed,
}

/// Takes a name off the list when it is dropped.
struct Listed(CString);

impl Drop for Listed {
    fn drop(&mut self) {
        existing().extract_if(|name| *name == self.0).next();
    }
}

impl Temporary {
    /// `folder` is absolute. Only its owner can open a file that `is_private`.
    pub(super) fn create_in(folder: &Path, is_private: bool) -> io::Result<Self> {
        let file = tempfile::Builder::new().prefix(".spanmark-").make_in(folder, |path| {
            let name = CString::new(path.as_os_str().as_encoded_bytes())?;
            #[cfg(unix)]
            let file = create_listed(&name, is_private)?;
            // Elsewhere no file can be removed without allocating, so none is listed.
            #[cfg(not(unix))]
            let (file, _) = (File::create_new(path)?, is_private);
            Ok((file, Listed(name)))
        })?;
        let ((file, listed), path) = file.into_parts();
        Ok(Self { file: NamedTempFile::from_parts(file, path), _listed: listed })
    }

    pub(super) fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    pub(super) fn rename(self, target: &Path) -> io::Result<()> {
        self.file.persist(target).map(drop).map_err(|failed| failed.error)
    }
}

/// Creates and lists a file in one step. std's `open` would allocate for a long path.
#[cfg(unix)]
fn create_listed(name: &std::ffi::CStr, is_private: bool) -> io::Result<File> {
    use rustix::fs::{Mode, OFlags};

    let flags = OFlags::WRONLY | OFlags::CREATE | OFlags::EXCL | OFlags::CLOEXEC;
    let mode = Mode::from_raw_mode(if is_private { 0o600 } else { 0o666 });
    let mut node = LinkedList::from([name.to_owned()]);
    let mut existing = existing();
    let file = rustix::fs::open(name, flags, mode)?;
    existing.append(&mut node);
    Ok(file.into())
}

/// For a process that is about to end: the list stays locked.
pub(crate) fn remove_all_and_allow_no_more() {
    let existing = existing();
    #[cfg(unix)]
    for name in existing.iter() {
        let _ = rustix::fs::unlink(name.as_c_str());
    }
    std::mem::forget(existing);
}
