//! Positions within a node.

use std::ops::Range;

use super::Node;
use super::record::{Stored, Value};
use crate::text::content::SourceMap;
use crate::{Kind, Span};

/// A part of a node's syntax: see [`Node::part`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// Of a link, an image or a definition, without angle brackets. A reference has none: its
    /// definition has.
    Destination,
    /// Of the same, without its quotes, or of a container.
    Title,
    /// Of a reference, a definition or a footnote, without its brackets and `^`.
    Label,
    /// Of a fence.
    Info,
    /// The lines of a code block or of front matter, without the last line ending, the TeX of a
    /// formula, or MDX's JavaScript without its braces.
    Body,
    /// A list item's bullet or its number with the `.` or `)`, or a description's `:`.
    Marker,
    /// A task's `[ ]` or `[x]`.
    Checkbox,
    /// A heading without its markers and attributes.
    Content,
    /// Of an element.
    Name,
    /// The value of a node's `id` attribute, without a `#`.
    Id,
    /// The braces that hold a node's attributes, with all that is in them.
    Attributes,
    /// What opens an element: a JSX tag, a container's first line with its title, or all that comes
    /// before the children of a leaf or an inline.
    Opening,
    /// What closes an element: a JSX tag, a fence, or all that follows the children.
    Closing,
}

impl Node<'_> {
    /// Where the author typed a part of the node, if they did.
    ///
    /// ```
    /// use spanmark::{Options, Part};
    ///
    /// let source = "[a](/b\\_c)";
    /// let document = spanmark::parse(source, &Options::default())?;
    /// let link = document.node_at(0).unwrap();
    /// assert_eq!(&source[link.part(Part::Destination).unwrap()], "/b\\_c");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn part(&self, part: Part) -> Option<Span> {
        let span = self.span()?;
        let code = |index: u32| &self.document().tables.codes[index as usize];
        match (part, self.record().value) {
            (Part::Destination, _) => self.link()?.typed.destination,
            (Part::Title, Value::Container) => self.title_node()?.span(),
            (Part::Title, _) => self.link()?.typed.title,
            (Part::Label, Value::FootnoteDefinition(_) | Value::FootnoteReference(_)) => {
                let name = span.start() + "[^".len();
                Some(Span::new(name, name + self.document().source()[name..].find(']')?))
            }
            (Part::Label, _) => self.link()?.typed.label,
            (Part::Info, Value::CodeBlock(index)) => {
                code(index).typed_info.filter(|info| !info.is_empty())
            }
            (Part::Body, Value::CodeBlock(index) | Value::MathBlock(index)) => {
                code(index).typed_body
            }
            (Part::Body, Value::FrontMatter { .. }) => self.document().lines_within(span),
            (Part::Body, Value::Literal { inset, .. }) => Some(span.inset(inset.into())),
            (Part::Body, Value::Script { kind: Kind::Esm, .. }) => Some(span),
            (Part::Body, Value::Script { .. }) => Some(span.inset(1)),
            (Part::Name, _) => self.element()?.typed.name,
            (Part::Id, _) => self.attributes().iter().rfind(|it| it.key() == "id")?.value_span(),
            (Part::Attributes, _) => self.element()?.typed.attributes,
            (Part::Opening, _) => self.element()?.typed.opening,
            (Part::Closing, _) => self.element()?.typed.closing.filter(|it| !it.is_empty()),
            (Part::Marker, Value::Description) => Some(span.with_end(span.start() + 1)),
            (Part::Marker, Value::ListItem(item)) => {
                Some(span.with_end(span.start() + usize::from(item.marker_length)))
            }
            (Part::Checkbox, Value::ListItem(item)) if item.checkbox > 0 => {
                Some(Span::new(item.checkbox as usize, item.checkbox as usize + "[x]".len()))
            }
            (Part::Content, Value::Heading { content, .. }) => Some(content),
            _ => None,
        }
    }

    /// The source of a range of a text node's [`value`](Self::value). It takes in the whole of an
    /// escape, an entity, a short code or smart punctuation that it touches. `None` if the range is
    /// not within the value, or if an edit set the value.
    ///
    /// ```
    /// use spanmark::{Dialect, Options};
    ///
    /// let source = "> one\n> caf&eacute; two";
    /// let document = spanmark::parse(source, &Options::new(Dialect::CommonMark))?;
    /// let text = document.node_at(2).unwrap();
    /// assert_eq!(&text.value().unwrap()[4..9], "café");
    /// assert_eq!(&source[text.value_span(4..9).unwrap()], "caf&eacute;");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn value_span(&self, range: Range<usize>) -> Option<Span> {
        self.value()?.get(range.clone())?;
        let (value, map) = self.source_map()?;
        Some(map.span_of(Span::new(value.start() + range.start, value.start() + range.end)))
    }

    /// Calls `visit` with each part of a text node's value, and with what the author typed for it if
    /// that is an escape, an entity, a short code or the source of smart punctuation.
    pub(crate) fn for_each_text_part(&self, mut visit: impl FnMut(&str, Option<&str>)) {
        let (text, source) = (self.value().unwrap_or_default(), self.document().source());
        let Some((value, map)) = self.source_map() else { return visit(text, None) };
        map.for_each_part(value, |part, typed| {
            let part = &text[part.start() - value.start()..part.end() - value.start()];
            visit(
                part,
                Some(&source[typed]).filter(|&typed| {
                    typed != part && typed.starts_with(['\\', '&', ':', '"', '\'', '-', '.'])
                }),
            );
        });
    }

    fn source_map(&self) -> Option<(Span, SourceMap<'_>)> {
        let Value::Text { value: Stored(value), .. } = self.record().value else { return None };
        let runs = &self.document().tables.runs;
        let before = |offset| runs.partition_point(|run| (run.at as usize) < offset);
        let map =
            SourceMap { runs: &runs[before(value.start())..before(value.end())], end: value.end() };
        self.typed_span().map(|_| (value, map))
    }

    /// Whether no edit has changed the node or anything in it.
    pub(crate) fn is_untouched(&self) -> bool {
        !self.document().is_edited() || self.subtree().all(|node| node.typed_span().is_some())
    }

    /// Its span, unless an edit has changed its value or its children.
    pub(crate) fn typed_span(&self) -> Option<Span> {
        self.span().filter(|_| !self.document().tables.touched.contains(&self.id().0))
    }
}
