//! `spanmark check`.

use crate::Dialect;

use crate::Project;
use crate::cli::args::Check;
use crate::cli::input::Input;
use crate::cli::input::discovery::{Excluded, files_of};
use crate::cli::message::listing::{self, Found};
use crate::cli::message::{Fallible, Status};
use crate::cli::process::batch::Tally;

pub(crate) fn run(args: &Check, project: &Project) -> Fallible<Status> {
    let mut tally = Tally::default();
    let files = files_of(&args.paths, Excluded::Skip, project, &mut tally)?;
    listing::print_all(&files, args.format, tally, |input| check(input, args.against))
}

fn check(input: &Input, against: Option<Dialect>) -> Fallible<Found> {
    let (source, reading) = (input.read()?, input.reading());
    let against = against.unwrap_or(reading.dialect().counterpart());
    let (options, against) = (reading.options(reading.dialect()), reading.options(against));
    let findings = crate::check(&source.text, &options, &against)
        .map_err(|error| source.past_limit(&error))?;
    Ok(Found { source, findings })
}
