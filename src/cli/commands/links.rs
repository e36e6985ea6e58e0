//! `spanmark links`.

use crate::{Destination, Dialect, Extension, Finding, Options};

use crate::cli::args::{Links, Reading};
use crate::cli::config::Configs;
use crate::cli::input::discovery::{Excluded, files_of, is_folder};
use crate::cli::input::{Input, folder_of, is_standard, or_standard};
use crate::cli::message::listing::{self, Found};
use crate::cli::message::{Fallible, Status};
use crate::cli::process::batch::Tally;
use crate::cli::resolver::local_url::LocalUrl;
use crate::cli::resolver::{Anchor, Origin, Project, Resolution, Resolver, has_includes};

struct Checked {
    input: Input,
    project: Project,
}

impl AsRef<Input> for Checked {
    fn as_ref(&self) -> &Input {
        &self.input
    }
}

pub(crate) fn run(args: &Links, configs: &Configs) -> Fallible<Status> {
    let (mut files, mut tally) = (Vec::new(), Tally::default());
    for path in or_standard(&args.paths) {
        let project = match is_folder(&path) {
            true => Project::around(path.canonicalize().unwrap_or_default()),
            false => Project::of_file_in(folder_of(&path).unwrap_or_default()),
        };
        let inputs = files_of(&[path], Excluded::Skip, configs, &mut tally)?;
        files.extend(inputs.into_iter().map(|input| Checked { input, project: project.clone() }));
    }
    let resolver = Resolver::new(configs, &options);
    listing::print_all(&files, args.format, tally, |file| check(file, &resolver))
}

/// Sanemark has no reference links and no underlined headings, so reading a file in it that was
/// written for GitHub would miss links and raise false alarms. The reverse does no such harm.
fn options(reading: &Reading) -> Options {
    let options = reading.options(reading.dialect.unwrap_or(Dialect::GitHub));
    options.extension(Extension::FrontMatter).allow_html(true)
}

fn check(Checked { input, project }: &Checked, resolver: &Resolver<'_>) -> Fallible<Found> {
    let source = input.read()?;
    let document = crate::parse(&source.text, &options(input.reading()))
        .map_err(|error| source.refusal(&error))?;
    let name = input.path.file_name().filter(|_| !is_standard(&input.path) && input.path.is_file());
    let file = input.folder.clone().unwrap_or_default().join(name.unwrap_or("-".as_ref()));
    let (origin, links) = (Origin { file: &file, project }, document.links());
    resolver.remember(&file, &document, &links);
    let mut findings: Vec<_> =
        links.destinations().iter().filter_map(|it| follow(it, origin, resolver)).collect();
    let is_whole = !has_includes(&document);
    let gets_labels = resolver.generator(origin).is_some_and(|it| it.supplies_labels);
    let is_certain = |finding: &&Finding| match finding.rule() {
        // The resolver has judged the anchors, since it knows more than one document can tell.
        "missing-anchor" | "letter-case" => false,
        "undefined-reference" => is_whole && !gets_labels,
        "undefined-footnote" | "unused-definition" => is_whole,
        _ => true,
    };
    findings.extend(links.findings().iter().filter(is_certain).cloned());
    findings.sort_by_key(|finding| finding.span().start());
    Ok(Found { source, findings })
}

fn follow(
    destination: &Destination,
    origin: Origin<'_>,
    resolver: &Resolver<'_>,
) -> Option<Finding> {
    match resolver.resolve(destination, LocalUrl::of(destination)?, origin) {
        Resolution::Found(file) => match resolver.anchor(destination, &file, origin) {
            Anchor::Missing(report) => Some(report),
            Anchor::Found { .. } | Anchor::Unchecked => None,
        },
        Resolution::WrongCase(_, report) | Resolution::Missing(report) => Some(report),
        Resolution::Elsewhere => None,
    }
}
