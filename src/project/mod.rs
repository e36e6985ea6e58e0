//! What lies around a document: its configuration, the generator that builds its site, and the files
//! that its links lead to. It prints nothing, and reads only through [`Files`].

pub(crate) mod cache;
pub(crate) mod config;
mod error;
pub(crate) mod files;
pub(crate) mod generators;
mod lint;
mod reading;
pub(crate) mod resolver;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use error::ProjectError;
pub use files::{Disk, FileKind, Files};
pub(crate) use reading::Reading;

use crate::{Document, Extension, Finding, Options};
use cache::Cache;
use config::Config;
use files::listing::Listing;
use files::walk::Hidden;

/// The most bytes of a settings file that are read.
const LARGEST_SETTINGS: usize = 1 << 20;

type OptionsOfPage = Box<dyn Fn(&Reading) -> Options + Send + Sync>;

/// Markdown files and what lies around them, as `spanmark links` sees it. It reads each thing once,
/// when it is first needed, and threads can share it.
///
/// Every path is absolute, and its folder is [real](Files::real_path).
///
/// ```
/// use spanmark::{Disk, Files, Project};
///
/// let root = Disk.real_path(".".as_ref()).unwrap();
/// let project = Project::new(Disk, &root);
/// for file in project.markdown_files(&root.join("spec"))? {
///     assert_eq!(project.broken_links(&file)?, []);
/// }
/// # Ok::<(), spanmark::ProjectError>(())
/// ```
pub struct Project {
    files: Box<dyn Files>,
    working_folder: PathBuf,
    /// What applies where there is no `spanmark.toml`.
    chosen: Arc<Config>,
    /// Set if we convert the pages ourselves, so that our addresses and ids count too.
    conversion: Option<OptionsOfPage>,
    known: Known,
}

/// What has been read, or worked out from it.
#[derive(Default)]
struct Known {
    listings: Cache<Listing>,
    repositories: Cache<Option<PathBuf>>,
    /// The `spanmark.toml` that each folder itself holds.
    configs: Cache<Option<Result<Arc<Config>, ProjectError>>>,
    nearest_configs: Cache<Result<Arc<Config>, ProjectError>>,
    generators: generators::Known,
    links: resolver::Known,
}

impl Project {
    /// `working_folder` stands in for the root of a repository where there is none, and messages
    /// give paths from it.
    pub fn new(files: impl Files + 'static, working_folder: impl Into<PathBuf>) -> Self {
        Self {
            files: Box::new(files),
            working_folder: working_folder.into(),
            chosen: Arc::new(Config::of(Reading::default())),
            conversion: None,
            known: Known::default(),
        }
    }

    /// The Markdown files below `folder` that are not hidden, ignored by git or excluded by
    /// `spanmark.toml`, in order.
    ///
    /// # Errors
    ///
    /// If a folder cannot be listed.
    pub fn markdown_files(&self, folder: &Path) -> Result<Vec<PathBuf>, ProjectError> {
        let search = self.search(folder, Hidden::OnlyGitHubs);
        search.errors.into_iter().next().map_or(Ok(search.files), Err)
    }

    /// How `file` is read for its links: as its `spanmark.toml` says, or else as its site's generator
    /// reads it. Raw HTML is allowed, so these options are not for strangers' input.
    ///
    /// # Errors
    ///
    /// If its `spanmark.toml` is faulty.
    pub fn options(&self, file: &Path) -> Result<Options, ProjectError> {
        let reading = &self.config_of(file)?.reading;
        if let Some(options) = &self.conversion {
            return Ok(options(reading));
        }
        // Without settings that is `github`: Sanemark has no reference links and no underlined headings,
        // so it would miss links in a file that was written for GitHub. The reverse does no harm.
        let site = self.site_of(file);
        let options = reading.options(reading.dialect.unwrap_or(site.rules.dialect));
        let is_chosen = self.config_around(file)?.reading.dialect.is_some();
        let extensions = site.extensions.iter().copied().filter(|_| !is_chosen);
        Ok(extensions
            .chain([Extension::FrontMatter])
            .fold(options, Options::extension)
            .allow_html(true))
    }

    /// What `spanmark links` finds in `file`, in the order of its source.
    ///
    /// # Errors
    ///
    /// If it cannot be read or goes past a limit, or if its `spanmark.toml` is faulty.
    pub fn broken_links(&self, file: &Path) -> Result<Vec<Finding>, ProjectError> {
        let scope = self.scope_of_file(file);
        self.with_document(file, |it| {
            self.link_findings(it, resolver::Origin { file, scope: &scope })
        })
    }

    /// Forgets what was read from `path`, which has changed, appeared or gone. A change to a page's
    /// text costs little, however large the project is. After any other, all is read anew.
    pub fn forget(&mut self, path: &Path) {
        let listed = path.parent().zip(path.file_name()).and_then(|(folder, name)| {
            self.known.listings.peek(folder).map(|listing| listing.entries.get(name).copied())
        });
        let is_same_kind = listed.is_none_or(|kind| kind == self.files.kind(path));
        if files::is_markdown(path) && is_same_kind {
            self.forget_page(path);
        } else {
            self.known = Known::default();
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn choosing(self, reading: Reading) -> Self {
        Self { chosen: Arc::new(Config::of(reading)), ..self }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn converting(
        self,
        options: impl Fn(&Reading) -> Options + Send + Sync + 'static,
    ) -> Self {
        Self { conversion: Some(Box::new(options)), ..self }
    }

    pub(crate) fn chosen(&self) -> &Reading {
        &self.chosen.reading
    }

    #[cfg(feature = "cli")]
    pub(crate) fn working_folder(&self) -> &Path {
        &self.working_folder
    }

    /// A path as a message shows it.
    pub(crate) fn shown<'p>(&self, path: &'p Path) -> &'p Path {
        shown_from(&self.working_folder, path)
    }

    /// The decoded text of a document.
    pub(crate) fn text(&self, file: &Path) -> Result<String, ProjectError> {
        let (reading, name) = (&self.config_of(file)?.reading, self.shown(file).display());
        let bytes = self.files.read(file, reading.max_size() + 1);
        let bytes = bytes.map_err(|error| ProjectError::io(&name, "read it", &error))?;
        if bytes.len() > reading.max_size() {
            return Err(ProjectError::too_large(name, reading.max_size()));
        }
        let decoded = files::encoding::decode(bytes, reading.encoding);
        decoded.map(|(text, _)| text).map_err(|fault| fault.in_file(name))
    }

    pub(crate) fn with_document<T>(
        &self,
        file: &Path,
        read: impl FnOnce(&Document<'_>) -> T,
    ) -> Result<T, ProjectError> {
        let text = self.text(file)?;
        let document = crate::parse(&text, &self.options(file)?);
        Ok(read(&document.map_err(|it| ProjectError::past_limit(self.shown(file).display(), &it))?))
    }

    /// Reads another page, if its text `may_tell` something. One that cannot be read tells nothing,
    /// and is reported only if it is checked itself.
    fn peek<T>(
        &self,
        file: &Path,
        may_tell: impl Fn(&str) -> bool,
        read: impl FnOnce(&Document<'_>) -> T,
    ) -> Option<T> {
        let text = self.text(file).ok().filter(|text| may_tell(text))?;
        Some(read(&crate::parse(&text, &self.options(file).ok()?).ok()?))
    }

    /// The start of another program's file, as far as it can be read.
    fn settings_text(&self, file: &Path) -> Option<String> {
        let bytes = self.files.read(file, LARGEST_SETTINGS).ok()?;
        Some(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned())
    }
}

/// `path` without `folder`, if it lies below that.
pub(crate) fn shown_from<'p>(folder: &Path, path: &'p Path) -> &'p Path {
    match path.strip_prefix(folder) {
        Ok(below) if below.as_os_str().is_empty() => Path::new("."),
        Ok(below) => below,
        Err(_) => path,
    }
}
