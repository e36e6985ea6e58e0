//! YAML as [`Data`], by the core schema of YAML 1.2, with `<<` keys. It is built from the parser's
//! events, so depth needs no stack, and an alias shares its value.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use super::{DEEPEST, Data, Parsed};
use crate::{LineIndex, Position, Unit};

/// A value, with its measures as they are once its aliases are written out.
#[derive(Clone, Default)]
struct Measured {
    data: Data,
    size: usize,
    depth: usize,
}

/// A list or a map whose end has not come. A map's keys and values take turns.
struct Open {
    is_map: bool,
    anchor: usize,
    items: Vec<Measured>,
}

#[derive(Default)]
struct Builder {
    open: Vec<Open>,
    /// How many levels below the deepest allowed are open.
    skipped: usize,
    anchored: HashMap<usize, Measured>,
    /// What aliases may still add.
    allowance: usize,
    too_large: Option<Marker>,
}

pub(super) fn parse(text: &str) -> Parsed {
    let allowance = text.len().saturating_mul(16).max(1 << 20);
    let (mut builder, mut mistake) = (Builder { allowance, ..Builder::default() }, None);
    for event in Parser::new_from_str(text) {
        let event = event.map_err(|error| (*error.marker(), error.info().to_owned()));
        if let Err(error) = event.and_then(|(event, span)| builder.take(event, span.start)) {
            mistake = Some(error);
            break;
        }
    }
    let offset = |at: Marker| {
        let position = Position::new(at.line(), at.col() + 1);
        LineIndex::new(text).offset(position, Unit::Chars).unwrap_or(text.len())
    };
    Parsed {
        data: map(builder.open.first().map_or(&[], |top| &top.items)),
        mistake: mistake.map(|(at, why)| (offset(at), why)),
        too_large: builder.too_large.map(offset),
    }
}

impl Builder {
    /// The top map stays open, so that a mistake leaves the keys before it.
    fn take(&mut self, event: Event<'_>, at: Marker) -> Result<(), (Marker, String)> {
        let is_map = matches!(event, Event::MappingStart(..));
        match event {
            Event::Scalar(text, ScalarStyle::Plain, ..)
                if self.open.is_empty() && is_null(&text) => {}
            Event::Scalar(..) | Event::SequenceStart(..) if self.open.is_empty() => {
                return Err((at, "it needs lines of `key: value`".into()));
            }
            Event::MappingStart(..) | Event::SequenceStart(..) if self.open.len() == DEEPEST => {
                self.too_large.get_or_insert(at);
                self.skipped += 1;
            }
            Event::MappingStart(anchor, ..) | Event::SequenceStart(anchor, ..) => {
                self.open.push(Open { is_map, anchor, items: Vec::new() })
            }
            Event::MappingEnd | Event::SequenceEnd => self.close(),
            Event::Scalar(text, style, anchor, tag) => {
                let is_text =
                    style != ScalarStyle::Plain || tag.is_some_and(|it| it.suffix == "str");
                let data = if is_text { Data::Text((*text).into()) } else { plain(&text) };
                self.add(Measured { data, size: text.len() + 1, depth: 0 }, anchor);
            }
            Event::Alias(anchor) => {
                let mut value = self.anchored.get(&anchor).cloned().unwrap_or_default();
                if value.size > self.allowance || value.depth + self.open.len() > DEEPEST {
                    self.too_large.get_or_insert(at);
                    value = Measured::default();
                }
                self.allowance -= value.size;
                self.add(value, 0);
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self) {
        if self.skipped > 0 {
            self.skipped -= 1;
            return self.add(Measured::default(), 0);
        }
        let is_top = self.open.len() == 1;
        let Some(Open { is_map, anchor, items }) = self.open.pop_if(|_| !is_top) else { return };
        let size = 1 + items.iter().map(|item| item.size).sum::<usize>();
        let depth = 1 + items.iter().map(|item| item.depth).max().unwrap_or(0);
        let data = match is_map {
            true => map(&items),
            false => Data::List(items.into_iter().map(|item| item.data).collect()),
        };
        self.add(Measured { data, size, depth }, anchor);
    }

    /// `anchor` is 0 for a value that has none.
    fn add(&mut self, value: Measured, anchor: usize) {
        if anchor != 0 {
            self.anchored.insert(anchor, value.clone());
        }
        if let Some(parent) = self.open.last_mut().filter(|_| self.skipped == 0) {
            parent.items.push(value);
        }
    }
}

/// The first value of a key counts, and a map's own before those that `<<` brings.
fn map(keys_and_values: &[Measured]) -> Data {
    let (mut own, mut merged) = (Vec::new(), Vec::new());
    for [key, value] in keys_and_values.as_chunks().0 {
        match key.data.as_text() {
            Some("<<") => merged.extend(value.data.items().iter().flat_map(Data::entries).cloned()),
            key => own.push((Arc::from(key.unwrap_or_default()), value.data.clone())),
        }
    }
    let mut seen = HashSet::new();
    Data::Map(own.into_iter().chain(merged).filter(|(key, _)| seen.insert(key.clone())).collect())
}

fn is_null(text: &str) -> bool {
    matches!(text, "" | "~" | "null" | "Null" | "NULL")
}

/// What a scalar without quotes stands for.
fn plain(text: &str) -> Data {
    let typed = Arc::from(text);
    let in_radix = |prefix, radix| {
        let digits = text.strip_prefix(prefix).filter(|it| !it.starts_with(['+', '-']))?;
        i64::from_str_radix(digits, radix).ok()
    };
    let float = || match text {
        ".inf" | ".Inf" | ".INF" | "+.inf" | "+.Inf" | "+.INF" => Some(f64::INFINITY),
        "-.inf" | "-.Inf" | "-.INF" => Some(f64::NEG_INFINITY),
        ".nan" | ".NaN" | ".NAN" => Some(f64::NAN),
        // Rust would also read the words `inf` and `nan`.
        _ => text.parse().ok().filter(|_| text.contains(|c: char| c.is_ascii_digit())),
    };
    let integer = text.parse().ok().or_else(|| in_radix("0x", 16)).or_else(|| in_radix("0o", 8));
    match (text, integer) {
        _ if is_null(text) => Data::Null,
        ("true" | "True" | "TRUE", _) => Data::Bool(true, typed),
        ("false" | "False" | "FALSE", _) => Data::Bool(false, typed),
        (_, Some(number)) => Data::Integer(number, typed),
        _ => float().map_or(Data::Text(typed.clone()), |number| Data::Float(number, typed)),
    }
}
