//! The ids in a document, each with its place.

use crate::html::NumberedReference;
use crate::inline::production::attributes::{Braces, Key, attribute_list};
use crate::text::grammar::{found, input_at};
use crate::{Document, Heading, Kind, Node, NodeId, Notation, Span};

/// Something that a `#fragment` can name.
#[derive(Clone, Debug)]
pub(crate) struct Id {
    /// Without the id prefix.
    pub(crate) name: String,
    pub(crate) span: Option<Span>,
    /// The heading that it stands for.
    pub(crate) heading: Option<NodeId>,
    /// Our HTML gives it the id prefix.
    pub(super) is_prefixed: bool,
    /// It is in braces that the dialect takes for text.
    pub(crate) is_unread: bool,
}

impl Id {
    pub(crate) fn of(name: impl Into<String>, node: Node<'_>) -> Self {
        let heading = (node.kind() == Kind::Heading).then(|| node.id());
        Self { name: name.into(), span: node.span(), heading, is_prefixed: true, is_unread: false }
    }
}

/// The ids of our own HTML, with those that were `given`.
pub(crate) fn own(document: &Document<'_>, headings: &[Heading], given: &[Id]) -> Vec<Id> {
    let prefix = &document.options().id_prefix;
    let of_heading =
        |it: &Heading| Some(Id::of(&it.id()[prefix.len()..], document.node(it.node())?));
    let of_footnotes = of_footnotes(document, |it| {
        let nth = if it.nth > 1 { format!("-{}", it.nth) } else { String::new() };
        [format!("fnref-{}{nth}", it.label), format!("fn-{}", it.label)]
    });
    headings
        .iter()
        .filter_map(of_heading)
        .chain(of_footnotes)
        .chain(given.iter().cloned())
        .collect()
}

/// `names` gives the id of a reference, and that of its footnote.
pub(crate) fn of_footnotes(
    document: &Document<'_>,
    names: fn(&NumberedReference<'_>) -> [String; 2],
) -> Vec<Id> {
    let ids = |it: &NumberedReference<'_>| {
        let [reference, footnote] = names(it);
        [Some(Id::of(reference, it.node)), (it.nth == 1).then(|| Id::of(footnote, it.definition))]
    };
    document.footnote_references().iter().flat_map(ids).flatten().collect()
}

/// The ids that the author gave to anything but a heading or raw HTML, those of tabs, and those in
/// braces that the dialect does not read.
pub(super) fn given(document: &Document<'_>) -> Vec<Id> {
    let mut ids = Vec::new();
    for node in document.root().descendants() {
        match node.kind() {
            Kind::Heading => {}
            Kind::Text => {
                let text = node.value().unwrap_or_default();
                let heading = node.parent().filter(|parent| parent.kind() == Kind::Heading);
                let names = memchr::memchr_iter(b'{', text.as_bytes())
                    .filter_map(|at| in_braces(text, at)?.1);
                let unread = |name| Id {
                    is_prefixed: false,
                    is_unread: true,
                    ..Id::of(name, heading.unwrap_or(node))
                };
                ids.extend(names.map(unread));
            }
            _ => {
                let is_anchor = node.notation() == Some(Notation::Jsx) && node.name() == Some("a");
                let is_id = |key| key == "id" || is_anchor && key == "name";
                let typed =
                    node.attributes().iter().filter(|it| is_id(it.key()) && !it.is_expression());
                ids.extend(typed.filter_map(|it| Some(Id::of(it.value()?, node))));
            }
        }
    }
    ids
}

/// The end of the attributes in the braces that open at `at`, and the id among them.
pub(crate) fn in_braces(text: &str, at: usize) -> Option<(usize, Option<&str>)> {
    let list = found(attribute_list(input_at(text.as_bytes(), at), Braces::List))?;
    let id = list.value.iter().find(|it| it.key == Key::Implied("id")).and_then(|it| it.value);
    list.value
        .iter()
        .any(|it| it.value.is_some())
        .then(|| (list.span.end(), id.map(|id| &text[id])))
}
