//! `spanmark view`.

use std::io::{self, Write};

use anstream::AutoStream;
use clap::ColorChoice;
use terminal_size::{Height, Width, terminal_size_of};

use crate::cli::args::View;
use crate::cli::input::Input;
use crate::cli::message::{Failure, Fallible, Status};
use crate::terminal::{self, Format};
use crate::{Dialect, Project};

/// Of a terminal that does not tell its size, and the width of any other output.
const USUAL_SIZE: (Width, Height) = (Width(80), Height(24));

pub(crate) fn run(args: &View, project: &Project) -> Fallible<Status> {
    let input = Input::new(args.file.clone(), project)?;
    let (reading, is_pipe) = (input.reading(), input.is_pipe());
    let dialect = reading.dialect.unwrap_or(if is_pipe { Dialect::Chat } else { Dialect::GitHub });
    let (options, format) = (terminal::allowing_html(reading.options(dialect)), format_of(args));
    let source = input.read()?;
    let document = crate::parse(&source.text, &options).map_err(|it| source.refusal(&it))?;
    show(&terminal::render(&document, format)).map(|()| Status::Success)
}

fn format_of(args: &View) -> Format {
    let is_styled = match args.color {
        ColorChoice::Auto => AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never,
        choice => choice == ColorChoice::Always,
    };
    let (Width(columns), _) = screen_size();
    Format { width: args.width.unwrap_or(columns.max(Format::NARROWEST)).into(), is_styled }
}

fn screen_size() -> (Width, Height) {
    terminal_size_of(io::stdout()).unwrap_or(USUAL_SIZE)
}

fn show(text: &str) -> Fallible {
    // On Windows this has the console accept escape sequences.
    let mut out = AutoStream::always(io::stdout().lock());
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.map_err(|error| Failure::io("<stdout>", "write it", &error))
}
