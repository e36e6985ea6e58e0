//! The `data` of mdast nodes, which tells remark's tools how to show what they do not know.

use serde_json::{Map, Value as Json, json};

use crate::constructs::{Element, Look};
use crate::{Kind, Node, Notation};

pub(super) fn of(node: Node<'_>) -> Option<Json> {
    let named = |name: &str| json!({ "hName": name });
    Some(match node.kind() {
        Kind::Math | Kind::DisplayMath | Kind::MathBlock => math(node),
        Kind::Alert | Kind::Container | Kind::LeafElement | Kind::InlineElement => element(node)?,
        Kind::ContainerTitle => title(node),
        Kind::DefinitionList => named("dl"),
        Kind::Term => named("dt"),
        Kind::Description => named("dd"),
        Kind::Heading | Kind::Link | Kind::Image | Kind::Code | Kind::CodeBlock => {
            with_attributes(node)?
        }
        kind => named(kind.element_beyond_mdast()?),
    })
}

/// The attributes of a directive, as remark-directive has them: the last of each key, and all
/// classes.
pub(super) fn attributes(element: &Element) -> Map<String, Json> {
    let pairs = element.attributes.iter().map(|it| (it.key(), it.value().unwrap_or_default()));
    let mut attributes: Map<_, _> =
        pairs.clone().map(|(key, it)| (key.into(), it.into())).collect();
    if let Some(classes) = attributes.get_mut("class") {
        let all = pairs.filter(|&(key, _)| key == "class").map(|(_, value)| value);
        *classes = Vec::from_iter(all).join(" ").into();
    }
    attributes
}

/// remark's own parsers give directives and JSX no such data, and neither does this.
fn element(node: Node<'_>) -> Option<Json> {
    let element = node.element_or_usual();
    if let Some(Notation::Directive | Notation::Jsx | Notation::Footnote) = element.notation {
        return None;
    }
    let mut properties = properties(&element.own_classes(), node);
    if element.fold() == Some(true) {
        properties.insert("open".into(), true.into());
    }
    if let Some(href) = element.attribute("href").filter(|_| element.is(Notation::Word)) {
        properties.insert("href".into(), href.into());
    }
    Some(json!({ "hName": element.tag(node.kind().is_inline()), "hProperties": properties }))
}

fn title(node: Node<'_>) -> Json {
    let container = node.parent().map(|parent| parent.element_or_usual());
    match container.filter(|container| container.look() != Look::Plain).map(Element::title_tag) {
        Some((tag, class)) => {
            let properties = json!({ "className": Vec::from_iter(class.split_whitespace()) });
            json!({ "directiveLabel": true, "hName": tag, "hProperties": properties })
        }
        None => json!({ "directiveLabel": true }),
    }
}

/// The data of a heading, a link, an image or code. Only an id and classes are properties, since
/// remark's tools would write any other attribute unchecked.
fn with_attributes(node: Node<'_>) -> Option<Json> {
    if node.attributes().is_empty() && !node.is_wiki_link() {
        return None;
    }
    let mut data = Map::new();
    if node.is_wiki_link() {
        data.insert("wikiLink".into(), true.into());
    }
    // An id in an MDX comment is there to read in the heading's expression, as in remark-mdx.
    let is_in_comment = node.last_child().is_some_and(|last| last.kind() == Kind::Expression);
    let properties = properties("", node);
    if !properties.is_empty() && !is_in_comment {
        data.extend(node.heading_id().map(|id| ("id".into(), id.into())));
        data.insert("hProperties".into(), properties.into());
    }
    let has_others = node.attributes().iter().any(|it| !matches!(it.key(), "id" | "class"));
    if let Some(element) = node.element().filter(|_| has_others) {
        data.insert("attributes".into(), attributes(element).into());
    }
    (!data.is_empty()).then(|| data.into())
}

/// The id of a node, and its `own` classes before the author's.
fn properties(own: &str, node: Node<'_>) -> Map<String, Json> {
    let id = if node.kind() == Kind::Heading { node.heading_id() } else { node.attribute("id") };
    let classes = Vec::from_iter(own.split_whitespace().chain(node.classes()));
    let classes = (!classes.is_empty()).then(|| ("className".into(), classes.into()));
    id.map(|id| ("id".into(), id.into())).into_iter().chain(classes).collect()
}

/// The elements that rehype-katex and rehype-mathjax look for.
fn math(node: Node<'_>) -> Json {
    let style = if node.kind() == Kind::Math { "math-inline" } else { "math-display" };
    let properties = json!({ "className": ["language-math", style] });
    let text = json!([{ "type": "text", "value": node.value() }]);
    if node.kind().is_inline() {
        return json!({ "hName": "code", "hProperties": properties, "hChildren": text });
    }
    let code =
        json!({ "type": "element", "tagName": "code", "properties": properties, "children": text });
    json!({ "hName": "pre", "hChildren": [code] })
}
