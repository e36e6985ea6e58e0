//! mdast, the tree that remark's tools read. It is written as it is walked, since a tree of JSON
//! values would be dropped by recursion.

use std::fmt::Write;

use serde_json::{Value as Json, json};

use super::mdast_data;

use crate::block::production::html::is_unclosed;
use crate::constructs::Holds;
use crate::inline::{ReferenceForm, unescaped};
use crate::text::position::mark_length;
use crate::text::unicode::label_key;
use crate::tree::{LinkForm, Value};
use crate::{Document, Event, Kind, LineIndex, Node, Part, Unit};

impl Document<'_> {
    /// The document as [mdast](https://github.com/syntax-tree/mdast) JSON on one line. Columns and
    /// offsets count UTF-16 units unless the options say otherwise.
    pub fn to_json(&self) -> String {
        let unit = self.options().units.unwrap_or(Unit::Utf16);
        let mut json = Mdast { out: String::new(), lines: LineIndex::new(self.source()), unit };
        let mut events = self.root().events();
        while let Some(event) = events.next() {
            match event {
                Event::Enter(node) => {
                    json.start(node);
                    if has_children(node.kind()) {
                        json.out.push_str(",\"children\":[");
                    } else {
                        json.end(node);
                        events.skip_node(node);
                    }
                }
                Event::Leave(node) => {
                    json.out.push(']');
                    json.end(node);
                }
            }
        }
        json.out + "\n"
    }
}

struct Mdast<'d> {
    out: String,
    lines: LineIndex<'d>,
    unit: Unit,
}

impl Mdast<'_> {
    fn start(&mut self, node: Node<'_>) {
        let comma = if node.previous_sibling().is_some() { "," } else { "" };
        self.out.extend([comma, "{\"type\":\"", name(node), "\""]);
        match node.record().value {
            Value::Heading { level, .. } => self.field("depth", level),
            Value::List(list) => {
                self.field("ordered", list.start().is_some());
                self.field("start", list.start());
                self.field("spread", list.spread);
            }
            Value::ListItem(item) => {
                self.field(
                    "spread",
                    item.spread && !node.parent().is_some_and(|list| list.is_tight()),
                );
                self.field("checked", item.checked);
            }
            Value::CodeBlock(_) => {
                let (info, language) = (node.info().unwrap_or_default(), node.language());
                let meta = info[language.map_or(0, str::len)..].trim_ascii_start();
                self.field("lang", language);
                self.field("meta", Some(meta).filter(|meta| !meta.is_empty()));
                self.field(
                    "value",
                    node.value().map(|code| code.strip_suffix('\n').unwrap_or(code)),
                );
            }
            Value::HtmlBlock(_) => self.field("value", html_block(node)),
            Value::Table(_) => {
                let columns = node.alignments().iter().map(|column| column.map(|it| it.name()));
                self.field("align", columns.collect::<Json>());
            }
            Value::MathBlock(_) => {
                self.field("meta", Json::Null);
                self.strings(node);
            }
            Value::Alert => self.field("alert", node.name()),
            Value::Container => {
                self.field("name", node.name());
                self.field("attributes", json!({}));
            }
            Value::Description => {
                self.field("spread", !node.parent().is_some_and(|list| list.is_tight()))
            }
            _ => self.strings(node),
        }
        if let Some(data) = mdast_data::of(node) {
            self.field("data", data);
        }
    }

    fn strings(&mut self, node: Node<'_>) {
        if let Some(value) = node.value() {
            self.field("value", value);
        }
        if let Some(label) = node.label() {
            self.field("identifier", label_key(label));
            let rules = &node.document().options().rules;
            self.field(
                "label",
                unescaped(indented_label(node).unwrap_or(label), rules, &mut String::new()),
            );
        }
        match node.link_form() {
            Some(LinkForm::Reference { form, .. }) => self.field(
                "referenceType",
                match form {
                    ReferenceForm::Full => "full",
                    ReferenceForm::Collapsed => "collapsed",
                    ReferenceForm::Shortcut => "shortcut",
                },
            ),
            Some(_) => {
                self.field("url", node.destination());
                self.field("title", node.title().filter(|title| !title.is_empty()));
            }
            None => {}
        }
        if node.kind() == Kind::Image {
            self.field(
                "alt",
                node.descendants().filter_map(|inner| inner.value()).collect::<String>(),
            );
        }
    }

    fn field(&mut self, name: &str, value: impl Into<Json>) {
        // Writing to a string cannot fail.
        let _ = write!(self.out, ",\"{name}\":{}", value.into());
    }

    fn end(&mut self, node: Node<'_>) {
        if let Some(span) = node.span() {
            let mark = mark_length(node.document().source());
            self.point(",\"position\":{\"start\":", span.start().max(mark), mark);
            self.point(",\"end\":", span.end(), mark);
            self.out.push('}');
        }
        self.out.push('}');
    }

    /// A byte-order mark is not counted, as in remark.
    fn point(&mut self, before: &str, offset: usize, mark: usize) {
        let position = self.lines.locate(offset, self.unit);
        let (line, column) = (position.line(), position.column());
        let offset = self.lines.count(offset, self.unit) - self.lines.count(mark, self.unit);
        let _ =
            write!(self.out, "{before}{{\"line\":{line},\"column\":{column},\"offset\":{offset}}}");
    }
}

/// In mdast, HTML that only the end of the document closes keeps the final line ending.
fn html_block(node: Node<'_>) -> String {
    let (document, html) = (node.document(), node.value().unwrap_or_default());
    let is_last = node.span().is_some_and(|span| &document.source()[span.end()..] == "\n");
    let is_open = is_last && is_unclosed(html, document.options().rules.html_blocks);
    format!("{html}{}", if is_open { "\n" } else { "" })
}

/// In mdast, a definition's label keeps the indentation of its lines.
fn indented_label(node: Node<'_>) -> Option<&str> {
    node.typed_span().filter(|_| node.parent() == Some(node.document().root()))?;
    Some(&node.document().source()[node.part(Part::Label)?]).filter(|label| !label.contains('\0'))
}

fn has_children(kind: Kind) -> bool {
    kind != Kind::Image && kind.construct().holds != Holds::Nothing
}

fn name(node: Node<'_>) -> &'static str {
    match node.kind() {
        Kind::FrontMatter if node.language() == Some("toml") => "toml",
        Kind::Link if node.label().is_some() => "linkReference",
        Kind::Image if node.label().is_some() => "imageReference",
        kind => kind.construct().json,
    }
}
