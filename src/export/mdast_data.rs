//! The `data` of mdast nodes, which tells remark's tools how to show what they do not know.

use serde_json::{Map, Value as Json, json};

use crate::{Kind, Node};

pub(super) fn of(node: Node<'_>) -> Option<Json> {
    let element = |name: &str| json!({ "hName": name });
    let classed = |name: &str, classes: Json| json!({ "hName": name, "hProperties": { "className": classes } });
    Some(match node.kind() {
        Kind::Heading => heading(node)?,
        Kind::Math | Kind::DisplayMath | Kind::MathBlock => math(node),
        Kind::Alert => {
            classed("div", json!(["markdown-alert", format!("markdown-alert-{}", node.name()?)]))
        }
        Kind::Container => classed("div", json!([node.name()])),
        Kind::ContainerTitle => json!({ "directiveLabel": true }),
        Kind::DefinitionList => element("dl"),
        Kind::Term => element("dt"),
        Kind::Description => element("dd"),
        Kind::Superscript => element("sup"),
        Kind::Subscript => element("sub"),
        Kind::Mark => element("mark"),
        _ if node.is_wiki_link() => json!({ "wikiLink": true }),
        _ => return None,
    })
}

fn heading(node: Node<'_>) -> Option<Json> {
    let id = node.heading_id().map(|id| ("id".to_owned(), json!(id)));
    let classes = node.classes().next().map(|_| ("className".to_owned(), node.classes().collect()));
    let properties = Map::from_iter(id.clone().into_iter().chain(classes));
    let properties =
        (!properties.is_empty()).then(|| ("hProperties".to_owned(), properties.into()))?;
    Some(Map::from_iter(id.into_iter().chain([properties])).into())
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
