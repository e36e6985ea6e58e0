//! mdast as JSON text. It is written as the tree is walked, since a tree of JSON values would be
//! dropped by recursion.

use std::fmt::Write;

use serde_json::Value as Json;

use super::MdastOutput;
use crate::text::position::mark_length;
use crate::{Document, LineIndex, Span, Unit};

impl Document<'_> {
    /// The document as [mdast](https://github.com/syntax-tree/mdast) JSON on one line. Columns and
    /// offsets count UTF-16 units unless the options say otherwise.
    pub fn to_json(&self) -> String {
        let mut json = JsonText {
            out: String::new(),
            lines: LineIndex::new(self.source()),
            unit: self.options().units.unwrap_or(Unit::Utf16),
            mark: mark_length(self.source()),
        };
        self.root().write_mdast(&mut json);
        json.out + "\n"
    }
}

struct JsonText<'d> {
    out: String,
    lines: LineIndex<'d>,
    unit: Unit,
    /// The length of the byte-order mark, which positions do not count, as in remark.
    mark: usize,
}

impl MdastOutput for JsonText<'_> {
    fn start_node(&mut self, name: &'static str) {
        let comma = if self.out.ends_with('}') { "," } else { "" };
        self.out.extend([comma, "{\"type\":\"", name, "\""]);
    }

    fn text(&mut self, key: &'static str, text: &str) {
        self.data(key, text.into());
    }

    fn data(&mut self, key: &'static str, value: Json) {
        // Writing to a string cannot fail.
        let _ = write!(self.out, ",\"{key}\":{value}");
    }

    fn start_list(&mut self, key: &'static str) {
        self.out.extend([",\"", key, "\":["]);
    }

    fn end_list(&mut self) {
        self.out.push(']');
    }

    fn end_node(&mut self, span: Option<Span>) {
        if let Some(span) = span {
            self.point(",\"position\":{\"start\":", span.start().max(self.mark));
            self.point(",\"end\":", span.end());
            self.out.push('}');
        }
        self.out.push('}');
    }
}

impl JsonText<'_> {
    fn point(&mut self, before: &str, offset: usize) {
        let position = self.lines.locate(offset, self.unit);
        let (line, column) = (position.line(), position.column());
        let offset = self.lines.count(offset, self.unit) - self.lines.count(self.mark, self.unit);
        let _ =
            write!(self.out, "{before}{{\"line\":{line},\"column\":{column},\"offset\":{offset}}}");
    }
}
