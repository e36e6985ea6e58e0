//! Edits to the ids and classes of headings, and to wiki links. Each takes only what Markdown can
//! spell.

use super::edit_values::require;
use super::record::{LinkForm, LinkRecord, Value};
use super::{Document, EditError, Kind, NodeId};
use crate::inline::production::attributes::class_name;
use crate::inline::production::wiki_link::wiki_target;
use crate::text::grammar::is_whole;

pub(super) fn is_wiki_target(text: &str) -> bool {
    is_whole(wiki_target, text) && !text.contains('\r') && !text.ends_with('\\')
}

impl Document<'_> {
    /// Sets or clears a heading's [own id](crate::Node::heading_id).
    ///
    /// # Errors
    ///
    /// For any other kind, and for text that `{#id}` cannot hold.
    pub fn set_heading_id(&mut self, id: NodeId, name: Option<&str>) -> Result<(), EditError> {
        self.require_kind(id, Kind::Heading)?;
        self.set_attribute(id, "id", name)
    }

    /// Sets a heading's [`classes`](crate::Node::classes).
    ///
    /// # Errors
    ///
    /// For any other kind, and for text that `{.class}` cannot hold.
    pub fn set_classes(&mut self, id: NodeId, classes: &[&str]) -> Result<(), EditError> {
        self.require_kind(id, Kind::Heading)?;
        let need = "a class is made of letters, digits, `-`, `_` and `:`, and starts with no digit";
        require(classes.iter().all(|class| is_whole(class_name, class)), need)?;
        self.touch_element(id).replace_attributes("class", classes.iter().copied());
        Ok(())
    }

    /// Makes a [wiki link](crate::Node::is_wiki_link) of a link or an image, and gives it its
    /// target. [`set_destination`](Self::set_destination) keeps it one where it can.
    ///
    /// # Errors
    ///
    /// For any other kind, and for a target that double brackets cannot hold.
    pub fn set_wiki_target(&mut self, id: NodeId, target: &str) -> Result<(), EditError> {
        let value = self.existing(id)?.record().value;
        let (Value::Link(index) | Value::Image(index)) = value else {
            return Err(EditError::WrongKind(value.kind()));
        };
        let need = "a target is one line without `[`, `]` or `|`, and has no blank at its ends";
        require(is_wiki_target(target), need)?;
        let destination = self.store_edited(target)?;
        self.touch(id);
        let link = &mut self.tables.links[index as usize];
        *link = LinkRecord { form: LinkForm::Wiki, destination, title: None, ..*link };
        Ok(())
    }
}
