//! What an element says, and the attributes that other nodes may have too.

use super::Node;
use super::record::Value;
use crate::constructs::{Attribute, Element, Notation};

impl<'d> Node<'d> {
    /// The syntax in which an element was typed. The elements are the nodes of the kinds
    /// [`Container`](crate::Kind::Container), [`LeafElement`](crate::Kind::LeafElement),
    /// [`InlineElement`](crate::Kind::InlineElement) and [`Alert`](crate::Kind::Alert).
    pub fn notation(&self) -> Option<Notation> {
        let usual = self.record().value.usual_notation()?;
        Some(self.element().and_then(|element| element.notation).unwrap_or(usual))
    }

    /// The name of an element, if it has one. That of an alert, an admonition or a callout is in
    /// lower case.
    pub fn name(&self) -> Option<&'d str> {
        self.record().value.usual_notation()?;
        self.element()?.name.as_deref()
    }

    /// The attributes of an element, a heading, a link, an image or code, in the order typed. A key
    /// may come more than once.
    pub fn attributes(&self) -> &'d [Attribute] {
        self.element().map_or(&[], |element| &element.attributes)
    }

    /// The value of the last attribute with this key. It is empty if the key stands alone.
    pub fn attribute(&self, key: &str) -> Option<&'d str> {
        self.element()?.attribute(key)
    }

    /// The id that the author gave a heading. [`headings`](crate::Document::headings) has the id of
    /// every heading, made unique.
    pub fn heading_id(&self) -> Option<&'d str> {
        let Value::Heading { .. } = self.record().value else { return None };
        self.attribute("id").filter(|id| !id.is_empty())
    }

    /// The classes among its [`attributes`](Self::attributes).
    pub fn classes(&self) -> impl Iterator<Item = &'d str> + use<'d> {
        self.element().into_iter().flat_map(Element::classes)
    }

    /// Its attributes, but for its [`classes`](Self::classes) and a heading's id.
    pub(crate) fn further_attributes(&self) -> impl Iterator<Item = &'d Attribute> + use<'d> {
        let is_heading = self.level().is_some();
        let is_further = move |it: &&Attribute| match it.key() {
            "class" => it.is_expression(),
            key => key != "id" || !is_heading,
        };
        self.attributes().iter().filter(is_further)
    }

    #[inline]
    pub(crate) fn element(&self) -> Option<&'d Element> {
        self.document().tables.elements.get(&self.id().0)
    }

    /// What an element says, even one to which no edit has given a name yet.
    pub(crate) fn element_or_usual(&self) -> &'d Element {
        static ALERT: Element = Element::new(Notation::Alert);
        static COLONS: Element = Element::new(Notation::Colons);
        static DIRECTIVE: Element = Element::new(Notation::Directive);
        self.element().unwrap_or(match self.record().value.usual_notation() {
            Some(Notation::Alert) => &ALERT,
            Some(Notation::Directive) => &DIRECTIVE,
            _ => &COLONS,
        })
    }

    /// The title that an alert, an admonition or a callout shows, if it has no title of its own.
    #[cfg(feature = "cli")]
    pub(crate) fn implied_title(&self) -> Option<String> {
        self.title_node().is_none().then(|| self.element()?.implied_title())?
    }

    /// The label of a footnote or of a reference to one. An inline footnote's is implied.
    pub(crate) fn footnote_label(&self) -> &'d str {
        self.label().or_else(|| self.attribute("label")).unwrap_or_default()
    }

    pub(crate) fn title_node(&self) -> Option<Self> {
        self.first_child().filter(|child| matches!(child.record().value, Value::ContainerTitle))
    }

    /// The text that the node itself shows: its value, unless that is JavaScript. A directive that
    /// is only a name, such as the `:30` of `10:30`, shows what was typed.
    pub(crate) fn shown_value(&self) -> Option<&'d str> {
        match self.record().value {
            Value::Script { .. } => None,
            Value::InlineElement if self.first_child().is_none() => {
                let typed = self.element().filter(|it| it.is(Notation::Directive))?.typed;
                let is_bare = typed.closing.is_none() && typed.attributes.is_none();
                Some(&self.document().source()[typed.opening.filter(|_| is_bare)?])
            }
            _ => self.value(),
        }
    }
}
