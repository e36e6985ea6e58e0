//! Builds the library's options from the names and values that `src/arguments.ts` has checked.

use std::cell::OnceCell;
use std::str::FromStr;

use spanmark::{CustomSyntax, Dialect, FormatOptions, Options, Unit};

use crate::exchange::Request;
use crate::failure::Failure;

#[derive(Default)]
pub(crate) struct Settings {
    pairs: Vec<(String, String)>,
    options: OnceCell<Result<Options, Failure>>,
}

impl Settings {
    pub(crate) fn new(request: Request) -> Self {
        Self { pairs: request.pairs(), options: OnceCell::new() }
    }

    /// The dialect in the setting of this name, if that is set.
    pub(crate) fn dialect(&self, setting: &str) -> Result<Option<Dialect>, Failure> {
        Ok(self.values(setting).next().map(str::parse).transpose()?)
    }

    pub(crate) fn values(&self, setting: &str) -> impl Iterator<Item = &str> {
        self.pairs.iter().filter(move |(name, _)| name == setting).map(|(_, value)| value.as_str())
    }

    pub(crate) fn own_dialect(&self) -> Result<Dialect, Failure> {
        Ok(self.dialect("dialect")?.unwrap_or_default())
    }

    pub(crate) fn options(&self) -> Result<Options, Failure> {
        self.options.get_or_init(|| self.options_for(self.own_dialect()?)).clone()
    }

    pub(crate) fn options_for(&self, dialect: Dialect) -> Result<Options, Failure> {
        let defaults = Options::new(dialect).units(Unit::Utf16);
        let options = self.pairs.iter().try_fold(defaults, |options, (name, value)| {
            Ok::<_, Failure>(match name.as_str() {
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
        })?;
        // These come last, since they must not clash with any extension.
        let mut own = self.values("customSyntax").map(custom_syntax);
        own.try_fold(options, Options::custom_syntax).map_err(Failure::invalid)
    }

    pub(crate) fn style(&self) -> Result<FormatOptions, Failure> {
        self.pairs.iter().try_fold(FormatOptions::new(), |style, (name, value)| {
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

fn custom_syntax(spelled: &str) -> CustomSyntax {
    let words: Vec<_> = spelled.split('\0').collect();
    let get = |key| words.chunks(2).find(|pair| pair[0] == key).map(|pair| pair[1]);
    let [name, open, close] = ["name", "open", "close"].map(|key| get(key).unwrap_or_default());
    let syntax = match get("sigil") {
        None => CustomSyntax::style(name, open, close),
        Some(sigil) if get("digits") == Some("true") => CustomSyntax::number(name, sigil),
        Some(sigil) => CustomSyntax::word(name, sigil),
    };
    let syntax = get("tag").into_iter().fold(syntax, CustomSyntax::tag);
    get("url").into_iter().fold(syntax, CustomSyntax::url)
}

fn parsed<T: FromStr<Err: ToString>>(value: &str) -> Result<T, Failure> {
    value.parse().map_err(Failure::invalid)
}
