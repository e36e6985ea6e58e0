//! The arguments of `spanmark lint`. The `[lint]` table of `spanmark.toml` has the same names.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::Style;
use super::flag_values::choice;
use crate::{Dialect, LintOptions, UnknownName};

#[derive(Args)]
pub(crate) struct Lint {
    /// Files or folders; with none, or with `-`, standard input
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(crate) paths: Vec<PathBuf>,
    /// Apply the safe fixes to the files, and report what is left
    #[arg(long)]
    pub(crate) fix: bool,
    /// How findings are printed
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: Style,
    /// Print a rule's page, or with no rule, list them all
    #[arg(long, value_name = "RULE", conflicts_with_all = ["paths", "fix"])]
    pub(crate) explain: Option<Option<String>>,
    /// Turn rules on, by our names or markdownlint's (repeat it, or separate them with commas)
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    enable: Vec<String>,
    /// Turn rules off
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    disable: Vec<String>,
    /// Also report what this dialect reads differently, as `check` does
    #[arg(long, value_name = "DIALECT", value_parser = choice::<Dialect>(), ignore_case = true)]
    against: Option<Dialect>,
}

impl Lint {
    /// `rules`, with each choice replaced that a flag makes.
    pub(crate) fn over(&self, rules: LintOptions) -> Result<LintOptions, UnknownName> {
        let rules = self.against.into_iter().fold(rules, LintOptions::against);
        let rules = self.enable.iter().try_fold(rules, |rules, name| rules.enable(name))?;
        self.disable.iter().try_fold(rules, |rules, name| rules.disable(name))
    }
}
