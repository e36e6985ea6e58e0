//! One URL in a document, and those that Markdown's own syntax gives.

use std::ops::Range;

use super::labels::Labels;
use crate::foreign::has_template_tag;
use crate::tree::LinkForm;
use crate::{Document, Kind, Node, NodeId, Part, Span};

/// A URL that the author typed: in a link, an image, a definition or an attribute of raw HTML.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Destination {
    pub(super) url: String,
    pub(super) span: Span,
    pub(super) node: NodeId,
    pub(super) syntax: Syntax,
    pub(super) is_picture: bool,
    pub(super) is_on_page: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    Markdown,
    Wiki,
    /// With the URL's place in its node's value.
    Html(Range<usize>),
}

impl Destination {
    /// The URL, with Markdown's escapes and HTML's entities decoded, but not its `%20`s.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// What follows the URL's first `#`.
    pub fn fragment(&self) -> Option<&str> {
        Some(self.url.split_once('#')?.1)
    }

    /// The URL in the source, without brackets or quotes.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Whether it is shown as a picture.
    pub fn is_picture(&self) -> bool {
        self.is_picture
    }

    /// Whether it is the target of a wiki link, which names a page and not a path.
    pub fn is_wiki_link(&self) -> bool {
        self.syntax == Syntax::Wiki
    }

    /// Whether it is in raw HTML.
    pub fn is_in_html(&self) -> bool {
        matches!(self.syntax, Syntax::Html(_))
    }

    /// Whether the document's HTML leads there. That of an unused definition does not, nor that of
    /// raw HTML which is shown as text.
    pub fn is_on_page(&self) -> bool {
        self.is_on_page
    }
}

pub(super) fn in_markdown(document: &Document<'_>, labels: &Labels) -> Vec<Destination> {
    let destination = |node: Node<'_>| {
        let syntax = match node.link_form()? {
            LinkForm::Reference { .. } => return None,
            LinkForm::Wiki => Syntax::Wiki,
            _ => Syntax::Markdown,
        };
        let url = node.destination().filter(|url| !has_template_tag(url))?.to_owned();
        let span = node.part(Part::Destination).or(node.span())?;
        let shown_by = match node.kind() {
            Kind::Definition => labels.first_use_of(node),
            kind => Some(kind),
        };
        let (is_picture, is_on_page) = (shown_by == Some(Kind::Image), shown_by.is_some());
        Some(Destination { url, span, node: node.id(), syntax, is_picture, is_on_page })
    };
    document.root().descendants().filter_map(destination).collect()
}
