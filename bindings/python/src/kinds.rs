//! The names that Python knows kinds, parts and alignments by.

use std::sync::LazyLock;

use pyo3::PyResult;
use spanmark::{Alignment, Kind, Part};

use crate::errors::value_error;

/// Each variant's name in snake case, in the order of [`Kind::ALL`].
static KIND_NAMES: LazyLock<Vec<String>> =
    LazyLock::new(|| Kind::ALL.iter().map(|kind| snake_case(&format!("{kind:?}"))).collect());

const ALIGNMENTS: [(Alignment, &str); 3] =
    [(Alignment::Left, "left"), (Alignment::Center, "center"), (Alignment::Right, "right")];

const PARTS: [(Part, &str); 13] = [
    (Part::Destination, "destination"),
    (Part::Title, "title"),
    (Part::Label, "label"),
    (Part::Info, "info"),
    (Part::Body, "body"),
    (Part::Marker, "marker"),
    (Part::Checkbox, "checkbox"),
    (Part::Content, "content"),
    (Part::Name, "name"),
    (Part::Id, "id"),
    (Part::Attributes, "attributes"),
    (Part::Opening, "opening"),
    (Part::Closing, "closing"),
];

fn snake_case(camel_case: &str) -> String {
    let mut name = String::new();
    for letter in camel_case.chars() {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

fn kinds() -> impl Iterator<Item = (Kind, &'static str)> + Clone {
    Kind::ALL.iter().copied().zip(KIND_NAMES.iter().map(String::as_str))
}

fn name_in<T: PartialEq>(
    mut all: impl Iterator<Item = (T, &'static str)>,
    wanted: T,
) -> &'static str {
    all.find(|(value, _)| *value == wanted).map_or("other", |(_, name)| name)
}

fn value_in<T>(
    all: impl Iterator<Item = (T, &'static str)> + Clone,
    noun: &str,
    wanted: &str,
) -> PyResult<T> {
    all.clone().find(|&(_, name)| name == wanted).map(|(value, _)| value).ok_or_else(|| {
        let names: Vec<_> = all.map(|(_, name)| name).collect();
        value_error(format!("unknown {noun} {wanted:?}; choose from {}", names.join(", ")))
    })
}

pub(crate) fn kind_name(kind: Kind) -> &'static str {
    name_in(kinds(), kind)
}

pub(crate) fn kind_named(name: &str) -> PyResult<Kind> {
    value_in(kinds(), "kind", name)
}

pub(crate) fn hooked_kind_named(name: &str) -> PyResult<Kind> {
    value_in(kinds().filter(|&(kind, _)| kind != Kind::Document), "hook", name)
}

pub(crate) fn part_named(name: &str) -> PyResult<Part> {
    value_in(PARTS.into_iter(), "part", name)
}

pub(crate) fn alignment_name(alignment: Alignment) -> &'static str {
    name_in(ALIGNMENTS.into_iter(), alignment)
}

pub(crate) fn alignment_named(name: &str) -> PyResult<Alignment> {
    value_in(ALIGNMENTS.into_iter(), "alignment", name)
}
