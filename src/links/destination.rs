//! One URL in a document, and those that Markdown's own syntax gives.

use std::ops::Range;

use super::labels::Labels;
use crate::foreign::has_template_tag;
use crate::tree::LinkForm;
use crate::{Document, Edit, Finding, Fix, Kind, Node, NodeId, Notation, Part, Span};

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
    /// The literal value of an attribute. A component may do with it what it likes.
    Jsx {
        key: &'static str,
        is_component: bool,
    },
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

    /// Whether it is in raw HTML, or in JSX.
    pub fn is_in_html(&self) -> bool {
        matches!(self.syntax, Syntax::Html(_) | Syntax::Jsx { .. })
    }

    #[cfg(feature = "project")]
    pub(crate) fn is_of_component(&self) -> bool {
        matches!(self.syntax, Syntax::Jsx { is_component: true, .. })
    }

    /// Whether the document's HTML leads there. That of an unused definition does not, nor that of
    /// raw HTML which is shown as text.
    pub fn is_on_page(&self) -> bool {
        self.is_on_page
    }

    /// `finding`, with a suggestion and a fix that put `meant` for a `part` of the URL.
    pub(crate) fn meaning(
        &self,
        finding: Finding,
        part: Range<usize>,
        meant: Option<&str>,
        is_safe: bool,
    ) -> Finding {
        let Some(meant) = meant else { return finding };
        let (start, fix) = (self.span.start(), if is_safe { Fix::safe } else { Fix::guess });
        let edit = Edit::new(Span::new(start + part.start, start + part.end), meant);
        // An escape or an entity makes the source longer, and the place of the part unknown.
        let is_as_typed = self.span.end() - start == self.url.len();
        let fix = is_as_typed.then(|| fix(format!("Write `{meant}`"), [edit]));
        finding.suggesting(format!("did you mean `{meant}`?")).with_fix(fix)
    }
}

/// A name as a part of any destination: with `%20` and the like only where they are needed.
pub(crate) fn escaped(name: &str) -> String {
    let mut url = String::new();
    for c in name.chars() {
        match c.is_ascii_control() || " \"#%'()<>?\\`|".contains(c) {
            true => url += &format!("%{:02X}", u32::from(c)),
            false => url.push(c),
        }
    }
    url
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
    document
        .root()
        .descendants()
        .flat_map(|node| destination(node).into_iter().chain(in_jsx(node)))
        .collect()
}

fn in_jsx<'d>(node: Node<'d>) -> impl Iterator<Item = Destination> + use<'d> {
    let attributes = if node.notation() == Some(Notation::Jsx) { node.attributes() } else { &[] };
    attributes.iter().filter(|it| !it.is_expression()).filter_map(move |attribute| {
        let (name, url) = (node.name()?, attribute.value().filter(|it| !it.trim().is_empty())?);
        let is_component = !name.starts_with(|c: char| c.is_ascii_lowercase());
        // `to` is the `href` of React Router's `Link`.
        let is_url = |key: &&str| *key == attribute.key() && (*key != "to" || name == "Link");
        let key = ["href", "src", "poster", "to"].into_iter().find(is_url)?;
        Some(Destination {
            url: url.to_owned(),
            span: attribute.value_span()?,
            node: node.id(),
            syntax: Syntax::Jsx { key, is_component },
            is_picture: key == "poster" || key == "src" && ["img", "Image"].contains(&name),
            is_on_page: !is_component && node.document().options().allow_html,
        })
    })
}
