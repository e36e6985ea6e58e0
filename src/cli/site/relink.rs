//! Turns a page's links to the sources into links to the site, and notes the files that they need.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

use super::plan::{Asset, Entry};
use crate::cli::input::real_path;
use crate::links::rules;
use crate::project::files::is_markdown;
use crate::project::resolver::local_url::{LocalUrl, steps_between};
use crate::project::resolver::{Anchor, Link, Resolution};
use crate::{Destination, Finding, Project};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub(super) struct Relinker<'a> {
    project: &'a Project,
    output: &'a Path,
    /// Each page by the absolute path of its source, and by those of its outputs: where a folder
    /// is converted in place, links find the outputs of the last run.
    pages: HashMap<PathBuf, &'a Entry>,
}

/// What the links of one page have shown.
#[derive(Default)]
pub(super) struct Followed {
    pub(super) assets: Vec<Asset>,
    pub(super) warnings: Vec<Finding>,
    pub(super) has_link_to_heading: bool,
}

impl Followed {
    fn report(&mut self, finding: Finding) {
        let suggestion = finding.suggestion().map(|it| format!("; {it}")).unwrap_or_default();
        let message = format!("dead link: {}{suggestion}", finding.message());
        self.warnings.push(Finding { message, ..finding });
    }
}

impl<'a> Relinker<'a> {
    pub(super) fn new(pages: &'a [Entry], output: &'a Path, project: &'a Project) -> Self {
        let real_output = &real_path(output).unwrap_or_default();
        let paths = |page: &'a Entry| {
            let outputs = page.places().map(move |place| real_output.join(place));
            outputs.chain([page.file.clone()]).map(move |path| (path, page))
        };
        Self { project, output, pages: pages.iter().flat_map(paths).collect() }
    }

    /// The URL that the link needs in the site, if that is another.
    pub(super) fn follow(
        &self,
        destination: &Destination,
        page: &Entry,
        followed: &mut Followed,
    ) -> Option<String> {
        let link @ Link { url, .. } = Link::of(destination)?;
        let file = match self.project.resolve(destination, link, page.origin()) {
            Resolution::Found(file) => file,
            Resolution::WrongCase(file, finding) => {
                followed.report(finding);
                file
            }
            _ if self.is_only_in_output(url, page) || self.project.ignores(url, &page.file) => {
                return None;
            }
            Resolution::Missing(finding) => {
                followed.report(finding);
                return None;
            }
            Resolution::Elsewhere => {
                let warning = format!("dead link: `{}` is not in the source folder", url.path);
                followed.warnings.push(Finding::new(
                    &rules::MISSING_FILE,
                    destination.span(),
                    warning,
                ));
                return None;
            }
        };
        let (place, fragment) = if let Some(target) = self.pages.get(&file) {
            (target.place.clone(), self.fragment(destination, target, page, followed))
        } else {
            let asset = asset(file, page).map_err(|why| {
                let warning = format!("{} is not copied: {why}", destination.url());
                followed.warnings.push(Finding::new(
                    &rules::MISSING_FILE,
                    destination.span(),
                    warning,
                ));
            });
            let place = asset.as_ref().ok()?.place.clone();
            followed.assets.extend(asset);
            (place, None)
        };
        let path = path_to(&place, url, destination.is_wiki_link(), page);
        let relinked = [&path, url.query, fragment.as_deref().unwrap_or(url.fragment)].concat();
        (relinked != destination.url()).then_some(relinked)
    }

    /// The fragment as the target's HTML has it, which may be with the id prefix.
    fn fragment(
        &self,
        destination: &Destination,
        target: &Entry,
        page: &Entry,
        followed: &mut Followed,
    ) -> Option<String> {
        match self.project.anchor(destination, &target.file, page.origin()) {
            Anchor::Found { id, is_heading } => {
                followed.has_link_to_heading |= is_heading;
                return Some(format!("#{id}"));
            }
            Anchor::Missing(finding) => followed.report(finding),
            Anchor::Unchecked => {}
        }
        None
    }

    /// Whether the link leads to a file that someone else puts into the site.
    fn is_only_in_output(&self, url: LocalUrl<'_>, page: &Entry) -> bool {
        let start = if url.is_from_root() { Path::new("") } else { page.folder() };
        !url.is_page_address() && url.file_from(&self.output.join(start)).is_file()
    }
}

/// The author's spelling stays wherever it leads to the right place.
fn path_to(place: &Path, url: LocalUrl<'_>, is_wiki_link: bool, page: &Entry) -> String {
    if url.path.is_empty() {
        return String::new();
    }
    let typed = match url.path.rsplit_once('.').filter(|_| url.names_markdown()) {
        Some((stem, _)) => format!("{stem}.html"),
        None => url.path.to_owned(),
    };
    let top = &page.scope.folder;
    let is_right = !is_wiki_link
        && !url.is_from_root()
        && LocalUrl::parse(&typed)
            .is_some_and(|it| it.file_from(&top.join(page.folder())) == top.join(place));
    if is_right { typed } else { url_between(page.folder(), place) }
}

/// The relative URL of `target` for a page in `folder`.
fn url_between(folder: &Path, target: &Path) -> String {
    let encoded = |name: &OsStr| percent_encode(name.as_encoded_bytes(), ESCAPED).to_string();
    steps_between(folder, target).into_iter().map(encoded).collect::<Vec<_>>().join("/")
}

/// A file of the page's source folder that may be published, or why it may not.
pub(super) fn asset(file: PathBuf, page: &Entry) -> Result<Asset, &'static str> {
    const OUTSIDE: &str = "it lies outside the source folder";
    let root = &page.scope.folder;
    let real = real_path(&file).ok_or("it cannot be read")?;
    let place = file.strip_prefix(root).map_err(|_| OUTSIDE)?.to_owned();
    let is_hidden = |path: &Path| path.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
    match real.strip_prefix(root) {
        Err(_) => Err(OUTSIDE),
        Ok(below) if is_hidden(below) || is_hidden(&place) => Err("it is hidden"),
        Ok(_) if real.is_dir() => Err("it is a folder without an index or a README"),
        Ok(_) if !real.is_file() => Err("it is not a regular file"),
        Ok(_) if is_markdown(&real) => Err("it is Markdown that was not converted"),
        Ok(_) => Ok(Asset { file, place }),
    }
}
