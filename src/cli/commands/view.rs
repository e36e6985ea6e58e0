//! `spanmark view`.

use std::io::{self, IsTerminal, Write};
use std::time::Instant;

use anstream::AutoStream;
use clap::ColorChoice;
use terminal_size::{Height, Width, terminal_size_of};

use crate::cli::args::View;
use crate::cli::input::arriving::Arriving;
use crate::cli::input::{Input, is_standard, name_of};
use crate::cli::message::{Failure, Fallible, Status};
use crate::terminal::{self, Format, Stream};
use crate::{Dialect, LiveError, Options, Project, ProjectError};

/// Of a terminal that does not tell its size, and the width of any other output.
const USUAL_SIZE: (Width, Height) = (Width(80), Height(24));
/// A long block is laid out anew for each frame, so a pause this many times as long follows a frame.
const PAUSE_PER_FRAME: u32 = 4;

pub(crate) fn run(args: &View, project: &Project) -> Fallible<Status> {
    let input = Input::new(args.file.clone(), project)?;
    let (reading, is_pipe) = (input.reading(), input.is_pipe());
    let dialect = reading.dialect.unwrap_or(if is_pipe { Dialect::Chat } else { Dialect::GitHub });
    let (options, format) = (terminal::allowing_html(reading.options(dialect)), format_of(args));
    // What is typed is echoed, and would be mixed up with what is shown.
    let is_typed = is_standard(&input.path) && io::stdin().is_terminal();
    if is_pipe && !is_typed {
        show_as_it_arrives(&input, &options, format)?;
    } else {
        let source = input.read()?;
        let document = crate::parse(&source.text, &options).map_err(|it| source.past_limit(&it))?;
        show(&terminal::render(&document, format))?;
    }
    Ok(Status::Success)
}

/// After a fault in the input, all that came before it is still shown.
fn show_as_it_arrives(input: &Input, options: &Options, format: Format) -> Fallible {
    let failure = |error| match error {
        LiveError::Limit(error) => ProjectError::past_limit(name_of(&input.path), &error).into(),
        error => Failure::new(error.to_string()),
    };
    let (mut arriving, mut stream) = (Arriving::open(input)?, Stream::new(options, format));
    let (mut due, mut refused) = (Instant::now(), None);
    while refused.is_none()
        && let Some(text) = arriving.next(due)
    {
        let start = Instant::now();
        let frame = stream.push(&text, draft_height(format));
        due = Instant::now() + start.elapsed() * PAUSE_PER_FRAME;
        match frame {
            Ok(frame) => show(&frame)?,
            Err(error) => refused = Some(failure(error)),
        }
    }
    show(&stream.finish().map_err(failure)?)?;
    refused.map_or_else(|| arriving.end(), Err)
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

/// How many rows the cursor can go back over. It is asked for each frame, as a window can be resized.
fn draft_height(format: Format) -> usize {
    let (Width(columns), Height(rows)) = screen_size();
    let has_cursor =
        io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
    if has_cursor && format.width <= columns.into() { usize::from(rows) - 1 } else { 0 }
}

fn show(text: &str) -> Fallible {
    // On Windows this has the console accept escape sequences.
    let mut out = AutoStream::always(io::stdout().lock());
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.map_err(|error| Failure::io("<stdout>", "write it", &error))
}
