//! `spanmark check`.

use std::path::PathBuf;

use spanmark::Dialect;

use crate::args::{Check, Reading, Style};
use crate::input::Source;
use crate::input::discovery::files_of;
use crate::message::findings;
use crate::message::{Fallible, Status};
use crate::output::{print, print_styled};
use crate::process::batch::{Tally, for_each};

pub(crate) fn run(args: &Check, reading: &Reading) -> Fallible<Status> {
    let against = args.against.unwrap_or(match reading.dialect() {
        Dialect::Sanemark | Dialect::SanemarkDraft | Dialect::Sanemark03 => Dialect::Gfm,
        _ => Dialect::Sanemark,
    });
    let (options, against) = (reading.options(reading.dialect()), reading.options(against));
    let check = |path: &PathBuf| {
        let source = Source::read(path, reading)?;
        let findings = spanmark::check(&source.text, &options, &against)
            .map_err(|error| source.refusal(&error))?;
        Ok(findings::render(&findings, &source, args.format, reading))
    };
    let (mut tally, mut is_first) = (Tally::default(), true);
    for_each(&files_of(&args.paths, &mut tally), &mut tally, check, |findings| {
        if findings.is_empty() {
            return Ok(Status::Success);
        }
        let opening = if std::mem::take(&mut is_first) { "[\n" } else { ",\n" };
        let text = if args.format == Style::Json {
            opening.to_owned() + &findings.join(",\n")
        } else {
            findings.concat()
        };
        print_styled(&text).map(|()| Status::Findings)
    })?;
    if args.format == Style::Json && (tally.done > 0 || tally.failed == 0) {
        print(if is_first { b"[]\n" } else { b"\n]\n" })?;
    }
    Ok(tally.close("checked"))
}
