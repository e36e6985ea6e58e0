//! An indented view of the tree, for people.

use unicode_segmentation::UnicodeSegmentation;

use super::{DEEPEST_INDENT, push_indent};
use crate::{Document, Event, LineIndex, Node, Unit};

/// The graphemes of a value that are shown.
const EXCERPT: usize = 40;
/// The characters that are looked at for them, since a grapheme may be of any length.
const EXCERPT_CHARS: usize = 8 * EXCERPT;

impl Document<'_> {
    /// One line for each node: its kind, where it starts and ends, and what it says. The end is
    /// exclusive, and columns count characters unless the options say otherwise. The layout is for
    /// people, and may change.
    ///
    /// ```
    /// let document = spanmark::parse("# Hi", &Default::default())?;
    /// assert_eq!(
    ///     document.to_tree_view(),
    ///     "Document 1:1-1:5\n  Heading 1:1-1:5 level=1\n    Text 1:3-1:5 \"Hi\"\n"
    /// );
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn to_tree_view(&self) -> String {
        let (lines, unit) =
            (LineIndex::new(self.source()), self.options().units.unwrap_or(Unit::Chars));
        let (mut out, mut depth) = (String::new(), 0);
        for event in self.root().events() {
            let Event::Enter(node) = event else {
                depth -= 1;
                continue;
            };
            push_indent(&mut out, depth);
            if depth > DEEPEST_INDENT {
                out += &format!("[{depth}] ");
            }
            out += &match node.span() {
                Some(span) => format!(
                    "{:?} {}-{}",
                    node.kind(),
                    lines.locate(span.start(), unit),
                    lines.locate(span.end(), unit)
                ),
                None => format!("{:?} (no position)", node.kind()),
            };
            details(node).for_each(|detail| out.extend([" ", &detail]));
            out.push('\n');
            depth += 1;
        }
        out
    }
}

fn details(node: Node<'_>) -> impl Iterator<Item = String> {
    let named =
        |name: &str, value: Option<&str>| value.map(|value| format!("{name}={}", excerpt(value)));
    let columns: Vec<_> =
        node.alignments().iter().map(|it| it.map_or("none", |it| it.name())).collect();
    let classes = Vec::from_iter(node.classes()).join(" ");
    let details = [
        node.level().map(|level| format!("level={level}")),
        node.start().map(|start| format!("start={start}")),
        node.is_tight().then(|| "tight".to_owned()),
        node.checked().map(|checked| format!("checked={checked}")),
        (!columns.is_empty()).then(|| format!("align={}", columns.join(","))),
        node.is_wiki_link().then(|| "wiki".to_owned()),
        node.notation().map(|notation| format!("notation={notation}")),
        named("name", node.name()),
        named("id", node.heading_id()),
        named("classes", Some(&*classes).filter(|classes| !classes.is_empty())),
        named("label", node.label()),
        named("destination", node.destination()),
        named("title", node.title()),
        named("info", node.info().or(node.language())),
        node.value().map(excerpt),
    ];
    let attributes = node.further_attributes().map(|it| match it.value() {
        Some(value) if it.is_expression() => format!("{}={{{}}}", it.key(), excerpt(value)),
        Some(value) => format!("{}={}", it.key(), excerpt(value)),
        None => it.key().to_owned(),
    });
    details.into_iter().flatten().chain(attributes)
}

/// The start of `value` in quotes, with control characters escaped.
fn excerpt(value: &str) -> String {
    let head = &value[..value.char_indices().nth(EXCERPT_CHARS).map_or(value.len(), |(at, _)| at)];
    let shown = &head[..head.grapheme_indices(true).nth(EXCERPT).map_or(head.len(), |(at, _)| at)];
    let mut quoted = String::from('"');
    for character in shown.chars() {
        if character.is_control() || matches!(character, '"' | '\\') {
            quoted.extend(character.escape_debug());
        } else {
            quoted.push(character);
        }
    }
    quoted + if shown.len() < value.len() { "\"…" } else { "\"" }
}
