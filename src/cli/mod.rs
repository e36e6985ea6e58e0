//! The `spanmark` command: its arguments, its messages and its process. It is a part of the library so
//! that the Python package can bring it without a second copy of the engine.

mod args;
mod commands;
mod input;
mod lsp;
mod message;
mod output;
mod page;
mod process;
mod site;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches};

use crate::{Disk, Project};
use args::{Cli, Command, Convert, misuse};
use commands::{check, conversion, fmt, init, links, lint, view};
use message::{Failure, Fallible, Status};
use process::threads;

/// Runs the command, once in a process, and returns its exit status. The first of `args` is its name.
pub fn main(args: impl IntoIterator<Item = OsString>) -> u8 {
    let mut command = Cli::command();
    if std::env::var_os("SPANMARK_DIALECT").is_some_and(|dialect| dialect.is_empty()) {
        command = command.mut_arg("dialect", |dialect| dialect.env(None));
    }
    let cli =
        (command.try_get_matches_from(args).and_then(|matches| Cli::from_arg_matches(&matches)))
            .unwrap_or_else(|error| misuse::with_subcommand_tip(error, &Cli::command()).exit());
    run(&cli).unwrap_or_else(|failure| failure.report()) as u8
}

/// Removes the temporary files, says that memory has run out, and returns the exit status. It
/// allocates nothing. Any other thread that calls it waits for good, so the message is printed once.
pub fn report_exhausted_memory() -> u8 {
    const MESSAGE: &[u8] =
        b"error: out of memory; allow the command more, or refuse inputs this large with --max-size\n";
    output::temporary::remove_all_and_allow_no_more();
    #[cfg(unix)]
    let _ = rustix::io::write(rustix::stdio::stderr(), MESSAGE);
    #[cfg(not(unix))]
    let _ = std::io::Write::write_all(&mut std::io::stderr(), MESSAGE);
    Status::Error as u8
}

fn run(Cli { command, convert, flags }: &Cli) -> Fallible<Status> {
    if command.is_some() && *convert != Convert::default() {
        return Err(Failure::new(
            "the options for converting do not apply to a subcommand; see --help",
        ));
    }
    flags.jobs.into_iter().for_each(threads::request);
    let project = Project::new(Disk, input::working_folder()).choosing(flags.reading());
    let mut generated = Vec::new();
    match command {
        None => return conversion::run(convert, project),
        Some(Command::Fmt(args)) => return fmt::run(args, &project),
        Some(Command::Check(args)) => return check::run(args, &project),
        Some(Command::Links(args)) => return links::run(args, &project),
        Some(Command::View(args)) => return view::run(args, &project),
        Some(Command::Lint(args)) => return lint::run(args, project),
        Some(Command::Lsp { .. }) => return lsp::run(&project),
        Some(Command::Init { folder }) => return init::run(folder.as_deref(), &project),
        Some(Command::Completions { shell }) => {
            clap_complete::generate(*shell, &mut Cli::command(), "spanmark", &mut generated)
        }
        Some(Command::Man) => man_page(&mut generated)
            .map_err(|error| Failure::io("the man page", "write it", &error))?,
    }
    output::print(&generated).map(|()| Status::Success)
}

/// One page, with a section for the options of each subcommand that has some.
fn man_page(out: &mut Vec<u8>) -> std::io::Result<()> {
    let command = Cli::command().disable_help_subcommand(true);
    clap_mangen::Man::new(command.clone()).render(out)?;
    for subcommand in
        command.get_subcommands().filter(|subcommand| subcommand.get_opts().next().is_some())
    {
        let mut options = Vec::new();
        clap_mangen::Man::new(subcommand.clone()).render_options_section(&mut options)?;
        let heading = format!(".SH \"OPTIONS OF {}\"", subcommand.get_name().to_uppercase());
        out.extend(String::from_utf8_lossy(&options).replace(".SH OPTIONS", &heading).bytes());
    }
    Ok(())
}
