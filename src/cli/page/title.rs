//! Finds the heading that is a document's title.

use crate::{Dialect, Document, Heading, Kind, Node, Options, escape_html};

pub(super) struct Title {
    pub(super) text: String,
    /// Where its HTML ends in the page's body.
    pub(super) end: usize,
}

impl Title {
    /// The first heading, if it is of level 1 or above all the others; or else an `<h1>` in raw HTML
    /// before it. `body` is the document's HTML.
    pub(super) fn of(document: &Document<'_>, headings: &[Heading], body: &str) -> Option<Self> {
        let first = headings.first();
        let mut before = document.root().children().take_while(|node| {
            first.is_none_or(|first| {
                node.span().map(|it| it.end()) < first.span().map(|it| it.end())
            })
        });
        before.find_map(|node| Self::in_html(node, body)).or_else(|| {
            let (first, level) = first.map(|first| (first, first.level()))?;
            let is_nested = document.node(first.node())?.parent()? != document.root();
            if is_nested || level > 1 && headings[1..].iter().any(|it| it.level() <= level) {
                return None;
            }
            let start = body.find(&format!("<h{level} id=\"{}\"", escape_html(first.id())))?;
            let end = end_of(&format!("</h{level}>"), body, start)?;
            Some(Self { text: on_one_line(first.text()), end })
        })
    }

    fn in_html(block: Node<'_>, body: &str) -> Option<Self> {
        let html = block.value().filter(|_| block.kind() == Kind::HtmlBlock)?;
        // From the block's start, so that a heading in a comment gives no text.
        let up_to = |tag| Some(&html[..html.find(tag)?]);
        let text = |html| {
            let document = crate::parse(html, &Options::new(Dialect::CommonMark).allow_html(true));
            Some(on_one_line(&document.ok()?.to_text()))
        };
        let text = text(up_to("</h1>")?)?.strip_prefix(&text(up_to("<h1")?)?)?.trim().to_owned();
        // Raw HTML that is shown as text is no heading.
        let is_markup = block.text() != html && !text.is_empty();
        let end = is_markup.then(|| end_of("</h1>", body, 0))??;
        Some(Self { text, end })
    }
}

/// The offset after the next `tag` and its line ending.
fn end_of(tag: &str, body: &str, from: usize) -> Option<usize> {
    let end = from + body[from..].find(tag)? + tag.len();
    Some(end + usize::from(body[end..].starts_with('\n')))
}

pub(super) fn on_one_line(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}
