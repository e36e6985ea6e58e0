//! Converts folders into the same layout under another folder.

mod plan;
mod relink;

use std::collections::{BTreeSet, HashMap};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use crate::Project;
use crate::cli::args::{Convert, Format};
use crate::cli::commands::conversion::{refuse_to_overwrite, tidied};
use crate::cli::input::{Source, from_working_folder};
use crate::cli::message::hint::Hints;
use crate::cli::message::{Failure, Fallible, Status, warn};
use crate::cli::output::{Output, is_same_file};
use crate::cli::page::Page;
use crate::cli::process::batch::{Tally, for_each};
use crate::project::resolver::local_url::LocalUrl;
use plan::{Asset, Entry};
use relink::{Followed, Relinker};

struct Site<'a> {
    folder: &'a Path,
    args: &'a Convert,
    relinker: Relinker<'a>,
    hints: Hints,
}

/// What converting one page has found.
struct Converted {
    assets: Vec<Asset>,
    warnings: Vec<String>,
    has_link_to_heading: bool,
    hints: Hints,
}

pub(crate) fn run(folder: &Path, args: &Convert, project: &Project) -> Fallible<Status> {
    let mut tally = Tally::default();
    let pages = plan::find_pages(folder, args, project, &mut tally)?;
    let mut pages = plan::without_clashes(pages, folder, &mut tally);
    fs::create_dir_all(folder)
        .map_err(|error| Failure::io(folder.display(), "create the folder", &error))?;
    let mut assets = BTreeSet::new();
    if args.to == Format::Html {
        assets.extend(plan::choose_indexes(&mut pages, folder));
    }
    assets.extend(style_sheets(&pages, args));
    let relinker = Relinker::new(&pages, folder, project);
    let site = Site { folder, args, relinker, hints: Hints::default() };
    let mut has_link_to_heading = false;
    for_each(
        &pages,
        &mut tally,
        |page| site.convert(page),
        |converted| {
            converted.warnings.iter().for_each(|warning| warn(warning));
            assets.extend(converted.assets);
            has_link_to_heading |= converted.has_link_to_heading;
            site.hints.add(converted.hints);
            Ok(Status::Success)
        },
    )?;
    copy_all(&assets, &pages, folder, &mut tally);
    if has_link_to_heading && !args.has_heading_ids() {
        warn("links to headings are dead, since headings get ids only with --heading-ids or -s");
    }
    site.hints.show();
    Ok(tally.close("converted"))
}

/// A relative `--css` is relative to the top of the site.
fn relative_style_sheet(args: &Convert) -> Option<LocalUrl<'_>> {
    LocalUrl::parse(args.css.as_ref()?).filter(|url| !url.is_from_root() && !url.path.is_empty())
}

/// The style sheet in each source folder that has it. One that none has is put in by someone else.
fn style_sheets(pages: &[Entry], args: &Convert) -> Vec<Asset> {
    let Some(url) = relative_style_sheet(args) else { return Vec::new() };
    let by_folder = pages.chunk_by(|one, other| one.scope.folder == other.scope.folder);
    let asset = |pages: &[Entry]| {
        let file = Some(url.file_from(&pages[0].scope.folder)).filter(|file| file.exists())?;
        let warn_of = |why: &&str| warn(&format!("{} is not copied: {why}", url.path));
        relink::asset(file, &pages[0]).inspect_err(warn_of).ok()
    };
    by_folder.filter_map(asset).collect()
}

impl Site<'_> {
    fn convert(&self, page: &Entry) -> Fallible<Converted> {
        let (path, reading) = (&page.input.path, page.input.reading());
        let targets: Vec<_> = page.places().map(|place| self.folder.join(place)).collect();
        targets.iter().try_for_each(|target| refuse_to_overwrite(path, target))?;
        let source = page.input.read()?;
        let mut followed = Followed::default();
        let text = match self.args.to {
            Format::Markdown => tidied(&page.input, &source)?,
            _ => self.render(page, &source, &mut followed)?,
        };
        for target in targets {
            let mut output = create(&target)?;
            output.write(text.as_bytes())?;
            output.finish()?;
        }
        Ok(Converted {
            assets: followed.assets,
            warnings: source.placed(followed.warnings, reading),
            has_link_to_heading: followed.has_link_to_heading,
            hints: self.hints.lacking_in(&source, reading, self.args),
        })
    }

    fn render(&self, page: &Entry, source: &Source, followed: &mut Followed) -> Fallible<String> {
        let reading = page.input.reading();
        let mut document = source.parse_to_convert(&self.args.options(reading), reading)?;
        if self.args.to == Format::Html {
            (document.rewrite_destinations(|it| self.relinker.follow(it, page, followed)))
                .map_err(|error| Failure::new(format!("{}: {error}", source.name)))?;
        }
        let depth = relative_style_sheet(self.args).map_or(0, |_| page.folder().iter().count());
        let css = self.args.css.as_ref().map(|url| "../".repeat(depth) + url);
        let mut whole = Page::default();
        let warnings =
            whole.add(&document, self.args).map_err(|error| source.past_limit(&error))?;
        followed.warnings.extend(warnings);
        Ok(whole.finish(&page.input.path, css.as_deref(), self.args))
    }
}

fn copy_all(assets: &BTreeSet<Asset>, pages: &[Entry], folder: &Path, tally: &mut Tally) {
    let mut written: HashMap<PathBuf, &Path> = (pages.iter())
        .flat_map(|page| page.places().map(|place| (place, &*page.input.path)))
        .collect();
    for Asset { file, place } in assets {
        let (file, target) = (from_working_folder(file), folder.join(place));
        let copied = match written.insert(place.clone(), file) {
            Some(other) => Err(plan::clash(other, file, &target)),
            None => copy(file, &target),
        };
        copied.unwrap_or_else(|failure| tally.fail(&failure));
    }
}

fn create(target: &Path) -> Fallible<Output> {
    let folder = target.parent().unwrap_or(target);
    fs::create_dir_all(folder)
        .map_err(|error| Failure::io(folder.display(), "create the folder", &error))?;
    Output::to(target)
}

fn copy(from: &Path, to: &Path) -> Fallible {
    if is_same_file(from, to) {
        return Ok(());
    }
    let mut file =
        File::open(from).map_err(|error| Failure::io(from.display(), "read it", &error))?;
    let mut output = create(to)?;
    io::copy(&mut file, output.writer()).map_err(|error| output.failure(&error))?;
    output.finish()
}
