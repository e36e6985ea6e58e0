//! Says what is wrong with the path of a link, and what its author may have meant.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::Destination;

use super::Origin;
use super::local_url::{LocalUrl, decoded, steps_between};
use crate::Finding;
use crate::Project;
use crate::links::rules;
use crate::project::files::is_markdown;

pub(super) fn wrong_case(destination: &Destination, url: LocalUrl<'_>, found: &Path) -> Finding {
    // The author's spelling stays, apart from the case of each name.
    let real_names = found.iter().rev().flat_map(|name| [Some(name), Path::new(name).file_stem()]);
    let real_names: Vec<_> = real_names.flatten().map(OsStr::to_string_lossy).collect();
    let corrected = |typed: &str| {
        let (name, html) = typed.split_at(typed.strip_suffix(".html").unwrap_or(typed).len());
        let name = decoded(name).to_string_lossy().to_lowercase();
        let real = real_names.iter().find(|real| real.to_lowercase() == name);
        real.map_or(typed.to_owned(), |real| real.replace(' ', "%20") + html)
    };
    let meant = url.path.split('/').map(corrected).collect::<Vec<_>>().join("/");
    let message = format!("`{}` differs from the name of its file in letter case", url.path);
    Finding::new(&rules::LETTER_CASE, destination.span(), message)
        .suggesting(format!("did you mean `{meant}`?"))
}

pub(super) fn missing(
    destination: &Destination,
    url: LocalUrl<'_>,
    meant: Option<String>,
) -> Finding {
    let (rule, noun) = match destination.is_picture() {
        true => (rules::MISSING_PICTURE, "picture"),
        false => (rules::MISSING_FILE, "file"),
    };
    Finding::new(&rule, destination.span(), format!("there is no {noun} `{}`", url.path))
        .suggesting(meant.map(|meant| format!("did you mean `{meant}`?")))
}

impl Project {
    /// A name that is spelt nearly so, or else a file of that name in another folder.
    pub(super) fn nearest_url(&self, url: LocalUrl<'_>, origin: Origin<'_>) -> Option<String> {
        let mut routes = self.routes(url, origin).into_iter();
        let could_be_meant = |file: &PathBuf| {
            file != origin.file
                && (url.is_page_address() || url.names_markdown() == is_markdown(file))
        };
        let misspelt =
            routes.find_map(|it| Some((self.find_nearest(&it).filter(could_be_meant)?, it.start)));
        let spelt = |from: &Path, file: &Path| {
            let names = steps_between(from, file).into_iter().map(OsStr::to_string_lossy);
            names.collect::<Vec<_>>().join("/").replace(' ', "%20")
        };
        match misspelt {
            Some((file, root)) if url.is_from_root() => Some(format!("/{}", spelt(&root, &file))),
            Some((file, _)) => Some(spelt(origin.folder(), &file)),
            None => {
                let (files, name) = (self.files_by_name(origin.scope), url.names().pop()?);
                let moved = files.find(&[name]).filter(|file| *file != origin.file)?;
                Some(spelt(origin.folder(), moved))
            }
        }
    }

    pub(super) fn nearest_wiki_name(
        &self,
        url: LocalUrl<'_>,
        origin: Origin<'_>,
    ) -> Option<String> {
        let files = self.files_by_name(origin.scope);
        let file = files.nearest(&url.names().pop()?)?;
        let name = if is_markdown(file) { file.file_stem() } else { file.file_name() };
        Some(name?.to_string_lossy().into_owned())
    }
}
