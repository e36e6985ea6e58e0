//! The command line. Help, completions and the man page all come from these definitions.

pub(crate) mod flag_values;
pub(crate) mod linting;
pub(crate) mod misuse;
pub(crate) mod tidying;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use crate::{Dialect, Extension, Options, Unit};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use encoding_rs::Encoding;

use crate::project::Reading;
use flag_values::{choice, encoding, size};
use tidying::Tidying;

const EXAMPLES: &str = "\
Examples:
  spanmark notes.md                            Sanemark to HTML, safe for strangers' input
  spanmark -d github -s README.md -o out.html  GitHub's Markdown to a whole page
  spanmark -d github -s docs -o site           A folder to a site
  spanmark -t tree notes.md                    Every node, with its position
  spanmark fmt -d github --write docs          Tidy files in place
  spanmark check notes.md                      Where would GitHub read it differently?
  spanmark links docs                          Which links lead nowhere?
  some-model | spanmark view                   Show an answer in the terminal as it arrives
  spanmark lint --fix docs                     Find mistakes, and mend the plain ones

A spanmark.toml in or above a file's folder sets `dialect`, `extensions`, `exclude`, and the
tables [fmt], [links] and [lint]. Flags win over it, and `spanmark init` writes one.

Exit status: 0 on success; 1 for findings, or files that are not tidy; 2 for an error.";

/// Convert, format and check Markdown: Sanemark, CommonMark, GitHub's dialect and MDX
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) convert: Convert,
    #[command(flatten)]
    pub(crate) flags: ReadingFlags,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Print Markdown in its tidy form, or in another dialect
    Fmt(Fmt),
    /// Show where another dialect reads the files differently
    Check(Check),
    /// Find broken links to files, pictures and anchors, without using the network
    Links(Links),
    /// Show Markdown in the terminal, and piped Markdown as it arrives
    View(View),
    /// Find what will not look as its author meant, broken links among it
    Lint(linting::Lint),
    /// Serve an editor through the Language Server Protocol, on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Write a spanmark.toml that reads Markdown as the project's site generator does
    Init {
        /// The project's folder [default: the working folder]
        #[arg(value_hint = ValueHint::DirPath)]
        folder: Option<PathBuf>,
    },
    /// Print a shell's completion script
    Completions {
        /// The shell to complete for
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadingFlags {
    /// The kind of Markdown; github reads a file as github.com does [default: sanemark, but
    /// github for `links`, `lint`, `lsp` and `view`, and chat for what is piped to `view`]
    #[arg(short, long, global = true, env = "SPANMARK_DIALECT", value_parser = choice::<Dialect>(), ignore_case = true)]
    #[arg(visible_short_alias = 'f', visible_alias = "from")]
    pub(crate) dialect: Option<Dialect>,
    /// Add extensions to the dialect (repeat it, or separate them with commas)
    #[arg(short, long, global = true, value_name = "NAME", value_delimiter = ',', value_parser = choice::<Extension>(), ignore_case = true)]
    pub(crate) extension: Vec<Extension>,
    /// Curl quotes, and make dashes and ellipses: the same as -e smart
    #[arg(long, global = true)]
    smart: bool,
    /// Pass raw HTML and every URL through: for trusted input only
    #[arg(long, global = true, visible_alias = "unsafe")]
    pub(crate) allow_html: bool,
    /// Ignore every spanmark.toml
    #[arg(long, global = true)]
    pub(crate) no_config: bool,
    /// The encoding of input without a byte-order mark, as a WHATWG label [default: utf-8]
    #[arg(long, global = true, value_name = "LABEL", value_parser = encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// The unit that columns are counted in [default: by format]
    #[arg(long, global = true, value_name = "UNIT", value_parser = choice::<Unit>(), ignore_case = true)]
    pub(crate) units: Option<Unit>,
    /// The number of threads [default: one for each core]
    #[arg(short, long, global = true, value_name = "N")]
    pub(crate) jobs: Option<NonZeroUsize>,
    /// The largest input, in bytes or with a suffix such as MiB, up to 1GiB [default: 256MiB]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    max_size: Option<usize>,
    /// The deepest nesting of blocks and inlines [default: 1000]
    #[arg(long, global = true, value_name = "N", help_heading = "Limits")]
    max_depth: Option<usize>,
    /// The most output that reused definitions and padded table cells may add [default: the larger
    /// of 16MiB and 16 times the input]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    max_expansion: Option<usize>,
}

#[derive(Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Converting")]
pub(crate) struct Convert {
    /// Files or folders to convert; with none, or with `-`, standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::AnyPath, help_heading = None)]
    pub(crate) files: Vec<PathBuf>,
    /// Write to this file, or for folders, into this folder
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(crate) output: Option<PathBuf>,
    /// The output format
    #[arg(short, long, value_name = "FORMAT", value_enum, default_value_t, ignore_case = true)]
    pub(crate) to: Format,
    /// Write a whole HTML page, with a title and a style sheet
    #[arg(short, long)]
    pub(crate) standalone: bool,
    /// The page's title [default: that of its front matter, its first heading, or the file's name]
    #[arg(long, value_name = "TEXT", requires = "standalone")]
    pub(crate) title: Option<String>,
    /// Link this style sheet in place of the built-in one
    #[arg(long, value_name = "URL", requires = "standalone")]
    pub(crate) css: Option<String>,
    /// Keep the raw HTML that GitHub keeps, and drop scripts, styles and handlers
    #[arg(long, conflicts_with = "allow_html", alias = "sanitise")]
    pub(crate) sanitize: bool,
    /// Colour fenced code, with classes [default: with --standalone]
    #[arg(long, overrides_with = "no_highlight")]
    highlight: bool,
    /// Leave code uncoloured in a whole page
    #[arg(long)]
    no_highlight: bool,
    /// Write formulas as MathML, which needs no script [default: with --standalone]
    #[arg(long, overrides_with = "no_mathml")]
    pub(crate) mathml: bool,
    /// Leave formulas as TeX in a whole page
    #[arg(long)]
    no_mathml: bool,
    /// Add a linked table of contents
    #[arg(long)]
    pub(crate) toc: bool,
    /// Give headings ids, as GitHub does [default: with --standalone or --toc]
    #[arg(long)]
    heading_ids: bool,
    /// Start the ids of headings and footnotes with this text
    #[arg(long, value_name = "TEXT")]
    pub(crate) id_prefix: Option<String>,
    /// Write each line ending in a paragraph as a line break
    #[arg(long)]
    hardbreaks: bool,
    /// Add source positions to HTML and XML
    #[arg(long)]
    sourcepos: bool,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Html,
    Json,
    Xml,
    Tree,
    Text,
    Markdown,
}

#[derive(Args)]
pub(crate) struct Fmt {
    /// Files or folders; with none, or with `-`, standard input
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(crate) paths: Vec<PathBuf>,
    /// Rewrite the files in place
    #[arg(short, long, conflicts_with = "check")]
    pub(crate) write: bool,
    /// Show a diff, and exit with 1 if anything would change
    #[arg(long)]
    pub(crate) check: bool,
    /// Migrate to this dialect, so that readers see the same page
    #[arg(long, value_name = "DIALECT", value_parser = choice::<Dialect>(), ignore_case = true)]
    pub(crate) into: Option<Dialect>,
    /// Write the nearest form of what that dialect cannot say, and list it
    #[arg(long, requires = "into")]
    pub(crate) lossy: bool,
    #[command(flatten)]
    pub(crate) tidying: Tidying,
}

#[derive(Args)]
pub(crate) struct Check {
    /// Files or folders; with none, or with `-`, standard input
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(crate) paths: Vec<PathBuf>,
    /// The dialect to compare with [default: gfm for a Sanemark, and otherwise sanemark]
    #[arg(long, value_name = "DIALECT", value_parser = choice::<Dialect>(), ignore_case = true)]
    pub(crate) against: Option<Dialect>,
    /// How findings are printed
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: Style,
}

#[derive(Args)]
pub(crate) struct Links {
    /// Files or folders; with none, or with `-`, standard input
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(crate) paths: Vec<PathBuf>,
    /// How findings are printed
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub(crate) format: Style,
}

#[derive(Args)]
pub(crate) struct View {
    /// The file to show; with none, or with `-`, standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, default_value = "-", hide_default_value = true)]
    pub(crate) file: PathBuf,
    /// The columns to wrap at [default: the terminal's, or else 80]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(i64::from(crate::terminal::Format::NARROWEST)..))]
    pub(crate) width: Option<u16>,
    /// When to use colours, styles and clickable links
    #[arg(long, value_name = "WHEN", value_enum, default_value_t, ignore_case = true)]
    pub(crate) color: clap::ColorChoice,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(crate) enum Style {
    /// With the source line underlined
    #[default]
    Human,
    /// One line each
    Short,
    /// One array of objects
    Json,
    /// Annotations for GitHub Actions
    Github,
}

impl ReadingFlags {
    pub(crate) fn reading(&self) -> Reading {
        let smart = self.smart.then_some(Extension::Smart);
        Reading {
            dialect: self.dialect,
            extensions: self.extension.iter().copied().chain(smart).collect(),
            allow_html: self.allow_html,
            no_config: self.no_config,
            encoding: self.encoding,
            units: self.units,
            max_size: self.max_size,
            max_depth: self.max_depth,
            max_expansion: self.max_expansion,
        }
    }
}

impl Convert {
    pub(crate) fn has_heading_ids(&self) -> bool {
        self.heading_ids || self.toc || self.standalone
    }

    pub(crate) fn options(&self, reading: &Reading) -> Options {
        let options = reading.options(reading.dialect());
        (if self.standalone { options.extension(Extension::FrontMatter) } else { options })
            .heading_ids(self.has_heading_ids())
            .id_prefix(self.id_prefix.clone().unwrap_or_default())
            .sanitize(self.sanitize)
            .highlight(self.highlight || self.standalone && !self.no_highlight)
            .mathml(self.mathml || self.standalone && !self.no_mathml)
            .hardbreaks(self.hardbreaks)
            .sourcepos(self.sourcepos)
    }
}

impl Format {
    /// What a sentence calls it.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Html => "HTML",
            Self::Json => "JSON",
            Self::Xml => "XML",
            Self::Tree | Self::Text => "plain text",
            Self::Markdown => "Markdown",
        }
    }

    pub(crate) fn file_extension(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Json => "json",
            Self::Xml => "xml",
            Self::Tree => "tree",
            Self::Text => "txt",
            Self::Markdown => "md",
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn the_definition_is_consistent() {
        Cli::command().debug_assert();
    }
}
