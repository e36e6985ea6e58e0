//! Edits to elements and attributes. Each takes only what the element's notation can spell.

use super::edit_values::{as_parsed, require};
use super::{Document, EditError, Kind, Node, NodeId, Place};
use crate::block::production::alert::alert_named;
use crate::block::production::container::container_name;
use crate::constructs::{Attribute, Element, Notation};
use crate::inline::production::attributes::{
    Braces, Key, attribute_list, fence_attributes, id_name,
};
use crate::inline::production::directive::{directive_name, word};
use crate::inline::production::javascript::expression;
use crate::inline::production::jsx::jsx_tag;
use crate::options::custom::Form;
use crate::text::grammar::{found, input_at, is_whole};
use crate::{CustomSyntax, Extension, Span};

impl Document<'_> {
    /// Makes an empty element, to be filled and then [inserted](Self::insert). `name` is empty where
    /// the notation has none. For [syntax of one's own](CustomSyntax), it is the name of that.
    ///
    /// ```
    /// use spanmark::{Dialect, Kind, Notation, Options, Place};
    ///
    /// let mut document = spanmark::parse("# Sales\n", &Options::new(Dialect::Mdx))?;
    /// let chart = document.create_element(Kind::Container, Notation::Jsx, "Chart")?;
    /// document.set_attribute(chart, "year", Some("2025"))?;
    /// document.insert(chart, Place::LastIn(document.root().id()))?;
    /// assert_eq!(document.to_source()?, "# Sales\n\n<Chart year=\"2025\" />\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the notation has no element of that kind, or cannot spell that name.
    pub fn create_element(
        &mut self,
        kind: Kind,
        notation: Notation,
        name: &str,
    ) -> Result<NodeId, EditError> {
        if !kinds_of(notation).contains(&kind) {
            return Err(EditError::WrongKind(kind));
        }
        let name = self.spelled_name(notation, name)?;
        let id = self.create(kind)?;
        *self.tables.element_mut(id.0) = Element::new(notation);
        self.rename(id, notation, name);
        // These only need to differ from those that parsing has given.
        let implied = match notation {
            Notation::Footnote => Some(("label", format!("inline-new-{}", id.0))),
            Notation::TabSet => Some(("data-tabs", format!("new{}", id.0))),
            _ => None,
        };
        if let Some((key, value)) = implied {
            self.tables.element_mut(id.0).replace_attributes(key, [&*value]);
        }
        self.tables.may_have_footnotes |= notation == Notation::Footnote;
        Ok(id)
    }

    /// Sets the [`name`](crate::Node::name) of an element.
    ///
    /// # Errors
    ///
    /// For any other kind, and for a name that it cannot have.
    pub fn set_name(&mut self, id: NodeId, name: &str) -> Result<(), EditError> {
        let node = self.existing(id)?;
        let notation = node.notation().ok_or(EditError::WrongKind(node.kind()))?;
        self.spelled_name(notation, name).map(|name| self.rename(id, notation, name))
    }

    /// Sets or removes an [attribute](crate::Node::attributes) of an element, a heading, a link, an
    /// image or code. The value is text. It is empty for a flag, such as the `open` of `???+`.
    ///
    /// # Errors
    ///
    /// For any other kind, and for a key or a value that the node's notation cannot spell.
    pub fn set_attribute(
        &mut self,
        id: NodeId,
        key: &str,
        value: Option<&str>,
    ) -> Result<(), EditError> {
        check_attribute(self.existing(id)?, key, value)?;
        self.touch_element(id).put_attributes(key, value.map(|value| attribute(key, value)));
        let node = self.existing(id)?;
        match node.kind() {
            Kind::Heading if key == "id" => self.put_id_in_comment(id, value),
            Kind::CodeBlock => {
                let info = node.info().unwrap_or_default();
                let words =
                    &info[..fence_attributes(info, 0).map_or(info.len(), |it| it.span.start())];
                self.store_info(
                    id,
                    &format!("{} {}", words.trim_end(), node.attributes_in_braces()),
                )
            }
            _ => Ok(()),
        }
    }

    /// MDX has a heading's id in a comment, unless an extension reads attributes.
    fn put_id_in_comment(&mut self, heading: NodeId, id: Option<&str>) -> Result<(), EditError> {
        let (rules, old) = (self.options.rules, self.existing(heading)?.id_comment());
        let reads_braces =
            rules.has(Extension::HeadingAttributes) || rules.has(Extension::Attributes);
        match (old.map(|it| it.id()), id.map(|id| format!("/* #{id} */"))) {
            (Some(old), Some(new)) => self.set_value(old, &new),
            (Some(old), None) => self.remove(old),
            (None, Some(new)) if rules.mdx && !reads_braces => {
                let (gap, comment) = (self.create_text(" ")?, self.create(Kind::Expression)?);
                self.set_value(comment, &new)?;
                [gap, comment]
                    .into_iter()
                    .try_for_each(|it| self.insert(it, Place::LastIn(heading)))
            }
            _ => Ok(()),
        }
    }

    /// Gives a code block the attributes that end its new `info` string.
    pub(super) fn read_fence_attributes(&mut self, id: NodeId, info: &str) {
        let list =
            fence_attributes(info, 0).filter(|_| self.options.rules.has(Extension::Attributes));
        if list.is_some() || self.tables.elements.contains_key(&id.0) {
            let read = Element::default().with_attributes(list, info).attributes.into_iter();
            let untyped =
                |it: Attribute| Attribute { key: it.key, value: it.value, ..Attribute::default() };
            self.touch_element(id).attributes = read.map(untyped).collect();
        }
    }

    /// Sets an attribute of a JSX element to an expression, which is given without its braces.
    ///
    /// # Errors
    ///
    /// For any other node, for a key that JSX cannot spell, and for JavaScript that is not whole.
    pub fn set_expression_attribute(
        &mut self,
        id: NodeId,
        key: &str,
        javascript: &str,
    ) -> Result<(), EditError> {
        let node = self.existing(id)?;
        require(node.notation() == Some(Notation::Jsx), "only JSX has expressions as values")?;
        check_attribute(node, key, None)?;
        require(!javascript.trim().is_empty(), "an attribute's expression cannot be empty")?;
        check_expression(javascript)?;
        let new = Attribute { is_expression: true, ..attribute(key, javascript) };
        self.touch_element(id).put_attributes(key, [new]);
        Ok(())
    }

    pub(super) fn touch_element(&mut self, id: NodeId) -> &mut Element {
        self.touch(id);
        self.tables.may_have_attributes = true;
        let element = self.tables.element_mut(id.0);
        element.is_edited = true;
        element
    }

    fn rename(&mut self, id: NodeId, notation: Notation, name: String) {
        let own_tag = self.own_syntax(notation, &name).map(|syntax| syntax.tag.clone());
        let element = self.touch_element(id);
        element.name = (!name.is_empty()).then(|| name.into());
        if let Some(tag) = own_tag {
            element.replace_attributes("tag", tag.as_deref());
        }
    }

    /// `name` as parsing would give it.
    fn spelled_name(&self, notation: Notation, name: &str) -> Result<String, EditError> {
        use Notation::{
            Admonition, Callout, Details, Footnote, Slashes, Span, Style, Tab, TabSet, Word,
        };
        let (is_valid, need) = match notation {
            Notation::Alert => (
                alert_named(name.as_bytes()).is_some(),
                "an alert is a note, tip, important, warning or caution",
            ),
            Notation::Colons => (
                is_whole(container_name, name),
                "a container's name is a letter, and then letters, digits, `-` and `_`",
            ),
            Notation::Directive => (
                is_whole(directive_name, name),
                "a directive's name is letters and digits, with `-` and `_` between them",
            ),
            Notation::Jsx => {
                (is_jsx_name(name), "a tag's name is an identifier, or several with `.` or `:`")
            }
            Admonition | Details | Slashes | Callout => (is_whole(word, name), WORD),
            Tab | TabSet | Span | Footnote => (name.is_empty(), "this notation has no name"),
            Style | Word => {
                (self.own_syntax(notation, name).is_some(), "the options have no such syntax")
            }
        };
        let ignores_case =
            matches!(notation, Notation::Alert | Admonition | Details | Slashes | Callout);
        require(is_valid, need)
            .map(|()| if ignores_case { name.to_lowercase() } else { name.into() })
    }

    pub(crate) fn own_syntax(&self, notation: Notation, name: &str) -> Option<&CustomSyntax> {
        let notation_of = |syntax: &CustomSyntax| match syntax.form {
            Form::Style { .. } => Notation::Style,
            Form::Word { .. } => Notation::Word,
        };
        self.options.custom_syntax.iter().find(|it| it.name == name && notation_of(it) == notation)
    }
}

const ID: &str = "an id is made of letters, digits, `-`, `_`, `:` and `.`";
const WORD: &str = "a name, a class or a key is made of letters, digits, `-` and `_`";

const fn kinds_of(notation: Notation) -> &'static [Kind] {
    use Kind::{Container, InlineElement, LeafElement};
    match notation {
        Notation::Alert => &[Kind::Alert],
        Notation::Directive => &[Container, LeafElement, InlineElement],
        Notation::Jsx => &[Container, InlineElement],
        Notation::Span | Notation::Footnote | Notation::Style | Notation::Word => &[InlineElement],
        _ => &[Container],
    }
}

fn attribute(key: &str, value: &str) -> Attribute {
    Attribute { key: key.to_owned().into(), value: Some(as_parsed(value)), ..Attribute::default() }
}

/// With no `value`, the attribute is to be removed.
fn check_attribute(node: Node<'_>, key: &str, value: Option<&str>) -> Result<(), EditError> {
    use Notation::{Admonition, Callout, Details, Directive, Jsx, Slashes, Span, Tab, Word};
    let is = |test: fn(&str) -> bool| value.is_none_or(test);
    let has_braces = matches!(
        node.kind(),
        Kind::Heading | Kind::Link | Kind::Image | Kind::Code | Kind::CodeBlock
    );
    let is_line = is(|value| !value.contains(['\n', '\r']));
    match (node.notation(), key) {
        (None, _) if !has_braces => Err(EditError::WrongKind(node.kind())),
        (None, "id") if node.kind() == Kind::Heading => require(is(|id| is_whole(id_name, id)), ID),
        (None | Some(Directive | Span), _) => {
            require(is_key(key), "a key is made of letters, digits, `-`, `_`, `.` and `:`")
        }
        (Some(Jsx), _) => require(
            node.name().is_some() && !key.is_empty() && !key.contains('.') && is_jsx_name(key),
            "a key is an identifier, or two with `:`, and a fragment has none",
        ),
        (Some(Admonition | Details), "class") => {
            require(is(|all| all.split(' ').all(|it| is_whole(word, it))), WORD)
        }
        (Some(Details), "open") | (Some(Tab), "new" | "select") => {
            require(is(str::is_empty), "a flag's value is empty")
        }
        (Some(Callout), "fold") => {
            require(is(|it| matches!(it, "+" | "-")), "a fold is `+` or `-`")
        }
        (Some(Callout), "metadata") => require(
            is_line && is(|it| !it.contains(['[', ']'])),
            "metadata is one line with no bracket",
        ),
        (Some(Slashes), _) => {
            require(is_whole(word, key), WORD)?;
            let has_free_quote = is(|it| !it.contains('"') || !it.contains('\''));
            require(
                is_line && has_free_quote,
                "an option is one line, with one kind of quote at most",
            )
        }
        (Some(Word), "value" | "href") => Ok(()),
        _ => Err(EditError::InvalidValue("this notation cannot spell that attribute")),
    }
}

fn is_key(key: &str) -> bool {
    let list = found(attribute_list(input_at(format!("{{{key}}}").as_bytes(), 0), Braces::List));
    list.is_some_and(|list| {
        list.value.first().map(|it| it.key) == Some(Key::Typed(Span::new(1, key.len() + 1)))
    })
}

/// That of a fragment is empty.
fn is_jsx_name(name: &str) -> bool {
    let tag = jsx_tag(input_at(format!("<{name}>").as_bytes(), 0));
    !name.contains(char::is_whitespace)
        && tag.is_ok_and(|tag| tag.value.name.map_or(0, Span::len) == name.len())
}

pub(super) fn check_expression(javascript: &str) -> Result<(), EditError> {
    let braced = format!("{{{javascript}}}");
    let is_whole =
        expression(input_at(braced.as_bytes(), 0)).is_ok_and(|it| it.span.len() == braced.len());
    require(is_whole, "an expression must close each bracket, string and comment that it opens")
}
