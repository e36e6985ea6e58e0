//! Between the client's URIs and the project's paths, whose folders are real.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;
use url::Url;

use crate::cli::input::real_path;

/// What some clients leave in a URI although its grammar forbids it.
const FORBIDDEN: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

pub(super) struct Uris {
    /// The client's path for each of its folders, by the real one.
    roots: BTreeMap<PathBuf, PathBuf>,
    working_folder: PathBuf,
}

impl Uris {
    pub(super) fn new(working_folder: PathBuf) -> Self {
        Self { roots: BTreeMap::new(), working_folder }
    }

    pub(super) fn roots(&self) -> Vec<PathBuf> {
        self.roots.keys().cloned().collect()
    }

    pub(super) fn add_root(&mut self, uri: &str) {
        self.roots.extend(file_path(uri).and_then(|named| Some((real_path(&named)?, named))));
    }

    pub(super) fn remove_root(&mut self, uri: &str) {
        self.roots.retain(|_, named| Some(&*named) != file_path(uri).as_ref());
    }

    /// A document that is no file, such as a new one without a name, is a hidden page in a root.
    pub(super) fn path(&self, uri: &str) -> PathBuf {
        let Some(named) = file_path(uri) else {
            let root = self.roots.keys().next().unwrap_or(&self.working_folder);
            return root.join(format!(".{}.md", utf8_percent_encode(uri, NON_ALPHANUMERIC)));
        };
        let in_real =
            |folder: &Path| Some(real_path(folder)?.join(named.strip_prefix(folder).ok()?));
        named.ancestors().skip(1).find_map(in_real).unwrap_or(named)
    }

    /// The client would take a path that is not below its own root's for another file.
    pub(super) fn uri(&self, path: &Path) -> Option<Uri> {
        let below =
            |(real, named): (&PathBuf, &PathBuf)| Some(named.join(path.strip_prefix(real).ok()?));
        let named = self.roots.iter().find_map(below).unwrap_or_else(|| path.to_owned());
        parse(Url::from_file_path(named).ok()?.as_str())
    }
}

fn file_path(uri: &str) -> Option<PathBuf> {
    Url::parse(uri).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
}

pub(super) fn parse(url: &str) -> Option<Uri> {
    url.parse().or_else(|_| utf8_percent_encode(url, FORBIDDEN).to_string().parse()).ok()
}

/// Encodes what is forbidden in the URI of the document that `params` are about.
pub(super) fn mend(params: &mut Value) {
    if let Some(Value::String(typed)) = params.pointer_mut("/textDocument/uri")
        && let Some(uri) = parse(typed)
    {
        *typed = uri.as_str().into();
    }
}
