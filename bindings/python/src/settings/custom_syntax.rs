//! Reads the `CustomStyle`s and `CustomWord`s of the keyword `custom_syntax`.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use spanmark::CustomSyntax;

use super::keyword::Keyword;

pub(super) fn all(keyword: &Keyword<'_>) -> PyResult<Vec<CustomSyntax>> {
    let read = |item: &Bound<'_, PyAny>| {
        one(item.cast().map_err(|_| keyword.wrong_type("made of dict", item))?)
    };
    keyword.items("a list")?.iter().map(read).collect()
}

fn one(fields: &Bound<'_, PyDict>) -> PyResult<CustomSyntax> {
    let [mut name, mut open, mut close, mut sigil, mut tag, mut url] = [const { None }; 6];
    let mut digits = None;
    for (key, value) in fields {
        let field = Keyword { name: key.extract()?, value };
        let text = || field.text().map(|text| Some(String::from(&*text)));
        match &*field.name {
            "name" => name = text()?,
            "open" => open = text()?,
            "close" => close = text()?,
            "sigil" => sigil = text()?,
            "digits" => digits = Some(field.flag()?),
            "tag" => tag = text()?,
            "url" => url = text()?,
            key => return Err(misshapen(&format!("has no key '{key}'"))),
        }
    }
    let syntax = match (name, open, close, sigil, digits) {
        (Some(name), Some(open), Some(close), None, None) => CustomSyntax::style(name, open, close),
        (Some(name), None, None, Some(sigil), Some(true)) => CustomSyntax::number(name, sigil),
        (Some(name), None, None, Some(sigil), _) => CustomSyntax::word(name, sigil),
        _ => return Err(misshapen("needs a 'name', and either 'open' and 'close' or a 'sigil'")),
    };
    let syntax = tag.into_iter().fold(syntax, CustomSyntax::tag);
    Ok(url.into_iter().fold(syntax, CustomSyntax::url))
}

fn misshapen(reason: &str) -> PyErr {
    PyTypeError::new_err(format!("an item of custom_syntax {reason}"))
}
