//! `spanmark check`.

use spanmark::Dialect;

use crate::args::Check;
use crate::config::Configs;
use crate::input::Input;
use crate::input::discovery::{Excluded, files_of};
use crate::message::findings::Report;
use crate::message::listing::{self, Found};
use crate::message::{Fallible, Status};
use crate::process::batch::Tally;

pub(crate) fn run(args: &Check, configs: &Configs) -> Fallible<Status> {
    let mut tally = Tally::default();
    let files = files_of(&args.paths, Excluded::Skip, configs, &mut tally)?;
    listing::print_all(&files, args.format, tally, |input| check(input, args.against))
}

fn check(input: &Input, against: Option<Dialect>) -> Fallible<Found> {
    let (source, reading) = (input.read()?, input.reading());
    let against = against.unwrap_or(reading.dialect().counterpart());
    let (options, against) = (reading.options(reading.dialect()), reading.options(against));
    let findings = spanmark::check(&source.text, &options, &against)
        .map_err(|error| source.refusal(&error))?;
    Ok(Found { source, reports: findings.iter().map(Report::from).collect() })
}
