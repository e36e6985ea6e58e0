//! CommonMark XML, as cmark writes it. Extensions have cmark-gfm's names, where it has them.

use super::push_indent;
use crate::text::encode::push_escaped;
use crate::{
    Alignment, Document, Event, Kind, LineIndex, Node, Notation, Part, Span, Unit, escape_html,
};

const PROLOG: &str =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE document SYSTEM \"CommonMark.dtd\">\n";

impl Document<'_> {
    /// The document as CommonMark XML. It is well formed for any input: characters that XML cannot
    /// hold become U+FFFD.
    pub fn to_xml(&self) -> String {
        let lines = self.options().sourcepos.then(|| LineIndex::new(self.source()));
        let unit = self.options().units.unwrap_or(Unit::Bytes);
        let mut xml = Xml { out: PROLOG.to_owned(), depth: 0, lines, unit, columns: &[] };
        let mut events = self.root().events();
        while let Some(event) = events.next() {
            match event {
                Event::Enter(node) if !xml.enter(node) => events.skip_node(node),
                Event::Enter(_) => xml.depth += 1,
                Event::Leave(node) => {
                    xml.pad_row(node);
                    xml.depth -= 1;
                    push_indent(&mut xml.out, xml.depth);
                    xml.out.extend(["</", name(node), ">\n"]);
                }
            }
        }
        xml.out
    }
}

struct Xml<'d> {
    out: String,
    depth: usize,
    lines: Option<LineIndex<'d>>,
    unit: Unit,
    /// The alignments of the header cells that are still to come.
    columns: &'d [Option<Alignment>],
}

impl<'d> Xml<'d> {
    /// Returns whether the element is left open for its children.
    fn enter(&mut self, node: Node<'d>) -> bool {
        match (node.kind(), node.value()) {
            (Kind::Definition, _) => {}
            (Kind::Text, Some(text)) => self.lines_of_text(node, text),
            (kind, Some(value)) => {
                self.start(name(node), node.span());
                self.attributes(node);
                let keeps_line_endings =
                    node.document().options().rules.markup.code_keeps_line_endings;
                match kind {
                    Kind::Code if !keeps_line_endings => {
                        self.literal(name(node), &value.replace('\n', " "))
                    }
                    Kind::HtmlBlock => self.literal(name(node), &format!("{value}\n")),
                    _ => self.literal(name(node), value),
                }
            }
            (_, None) => {
                self.start(name(node), position(node));
                self.attributes(node);
                let has_children = node.children().any(|child| child.kind() != Kind::Definition);
                self.out.push_str(if has_children { ">\n" } else { " />\n" });
                return has_children;
            }
        }
        false
    }

    /// Gives a short row an empty cell for each column that it lacks.
    fn pad_row(&mut self, node: Node<'_>) {
        let Some(table) = node.parent().filter(|_| node.kind() == Kind::TableRow) else { return };
        for _ in node.children().count()..table.alignments().len() {
            self.start(Kind::TableCell.construct().xml, None);
            self.out.push_str(" />\n");
        }
    }

    /// Each line is an element of its own, with a `softbreak` between two.
    fn lines_of_text(&mut self, node: Node<'_>, text: &str) {
        let mut start = 0;
        for end in text.match_indices('\n').map(|(at, _)| at).chain([text.len()]) {
            let typed_break =
                node.value_span(end..end + 1).map(|span| &node.document().source()[span]);
            if typed_break.is_some_and(|typed| typed.starts_with('&')) {
                continue;
            }
            if start < end {
                self.start("text", self.lines.as_ref().and_then(|_| node.value_span(start..end)));
                self.literal("text", &text[start..end]);
            }
            if end < text.len() {
                self.start("softbreak", None);
                self.out.push_str(" />\n");
            }
            start = end + 1;
        }
    }

    fn start(&mut self, name: &str, span: Option<Span>) {
        push_indent(&mut self.out, self.depth);
        self.out.extend(["<", name]);
        let position =
            self.lines.as_ref().zip(span).map(|(lines, span)| lines.sourcepos(span, self.unit));
        self.attribute("sourcepos", position.as_deref());
    }

    fn attributes(&mut self, node: Node<'d>) {
        let flag = |on: bool| if on { "true" } else { "false" };
        match node.kind() {
            Kind::Document => self.attribute("xmlns", Some("http://commonmark.org/xml/1.0")),
            Kind::Heading => {
                self.attribute("level", node.level().map(|level| level.to_string()).as_deref());
                self.attribute("id", node.heading_id());
            }
            Kind::Alert | Kind::Container | Kind::LeafElement | Kind::InlineElement => {
                let is_usual = |it: &Notation| matches!(it, Notation::Alert | Notation::Colons);
                let notation = node.notation().filter(|it| !is_usual(it));
                self.attribute("notation", notation.map(Notation::name));
                self.attribute("name", node.name());
            }
            Kind::DefinitionList => self.attribute("tight", Some(flag(node.is_tight()))),
            Kind::List => {
                self.attribute(
                    "type",
                    Some(if node.start().is_some() { "ordered" } else { "bullet" }),
                );
                self.attribute("start", node.start().map(|start| start.to_string()).as_deref());
                let marker = node.first_child().and_then(|item| item.part(Part::Marker));
                let is_paren =
                    marker.is_some_and(|marker| node.document().source()[marker].ends_with(')'));
                let delimiter = node.start().map(|_| if is_paren { "paren" } else { "period" });
                // The first name is cmark's, and the second that of CommonMark.dtd.
                self.attribute("delim", delimiter);
                self.attribute("delimiter", delimiter);
                self.attribute("tight", Some(flag(node.is_tight())));
            }
            Kind::ListItem => self.attribute("completed", node.checked().map(flag)),
            Kind::CodeBlock => self.attribute("info", node.info()),
            Kind::FrontMatter => self.attribute("info", node.language()),
            Kind::Link | Kind::Image => {
                self.attribute("destination", node.destination());
                self.attribute("title", node.title().filter(|title| !title.is_empty()));
                self.attribute("wikilink", node.is_wiki_link().then_some("true"));
            }
            Kind::FootnoteDefinition | Kind::FootnoteReference => {
                self.attribute("label", node.label())
            }
            Kind::Table => self.columns = node.alignments(),
            Kind::TableCell => {
                let alignment = self.columns.split_off_first().copied().flatten();
                self.attribute("align", alignment.map(|alignment| alignment.name()));
            }
            _ => {}
        }
        if node.element().is_some() || node.kind() == Kind::Heading {
            self.chosen_attributes(node);
        }
    }

    /// An author's keys need not be names in XML, so those attributes are one value, which is
    /// spelled as in a tag.
    fn chosen_attributes(&mut self, node: Node<'_>) {
        let spelled = node.further_attributes().map(|it| match (it.key(), it.value()) {
            ("", Some(spread)) => format!("{{{spread}}}"),
            (key, Some(value)) if it.is_expression() => format!("{key}={{{value}}}"),
            (key, Some(value)) => format!("{key}=\"{}\"", escape_html(value)),
            (key, None) => key.to_owned(),
        });
        let classes = Vec::from_iter(node.classes()).join(" ");
        for (name, value) in [("class", classes), ("attributes", Vec::from_iter(spelled).join(" "))]
        {
            self.attribute(name, Some(&*value).filter(|value| !value.is_empty()));
        }
    }

    fn attribute(&mut self, name: &str, value: Option<&str>) {
        if let Some(value) = value {
            self.out.extend([" ", name, "=\""]);
            self.escaped(value);
            self.out.push('"');
        }
    }

    fn literal(&mut self, name: &str, value: &str) {
        self.out.push_str(" xml:space=\"preserve\">");
        self.escaped(value);
        self.out.extend(["</", name, ">\n"]);
    }

    fn escaped(&mut self, text: &str) {
        let is_forbidden = |c: char| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
        for (index, piece) in text.split(is_forbidden).enumerate() {
            if index > 0 {
                self.out.push(char::REPLACEMENT_CHARACTER);
            }
            push_escaped(&mut self.out, piece);
        }
    }
}

fn position(node: Node<'_>) -> Option<Span> {
    let span = node.span()?;
    match node.kind() {
        // cmark gives breaks no position.
        Kind::HardBreak => None,
        // No line follows the last line ending.
        Kind::Document => {
            let source = node.document().source();
            let source = source.strip_suffix('\n').unwrap_or(source);
            Some(span.with_end(source.strip_suffix('\r').unwrap_or(source).len()))
        }
        _ => Some(span),
    }
}

fn name(node: Node<'_>) -> &'static str {
    match node.kind() {
        Kind::ListItem if node.checked().is_some() => "tasklist",
        Kind::TableRow if node.previous_sibling().is_none() => "table_header",
        kind => kind.construct().xml,
    }
}
