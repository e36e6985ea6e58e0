//! The shape of mdast, the tree that remark's tools read.

use std::borrow::Cow;

use serde_json::{Value as Json, json};

use super::{MdastOutput, mdast_data};

use crate::block::production::html::is_unclosed;
use crate::constructs::Holds;
use crate::inline::{ReferenceForm, unescaped};
use crate::text::unicode::label_key;
use crate::tree::{LinkForm, Value};
use crate::{Attribute, Event, Kind, Node, Notation, Part, Span};

impl Node<'_> {
    /// Hands the node and all that it holds to `output`, as mdast.
    #[doc(hidden)]
    pub fn write_mdast(&self, output: &mut impl MdastOutput) {
        let mut mdast = Mdast { output };
        let mut events = self.events();
        while let Some(event) = events.next() {
            match event {
                Event::Enter(node) => {
                    mdast.start(node);
                    if has_children(node.kind()) {
                        mdast.output.start_list("children");
                    } else {
                        mdast.output.end_node(node.span());
                        events.skip_node(node);
                    }
                }
                Event::Leave(node) => {
                    mdast.output.end_list();
                    mdast.output.end_node(span_with_label_brackets(node));
                }
            }
        }
    }

    /// Its `type` in mdast.
    #[doc(hidden)]
    pub fn mdast_type(&self) -> &'static str {
        name(*self)
    }
}

/// Every `type` that a node of a document can have in mdast, some more than once.
#[doc(hidden)]
pub fn mdast_types() -> impl Iterator<Item = &'static str> {
    let of_rows = Kind::ALL.iter().map(|kind| kind.construct().json);
    let of_elements = ["mdxJsxFlowElement", "mdxJsxTextElement", "footnote"];
    of_rows.chain(["toml", "linkReference", "imageReference"]).chain(of_elements)
}

struct Mdast<'o, Output> {
    output: &'o mut Output,
}

impl<Output: MdastOutput> Mdast<'_, Output> {
    fn start(&mut self, node: Node<'_>) {
        self.output.start_node(name(node));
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
                let meta = language
                    .and_then(|it| info.strip_prefix(it))
                    .unwrap_or(info)
                    .trim_ascii_start();
                self.text("lang", language);
                self.text("meta", Some(meta).filter(|meta| !meta.is_empty()));
                self.text(
                    "value",
                    node.value().map(|code| code.strip_suffix('\n').unwrap_or(code)),
                );
            }
            Value::HtmlBlock(_) => self.text("value", &*html_block(node)),
            Value::Table(_) => {
                let columns = node.alignments().iter().map(|column| column.map(|it| it.name()));
                self.field("align", columns.collect::<Json>());
            }
            Value::MathBlock(_) => {
                self.field("meta", Json::Null);
                self.strings(node);
            }
            Value::Alert => self.field("alert", node.name()),
            Value::Container | Value::LeafElement | Value::InlineElement => self.element(node),
            Value::Description => {
                self.field("spread", !node.parent().is_some_and(|list| list.is_tight()))
            }
            _ => self.strings(node),
        }
        if let Some(data) = mdast_data::of(node) {
            self.field("data", data);
        }
    }

    fn element(&mut self, node: Node<'_>) {
        let element = node.element_or_usual();
        match element.notation {
            Some(Notation::Footnote) => {}
            Some(Notation::Jsx) => {
                self.text("name", node.name());
                self.output.start_list("attributes");
                element.attributes.iter().for_each(|attribute| self.jsx_attribute(attribute));
                self.output.end_list();
            }
            notation => {
                self.text("name", node.name().or(notation.map(Notation::name)));
                self.field("attributes", mdast_data::attributes(element));
            }
        }
    }

    fn jsx_attribute(&mut self, attribute: &Attribute) {
        let (key, value) = (attribute.key(), attribute.value());
        if key.is_empty() {
            self.output.start_node("mdxJsxExpressionAttribute");
        } else {
            self.output.start_node("mdxJsxAttribute");
            self.text("name", key);
        }
        if attribute.is_expression() && !key.is_empty() {
            self.field(
                "value",
                json!({ "type": "mdxJsxAttributeValueExpression", "value": value }),
            );
        } else {
            self.text("value", value);
        }
        self.output.end_node(attribute.span());
    }

    fn strings(&mut self, node: Node<'_>) {
        if let Some(value) = node.value() {
            self.text("value", value);
        }
        if let Some(label) = node.label() {
            self.field("identifier", label_key(label));
            let rules = &node.document().options().rules;
            self.text(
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
                self.text("url", node.destination());
                self.text("title", node.title().filter(|title| !title.is_empty()));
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

    fn field(&mut self, key: &'static str, value: impl Into<Json>) {
        self.output.data(key, value.into());
    }

    /// A string, or else `null`.
    fn text<'t>(&mut self, key: &'static str, text: impl Into<Option<&'t str>>) {
        match text.into() {
            Some(text) => self.output.text(key, text),
            None => self.output.data(key, Json::Null),
        }
    }
}

/// In mdast, HTML that only the end of the document closes keeps the final line ending.
fn html_block(node: Node<'_>) -> Cow<'_, str> {
    let (document, html) = (node.document(), node.value().unwrap_or_default());
    let is_last = node.span().is_some_and(|span| &document.source()[span.end()..] == "\n");
    let is_open = is_last && is_unclosed(html, document.options().rules.html_blocks);
    if is_open { format!("{html}\n").into() } else { html.into() }
}

/// In mdast, a definition's label keeps the indentation of its lines.
fn indented_label(node: Node<'_>) -> Option<&str> {
    node.typed_span().filter(|_| node.parent() == Some(node.document().root()))?;
    Some(&node.document().source()[node.part(Part::Label)?]).filter(|label| !label.contains('\0'))
}

/// In mdast, the title of a directive takes in its brackets.
fn span_with_label_brackets(node: Node<'_>) -> Option<Span> {
    let is_label = node.kind() == Kind::ContainerTitle
        && node.parent().and_then(|parent| parent.notation()) == Some(Notation::Directive);
    node.span()
        .map(|span| if is_label { Span::new(span.start() - 1, span.end() + 1) } else { span })
}

fn has_children(kind: Kind) -> bool {
    kind != Kind::Image && kind.construct().holds != Holds::Nothing
}

fn name(node: Node<'_>) -> &'static str {
    match node.kind() {
        Kind::FrontMatter if node.language() == Some("toml") => "toml",
        Kind::Link if node.label().is_some() => "linkReference",
        Kind::Image if node.label().is_some() => "imageReference",
        Kind::Container if node.notation() == Some(Notation::Jsx) => "mdxJsxFlowElement",
        Kind::InlineElement if node.notation() == Some(Notation::Jsx) => "mdxJsxTextElement",
        Kind::InlineElement if node.notation() == Some(Notation::Footnote) => "footnote",
        kind => kind.construct().json,
    }
}
