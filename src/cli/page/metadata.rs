//! What a page takes from its front matter.

use std::collections::HashMap;
use std::rc::Rc;

use crate::{Document, Kind};
use saphyr_parser::{Event, Marker, Parser, ScalarStyle};
use toml::de::{DeTable, DeValue};

use super::title::on_one_line;

#[derive(Default)]
pub(super) struct Metadata {
    pub(super) title: Option<String>,
    pub(super) description: Option<String>,
    pub(super) lang: Option<String>,
}

/// A line of the front matter and a character in it, both from 0, and what is wrong there.
type Mistake = (usize, usize, String);

impl Metadata {
    /// With a warning and its offset if the front matter is not valid. What was read before the
    /// mistake still counts.
    pub(super) fn of(document: &Document<'_>) -> (Self, Option<(usize, String)>) {
        let mut metadata = Self::default();
        let Some(node) = document.root().first_child().filter(|it| it.kind() == Kind::FrontMatter)
        else {
            return (metadata, None);
        };
        let text = node.value().unwrap_or_default();
        let (language, read) = match node.language() {
            Some("toml") => ("TOML", metadata.read_toml(text)),
            _ => ("YAML", metadata.read_yaml(text)),
        };
        for field in [&mut metadata.title, &mut metadata.description, &mut metadata.lang] {
            field.take_if(|text| text.is_empty());
        }
        let warning = read.err().map(|(line, column, why)| {
            let offset = offset_of(document.source(), line + 1, column);
            (offset, format!("the front matter is not valid {language}: {why}"))
        });
        (metadata, warning)
    }

    /// The first value of a key counts.
    fn set(&mut self, key: &str, value: &str) {
        let field = match key {
            "title" => &mut self.title,
            "description" => &mut self.description,
            "lang" => &mut self.lang,
            _ => return,
        };
        field.get_or_insert_with(|| on_one_line(&value.replace(char::is_control, " ")));
    }

    fn read_toml(&mut self, text: &str) -> Result<(), Mistake> {
        let table = DeTable::parse(text).map_err(|error| {
            let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
            let line = before.rsplit('\n').next().unwrap_or_default();
            (before.matches('\n').count(), line.chars().count(), error.message().to_owned())
        })?;
        for (key, value) in table.get_ref() {
            match value.get_ref() {
                DeValue::String(string) => self.set(key.get_ref(), string),
                DeValue::Array(_) | DeValue::Table(_) => {}
                _ => self.set(key.get_ref(), &text[value.span()]),
            }
        }
        Ok(())
    }

    /// Events build no tree, so neither aliases nor depth can cost more than their text.
    fn read_yaml(&mut self, text: &str) -> Result<(), Mistake> {
        let mistake =
            |at: &Marker, why: &str| (at.line().saturating_sub(1), at.col(), why.to_owned());
        let mut anchored = HashMap::<usize, Rc<str>>::new();
        // The key of the top mapping whose value comes next.
        let (mut depth, mut key) = (0, None::<Rc<str>>);
        for event in Parser::new_from_str(text) {
            let (event, span) = event.map_err(|error| mistake(error.marker(), error.info()))?;
            // What is no text, as a list is not, counts as empty.
            let finished = match event {
                Event::Scalar(value, ScalarStyle::Plain, ..) if is_null(&value) => Rc::default(),
                Event::Scalar(..) | Event::SequenceStart(..) if depth == 0 => {
                    return Err(mistake(&span.start, "it needs lines of `key: value`"));
                }
                Event::Scalar(value, _, anchor, _) => {
                    anchored.entry(anchor).insert_entry(value.into()).get().clone()
                }
                Event::Alias(anchor) => anchored.get(&anchor).cloned().unwrap_or_default(),
                Event::MappingStart(..) | Event::SequenceStart(..) => {
                    depth += 1;
                    continue;
                }
                Event::MappingEnd | Event::SequenceEnd => {
                    depth -= 1;
                    Rc::default()
                }
                _ => continue,
            };
            if depth == 1 {
                match key.take() {
                    Some(key) => self.set(&key, &finished),
                    None => key = Some(finished),
                }
            }
        }
        Ok(())
    }
}

fn is_null(plain_scalar: &str) -> bool {
    matches!(plain_scalar, "" | "~" | "null" | "Null" | "NULL")
}

/// `line` and `column` count from 0.
fn offset_of(source: &str, line: usize, column: usize) -> usize {
    let ends_line = |&(at, end): &(usize, &str)| end == "\n" || !source[at..].starts_with("\r\n");
    let last_end = source.match_indices(['\n', '\r']).filter(ends_line).take(line).last();
    let start = last_end.map_or(0, |(at, _)| at + 1);
    start + source[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
}
