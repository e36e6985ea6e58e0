//! `spanmark fmt`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::styling::{AnsiColor, Style as Color};
use encoding_rs::UTF_8;
use similar::TextDiff;
use spanmark::{Dialect, Extension};

use crate::args::{Fmt, Reading, Style};
use crate::input::discovery::files_of;
use crate::input::encoding::encode;
use crate::input::{Source, is_standard, or_standard};
use crate::message::findings;
use crate::message::{Failure, Fallible, Status, counted, note, printable, to_stderr};
use crate::output::{Output, print, print_styled};
use crate::process::batch::{Tally, for_each};

/// After this, a diff is still right but may be longer than it need be.
const DIFF_PATIENCE: Duration = Duration::from_millis(500);

/// What is left to say about one file.
#[derive(Default)]
struct Outcome {
    losses: Vec<String>,
    /// Why the file was left alone.
    refusal: Option<String>,
    diff: String,
    text: String,
}

pub(crate) fn run(args: &Fmt, reading: &Reading) -> Fallible<Status> {
    if args.write && or_standard(&args.paths).iter().any(|path| is_standard(path)) {
        return Err(Failure::new(
            "--write needs files or folders: standard input cannot be rewritten",
        ));
    }
    let mut tally = Tally::default();
    for_each(
        &files_of(&args.paths, &mut tally),
        &mut tally,
        |path: &PathBuf| format(path, args, reading),
        |outcome| {
            to_stderr(&outcome.losses.concat());
            outcome.refusal.as_deref().inspect(|refusal| note(refusal));
            print_styled(&outcome.diff)?;
            print(outcome.text.as_bytes())?;
            Ok(if outcome.refusal.is_some() || !outcome.diff.is_empty() {
                Status::Findings
            } else {
                Status::Success
            })
        },
    )?;
    Ok(tally.close("formatted"))
}

fn format(path: &Path, args: &Fmt, reading: &Reading) -> Fallible<Outcome> {
    let source = Source::read(path, reading)?;
    if args.write && reading.dialect.is_none() {
        refuse_if_ambiguous(&source, reading)?;
    }
    let [from, into] = [reading.dialect(), args.into.unwrap_or(reading.dialect())]
        .map(|dialect| reading.options(dialect));
    let formatted =
        spanmark::migrate(&source.text, &from, &into).map_err(|error| source.refusal(&error))?;
    let (text, losses) = (formatted.text(), formatted.losses());
    let mut outcome = Outcome {
        losses: findings::render(losses, &source, Style::Human, reading),
        ..Outcome::default()
    };
    if !losses.is_empty() && !args.lossy {
        let html = if reading.allow_html {
            ""
        } else {
            "--allow-html writes such places as raw HTML, and "
        };
        let places = counted(losses.len(), "place");
        outcome.refusal = Some(format!(
            "{}: not migrated, because of {places}; {html}--lossy writes the nearest form",
            source.name
        ));
    } else if !args.write && !args.check {
        // Standard output is always UTF-8, so another encoding's mark has no place in it.
        outcome.text =
            if source.encoding == UTF_8 { text } else { text.trim_start_matches('\u{feff}') }
                .to_owned();
    } else if text != source.text && args.check {
        outcome.diff = diff(&source, text);
    } else if text != source.text {
        rewrite(path, &source, text)?;
    }
    Ok(outcome)
}

/// Formatting in the wrong dialect would damage a file, and nobody has said which one is right.
fn refuse_if_ambiguous(source: &Source, reading: &Reading) -> Fallible {
    let [own, github] = [reading.dialect(), Dialect::Gfm]
        .map(|dialect| reading.options(dialect).extension(Extension::FrontMatter));
    let findings =
        spanmark::check(&source.text, &own, &github).map_err(|error| source.refusal(&error))?;
    let Some(first) = findings.first() else { return Ok(()) };
    let place = source.place(first.span().start(), reading);
    Err(Failure::new(format!(
        "{place}: not rewritten, since {}; pass -d to say which dialect the file is in",
        first.message()
    )))
}

fn rewrite(path: &Path, source: &Source, text: &str) -> Fallible {
    let unwritable = || {
        Failure::new(format!(
            "{}: not rewritten, since {} lacks one of its new characters",
            source.name,
            source.encoding.name()
        ))
    };
    let bytes = encode(text, source.encoding).ok_or_else(unwritable)?;
    let mut output = Output::to(path)?;
    output.write(&bytes)?;
    output.sync()?;
    output.finish()
}

fn diff(source: &Source, tidy: &str) -> String {
    let changes =
        TextDiff::configure().timeout(DIFF_PATIENCE).diff_lines(source.text.as_str(), tidy);
    let name = printable(&source.name);
    let unified = changes.unified_diff().header(&name, &name).to_string();
    let colored = |line: &str| {
        let color = match line.as_bytes().first() {
            Some(b'-') => Some(AnsiColor::Red.into()),
            Some(b'+') => Some(AnsiColor::Green.into()),
            Some(b'@') => Some(AnsiColor::Cyan.into()),
            _ => None,
        };
        let style = Color::new().fg_color(color);
        format!("{style}{}{style:#}\n", printable(line))
    };
    unified.replace("\r\n", "\n").split_terminator(['\n', '\r']).map(colored).collect()
}
