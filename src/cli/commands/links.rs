//! `spanmark links`.

use crate::Project;
use crate::cli::args::Links;
use crate::cli::input::discovery::{Excluded, pages_of};
use crate::cli::message::listing::{self, Found};
use crate::cli::message::{Fallible, Status};
use crate::cli::process::batch::Tally;
use crate::rules::without_disabled;

pub(crate) fn run(args: &Links, project: &Project) -> Fallible<Status> {
    let mut tally = Tally::default();
    let pages = pages_of(&args.paths, Excluded::Skip, project, &mut tally)?;
    listing::print_all(&pages, args.format, tally, |page| {
        let source = page.input.read()?;
        let document = source.parse(&project.options(&page.input.file)?)?;
        let findings = without_disabled(&document, project.link_findings(&document, page.origin()));
        Ok(Found { source, findings })
    })
}
