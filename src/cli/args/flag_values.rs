//! Reads the values of flags: names, sizes and encodings.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use encoding_rs::Encoding;

use crate::project::config::choice::Choice;

/// A parser that lists the valid names in help, in completions and after a mistake.
pub(crate) fn choice<T: Choice>() -> impl TypedValueParser<Value = T> {
    let possible = |it: &T| PossibleValue::new(it.name()).aliases(it.aliases());
    PossibleValuesParser::new(T::ALL.iter().map(possible))
        .try_map(|name| T::named(&name).ok_or("unknown name"))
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
