//! Plain text.

use crate::{Document, Event, Kind, Node};

impl Document<'_> {
    /// The document as plain text, for search indexes and previews: the [`text`](Node::text) of
    /// its root, with a final line ending.
    pub fn to_text(&self) -> String {
        let text = self.root().text();
        if text.is_empty() { text } else { text + "\n" }
    }
}

impl Node<'_> {
    /// What a reader sees of the node, without markup. A blank line separates blocks, a line ending
    /// rows and the items of a tight list, and a tab cells. An image gives its description. Raw
    /// HTML gives nothing where HTML is allowed; elsewhere it is text.
    ///
    /// ```
    /// let document = spanmark::parse("# A *b*\n- `c`\n- [d](/e)", &Default::default())?;
    /// assert_eq!(document.root().text(), "A b\n\nc\nd");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn text(&self) -> String {
        let shows_html = !self.document().options().allow_html;
        let (mut text, mut separator) = (String::new(), "");
        for event in self.events() {
            let Event::Enter(node) = event else { continue };
            let own = match node.kind() {
                Kind::Text | Kind::Code => node.value(),
                Kind::Html | Kind::HtmlBlock if shows_html => node.value(),
                Kind::CodeBlock => node.value().map(|code| code.trim_end_matches('\n')),
                Kind::HardBreak => Some("\n"),
                _ => None,
            };
            separator =
                std::cmp::max_by_key(separator, separator_before(node), |it| (it.len(), *it));
            if let Some(own) = own.filter(|own| !own.is_empty()) {
                text.push_str(if text.is_empty() { "" } else { separator });
                separator = "";
                if node.kind() == Kind::Code {
                    text.push_str(&own.replace('\n', " "))
                } else {
                    text.push_str(own)
                }
            }
        }
        text
    }
}

fn separator_before(node: Node<'_>) -> &'static str {
    let is_in_tight_list = || node.ancestors().take(2).any(|ancestor| ancestor.is_tight());
    match node.kind() {
        kind if kind.is_inline() || node.previous_sibling().is_none() => "",
        Kind::TableCell => "\t",
        Kind::TableRow => "\n",
        _ if is_in_tight_list() => "\n",
        _ => "\n\n",
    }
}
