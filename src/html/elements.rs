//! How elements are spelled in HTML. [`Look`] has their tags and classes.

use super::attributes::last_of_each_key;
use super::writer::Writer;
use crate::constructs::{Element, Look, Notation};
use crate::text::encode::push_escaped;

impl Writer<'_> {
    /// Opens an element that holds blocks, and writes its implied title unless it `has_title`.
    pub(super) fn open_container(&mut self, element: &Element, has_title: bool) {
        self.start_line();
        self.start_element(element, false);
        self.end_tag(if element.look() == Look::TabSet { ">" } else { ">\n" });
        if !has_title && let Some(title) = element.implied_title() {
            self.open_title(element);
            self.text(&title);
            self.close_title(element);
        }
    }

    pub(super) fn close_container(&mut self, element: &Element) {
        self.start_line();
        self.close_element(element, false);
    }

    pub(super) fn open_title(&mut self, container: &Element) {
        let (tag, class) = container.title_tag();
        self.start_line();
        self.out.extend(["<", tag]);
        if !class.is_empty() {
            self.attribute(" class", class);
        }
        self.end_tag(">");
    }

    pub(super) fn close_title(&mut self, container: &Element) {
        self.out.extend(["</", container.title_tag().0, ">\n"]);
    }

    /// Writes the start tag without its `>`.
    pub(super) fn start_element(&mut self, element: &Element, is_inline: bool) {
        self.out.extend(["<", element.tag(is_inline)]);
        let own = element.own_classes();
        if let Some(Notation::Colons | Notation::Directive | Notation::Span) = element.notation {
            return self.chosen_attributes(element, &own, &[]);
        }
        self.classes(&own, element);
        if let Some(id) = element.attribute("id").filter(|_| element.look() != Look::Tab) {
            self.id_attribute(" id", id);
        }
        match element.look() {
            Look::Callout => self.attribute(" data-callout", element.name()),
            Look::TabSet => {
                self.attribute(" data-tabs", element.attribute("data-tabs").unwrap_or_default())
            }
            _ => {}
        }
        if let Some(href) = element.attribute("href").filter(|_| element.is(Notation::Word)) {
            self.href(href);
        }
        if element.fold() == Some(true) {
            self.raw(" open=\"open\"");
        }
    }

    pub(super) fn close_element(&mut self, element: &Element, is_inline: bool) {
        self.out.extend(["</", element.tag(is_inline), if is_inline { ">" } else { ">\n" }]);
    }

    /// Writes the radio button that chooses a tab, and opens the label that holds its title.
    pub(super) fn open_tab_label(&mut self, tab: &Element) {
        let id = tab.attribute("id").unwrap_or_default();
        self.raw(if tab.has_flag("checked") { "<input checked=\"checked\"" } else { "<input" });
        self.id_attribute(" id", id);
        self.id_attribute(" name", id.rsplit_once('_').map_or(id, |(set, _)| set));
        self.out.extend([" type=\"radio\"", self.void_end(), "<label"]);
        self.id_attribute(" for", id);
        self.raw(">");
    }

    /// Closes a tab's label, and opens its content.
    pub(super) fn close_tab_label(&mut self, tab: &Element) {
        self.raw("</label>");
        self.start_element(tab, false);
        self.end_tag(">\n");
    }
}

/// The HTML start tag that JSX stands for, without the attributes that are JavaScript.
pub(super) fn jsx_start_tag(element: &Element) -> String {
    let mut tag = format!("<{}", element.name());
    for attribute in last_of_each_key(&element.attributes).filter(|it| !it.is_expression()) {
        tag.push(' ');
        tag += match attribute.key() {
            "className" => "class",
            "htmlFor" => "for",
            key => key,
        };
        if let Some(value) = attribute.value() {
            tag += "=\"";
            push_escaped(&mut tag, value);
            tag.push('"');
        }
    }
    tag + ">"
}

/// `None` for an HTML element that has no end tag.
pub(super) fn jsx_end_tag(element: &Element) -> Option<String> {
    (!is_void(element.name())).then(|| format!("</{}>", element.name()))
}

/// Whether an HTML element of this name has no content and no end tag.
pub(super) fn is_void(name: &str) -> bool {
    const VOID: [&str; 13] = [
        "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source",
        "track", "wbr",
    ];
    VOID.contains(&name)
}
