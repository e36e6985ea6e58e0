//! Writes tags so that they nest properly, and not too deeply.
//!
//! An HTML parser repairs tags that do not, but in quadratic time: it searches the open elements at
//! each tag, copies unclosed ones into each later paragraph, and moves strays out of tables.

use super::Origin;
use crate::raw_html::tokenizer::Tag;
use crate::text::encode::push_escaped;

/// Deeper tags are left out, and their text stays.
const DEEPEST: usize = 256;
/// So many things that stand in a table but in no cell are left for the parser to move in front of
/// it. Each later one gets a cell.
const MOST_STRAYS: usize = 1000;

const HEADINGS: &[&str] = &["h1", "h2", "h3", "h4", "h5", "h6"];
/// With the headings, the elements that end a paragraph.
const BLOCKS: &[&str] = &[
    "p",
    "div",
    "pre",
    "hr",
    "blockquote",
    "ul",
    "ol",
    "li",
    "dl",
    "dt",
    "dd",
    "table",
    "details",
    "summary",
    "figure",
    "figcaption",
    "section",
];
/// The elements that hold only other parts of a table, from the outermost.
const TABLE_FRAME: &[&str] = &["table", "thead", "tbody", "tfoot", "tr"];
/// The elements that go on in the next paragraph, if their end tag is yet to come.
const STYLES: &[&str] = &["b", "i", "em", "strong", "s", "strike", "del", "ins", "small", "mark"];

#[derive(Default)]
pub(super) struct Nesting {
    html: String,
    open: Vec<Element>,
    /// The writer's tags that await their end tag, each with its [`Element::offset`]. An author's tag
    /// may have closed the element already.
    awaited: Vec<(String, usize)>,
    interrupted_styles: Vec<String>,
    strays: usize,
}

struct Element {
    name: String,
    origin: Origin,
    /// Where its start tag is in the output.
    offset: usize,
    has_end_tag: bool,
}

pub(super) fn is_void(name: &str) -> bool {
    matches!(name, "br" | "wbr" | "hr" | "img" | "source" | "input")
}

impl Nesting {
    pub(super) fn start(&mut self, tag: &Tag, origin: Origin, has_end_tag: bool) {
        let is_written = self.make_room_for(&tag.name) && self.open.len() < DEEPEST;
        if origin == Origin::Writer && !is_void(&tag.name) {
            let offset = if is_written { self.html.len() } else { usize::MAX };
            self.awaited.push((tag.name.clone(), offset));
        }
        if !is_written {
            return;
        }
        self.write_start(tag, origin, has_end_tag);
        match (origin, &*tag.name) {
            (Origin::Writer, "p") => {
                for name in std::mem::take(&mut self.interrupted_styles) {
                    self.start(&Tag { name, ..Tag::default() }, Origin::Author, true);
                }
            }
            // `<a name="x">` alone marks a place, and is not meant to hold the rest of the page.
            (Origin::Author, "a")
                if !has_end_tag && tag.attributes.iter().all(|it| it.name != "href") =>
            {
                self.close_from(self.open.len() - 1)
            }
            _ => {}
        }
    }

    pub(super) fn end(&mut self, name: &str, origin: Origin) {
        let index = match origin {
            Origin::Writer => {
                let Some((_, offset)) = self.awaited.pop_if(|last| last.0 == name) else { return };
                self.open.binary_search_by_key(&offset, |element| element.offset).ok()
            }
            // Browsers read `</br>` so.
            Origin::Author if name == "br" => {
                return self.start(&Tag { name: name.into(), ..Tag::default() }, origin, false);
            }
            Origin::Author => {
                self.interrupted_styles.retain(|style| style != name);
                let is_match = |element: &Element| element.origin == origin && element.name == name;
                let found = self.open.iter().rposition(|it| is_match(it) || it.name == "table");
                found.filter(|&index| is_match(&self.open[index]))
            }
        };
        let Some(index) = index else { return };
        for element in self.open[index..].iter().filter(|_| (origin, name) == (Origin::Writer, "p"))
        {
            let is_style = element.has_end_tag && STYLES.contains(&&*element.name);
            if is_style && !self.interrupted_styles.contains(&element.name) {
                self.interrupted_styles.push(element.name.clone());
            }
        }
        self.close_from(index);
    }

    pub(super) fn text(&mut self, text: &str) {
        if !text.trim_ascii().is_empty() {
            self.note_stray();
        }
        push_escaped(&mut self.html, text);
    }

    pub(super) fn finish(mut self) -> String {
        self.close_from(0);
        self.html
    }

    /// Closes the elements that a start tag ends. Returns whether the tag can stand here.
    fn make_room_for(&mut self, name: &str) -> bool {
        let parents = match name {
            "caption" | "thead" | "tbody" | "tfoot" => &TABLE_FRAME[..1],
            "tr" => &TABLE_FRAME[..4],
            "td" | "th" => TABLE_FRAME,
            _ => &[],
        };
        if !parents.is_empty() {
            return self.innermost(parents).map(|parent| self.close_from(parent + 1)).is_some();
        }
        match name {
            "li" => self.close(&["li"], &["ul", "ol", "table"]),
            "dt" | "dd" => self.close(&["dt", "dd"], &["dl", "table"]),
            "a" => self.close(&["a"], &["table"]),
            "table" => self.close(&["table"], &["td", "th", "caption"]),
            _ => {}
        }
        if BLOCKS.contains(&name) || HEADINGS.contains(&name) {
            self.close(&["p"], BLOCKS);
        }
        if HEADINGS.contains(&name) {
            self.close(HEADINGS, BLOCKS);
        }
        self.note_stray();
        true
    }

    fn note_stray(&mut self) {
        if self.open.last().is_some_and(|element| TABLE_FRAME.contains(&&*element.name)) {
            self.strays += 1;
            if self.strays > MOST_STRAYS {
                self.write_start(
                    &Tag { name: "td".into(), ..Tag::default() },
                    Origin::Author,
                    false,
                );
            }
        }
    }

    fn write_start(&mut self, Tag { name, attributes }: &Tag, origin: Origin, has_end_tag: bool) {
        if !is_void(name) {
            let offset = self.html.len();
            self.open.push(Element { name: name.clone(), origin, offset, has_end_tag });
        }
        self.html.extend(["<", name]);
        for attribute in attributes {
            self.html.extend([" ", &attribute.name, "=\""]);
            push_escaped(&mut self.html, &attribute.value);
            self.html.push('"');
        }
        self.html.push('>');
    }

    fn innermost(&self, names: &[&str]) -> Option<usize> {
        self.open.iter().rposition(|element| names.contains(&&*element.name))
    }

    /// Closes the innermost element that has one of `names`, unless one of `barriers` is within it.
    fn close(&mut self, names: &[&str], barriers: &[&str]) {
        let is_among = |element: &Element, names: &[&str]| names.contains(&&*element.name);
        let found = self.open.iter().rposition(|it| is_among(it, names) || is_among(it, barriers));
        if let Some(index) = found.filter(|&index| is_among(&self.open[index], names)) {
            self.close_from(index);
        }
    }

    fn close_from(&mut self, index: usize) {
        for element in self.open.drain(index..).rev() {
            self.html.extend(["</", &element.name, ">"]);
        }
    }
}
