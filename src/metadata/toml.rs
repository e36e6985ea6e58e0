//! TOML as [`Data`].

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::{DEEPEST, Data, Parsed};

pub(super) fn parse(text: &str) -> Parsed {
    let mut parsed = Parsed { data: Data::Map([].into()), ..Parsed::default() };
    match DeTable::parse(text) {
        Ok(table) => parsed.data = map(table.get_ref(), text, 1, &mut parsed.too_large),
        Err(error) => {
            parsed.mistake = Some((error.span().unwrap_or_default().start, error.message().into()))
        }
    }
    parsed
}

/// The entries as the text has them.
pub(crate) fn in_order<'t, 'a>(
    table: &'t DeTable<'a>,
) -> Vec<(&'t Spanned<DeString<'a>>, &'t Spanned<DeValue<'a>>)> {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries
}

fn map(table: &DeTable<'_>, text: &str, depth: usize, too_large: &mut Option<usize>) -> Data {
    let entries = in_order(table).into_iter();
    let entries =
        entries.map(|(key, it)| ((**key.get_ref()).into(), data(it, text, depth, too_large)));
    Data::Map(entries.collect())
}

fn data(
    value: &Spanned<DeValue<'_>>,
    text: &str,
    depth: usize,
    too_large: &mut Option<usize>,
) -> Data {
    let typed = || text[value.span()].into();
    match value.get_ref() {
        DeValue::Array(_) | DeValue::Table(_) if depth == DEEPEST => {
            too_large.get_or_insert(value.span().start);
            Data::Null
        }
        DeValue::Array(items) => {
            Data::List(items.iter().map(|it| data(it, text, depth + 1, too_large)).collect())
        }
        DeValue::Table(table) => map(table, text, depth + 1, too_large),
        DeValue::String(string) => Data::Text((**string).into()),
        DeValue::Boolean(truth) => Data::Bool(*truth, typed()),
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .map_or_else(|_| Data::Text(typed()), |it| Data::Integer(it, typed())),
        DeValue::Float(number) => Data::Float(number.as_str().parse().unwrap_or(f64::NAN), typed()),
        DeValue::Datetime(_) => Data::Text(typed()),
    }
}
