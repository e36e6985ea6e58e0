//! Converts folders into the same layout under another folder.

mod urls;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::args::{Convert, Format};
use crate::commands::convert::refuse_to_overwrite;
use crate::config::Configs;
use crate::input::discovery::{is_folder, is_markdown, markdown_below};
use crate::input::is_standard;
use crate::message::hint::{self, Hint};
use crate::message::{Failure, Fallible, Status, warn};
use crate::output::{Output, is_same_file};
use crate::page::Page;
use crate::process::batch::{Tally, for_each};
use crate::site::urls::{local_path, resolve, rewrite_urls, split_relative};

const OUTSIDE: &str = "it lies outside the source folder";

/// A file below a source folder. It has the same place below the output folder.
struct Entry {
    path: PathBuf,
    /// How many of the path's last components lie below the source folder.
    depth: usize,
}

impl Entry {
    fn root(&self) -> &Path {
        self.path.ancestors().nth(self.depth).unwrap_or(Path::new(""))
    }

    fn relative(&self) -> &Path {
        self.path.strip_prefix(self.root()).unwrap_or(&self.path)
    }

    fn beside(&self, relative: &Path) -> Self {
        Self { path: self.root().join(relative), depth: relative.components().count() }
    }
}

impl AsRef<Path> for Entry {
    fn as_ref(&self) -> &Path {
        &self.path
    }
}

struct Site<'a> {
    folder: &'a Path,
    args: &'a Convert,
    configs: &'a Configs,
    /// The paths of the files that are converted.
    pages: HashSet<&'a Path>,
    /// The first one, after which no more are looked for.
    hint: OnceLock<Hint>,
}

/// What converting one page has found.
#[derive(Default)]
struct Converted {
    assets: Vec<Entry>,
    warnings: Vec<String>,
    hint: Option<Hint>,
}

pub(crate) fn run(folder: &Path, args: &Convert, configs: &Configs) -> Fallible<Status> {
    let mut tally = Tally::default();
    let pages = without_clashes(
        find_pages(folder, args, configs, &mut tally)?,
        folder,
        args.to,
        &mut tally,
    );
    fs::create_dir_all(folder)
        .map_err(|error| Failure::io(folder.display(), "create the folder", &error))?;
    let paths = pages.iter().map(AsRef::as_ref).collect();
    let site = Site { folder, args, configs, pages: paths, hint: OnceLock::new() };
    let mut assets = BTreeMap::new();
    for_each(
        &pages,
        &mut tally,
        |page| site.convert(page),
        |converted| {
            converted.warnings.iter().for_each(|warning| warn(warning));
            assets.extend(converted.assets.into_iter().map(|asset| (asset.path.clone(), asset)));
            converted.hint.map(|hint| site.hint.get_or_init(|| hint));
            Ok(Status::Success)
        },
    )?;
    let mut written: HashMap<PathBuf, &Path> =
        pages.iter().map(|page| (output_name(page, args.to), &*page.path)).collect();
    for asset in assets.values() {
        let copied = match written.insert(asset.relative().to_owned(), &asset.path) {
            Some(other) => Err(clash(other, &asset.path, &folder.join(asset.relative()))),
            None => copy(&asset.path, &folder.join(asset.relative())),
        };
        copied.unwrap_or_else(|failure| tally.fail(&failure));
    }
    site.hint.get().inspect(|hint| hint.show());
    Ok(tally.close("converted"))
}

fn find_pages(
    output: &Path,
    args: &Convert,
    configs: &Configs,
    tally: &mut Tally,
) -> Fallible<Vec<Entry>> {
    let (mut pages, output) = (Vec::new(), output.canonicalize().ok());
    for input in &args.files {
        if is_standard(input) {
            return Err(Failure::new("standard input has no name to get in a folder"));
        } else if !is_folder(input) {
            pages.push(Entry { path: input.clone(), depth: 1 });
            continue;
        }
        // An output folder within the source is not a part of it.
        let within = output.as_ref().zip(input.canonicalize().ok()).and_then(|(output, root)| {
            Some(
                input.join(
                    output
                        .strip_prefix(root)
                        .ok()
                        .filter(|below| below.components().next().is_some())?,
                ),
            )
        });
        let found = markdown_below(input, configs, tally)?
            .into_iter()
            .map(|input| input.path)
            .filter(|path| within.as_ref().is_none_or(|it| !path.starts_with(it)));
        let entry = |path: PathBuf| Entry {
            depth: path.components().count() - input.components().count(),
            path,
        };
        pages.extend(found.map(entry));
    }
    Ok(pages)
}

fn output_name(page: &Entry, format: Format) -> PathBuf {
    page.relative().with_extension(format.file_extension())
}

/// Where several pages would give one file, none of them is written.
fn without_clashes(
    mut pages: Vec<Entry>,
    folder: &Path,
    format: Format,
    tally: &mut Tally,
) -> Vec<Entry> {
    let (mut first_for, mut clashing) = (HashMap::new(), HashSet::new());
    for page in &pages {
        let name = output_name(page, format);
        if let Some(other) = first_for.insert(name.clone(), &page.path) {
            tally.fail(&clash(other, &page.path, &folder.join(&name)));
            tally.failed += usize::from(clashing.insert(name));
        }
    }
    pages.retain(|page| !clashing.contains(&output_name(page, format)));
    pages
}

fn clash(one: &Path, other: &Path, target: &Path) -> Failure {
    Failure::new(format!(
        "{} and {} would both be written to {}",
        one.display(),
        other.display(),
        target.display()
    ))
}

impl Site<'_> {
    fn convert(&self, page: &Entry) -> Fallible<Converted> {
        let target = self.folder.join(output_name(page, self.args.to));
        refuse_to_overwrite(&page.path, &target)?;
        let input = self.configs.input(page.path.clone())?;
        let (source, reading) = (input.read()?, input.reading());
        let mut document = spanmark::parse(&source.text, &self.args.options(reading))
            .map_err(|error| source.refusal(&error))?;
        let hint = self.hint.get().map_or_else(|| hint::find(&source, reading), |_| None);
        let mut converted = Converted { hint, ..Converted::default() };
        if self.args.to == Format::Html {
            rewrite_urls(&mut document, reading.allow_html, |url| {
                self.follow(page, url, &mut converted)
            });
        }
        // A relative style sheet is relative to the top of the site.
        let css = self.args.css.as_ref().map(|url| match split_relative(url) {
            Some(_) => "../".repeat(page.depth - 1) + url,
            None => url.clone(),
        });
        css.as_ref().and_then(|url| self.follow(page, url, &mut converted));
        let mut whole = Page::default();
        whole.add(&document, self.args).map_err(|error| source.refusal(&error))?;
        let mut output = create(&target)?;
        output.write(whole.finish(&page.path, css.as_deref(), self.args).as_bytes())?;
        output.finish().map(|()| converted)
    }

    /// Returns the new URL for a link to another page, and notes any other local file.
    fn follow(&self, page: &Entry, url: &str, converted: &mut Converted) -> Option<String> {
        let (path, rest) = split_relative(url)?;
        let mut skip = |why| {
            converted.warnings.push(format!("{}: {url} is not copied: {why}", page.path.display()))
        };
        let Some(file) = resolve(page.relative(), path).map(|relative| page.beside(&relative))
        else {
            if page.path.with_file_name(local_path(path)).is_file() {
                skip(OUTSIDE);
            }
            return None;
        };
        if self.pages.contains(&*file.path) {
            return Some(format!("{}.html{rest}", &path[..path.rfind('.')?]));
        }
        let real = file.path.canonicalize().ok().filter(|real| real.is_file())?;
        let is_hidden =
            |path: &Path| path.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
        match real.strip_prefix(page.root().join(".").canonicalize().ok()?) {
            Err(_) => skip(OUTSIDE),
            Ok(real) if is_hidden(real) || is_hidden(file.relative()) => skip("it is hidden"),
            Ok(real) if is_markdown(real) => skip("it is Markdown that was not converted"),
            Ok(_) => converted.assets.push(file),
        }
        None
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
