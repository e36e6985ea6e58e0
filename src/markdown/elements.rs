//! Spells what opens and closes an element, and the attributes that other nodes may have too.

use super::target::Target;
use crate::foreign::{column_at, without_margin};
use crate::inline::production::directive::word;
use crate::text::grammar::is_whole;
use crate::{Attribute, Kind, Node, Notation, Part, Span};

/// What is before and after the inlines of an element, or the title of a container.
pub(super) type Ends = (String, String);

impl<'d> Target<'d> {
    /// What the author typed for a part of an element, if it still says the same.
    pub(super) fn typed_part(&self, node: Node<'d>, part: Part) -> Option<Span> {
        node.part(part).filter(|_| node.element().is_some_and(|it| !it.is_edited))
    }

    /// The source of `span`, whose later lines keep their indentation relative to the first.
    pub(super) fn typed_lines(&self, span: Span) -> String {
        let source = self.document.source();
        if !source[span].contains(['\n', '\r']) {
            return source[span].to_owned();
        }
        let (column, text) = (column_at(source, span.start()), source[span].replace("\r\n", "\n"));
        let lines = text.split(['\n', '\r']).enumerate();
        let lines =
            lines.map(|(at, line)| if at == 0 { line } else { without_margin(line, column) });
        lines.collect::<Vec<_>>().join("\n")
    }

    /// The typed ends of a leaf or an inline.
    pub(super) fn typed_ends(&self, node: Node<'d>) -> Option<Ends> {
        let closing = node.part(Part::Closing).map(|closing| self.document.typed_script(closing));
        Some((
            self.document.typed_script(self.typed_part(node, Part::Opening)?),
            closing.unwrap_or_default(),
        ))
    }

    /// The ends of a leaf or an inline in the plainest spelling.
    pub(super) fn new_ends(&self, node: Node<'d>) -> Option<Ends> {
        let (element, is_empty) = (node.element_or_usual(), node.first_child().is_none());
        let (name, braces) = (element.name(), self.braces(node));
        let colons = if node.kind() == Kind::LeafElement { "::" } else { ":" };
        Some(match node.notation()? {
            Notation::Jsx => self.tags(node),
            Notation::Directive if is_empty && (colons == "::" || !braces.is_empty()) => {
                (format!("{colons}{name}"), braces)
            }
            Notation::Directive => (format!("{colons}{name}["), format!("]{braces}")),
            Notation::Span => ("[".into(), format!("]{braces}")),
            Notation::Footnote => ("^[".into(), "]".into()),
            Notation::Word => Ends::default(),
            notation => {
                let [open, close] = self.document.own_syntax(notation, name)?.markers();
                (open.into(), close.into())
            }
        })
    }

    /// What is around the title on the first line of a container, and any lines that belong to that.
    pub(super) fn new_opening(&self, node: Node<'d>) -> Ends {
        let element = node.element_or_usual();
        let (name, has_title) = (element.name(), node.title_node().is_some());
        let flag = |key: &str, sign| if element.has_flag(key) { sign } else { "" };
        let words = || element.classes().fold(name.to_owned(), |all, class| all + " " + class);
        let (head, around_title, tail) = match node.notation() {
            Some(Notation::Jsx) => return (self.tags(node).0, String::new()),
            Some(Notation::Tab) => {
                let flags = [flag("new", "!"), flag("select", "+")].concat();
                return (format!("==={flags} \""), "\"".into());
            }
            Some(Notation::Directive) => (self.fence(node) + name, ("[", "]"), self.braces(node)),
            Some(Notation::Admonition) => (format!("!!! {}", words()), QUOTES, String::new()),
            Some(Notation::Details) => {
                (format!("???{} {}", flag("open", "+"), words()), QUOTES, String::new())
            }
            Some(Notation::Slashes) => {
                (format!("{} {name}", self.fence(node)), (" | ", ""), options(node.attributes()))
            }
            Some(Notation::Callout) => {
                let fold = element.attribute("fold").unwrap_or_default();
                let metadata = element.attribute("metadata").map(|it| format!("|{it}"));
                (
                    format!("[!{name}{}]{fold}", metadata.unwrap_or_default()),
                    (" ", ""),
                    String::new(),
                )
            }
            _ => (format!("{} {name}", self.fence(node)), (" ", ""), String::new()),
        };
        let (before, after) = if has_title { around_title } else { ("", "") };
        (head.trim_end().to_owned() + before, after.to_owned() + &tail)
    }

    /// The last line of a container, if it has one.
    pub(super) fn new_closing(&self, node: Node<'d>) -> Option<String> {
        match node.notation()? {
            Notation::Jsx => Some(self.tags(node).1).filter(|tag| !tag.is_empty()),
            Notation::Colons | Notation::Directive | Notation::Slashes => Some(self.fence(node)),
            _ => None,
        }
    }

    /// The colons or slashes around a container. They must be more than those of any in it.
    fn fence(&self, container: Node<'d>) -> String {
        let marker = if container.notation() == Some(Notation::Slashes) { "/" } else { ":" };
        let typed = |node: Node<'d>| {
            let text = &self.document.source()[node.span()?];
            Some(text.len() - text.trim_start_matches(marker).len())
        };
        let created = || {
            let inner = container.descendants().filter(|it| it.kind() == Kind::Container);
            let (count, longest) = inner.fold((0, 2), |(count, longest), it| match typed(it) {
                Some(length) => (count, longest.max(length)),
                None => (count + 1, longest),
            });
            longest + count + 1
        };
        marker.repeat(typed(container).unwrap_or_else(created))
    }

    fn tags(&self, node: Node<'d>) -> Ends {
        let name = node.name().unwrap_or_default();
        let attributes =
            node.attributes().iter().map(|it| format!(" {}", it.spelled(node.notation())));
        let attributes: String = attributes.collect();
        match node.first_child() {
            None if !name.is_empty() => (format!("<{name}{attributes} />"), String::new()),
            _ => (format!("<{name}{attributes}>"), format!("</{name}>")),
        }
    }

    /// The `{#id .class key=value}` of a node, or nothing if it has no attributes.
    pub(super) fn braces(&self, node: Node<'d>) -> String {
        let typed = self.typed_part(node, Part::Attributes);
        typed.map_or_else(|| node.attributes_in_braces(), |typed| self.document.typed(typed))
    }
}

const QUOTES: (&str, &str) = (" \"", "\"");

/// The lines of YAML below `/// name`. The block has a few options, and passes on the rest in `attrs`.
fn options(attributes: &[Attribute]) -> String {
    let pair =
        |attribute: &Attribute| match (attribute.key(), attribute.value().unwrap_or_default()) {
            (key, value) if is_whole(word, value) => format!("{key}: {value}"),
            (key, value) if value.contains('\'') => format!("{key}: \"{value}\""),
            (key, value) => format!("{key}: '{value}'"),
        };
    let is_own =
        |it: &&Attribute| ["markdown", "new", "open", "select", "type"].contains(&it.key());
    let others: Vec<_> = attributes.iter().filter(|it| !is_own(it)).map(pair).collect();
    let attrs = (!others.is_empty()).then(|| format!("attrs: {{{}}}", others.join(", ")));
    let lines = attributes.iter().filter(is_own).map(pair).chain(attrs);
    lines.fold(String::new(), |all, line| all + "\n    " + &line)
}
