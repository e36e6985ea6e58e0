//! A workspace in memory for the features' cases. `‸` marks the cursor.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Changes, Page, Place, Workspace};
use crate::finding::apply_edits;
use crate::project::Reading;
use crate::{FileKind, Files};

const ROOT: &str = "/project";

struct Nothing;

impl Files for Nothing {
    fn read(&self, _: &Path, _: usize) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn list(&self, _: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn kind(&self, _: &Path) -> Option<FileKind> {
        None
    }
}

pub(super) struct Fixture {
    pub(super) workspace: Workspace,
    file: PathBuf,
    pub(super) offset: usize,
}

impl Fixture {
    pub(super) fn of(files: &[(&str, &str)]) -> Self {
        let mut workspace = Workspace::new(Arc::new(Nothing), ROOT.as_ref(), Reading::default());
        workspace.roots.push(ROOT.into());
        let mut fixture = Self { workspace, file: PathBuf::new(), offset: 0 };
        files.iter().for_each(|(name, text)| fixture.set(name, text));
        fixture
    }

    pub(super) fn set(&mut self, name: &str, marked: &str) {
        if let Some(offset) = marked.find('‸') {
            (self.file, self.offset) = (Self::path(name), offset);
        }
        self.workspace.set_unsaved(&Self::path(name), Some(marked.replace('‸', "")));
    }

    /// The page that the cursor is on.
    pub(super) fn page(&self) -> Page<'_> {
        self.workspace.page(&self.file).unwrap()
    }

    pub(super) fn path(name: &str) -> PathBuf {
        Path::new(ROOT).join(name)
    }

    pub(super) fn name(file: &Path) -> String {
        file.strip_prefix(ROOT).unwrap().to_string_lossy().replace('\\', "/")
    }

    /// `name: text`.
    pub(super) fn show(&self, Place { file, span }: &Place) -> String {
        format!("{}: {}", Self::name(file), &self.workspace.text(file).unwrap()[*span])
    }

    /// `name: text` for each file that the changes edit.
    pub(super) fn edited(&self, changes: &Changes) -> Vec<String> {
        let edited = |(file, edits): (&PathBuf, &Vec<_>)| {
            let text = apply_edits(&self.workspace.text(file).unwrap(), edits);
            format!("{}: {text}", Self::name(file))
        };
        changes.edits.iter().map(edited).collect()
    }
}
