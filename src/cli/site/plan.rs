//! Decides which files a site is made of, and where each goes.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::Project;
use crate::cli::args::{Convert, Format};
use crate::cli::input::discovery::{is_folder, markdown_below};
use crate::cli::input::{Input, is_standard, real_path};
use crate::cli::message::{Failure, Fallible, note};
use crate::cli::process::batch::Tally;
use crate::project::files::walk::Hidden;
use crate::project::resolver::{Origin, Scope};

pub(super) const INDEX: &str = "index.html";

/// A Markdown file that is converted.
pub(super) struct Entry {
    pub(super) input: Input,
    /// Its absolute path.
    pub(super) file: PathBuf,
    pub(super) scope: Scope,
    /// Its output's path below the output folder.
    pub(super) place: PathBuf,
    /// The file is a README that is also written as its folder's index.
    pub(super) is_index: bool,
}

impl Entry {
    fn new(input: Input, scope: Scope, relative: &Path, format: Format) -> Self {
        let (file, place) =
            (scope.folder.join(relative), relative.with_extension(format.file_extension()));
        Self { input, file, scope, place, is_index: false }
    }

    pub(super) fn origin(&self) -> Origin<'_> {
        Origin { file: &self.file, scope: &self.scope }
    }

    /// The folder of its output, below the output folder.
    pub(super) fn folder(&self) -> &Path {
        self.place.parent().unwrap_or(&self.place)
    }

    pub(super) fn places(&self) -> impl Iterator<Item = PathBuf> {
        let index = self.is_index.then(|| self.place.with_file_name(INDEX));
        index.into_iter().chain([self.place.clone()])
    }
}

impl AsRef<Input> for Entry {
    fn as_ref(&self) -> &Input {
        &self.input
    }
}

/// A file that is copied.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Asset {
    pub(super) file: PathBuf,
    pub(super) place: PathBuf,
}

pub(super) fn find_pages(
    output: &Path,
    args: &Convert,
    project: &Project,
    tally: &mut Tally,
) -> Fallible<Vec<Entry>> {
    let (mut pages, output) = (Vec::new(), real_path(output));
    for path in &args.files {
        if is_standard(path) {
            return Err(Failure::new("standard input has no name to get in a folder"));
        } else if !is_folder(path) {
            let input = Input::new(path.clone(), project)?;
            let scope = project.scope_within(input.file.parent().unwrap_or(&input.file).to_owned());
            let name = Path::new(path.file_name().unwrap_or_default());
            pages.push(Entry::new(input, scope, name, args.to));
            continue;
        }
        let scope = project.scope_within(real_path(path).unwrap_or_default());
        // An output folder within the source is not a part of it.
        let within = output.as_ref().and_then(|output| output.strip_prefix(&scope.folder).ok());
        let within = within.filter(|below| *below != Path::new(""));
        for input in markdown_below(path, Hidden::Skipped, project, tally)? {
            let relative = input.path.strip_prefix(path).unwrap_or(&input.path).to_owned();
            if within.is_none_or(|output| !relative.starts_with(output)) {
                pages.push(Entry::new(input, scope.clone(), &relative, args.to));
            }
        }
    }
    Ok(pages)
}

/// Where several pages would give one file, none of them is written.
pub(super) fn without_clashes(
    mut pages: Vec<Entry>,
    output: &Path,
    tally: &mut Tally,
) -> Vec<Entry> {
    let (mut first_for, mut clashing) = (HashMap::new(), HashSet::new());
    for page in &pages {
        if let Some(other) = first_for.insert(&page.place, &page.input.path) {
            tally.fail(&clash(other, &page.input.path, &output.join(&page.place)));
            tally.failed += usize::from(clashing.insert(page.place.clone()));
        }
    }
    pages.retain(|page| !clashing.contains(&page.place));
    pages
}

pub(super) fn clash(one: &Path, other: &Path, target: &Path) -> Failure {
    Failure::new(format!(
        "{} and {} would both be written to {}",
        one.display(),
        other.display(),
        target.display()
    ))
}

/// Makes each README the index of a folder that has no other. Returns the `index.html` files of
/// the sources that keep a README from it, which must be copied.
pub(super) fn choose_indexes(pages: &mut [Entry], output: &Path) -> Vec<Asset> {
    let mut taken: HashSet<_> = pages.iter().map(|page| page.place.clone()).collect();
    let is_readme = |page: &&mut Entry| {
        page.file.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"))
    };
    let mut assets = Vec::new();
    for readme in pages.iter_mut().filter(is_readme) {
        let place = readme.place.with_file_name(INDEX);
        if !taken.insert(place.clone()) {
            continue;
        }
        if has_own_index(&readme.file.with_extension("html")) {
            assets.push(Asset { file: readme.file.with_file_name(INDEX), place });
        } else if has_own_index(&output.join(&readme.place)) {
            note(&format!(
                "{}: kept, since it is no copy of the README's page; remove it to get one",
                output.join(place).display()
            ));
        } else {
            readme.is_index = true;
        }
    }
    assets
}

/// Whether an index lies beside a README's page, other than the copy that an earlier run wrote.
fn has_own_index(readme_page: &Path) -> bool {
    let index = readme_page.with_file_name(INDEX);
    let bytes = |path: &Path| path.is_file().then(|| fs::read(path).ok()).flatten();
    index.exists() && bytes(&index).is_none_or(|index| Some(index) != bytes(readme_page))
}
