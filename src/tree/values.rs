//! What a node says. Each method gives `None` for the kinds that it does not apply to.

use super::record::{LinkForm, LinkRecord, Value};
use super::{Alignment, Node};
use crate::inline::language_of;

impl<'d> Node<'d> {
    /// The decoded content of text, code, a formula, raw HTML, JavaScript or front matter. Line
    /// endings are LF, and each line of a code block ends in one.
    #[inline]
    pub fn value(&self) -> Option<&'d str> {
        let stored = match self.record().value {
            Value::Text { value, .. } | Value::FrontMatter { value, .. } => value,
            Value::Code(value) | Value::Html(value) | Value::HtmlBlock(value) => value,
            Value::Literal { value, .. } | Value::Script { value, .. } => value,
            Value::CodeBlock(index) | Value::MathBlock(index) => {
                self.document().tables.codes[index as usize].value
            }
            _ => return None,
        };
        Some(self.document().string(stored))
    }

    /// Where a link, an image or a definition leads, decoded. A reference has its definition's.
    pub fn destination(&self) -> Option<&'d str> {
        Some(self.document().string(self.target()?.destination))
    }

    /// The decoded title of a link, an image or a definition, if it has one.
    pub fn title(&self) -> Option<&'d str> {
        Some(self.document().string(self.target()?.title?))
    }

    /// The label of a reference, a definition or a footnote, as typed.
    pub fn label(&self) -> Option<&'d str> {
        let stored = match self.record().value {
            Value::FootnoteDefinition(label) | Value::FootnoteReference(label) => label,
            _ => {
                let has_label = |link: &&LinkRecord| {
                    matches!(link.form, LinkForm::Reference { .. } | LinkForm::Definition)
                };
                self.link().filter(has_label)?.label
            }
        };
        Some(self.document().string(stored))
    }

    /// A heading's level, from 1 to 6.
    pub fn level(&self) -> Option<u8> {
        let Value::Heading { level, .. } = self.record().value else { return None };
        Some(level)
    }

    /// A code block's decoded info string, if it has one.
    pub fn info(&self) -> Option<&'d str> {
        let Value::CodeBlock(index) = self.record().value else { return None };
        Some(self.document().string(self.document().tables.codes[index as usize].info))
            .filter(|info| !info.is_empty())
    }

    /// The first word of a code block's info string, or its first class if that string is all
    /// attributes; `yaml` or `toml` for front matter.
    #[inline]
    pub fn language(&self) -> Option<&'d str> {
        match self.record().value {
            Value::FrontMatter { toml, .. } => Some(if toml { "toml" } else { "yaml" }),
            _ => {
                let info = self.info()?;
                let words = self.element().map_or(info, |_| info.split('{').next().unwrap_or(info));
                Some(language_of(words))
                    .filter(|it| !it.is_empty())
                    .or_else(|| self.classes().next())
            }
        }
    }

    /// The first number of an ordered list.
    pub fn start(&self) -> Option<u32> {
        let Value::List(list) = self.record().value else { return None };
        list.start()
    }

    /// Whether this is a list whose items have no blank line between or within them, or a definition
    /// list with none before or within a description.
    #[inline]
    pub fn is_tight(&self) -> bool {
        matches!(self.record().value, Value::List(list) | Value::DefinitionList(list) if list.tight)
    }

    /// Whether a list item that is a task is done.
    pub fn checked(&self) -> Option<bool> {
        let Value::ListItem(item) = self.record().value else { return None };
        item.checked
    }

    /// A table's columns, each with its alignment if it has one. Other kinds have no columns.
    pub fn alignments(&self) -> &'d [Option<Alignment>] {
        let Value::Table(columns) = self.record().value else { return &[] };
        &self.document().tables.alignments[columns.range()]
    }

    /// Whether this is a link or an image in double brackets. Its `destination` is its target.
    pub fn is_wiki_link(&self) -> bool {
        self.link_form() == Some(LinkForm::Wiki)
    }

    pub(crate) fn link_form(&self) -> Option<LinkForm> {
        self.link().map(|link| link.form)
    }

    pub(super) fn link(&self) -> Option<&'d LinkRecord> {
        let (Value::Link(index) | Value::Image(index) | Value::Definition(index)) =
            self.record().value
        else {
            return None;
        };
        Some(&self.document().tables.links[index as usize])
    }

    fn target(&self) -> Option<&'d LinkRecord> {
        let link = self.link()?;
        match link.form {
            LinkForm::Reference { definition, .. } => {
                Some(&self.document().tables.links[definition as usize])
            }
            _ => Some(link),
        }
    }
}
