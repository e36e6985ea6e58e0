//! Edits to names, ids, classes and wiki links. Each takes only what Markdown can spell.

use super::edit_values::require;
use super::record::{LinkForm, LinkRecord, Value};
use super::{Document, EditError, Kind, NodeId};
use crate::block::production::alert::alert_named;
use crate::block::production::container::container_name;
use crate::constructs::Element;
use crate::inline::production::attributes::{class_name, id_name};
use crate::inline::production::wiki_link::wiki_target;
use crate::text::grammar::Matched;

fn is_whole(production: fn(&[u8]) -> Matched<'_>, text: &str) -> bool {
    production(text.as_bytes()).is_ok_and(|(_, matched)| matched.len() == text.len())
}

pub(super) fn is_wiki_target(text: &str) -> bool {
    is_whole(wiki_target, text) && !text.contains('\r') && !text.ends_with('\\')
}

impl Document<'_> {
    /// Sets the [`name`](crate::Node::name) of an alert or a container.
    ///
    /// # Errors
    ///
    /// For any other kind, and for a name that it cannot have.
    pub fn set_name(&mut self, id: NodeId, name: &str) -> Result<(), EditError> {
        let name = match self.existing(id)?.kind() {
            Kind::Alert => alert_named(name.as_bytes()).map(|(name, _)| name).ok_or(
                EditError::InvalidValue("an alert is a note, tip, important, warning or caution"),
            )?,
            Kind::Container => {
                let need = "a container's name is a letter, and then letters, digits, `-` and `_`";
                require(is_whole(container_name, name), need).map(|()| name)?
            }
            kind => return Err(EditError::WrongKind(kind)),
        };
        self.touch_element(id).name = Some(name.to_owned().into());
        Ok(())
    }

    /// Sets or clears a heading's [own id](crate::Node::heading_id).
    ///
    /// # Errors
    ///
    /// For any other kind, and for text that `{#id}` cannot hold.
    pub fn set_heading_id(&mut self, id: NodeId, name: Option<&str>) -> Result<(), EditError> {
        self.require_kind(id, Kind::Heading)?;
        let need = "an id is made of letters, digits, `-`, `_`, `:` and `.`";
        require(name.is_none_or(|name| is_whole(id_name, name)), need)?;
        self.touch_element(id).replace_attributes("id", name);
        self.tables.may_have_attributes = true;
        Ok(())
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

    fn touch_element(&mut self, id: NodeId) -> &mut Element {
        self.touch(id);
        self.tables.element_mut(id.0)
    }
}
