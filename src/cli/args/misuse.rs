//! Points from a command line that another tool would take to the one that this tool takes.

use std::path::{Path, PathBuf};

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command};

use super::Format;
use crate::cli::message::{Failure, Fallible, warn};

/// What other tools call our subcommands.
const SYNONYMS: [(&str, &str); 1] = [("format", "fmt")];
/// The file extensions of formats that other converters pick by the output's name.
const UNWRITTEN: [&str; 9] = ["pdf", "doc", "docx", "odt", "rtf", "epub", "pptx", "tex", "latex"];

/// Replaces clap's tip for a flag that belongs to a subcommand which was not given.
pub(crate) fn with_subcommand_tip(mut error: clap::Error, command: &Command) -> clap::Error {
    let (ErrorKind::UnknownArgument, Some(ContextValue::String(flag))) =
        (error.kind(), error.get(ContextKind::InvalidArg))
    else {
        return error;
    };
    let is_flag = |arg: &Arg| {
        arg.get_long().is_some_and(|long| *flag == format!("--{long}"))
            || arg.get_short().is_some_and(|short| *flag == format!("-{short}"))
    };
    let owners = command.get_subcommands().filter(|it| it.get_arguments().any(is_flag));
    let uses: Vec<_> = owners.map(|it| format!("`spanmark {} {flag}`", it.get_name())).collect();
    if !uses.is_empty() {
        let tip = format!("it belongs to a subcommand: {}", uses.join(" or "));
        // Both are about a flag with a similar name, which is not the one meant.
        error.remove(ContextKind::SuggestedArg);
        error.remove(ContextKind::Usage);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

/// Refuses a first file that does not exist and has the name of another tool's subcommand.
pub(crate) fn refuse_synonym(files: &[PathBuf]) -> Fallible {
    let is_meant =
        |word: &str| files.first().is_some_and(|it| it.as_os_str() == word && !it.exists());
    SYNONYMS.iter().find(|(word, _)| is_meant(word)).map_or(Ok(()), |(word, subcommand)| {
        Err(Failure::new(format!(
            "{word}: there is no such file or subcommand; did you mean `spanmark {subcommand}`?"
        )))
    })
}

pub(crate) fn warn_of_misleading_name(output: &Path, format: Format) {
    let extension = output.extension().unwrap_or_default();
    if let Some(other) = UNWRITTEN.iter().find(|it| extension.eq_ignore_ascii_case(it)) {
        warn(&format!(
            "{}: this writes {}, not {}; --to lists the formats",
            output.display(),
            format.title(),
            other.to_uppercase()
        ));
    }
}
