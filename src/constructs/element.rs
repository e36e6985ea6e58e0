//! The generic node: a name, attributes and children. The passes make an [`Element`], and the tree
//! and every writer take it as it is.

use std::borrow::Cow;

use super::Notation;
use crate::Span;

/// What an element says, or the attributes of a heading, a link, an image or code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Element {
    /// `None` for a node of another kind that only has attributes.
    pub(crate) notation: Option<Notation>,
    pub(crate) name: Option<Cow<'static, str>>,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) typed: ElementParts,
    /// An edit has changed what those parts say.
    pub(crate) is_edited: bool,
}

/// Where the [parts](crate::Part) of an element were typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ElementParts {
    pub(crate) name: Option<Span>,
    pub(crate) attributes: Option<Span>,
    pub(crate) opening: Option<Span>,
    pub(crate) closing: Option<Span>,
}

/// One attribute of a node: see [`Node::attributes`](crate::Node::attributes).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attribute {
    pub(crate) key: Cow<'static, str>,
    pub(crate) value: Option<String>,
    pub(crate) is_expression: bool,
    pub(crate) span: Option<Span>,
    pub(crate) key_span: Option<Span>,
    pub(crate) value_span: Option<Span>,
}

impl Attribute {
    /// An attribute that was not typed as one.
    pub(crate) fn implied(key: &'static str, value: Option<&str>) -> Self {
        Self { key: key.into(), value: value.map(str::to_owned), ..Self::default() }
    }

    /// The same, with a value that was typed at `span` without a key.
    pub(crate) fn typed_at(self, span: Span) -> Self {
        Self { span: Some(span), value_span: Some(span), ..self }
    }

    /// Its key: `id` for `#a`, `class` for `.a`, and empty for JSX's `{...spread}`.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// Its decoded value, or the JavaScript between its braces. A key may stand alone.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// Whether its value is JavaScript.
    pub fn is_expression(&self) -> bool {
        self.is_expression
    }

    /// Its source. `None` if it is implied, as a tab's `id` is, or if an edit made it.
    pub fn span(&self) -> Option<Span> {
        self.span
    }

    /// The source of its key, if that was typed as a word.
    pub fn key_span(&self) -> Option<Span> {
        self.key_span
    }

    /// The source of its value, without quotes or braces.
    pub fn value_span(&self) -> Option<Span> {
        self.value_span
    }
}

impl Element {
    pub(crate) const fn new(notation: Notation) -> Self {
        let typed = ElementParts { name: None, attributes: None, opening: None, closing: None };
        Self {
            notation: Some(notation),
            name: None,
            attributes: Vec::new(),
            typed,
            is_edited: false,
        }
    }

    /// An element whose name is `text[name]`.
    pub(crate) fn named(notation: Notation, text: &str, name: Span) -> Self {
        let typed = ElementParts { name: Some(name), ..ElementParts::default() };
        Self { name: Some(text[name].to_owned().into()), typed, ..Self::new(notation) }
    }

    pub(crate) fn named_in_lower_case(notation: Notation, text: &str, name: Span) -> Self {
        Self { name: Some(text[name].to_lowercase().into()), ..Self::named(notation, text, name) }
    }

    pub(crate) fn is(&self, notation: Notation) -> bool {
        self.notation == Some(notation)
    }

    /// Empty if it has none.
    pub(crate) fn name(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    /// The value of the last attribute with this key, which is empty if the key stands alone.
    pub(crate) fn attribute(&self, key: &str) -> Option<&str> {
        Some(self.attributes.iter().rfind(|it| it.key == key)?.value().unwrap_or_default())
    }

    /// Whether a key stands alone, or has a value that YAML reads as true.
    pub(crate) fn has_flag(&self, key: &str) -> bool {
        let is_true =
            |value: &str| ["", "true", "yes", "on"].iter().any(|it| value.eq_ignore_ascii_case(it));
        self.attribute(key).is_some_and(is_true)
    }

    pub(crate) fn classes(&self) -> impl Iterator<Item = &str> {
        let classes = self.attributes.iter().filter(|it| it.key == "class" && !it.is_expression);
        classes.filter_map(Attribute::value).flat_map(str::split_ascii_whitespace)
    }

    /// Puts one attribute for each of `values` in the place of all that have this key.
    pub(crate) fn replace_attributes<'v>(
        &mut self,
        key: &'static str,
        values: impl IntoIterator<Item = &'v str>,
    ) {
        self.put_attributes(key, values.into_iter().map(|it| Attribute::implied(key, Some(it))));
    }

    /// Puts `new` in the place of all the attributes that have this key, or else last.
    pub(crate) fn put_attributes(&mut self, key: &str, new: impl IntoIterator<Item = Attribute>) {
        let place =
            self.attributes.iter().position(|it| it.key == key).unwrap_or(self.attributes.len());
        self.attributes.retain(|it| it.key != key);
        self.attributes.splice(place..place, new);
    }

    /// The same element with each span mapped, as from a leaf's joined text to the source.
    pub(crate) fn mapped(mut self, map: impl Fn(Span) -> Span) -> Self {
        let ElementParts { name, attributes, opening, closing } = &mut self.typed;
        let of_attributes = (self.attributes.iter_mut())
            .flat_map(|it| [&mut it.span, &mut it.key_span, &mut it.value_span]);
        for span in [name, attributes, opening, closing].into_iter().chain(of_attributes) {
            *span = span.map(&map);
        }
        self
    }
}
