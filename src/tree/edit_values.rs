//! Edits to what a node says. Each fails with [`EditError::WrongKind`] where it does not apply.

use super::edit_elements::check_expression;
use super::edit_names::is_wiki_target;
use super::record::{LinkForm, LinkRecord, Stored, Value};
use super::{Alignment, Document, EditError, Kind, NodeId};
use crate::block::production::marker::LARGEST_NUMBER;
use crate::inline::production::link::{footnote_name, label};
use crate::text::content::without_nul;
use crate::text::grammar::{Matched, is_gap};

pub(super) fn require(holds: bool, need: &'static str) -> Result<(), EditError> {
    if holds { Ok(()) } else { Err(EditError::InvalidValue(need)) }
}

/// Text in the form that parsing gives: with LF for line endings, and with no NUL.
pub(super) fn as_parsed(text: &str) -> String {
    without_nul(text).replace("\r\n", "\n").replace('\r', "\n")
}

impl Document<'_> {
    /// Sets the [`value`](crate::Node::value) of text, code, a formula, raw HTML, JavaScript or front
    /// matter. The node keeps its span. Line endings become LF, and a code block's last line gets one.
    ///
    /// # Errors
    ///
    /// For any other kind, and for an expression that is not whole.
    pub fn set_value(&mut self, id: NodeId, value: &str) -> Result<(), EditError> {
        let node = self.existing(id)?;
        node.value().ok_or(EditError::WrongKind(node.kind()))?;
        if matches!(node.kind(), Kind::Expression | Kind::ExpressionBlock) {
            check_expression(value)?;
        }
        let unended =
            node.kind() == Kind::CodeBlock && !value.is_empty() && !value.ends_with(['\n', '\r']);
        let stored = if unended {
            self.store_edited(&format!("{value}\n"))?
        } else {
            self.store_edited(value)?
        };
        match self.touch(id) {
            Value::Text { value, plain } => (*value, *plain) = (stored, false),
            Value::Code(value)
            | Value::Html(value)
            | Value::HtmlBlock(value)
            | Value::Literal { value, .. }
            | Value::Script { value, .. }
            | Value::FrontMatter { value, .. } => *value = stored,
            &mut (Value::CodeBlock(index) | Value::MathBlock(index)) => {
                self.tables.codes[index as usize].value = stored
            }
            _ => {}
        }
        Ok(())
    }

    /// Sets where a link, an image or a definition leads. References follow their definition; one
    /// that is given a destination of its own is no longer a reference.
    ///
    /// # Errors
    ///
    /// For any other kind.
    pub fn set_destination(&mut self, id: NodeId, destination: &str) -> Result<(), EditError> {
        let title = self.existing(id)?.title().map(str::to_owned);
        self.set_target(id, destination, title.as_deref())
    }

    /// Sets or clears the title of a link, an image or a definition, in the way of
    /// [`set_destination`](Self::set_destination).
    ///
    /// # Errors
    ///
    /// For any other kind.
    pub fn set_title(&mut self, id: NodeId, title: Option<&str>) -> Result<(), EditError> {
        let destination = self.existing(id)?.destination().unwrap_or_default().to_owned();
        self.set_target(id, &destination, title)
    }

    fn set_target(
        &mut self,
        id: NodeId,
        destination: &str,
        title: Option<&str>,
    ) -> Result<(), EditError> {
        let value = self.existing(id)?.record().value;
        let (Value::Link(index) | Value::Image(index) | Value::Definition(index)) = value else {
            return Err(EditError::WrongKind(value.kind()));
        };
        let fits_wiki_link = title.is_none() && is_wiki_target(destination);
        let (destination, title) = (
            self.store_edited(destination)?,
            title.map(|title| self.store_edited(title)).transpose()?,
        );
        self.touch(id);
        let link = &mut self.tables.links[index as usize];
        let form = match link.form {
            LinkForm::Definition => link.form,
            LinkForm::Wiki if fits_wiki_link => link.form,
            _ => LinkForm::Inline,
        };
        *link = LinkRecord { form, destination, title, ..*link };
        Ok(())
    }

    /// Sets the label of a definition, a footnote or a reference to a footnote. Links keep leading
    /// where their definition does, and footnotes are matched by label when they are written.
    ///
    /// # Errors
    ///
    /// For any other kind, and for text that is not a label.
    pub fn set_label(&mut self, id: NodeId, name: &str) -> Result<(), EditError> {
        let is_whole = |parsed: Matched<'_>| parsed.is_ok_and(|(rest, _)| rest.is_empty());
        let is_label = match self.existing(id)?.kind() {
            Kind::Definition => {
                is_whole(label(format!("[{name}]").as_bytes())) && !name.bytes().all(is_gap)
            }
            Kind::FootnoteDefinition | Kind::FootnoteReference => {
                is_whole(footnote_name(format!("[^{name}]").as_bytes()))
            }
            kind => return Err(EditError::WrongKind(kind)),
        };
        require(is_label && !name.contains(['\n', '\r']), "the text is not a valid label")?;
        let stored = self.store_edited(name)?;
        match self.touch(id) {
            Value::FootnoteDefinition(label) | Value::FootnoteReference(label) => *label = stored,
            &mut Value::Definition(index) => self.tables.links[index as usize].label = stored,
            _ => {}
        }
        Ok(())
    }

    /// Sets a heading's level.
    ///
    /// # Errors
    ///
    /// For any other kind, and for a level that is not from 1 to 6.
    pub fn set_level(&mut self, id: NodeId, level: u8) -> Result<(), EditError> {
        self.require_kind(id, Kind::Heading)?;
        require((1..=6).contains(&level), "a heading's level is from 1 to 6")?;
        if let Value::Heading { level: old, .. } = self.touch(id) {
            *old = level;
        }
        Ok(())
    }

    /// Sets a code block's info string.
    ///
    /// # Errors
    ///
    /// For any other kind, and for more than one line.
    pub fn set_info(&mut self, id: NodeId, info: &str) -> Result<(), EditError> {
        self.require_kind(id, Kind::CodeBlock)?;
        require(!info.contains(['\n', '\r']), "an info string is one line")?;
        self.store_info(id, info).map(|()| self.read_fence_attributes(id, info.trim_ascii()))
    }

    pub(super) fn store_info(&mut self, id: NodeId, info: &str) -> Result<(), EditError> {
        let info = self.store_edited(info.trim_ascii())?;
        if let Value::CodeBlock(index) = *self.touch(id) {
            self.tables.codes[index as usize].info = info;
        }
        Ok(())
    }

    /// Makes a list an ordered one that starts at a number, or with `None`, one with bullets.
    ///
    /// # Errors
    ///
    /// For any other kind, and for a number of more than nine digits.
    pub fn set_start(&mut self, id: NodeId, start: Option<u32>) -> Result<(), EditError> {
        self.require_kind(id, Kind::List)?;
        require(start <= Some(LARGEST_NUMBER), "a list's number has nine digits at most")?;
        if let Value::List(list) = self.touch(id) {
            list.set_start(start);
        }
        Ok(())
    }

    /// Makes a list or a definition list tight or loose.
    ///
    /// # Errors
    ///
    /// For any other kind.
    pub fn set_tight(&mut self, id: NodeId, tight: bool) -> Result<(), EditError> {
        self.require_kind(id, Kind::DefinitionList)
            .or_else(|_| self.require_kind(id, Kind::List))?;
        if let Value::List(list) | Value::DefinitionList(list) = self.touch(id) {
            (list.tight, list.spread) = (tight, !tight);
        }
        Ok(())
    }

    /// Makes a list item a task that is done or not, or with `None`, a plain item.
    ///
    /// # Errors
    ///
    /// For any other kind.
    pub fn set_checked(&mut self, id: NodeId, checked: Option<bool>) -> Result<(), EditError> {
        self.require_kind(id, Kind::ListItem)?;
        if let Value::ListItem(item) = self.touch(id) {
            item.checked = checked;
        }
        Ok(())
    }

    /// Sets the alignment of a table's column, counted from 0. A table has a column for each cell
    /// of its first row.
    ///
    /// # Errors
    ///
    /// For any other kind, and for a column that the table does not have.
    pub fn set_alignment(
        &mut self,
        id: NodeId,
        column: usize,
        alignment: Option<Alignment>,
    ) -> Result<(), EditError> {
        self.require_kind(id, Kind::Table)?;
        require(column < self.existing(id)?.alignments().len(), "the table has no such column")?;
        if let Value::Table(columns) = *self.touch(id) {
            self.tables.alignments[columns.range()][column] = alignment;
        }
        Ok(())
    }

    pub(super) fn require_kind(&self, id: NodeId, wanted: Kind) -> Result<(), EditError> {
        let kind = self.existing(id)?.kind();
        if kind == wanted { Ok(()) } else { Err(EditError::WrongKind(kind)) }
    }

    /// The value of a node that is about to change, and so is no longer as the author typed it.
    pub(super) fn touch(&mut self, id: NodeId) -> &mut Value {
        self.tables.touched.insert(id.0);
        &mut self.record_mut(id.0).value
    }

    pub(super) fn store_edited(&mut self, text: &str) -> Result<Stored, EditError> {
        let text = as_parsed(text);
        let end = self.source.len() + self.tables.strings.len();
        require(end + text.len() < u32::MAX as usize, "a document holds less than 4 GiB of text")?;
        Ok(self.tables.store(&text, self.source.len()))
    }
}
