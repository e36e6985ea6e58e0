//! Errors, notes and exit statuses.

mod annotation;
pub(crate) mod findings;
pub(crate) mod hint;
pub(crate) mod listing;

use std::fmt::Display;
use std::io::{self, Write};

pub(crate) use crate::terminal::printable;
use crate::{ProjectError, UnknownName};
use clap::builder::styling::{AnsiColor, Style};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Success = 0,
    Findings = 1,
    Error = 2,
}

#[derive(Debug)]
pub(crate) enum Failure {
    Message(String),
    /// Nobody is reading any more, which ends the command quietly.
    ClosedPipe,
}

pub(crate) type Fallible<T = ()> = Result<T, Failure>;

impl From<ProjectError> for Failure {
    fn from(error: ProjectError) -> Self {
        Self::Message(error.0)
    }
}

impl From<UnknownName> for Failure {
    fn from(error: UnknownName) -> Self {
        Self::Message(error.to_string())
    }
}

impl Failure {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::Message(message.into())
    }

    pub(crate) fn io(name: impl Display, action: &str, error: &io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Self::ClosedPipe;
        }
        ProjectError::io(name, action, error).into()
    }

    pub(crate) fn report(&self) -> Status {
        let Self::Message(message) = self else { return Status::Success };
        labelled("error", AnsiColor::Red, message);
        Status::Error
    }
}

pub(crate) fn warn(message: &str) {
    labelled("warning", AnsiColor::Yellow, message);
}

pub(crate) fn note(message: &str) {
    labelled("note", AnsiColor::Cyan, message);
}

fn labelled(label: &str, color: AnsiColor, message: &str) {
    let style = Style::new().bold().fg_color(Some(color.into()));
    to_stderr(&format!("{style}{label}:{style:#} {}\n", printable(message)));
}

/// Colour is dropped where it is not wanted. A failure has nowhere to be reported.
pub(crate) fn to_stderr(text: &str) {
    let _ = anstream::stderr().lock().write_all(text.as_bytes());
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
