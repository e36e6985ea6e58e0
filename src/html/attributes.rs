//! Writes the attributes that an author chose, as far as they are safe.

use std::collections::HashMap;

use super::safety::is_harmless;
use super::writer::Writer;
use crate::constructs::{Attribute, Element};

impl Writer<'_> {
    /// Writes an attribute whose value starts with the id prefix.
    pub(super) fn id_attribute(&mut self, name: &str, id: &str) {
        self.attribute(name, &format!("{}{id}", self.options.id_prefix));
    }

    /// Writes the `own` classes of a tag and then those of `element`, if there are any.
    pub(super) fn classes(&mut self, own: &str, element: &Element) {
        let own = Some(own).filter(|own| !own.is_empty());
        let classes = Vec::from_iter(own.into_iter().chain(element.classes()));
        if !classes.is_empty() {
            self.attribute(" class", &classes.join(" "));
        }
    }

    /// Writes the id, the classes and the other attributes of `element`, but for the keys that its
    /// tag has `taken`. Unless HTML is trusted, only the harmless ones are written.
    pub(super) fn chosen_attributes(&mut self, element: &Element, own: &str, taken: &[&str]) {
        let id = element.attribute("id").filter(|id| !id.is_empty() && !taken.contains(&"id"));
        if let Some(id) = id {
            self.id_attribute(" id", id);
        }
        if !taken.contains(&"class") {
            self.classes(own, element);
        }
        let is_trusted = self.options.allow_html && !self.options.sanitize;
        for attribute in last_of_each_key(&element.attributes) {
            let (key, value) = (attribute.key(), attribute.value().unwrap_or_default());
            let is_written = |written: &&str| key.eq_ignore_ascii_case(written);
            let is_new = !["id", "class"].iter().chain(taken).any(is_written);
            if is_new && (is_trusted || is_harmless(key, value)) {
                self.attribute(&format!(" {key}"), value);
            }
        }
    }

    /// Adds chosen attributes to the first tag that was written from `start` on.
    pub(super) fn add_to_tag(&mut self, start: usize, element: &Element, taken: &[&str]) {
        let Some(length) = self.out[start..].find('>') else { return };
        let tag = &self.out[..start + length];
        let rest = self.out.split_off(tag.strip_suffix(" /").unwrap_or(tag).len());
        self.chosen_attributes(element, "", taken);
        self.raw(&rest);
    }
}

/// The attributes without those whose key comes again, since a browser would take the first.
pub(super) fn last_of_each_key(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    let last: HashMap<_, _> = attributes.iter().map(Attribute::key).zip(0..).collect();
    (0..).zip(attributes).filter(move |(index, it)| last[it.key()] == *index).map(|(_, it)| it)
}
