//! Spells attributes. The writer of Markdown needs that, and so does an edit to a fence, whose
//! attributes are a part of its info string.

use super::Node;
use crate::inline::production::attributes::{class_name, comment_id, id_name};
use crate::inline::production::entity::entity;
use crate::text::grammar::{found, input_at, is_whole};
use crate::{Attribute, Kind, Notation, Part, Span};

impl<'d> Node<'d> {
    /// The `{/* #id */}` that ends a heading in MDX.
    pub(crate) fn id_comment(&self) -> Option<Self> {
        let last =
            self.level().and(self.last_child()).filter(|it| it.kind() == Kind::Expression)?;
        found(comment_id(input_at(braced(last.value()?).as_bytes(), 0))).map(|_| last)
    }

    /// Its attributes, but for those that follow from its place, its content or the options.
    pub(crate) fn own_attributes(&self) -> impl Iterator<Item = &'d Attribute> + use<'d> {
        let (notation, has_id_comment) = (self.notation(), self.id_comment().is_some());
        self.attributes().iter().filter(move |it| match notation {
            Some(Notation::Tab) => matches!(it.key(), "new" | "select"),
            Some(Notation::TabSet | Notation::Footnote | Notation::Style | Notation::Word) => false,
            _ => !has_id_comment || it.key() != "id",
        })
    }

    /// Its span, up to the braces that end a link or code.
    pub(crate) fn span_without_attributes(&self) -> Option<Span> {
        let (span, braces) = (self.span()?, self.part(Part::Attributes));
        Some(
            braces.filter(|_| self.kind().is_inline()).map_or(span, |it| span.with_end(it.start())),
        )
    }

    /// Its own attributes as `{#id .class key="value"}`, or nothing if it has none.
    pub(crate) fn attributes_in_braces(&self) -> String {
        let (ids, others): (Vec<_>, Vec<_>) =
            self.own_attributes().partition(|it| it.key() == "id");
        let all: Vec<_> = ids.iter().chain(&others).map(|it| it.spelled(self.notation())).collect();
        if all.is_empty() { String::new() } else { format!("{{{}}}", all.join(" ")) }
    }
}

impl Attribute {
    /// As it stands in a JSX tag, or between the braces of an element in that `notation` or of
    /// another node.
    pub(crate) fn spelled(&self, notation: Option<Notation>) -> String {
        let (key, Some(value)) = (self.key(), self.value()) else { return self.key().to_owned() };
        let has_shortcuts = notation != Some(Notation::Jsx);
        // In a directive, a period starts a class.
        let is_id = is_whole(id_name, value)
            && !(notation == Some(Notation::Directive) && value.contains('.'));
        match key {
            "" => braced(value),
            _ if self.is_expression() => format!("{key}={}", braced(value)),
            "id" if has_shortcuts && is_id => format!("#{value}"),
            "class" if has_shortcuts && is_whole(class_name, value) => format!(".{value}"),
            _ => {
                let quote = if value.contains('"') && !value.contains('\'') { '\'' } else { '"' };
                format!("{key}={quote}{}{quote}", within_quotes(value, quote))
            }
        }
    }
}

/// An expression, whose later lines get the two columns that reading takes from them.
pub(crate) fn braced(javascript: &str) -> String {
    format!("{{{}}}", javascript.replace('\n', "\n  "))
}

/// What goes between the quotes around a value, in which a backslash escapes nothing.
pub(crate) fn within_quotes(value: &str, quote: char) -> String {
    let mut spelled = String::with_capacity(value.len());
    for (at, character) in value.char_indices() {
        match character {
            '&' if found(entity(input_at(value.as_bytes(), at))).is_some() => spelled += "&amp;",
            _ if character == quote || character == '\n' => {
                spelled += &format!("&#{};", u32::from(character))
            }
            _ => spelled.push(character),
        }
    }
    spelled
}
