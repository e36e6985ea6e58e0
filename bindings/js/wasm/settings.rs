//! Builds the library's options from the names and values that `src/arguments.ts` has checked.

use std::str::FromStr;

use spanmark::{Dialect, FormatOptions, Options, Unit};

use crate::exchange::Request;
use crate::failure::Failure;

#[derive(Default)]
pub(crate) struct Settings(Vec<(String, String)>);

impl Settings {
    pub(crate) fn new(request: Request) -> Self {
        Self(request.pairs())
    }

    /// The dialect in the setting of this name, if that is set.
    pub(crate) fn dialect(&self, setting: &str) -> Result<Option<Dialect>, Failure> {
        Ok(self.values(setting).next().map(str::parse).transpose()?)
    }

    pub(crate) fn values(&self, setting: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(name, _)| name == setting).map(|(_, value)| value.as_str())
    }

    pub(crate) fn own_dialect(&self) -> Result<Dialect, Failure> {
        Ok(self.dialect("dialect")?.unwrap_or_default())
    }

    pub(crate) fn options(&self) -> Result<Options, Failure> {
        self.options_for(self.own_dialect()?)
    }

    pub(crate) fn options_for(&self, dialect: Dialect) -> Result<Options, Failure> {
        let defaults = Options::new(dialect).units(Unit::Utf16);
        self.0.iter().try_fold(defaults, |options, (name, value)| {
            Ok(match name.as_str() {
                "extensions" => options.extension(value.parse()?),
                "allowHtml" => options.allow_html(parsed(value)?),
                "headingIds" => options.heading_ids(parsed(value)?),
                "idPrefix" => options.id_prefix(value),
                "hardbreaks" => options.hardbreaks(parsed(value)?),
                "sourcepos" => options.sourcepos(parsed(value)?),
                "maxSize" => options.max_size(parsed(value)?),
                "maxDepth" => options.max_depth(parsed(value)?),
                "maxExpansion" => options.max_expansion(parsed(value)?),
                #[cfg(feature = "full")]
                "sanitize" => options.sanitize(parsed(value)?),
                #[cfg(feature = "full")]
                "mathml" => options.mathml(parsed(value)?),
                #[cfg(not(feature = "full"))]
                "sanitize" | "mathml" if parsed(value)? => {
                    return Err(Failure::invalid(format!("for {name}, import from spanmark/full")));
                }
                _ => options,
            })
        })
    }

    pub(crate) fn style(&self) -> Result<FormatOptions, Failure> {
        self.0.iter().try_fold(FormatOptions::new(), |style, (name, value)| {
            Ok(match name.as_str() {
                "wrap" => style.wrap(value.parse()?),
                "bullet" => style.bullet(value.parse()?),
                "emphasis" => style.emphasis(value.parse()?),
                "numbering" => style.numbering(value.parse()?),
                "listIndent" => style.list_indent(parsed(value)?),
                "tables" => style.tables(value.parse()?),
                _ => style,
            })
        })
    }
}

fn parsed<T: FromStr<Err: ToString>>(value: &str) -> Result<T, Failure> {
    value.parse().map_err(Failure::invalid)
}
