//! Reads the values of flags: names, sizes and encodings.

use crate::{Bullet, Dialect, EmphasisMarker, Extension, Numbering, TableStyle, Unit};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use encoding_rs::Encoding;

/// Something that a flag or `spanmark.toml` picks by name.
pub(crate) trait Choice: Copy + PartialEq + Send + Sync + 'static {
    const NOUN: &str;
    const ALL: &[Self];
    const ALIASES: &[(Self, &str)];

    fn name(self) -> &'static str;

    fn aliases(self) -> impl Iterator<Item = &'static str> {
        Self::ALIASES.iter().filter(move |(value, _)| *value == self).map(|(_, alias)| *alias)
    }

    /// Letter case does not matter.
    fn named(given: &str) -> Option<Self> {
        let is_given = |name: &str| name.eq_ignore_ascii_case(given);
        Self::ALL.iter().copied().find(|it| is_given(it.name()) || it.aliases().any(is_given))
    }

    /// A parser that lists the valid names in help, in completions and after a mistake.
    fn parser() -> impl TypedValueParser<Value = Self> {
        let possible = |it: &Self| PossibleValue::new(it.name()).aliases(it.aliases());
        PossibleValuesParser::new(Self::ALL.iter().map(possible))
            .try_map(|name| Self::named(&name).ok_or("unknown name"))
    }
}

/// Each row has a type, what a message calls it, and the aliases of its values.
macro_rules! choices {
    ($($type:ty: $noun:literal $(, $value:ident = $alias:literal)*;)*) => {$(
        impl Choice for $type {
            const NOUN: &str = $noun;
            const ALL: &[Self] = Self::ALL;
            const ALIASES: &[(Self, &str)] = &[$((Self::$value, $alias)),*];

            fn name(self) -> &'static str {
                self.name()
            }
        }
    )*};
}

choices! {
    Dialect: "dialect";
    // The aliases are cmark-gfm's names.
    Extension: "extension", Tables = "table", Autolinks = "autolink", TaskLists = "tasklist";
    Unit: "unit";
    // A word needs no quotes in a shell.
    Bullet: "bullet", Dash = "dash", Asterisk = "asterisk", Plus = "plus";
    EmphasisMarker: "emphasis marker", Asterisk = "asterisk", Underscore = "underscore";
    Numbering: "numbering";
    TableStyle: "table style";
}

pub(super) fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(label.as_bytes())
        .ok_or("expected a WHATWG label, such as utf-16le, windows-1252 or shift_jis")
}

pub(super) fn size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str =
        "expected a number of bytes, or one with a suffix: KiB, MiB, GiB, kB, MB or GB";
    let (number, suffix) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let unit: u32 = match suffix.trim().to_ascii_lowercase().as_str() {
        "" | "b" => 1,
        "k" | "kib" => 1 << 10,
        "m" | "mib" => 1 << 20,
        "g" | "gib" => 1 << 30,
        "kb" => 1_000,
        "mb" => 1_000_000,
        "gb" => 1_000_000_000,
        _ => return Err(EXPECTED),
    };
    number.parse::<f64>().map(|number| (number * f64::from(unit)) as usize).map_err(|_| EXPECTED)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("12", Some(12))]
    #[case("2KiB", Some(2048))]
    #[case("1.5 mib", Some(3 << 19))]
    #[case("1MB", Some(1_000_000))]
    #[case("MiB", None)]
    #[case("-1", None)]
    #[case("1 furlong", None)]
    fn sizes(#[case] text: &str, #[case] expected: Option<usize>) {
        assert_eq!(size(text).ok(), expected);
    }
}
