//! How the user wants files to be read.

use encoding_rs::Encoding;

use crate::{Dialect, Extension, Options, Unit};

/// What flags and the environment choose. A `spanmark.toml` fills in what they leave open.
#[derive(Clone, Default)]
pub(crate) struct Reading {
    pub(crate) dialect: Option<Dialect>,
    pub(crate) extensions: Vec<Extension>,
    pub(crate) allow_html: bool,
    pub(crate) no_config: bool,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) units: Option<Unit>,
    pub(crate) max_size: Option<usize>,
    pub(crate) max_depth: Option<usize>,
    pub(crate) max_expansion: Option<usize>,
}

impl Reading {
    #[cfg(feature = "cli")]
    pub(crate) fn dialect(&self) -> Dialect {
        self.dialect.unwrap_or_default()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn may_have_syntax_errors(&self) -> bool {
        self.options(self.dialect()).rules.mdx
    }

    /// What the columns in messages and findings count.
    #[cfg(feature = "cli")]
    pub(crate) fn message_unit(&self) -> Unit {
        self.units.unwrap_or(Unit::Chars)
    }

    pub(crate) fn max_size(&self) -> usize {
        self.max_size.unwrap_or(Options::DEFAULT_MAX_SIZE).min(Options::LARGEST_MAX_SIZE)
    }

    /// If nobody has chosen a dialect: where Sanemark and GitHub first read `text` differently, and how.
    /// Formatting it in the wrong one would damage it.
    #[cfg(feature = "cli")]
    pub(crate) fn doubt(&self, text: &str) -> Option<(Option<usize>, String)> {
        if self.dialect.is_some() {
            return None;
        }
        let [own, github] = [self.dialect(), Dialect::Gfm]
            .map(|dialect| self.options(dialect).extension(Extension::FrontMatter));
        match crate::check(text, &own, &github) {
            Ok(findings) => {
                findings.first().map(|it| (Some(it.span().start()), it.message().into()))
            }
            Err(error) => (crate::parse(text, &own).is_ok())
                .then(|| (None, format!("it cannot be compared with gfm's reading ({error})"))),
        }
    }

    pub(crate) fn options(&self, dialect: Dialect) -> Options {
        let options = Options::new(dialect).allow_html(self.allow_html).max_size(self.max_size());
        let options = self.extensions.iter().copied().fold(options, Options::extension);
        let options = self.units.into_iter().fold(options, Options::units);
        let options = self.max_depth.into_iter().fold(options, Options::max_depth);
        self.max_expansion.into_iter().fold(options, Options::max_expansion)
    }
}
