//! `spanmark fmt`.

use crate::{Extension, Finding, Options};
use encoding_rs::UTF_8;

use crate::Project;
use crate::cli::args::{Fmt, Style};
use crate::cli::input::discovery::{Excluded, files_of};
use crate::cli::input::{Input, Source, is_standard, or_standard};
use crate::cli::message::findings::{self};
use crate::cli::message::{Failure, Fallible, Status, counted, note, to_stderr, warn};
use crate::cli::output::diff::Diff;
use crate::cli::output::{Output, print};
use crate::cli::process::batch::{Tally, for_each};
use crate::project::files::encoding::encode;

/// What is left to say about one file.
#[derive(Default)]
struct Outcome {
    losses: Vec<String>,
    why_not_migrated: Option<String>,
    /// Where it is broken, so that it stays as it is.
    syntax_error: Option<String>,
    diff: Option<Diff>,
    text: String,
}

pub(crate) fn run(args: &Fmt, project: &Project) -> Fallible<Status> {
    if args.write && or_standard(&args.paths).iter().any(|path| is_standard(path)) {
        return Err(Failure::new(
            "--write needs files or folders: standard input cannot be rewritten",
        ));
    }
    let mut tally = Tally::default();
    let excluded = if args.write || args.check { Excluded::Skip } else { Excluded::Read };
    let files = files_of(&args.paths, excluded, project, &mut tally)?;
    if args.write {
        refuse_to_guess_dialect(&files)?;
    }
    for_each(
        &files,
        &mut tally,
        |input| format(input, args, project),
        |outcome| {
            to_stderr(&outcome.losses.concat());
            outcome.why_not_migrated.as_deref().inspect(|why| note(why));
            outcome.syntax_error.inspect(|it| warn(&format!("{it}; the file is left as it is")));
            outcome.diff.iter().try_for_each(Diff::print)?;
            print(outcome.text.as_bytes())?;
            Ok(if outcome.why_not_migrated.is_some() || outcome.diff.is_some() {
                Status::Findings
            } else {
                Status::Success
            })
        },
    )?;
    Ok(tally.close("formatted"))
}

fn format(input: &Input, args: &Fmt, project: &Project) -> Fallible<Outcome> {
    let (source, reading) = (input.read()?, input.reading());
    let [from, into] = [reading.dialect(), args.into.unwrap_or(reading.dialect())]
        .map(|dialect| reading.options(dialect));
    let is_for_mkdocs = project.site_of(&input.file).rules.has_rigid_lists;
    let form = args.tidying.over(input.config.tidy_form.clone()).for_mkdocs(is_for_mkdocs);
    let formatted = crate::migrate_with(&source.text, &from, &into, &form)
        .map_err(|error| source.past_limit(&error))?;
    let (text, losses) = (formatted.text(), formatted.losses());
    let mut outcome = Outcome {
        losses: findings::render(losses, &source, Style::Human, reading),
        ..Outcome::default()
    };
    if reading.may_have_syntax_errors() && losses.is_empty() && text == source.text {
        outcome.syntax_error =
            source.placed(source.parse(&from)?.syntax_errors(), reading).into_iter().next();
    }
    if !losses.is_empty() && !args.lossy {
        outcome.why_not_migrated = Some(format!(
            "{}: not migrated, because of {}; {}",
            source.name,
            counted(losses.len(), "place"),
            remedies(losses, &into, reading.allow_html)
        ));
    } else if !args.write && !args.check {
        // Standard output is always UTF-8, so another encoding's mark has no place in it.
        outcome.text =
            if source.encoding == UTF_8 { text } else { text.trim_start_matches('\u{feff}') }
                .to_owned();
    } else if text != source.text && args.check {
        outcome.diff = Some(Diff::new(&source, text));
    } else if text != source.text {
        rewrite(input, &source, text)?;
    }
    Ok(outcome)
}

/// The flags with which a refused migration would go through.
fn remedies(losses: &[Finding], into: &Options, allows_html: bool) -> String {
    // A rule is named after its extension, but in the singular: `task-list` for `tasklists`.
    let stem = |name: &str| name.trim_end_matches('s').replace('-', "");
    let would_help = |extension: &&Extension| {
        into.clone().extension(**extension) != *into
            && losses.iter().any(|loss| stem(loss.rule()) == stem(extension.name()))
    };
    let extensions: Vec<_> = Extension::ALL.iter().filter(would_help).map(|it| it.name()).collect();
    let mut remedies = String::new();
    if !extensions.is_empty() {
        remedies += &format!("-e {} adds that syntax to the dialect, ", extensions.join(","));
    }
    if !allows_html {
        remedies += "--allow-html writes such places as raw HTML, ";
    }
    let and = if remedies.is_empty() { "" } else { "and " };
    format!("{remedies}{and}--lossy writes the nearest form")
}

/// Formatting in the wrong dialect would damage a file. If that could happen to any file for which
/// nobody has chosen one, none is written.
fn refuse_to_guess_dialect(files: &[Input]) -> Fallible {
    let undecided: Vec<_> = files.iter().filter(|it| it.reading().dialect.is_none()).collect();
    let mut differences = Vec::new();
    for_each(
        &undecided,
        &mut Tally::default(),
        |input| Ok(first_difference(input)),
        |difference| {
            differences.extend(difference);
            Ok(Status::Success)
        },
    )?;
    let Some((place, cause)) = differences.first() else { return Ok(()) };
    let others = match differences.len() - 1 {
        0 => String::new(),
        count => format!(" (and they differ in {})", counted(count, "more file")),
    };
    Err(Failure::new(format!(
        "{place}: no file was rewritten, since {cause}{others}; pass -d to say which dialect the \
         files are in, or set `dialect` in spanmark.toml"
    )))
}

/// Where Sanemark and GitHub first read a file differently, and how. A file that cannot be read
/// is left for the formatting pass to report.
fn first_difference(input: &Input) -> Option<(String, String)> {
    let (source, reading) = (input.read().ok()?, input.reading());
    let (offset, cause) = reading.doubt(&source.text)?;
    Some((offset.map_or(source.name.clone(), |offset| source.place(offset, reading)), cause))
}

pub(crate) fn rewrite(input: &Input, source: &Source, text: &str) -> Fallible {
    let bytes = encode(text, source.encoding).map_err(|lacking| {
        Failure::new(format!(
            "{}: not rewritten, since {} cannot hold its new character {lacking} (U+{:04X})",
            source.name,
            source.encoding.name(),
            u32::from(lacking)
        ))
    })?;
    let mut output = Output::to(&input.path)?;
    output.write(&bytes)?;
    output.sync()?;
    output.finish()
}
