//! The part of the walk over a tree that writes elements, and the attributes of other nodes.

use super::elements::{jsx_end_tag, jsx_start_tag};
use super::from_tree::Walk;
use super::hooks::Overrides;
use crate::constructs::{Element, Look, Notation};
use crate::{Document, Extension, Kind, Node};

impl<'d, Hook: Overrides<'d>> Walk<'d, Hook> {
    /// Returns whether the element's children are to be written here.
    pub(super) fn open_element(&mut self, node: Node<'d>) -> bool {
        let (element, is_inline) = (node.element_or_usual(), node.kind().is_inline());
        if let Some(typed) = node.shown_value() {
            self.writer.text(typed);
            return false;
        }
        match (element.look(), node.kind()) {
            (Look::Component, _) => {}
            (Look::Html, _) => self.raw_html(jsx_start_tag(element).into(), !is_inline),
            (Look::Footnote, _) => return self.open_inline_footnote(node),
            (Look::Tab, _) => {
                self.writer.open_tab_label(element);
                let sourcepos = self.writer.sourcepos.take();
                for inline in node.title_node().iter().flat_map(Node::children) {
                    self.write(inline);
                }
                self.writer.sourcepos = sourcepos;
                self.writer.close_tab_label(element);
            }
            (_, Kind::InlineElement) => {
                self.writer.start_element(element, true);
                self.writer.raw(">");
            }
            (_, Kind::LeafElement) => {
                self.writer.start_line();
                self.writer.start_element(element, false);
                self.writer.end_tag(">");
            }
            _ => self.writer.open_container(element, node.title_node().is_some()),
        }
        true
    }

    pub(super) fn close_element(&mut self, node: Node<'d>) {
        let (element, is_inline) = (node.element_or_usual(), node.kind().is_inline());
        match (element.look(), node.kind()) {
            (Look::Component, _) => {}
            (Look::Html, _) => {
                if let Some(tag) = jsx_end_tag(element) {
                    self.raw_html(tag.into(), !is_inline);
                }
            }
            (Look::Footnote, _) => self.close_inline_footnote(),
            (_, Kind::InlineElement | Kind::LeafElement) => {
                self.writer.close_element(element, is_inline)
            }
            _ => self.writer.close_container(element),
        }
    }

    /// Returns whether the title is written here. A tab writes its own, and `""` is none.
    pub(super) fn open_title(&mut self, title: Node<'d>) -> bool {
        let container = container_of(title);
        let is_shown = match (container.look(), container.name()) {
            (Look::Tab, _) => false,
            // What follows `/// html |` is a selector.
            (_, "html") if container.is(Notation::Slashes) => false,
            (Look::Details, _) => true,
            _ => title.first_child().is_some() || container.is(Notation::Colons),
        };
        if is_shown {
            self.writer.open_title(container);
        }
        is_shown
    }

    pub(super) fn close_title(&mut self, title: Node<'d>) {
        self.writer.close_title(container_of(title));
    }

    /// Adds a node's attributes to its tag, which was written from `start` on.
    #[inline]
    pub(super) fn add_attributes(&mut self, node: Node<'d>, start: usize) {
        if self.writer.options.rules.has(Extension::Attributes)
            && let Some(element) = node.element()
        {
            self.writer.add_to_tag(start, element, keys_of_own_tag(node));
        }
    }
}

/// The only raw HTML that MDX can have is a comment, which shows nothing.
#[inline]
pub(super) fn is_mdx_comment(document: &Document<'_>, html: &str) -> bool {
    document.options().rules.mdx && html.starts_with("<!--") && html.trim_end().ends_with("-->")
}

fn container_of(title: Node<'_>) -> &Element {
    title.parent().unwrap_or(title).element_or_usual()
}

fn keys_of_own_tag(node: Node<'_>) -> &'static [&'static str] {
    match (node.kind(), node.title().is_some_and(|title| !title.is_empty())) {
        (Kind::Heading, _) => &["id", "class"],
        (Kind::Link, true) => &["href", "title"],
        (Kind::Link, false) => &["href"],
        (Kind::Image, true) => &["src", "alt", "title"],
        (Kind::Image, false) => &["src", "alt"],
        _ => &[],
    }
}

/// Whether a paragraph of MDX holds only JSX and expressions, and some of them are HTML tags. As
/// in MDX it then has no `<p>`, which could not hold a `<summary>` or a `<div>`.
pub(super) fn is_all_tags(paragraph: Node<'_>) -> bool {
    let is_markup = |child: Node<'_>| match child.kind() {
        Kind::Text => child.value().is_some_and(|text| text.trim_ascii().is_empty()),
        kind => kind == Kind::Expression || child.notation() == Some(Notation::Jsx),
    };
    let is_html = |child: Node<'_>| child.element().is_some_and(|it| it.look() == Look::Html);
    paragraph.document().options().allow_html
        && paragraph.children().all(is_markup)
        && paragraph.children().any(is_html)
}
