//! Plain text.

use crate::block::production::html::is_block_level;
use crate::raw_html::words::{Seen, Words};
use crate::{Document, Kind, Node, Notation};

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
    /// rows and the items of a tight list, and a tab cells. An image gives its description, and a
    /// formula its TeX. Raw
    /// HTML that is allowed or sanitised gives its words, with `<br>` and block tags as separators,
    /// and without its comments and scripts; elsewhere it is text.
    ///
    /// ```
    /// let document = spanmark::parse("# A *b*\n- `c`\n- [d](/e)", &Default::default())?;
    /// assert_eq!(document.root().text(), "A b\n\nc\nd");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn text(&self) -> String {
        let keeps_html = self.document().options().allow_html;
        let is_html = |node: &Node<'_>| matches!(node.kind(), Kind::Html | Kind::HtmlBlock);
        let pieces = keeps_html.then(|| self.subtree().filter(is_html).filter_map(|it| it.value()));
        let mut html = Words::new(pieces.into_iter().flatten().collect());
        let mut text = Text::default();
        for node in self.subtree() {
            let value = node.shown_value().unwrap_or_default();
            if !html.is_hidden() {
                text.separate(gap_before(node));
            }
            match node.kind() {
                Kind::Html | Kind::HtmlBlock if keeps_html => html.read_piece(|it| text.html(it)),
                _ if html.is_hidden() => {}
                Kind::FrontMatter => {}
                Kind::Text | Kind::Html | Kind::HtmlBlock => text.push(value),
                Kind::Code => text.push(&value.replace('\n', " ")),
                Kind::CodeBlock => text.push_code(value.trim_end_matches('\n')),
                Kind::HardBreak => text.push("\n"),
                _ => text.push(value.trim_ascii()),
            }
        }
        text.written
    }
}

/// What separates two pieces of text. Of several in a row, the greatest counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    #[default]
    None,
    Word,
    Cell,
    Line,
    Block,
}

#[derive(Default)]
struct Text {
    written: String,
    /// The gap is written only if more text follows.
    gap: Gap,
    /// A tag made the gap, which then takes in the white space beside it.
    follows_tag: bool,
    is_in_pre: bool,
}

impl Text {
    fn separate(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    fn push(&mut self, text: &str) {
        let text = if self.follows_tag { text.trim_ascii_start() } else { text };
        if text.is_empty() {
            return;
        }
        if !self.written.is_empty() {
            self.written += ["", " ", "\t", "\n", "\n\n"][self.gap as usize];
        }
        self.written += text;
        (self.gap, self.follows_tag) = (Gap::None, false);
    }

    /// Code keeps its indentation.
    fn push_code(&mut self, code: &str) {
        let follows_tag = std::mem::take(&mut self.follows_tag);
        self.push(if follows_tag { code.trim_start_matches('\n') } else { code });
    }

    fn html(&mut self, seen: Seen<'_>) {
        match seen {
            Seen::Text(text) if self.is_in_pre => self.push_code(text),
            Seen::Text(text) => {
                for (index, word) in text.split(|c: char| c.is_ascii_whitespace()).enumerate() {
                    self.separate(if index > 0 { Gap::Word } else { Gap::None });
                    self.push(word);
                }
            }
            Seen::Start(name) | Seen::End(name) => {
                if name.eq_ignore_ascii_case("pre") {
                    self.is_in_pre = matches!(seen, Seen::Start(_));
                }
                let gap = gap_at_tag(name);
                if gap != Gap::None {
                    self.written.truncate(self.written.trim_ascii_end().len());
                    self.follows_tag = true;
                    self.separate(gap);
                }
            }
        }
    }
}

fn gap_before(node: Node<'_>) -> Gap {
    let is_in_tight_list = || node.ancestors().take(2).any(|ancestor| ancestor.is_tight());
    match node.kind() {
        Kind::InlineElement if node.notation() == Some(Notation::Footnote) => Gap::Word,
        kind if kind.is_inline() || node.previous_sibling().is_none() => Gap::None,
        Kind::TableCell => Gap::Cell,
        Kind::TableRow => Gap::Line,
        _ if is_in_tight_list() => Gap::Line,
        _ => Gap::Block,
    }
}

fn gap_at_tag(name: &str) -> Gap {
    match &*name.to_ascii_lowercase() {
        "td" | "th" => Gap::Cell,
        "br" | "li" | "dt" | "dd" | "tr" | "thead" | "tbody" | "tfoot" | "option" => Gap::Line,
        name if name == "pre" || is_block_level(name.as_bytes()) => Gap::Block,
        _ => Gap::None,
    }
}
