//! One site: its generator's row, with its settings applied.

use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::Generator;
use super::settings::Settings;
use crate::project::resolver::local_url::{LocalUrl, Route};
use crate::{Data, Extension, FileKind, Project};

/// What projects call the folder that holds a site's sources.
pub(crate) const SOURCE_FOLDERS: [&str; 5] = ["docs", "doc", "src", "content", "source"];

pub(crate) struct Site {
    pub(crate) rules: Generator,
    pub(crate) folder: PathBuf,
    /// The file that marks it. `None` for GitHub, and where no generator is known.
    pub(crate) settings_file: Option<PathBuf>,
    /// Says where that file is not valid, so that only a part of it counts.
    pub(crate) warning: Option<String>,
    /// What the settings say, for the row's own functions.
    pub(super) settings: Data,
    /// The first is the main one.
    pub(crate) content: Vec<Content>,
    pub(crate) assets: Vec<PathBuf>,
    pub(crate) extensions: Vec<Extension>,
    /// The names between the host and the site, each followed by a slash.
    pub(crate) base: String,
    /// The codes that mark translations, as in `a.fr.md`. The first is the default.
    pub(crate) languages: Vec<String>,
    /// More patterns for the addresses of what has no source.
    pub(super) added_pages: Vec<String>,
    /// The settings name code that makes or moves pages, so an unknown address may be right.
    pub(crate) has_unknown_addresses: bool,
    /// The files in a content folder that are no pages.
    excluded: Gitignore,
}

/// A folder of pages.
#[derive(Clone, Default)]
pub(crate) struct Content {
    pub(crate) folder: PathBuf,
    /// The address of a translation's root, which ends with a slash unless it is empty.
    pub(crate) language: String,
    /// Where its pages are served from that root, in the same form.
    pub(super) prefix: String,
    /// The folder whose files stand in for those that have not been translated.
    pub(crate) original: Option<PathBuf>,
}

impl Site {
    pub(super) fn bare(row: &Generator) -> Self {
        Self {
            rules: row.clone(),
            folder: PathBuf::new(),
            settings_file: None,
            warning: None,
            settings: Data::Null,
            content: Vec::new(),
            assets: Vec::new(),
            extensions: row.extensions.to_vec(),
            base: String::new(),
            languages: Vec::new(),
            added_pages: row.added_pages.iter().map(|&it| it.to_owned()).collect(),
            has_unknown_addresses: false,
            excluded: Gitignore::empty(),
        }
    }

    /// The site that `row` builds from `folder`, if that holds its settings.
    pub(super) fn read(row: &Generator, folder: &Path, project: &Project) -> Option<Self> {
        let listing = project.listing(folder);
        row.markers.iter().find_map(|marker| {
            let first = Path::new(marker).iter().next()?;
            let file = listing.entries.contains_key(first).then(|| folder.join(marker))?;
            project.files.kind(&file)?;
            let settings = Settings::read(&file, project);
            let mut site = Self { folder: folder.to_owned(), ..Self::bare(row) };
            site.set_content(row.content);
            site.assets = row.assets.iter().map(|it| site.path(it)).collect();
            site.warning = settings.mistake.as_ref().map(|(line, cause)| {
                let file = project.shown(&file).display();
                format!(
                    "{file}:{line}: {cause}; {}'s defaults stand in for what cannot be read",
                    row.name
                )
            });
            (site.settings, site.settings_file) = (settings.data.clone(), Some(file));
            (row.configure)(&mut site, &settings)?;
            site.find_content(project);
            Some(site)
        })
    }

    /// A content folder that does not exist was named in a way that we cannot read.
    fn find_content(&mut self, project: &Project) {
        let real = |it: &Path| {
            let is_folder = project.followed_kind(it) == Some(FileKind::Folder);
            is_folder.then(|| project.files.real_path(it))?
        };
        let usual = || SOURCE_FOLDERS.iter().find_map(|name| real(&self.folder.join(name)));
        if !self.content.iter().any(|it| real(&it.folder).is_some()) {
            let folder = usual().unwrap_or_else(|| self.folder.clone());
            self.content.insert(0, Content { folder, ..self.content[0].clone() });
        }
        for content in &mut self.content {
            content.folder = real(&content.folder).unwrap_or_else(|| content.folder.clone());
        }
    }

    /// A path that the settings give from the site's folder.
    pub(super) fn path(&self, given: &str) -> PathBuf {
        let names: Vec<_> =
            Path::new(given).iter().filter(|it| *it != ".").map(Into::into).collect();
        Route::new(&self.folder, &names).path()
    }

    pub(super) fn set_content(&mut self, given: &str) {
        self.content = vec![Content { folder: self.path(given), ..Content::default() }];
    }

    /// `url` is the site's whole URL, or its path.
    pub(super) fn set_base(&mut self, url: &str) {
        let path = url
            .split_once("//")
            .map_or(url, |(_, rest)| rest.split_once('/').unwrap_or_default().1);
        let names = LocalUrl::parse(path).map(|url| url.names()).unwrap_or_default();
        self.base = names.iter().map(|name| format!("{}/", name.to_string_lossy())).collect();
    }

    /// `patterns` are as in `.gitignore`, from the main content folder.
    pub(super) fn exclude<'p>(&mut self, patterns: impl IntoIterator<Item = &'p str>) {
        let mut builder = GitignoreBuilder::new(&self.content[0].folder);
        for pattern in patterns {
            // A malformed pattern is the generator's to report.
            let _ = builder.add_line(None, pattern.trim().trim_start_matches("./"));
        }
        self.excluded = builder.build().unwrap_or_else(|_| Gitignore::empty());
    }

    pub(super) fn is_excluded(&self, path: &Path, is_folder: bool) -> bool {
        path.starts_with(self.excluded.path())
            && self.excluded.matched_path_or_any_parents(path, is_folder).is_ignore()
    }

    /// The innermost content folder that `file` is a part of.
    pub(crate) fn content_of(&self, file: &Path) -> Option<&Content> {
        let is_shown =
            |below: &Path| !below.iter().any(|it| it.as_encoded_bytes().starts_with(b"."));
        let holding =
            self.content.iter().filter(|it| file.strip_prefix(&it.folder).is_ok_and(is_shown));
        holding
            .max_by_key(|it| it.folder.as_os_str().len())
            .filter(|_| !self.is_excluded(file, false))
    }

    pub(crate) fn is_outline(&self, file: &Path) -> bool {
        self.rules.outline_file.is_some_and(|name| file == self.content[0].folder.join(name))
    }

    /// Turns an extension on or off.
    pub(super) fn read_with(&mut self, extension: Extension, is_on: bool) {
        self.extensions.retain(|it| *it != extension);
        self.extensions.extend(is_on.then_some(extension));
    }
}
