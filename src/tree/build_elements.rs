//! Turns elements and MDX's JavaScript into nodes, and gives them what they imply.

use std::iter::successors;

use super::build::Builder;
use super::document::{Tables, typed_lines};
use super::record::{ROOT, Value};
use crate::constructs::{Attribute, Cause, Element, Fault, Notation};
use crate::inline::production::attributes::{comment_id, fence_attributes};
use crate::text::content::without_nul;
use crate::text::grammar::{found, input_at};
use crate::{Extension, Kind, Span};

/// How many there have been of the elements that are numbered through a document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) tab_sets: u32,
    pub(crate) inline_footnotes: u32,
}

/// Starts the implied label of an inline footnote. Its number ends it.
pub(crate) const INLINE_FOOTNOTE: &str = "inline-";

impl Builder<'_> {
    /// `element` has the spans of the source.
    pub(super) fn open_element(&mut self, value: Value, mut element: Element, span: Span) {
        for attribute in element.attributes.iter_mut().filter(|it| it.is_expression) {
            attribute.value = attribute.value_span.map(|code| self.expression_value(code));
        }
        if element.is(Notation::Footnote) {
            element.replace_attributes("label", [&*self.next_footnote_label()]);
            self.tables.may_have_footnotes = true;
        } else if element.is(Notation::TabSet) {
            self.counts.tab_sets += 1;
            element.replace_attributes("data-tabs", [&*self.counts.tab_sets.to_string()]);
        }
        self.open(value, span);
        self.tables.elements.insert(self.parent, element);
    }

    fn next_footnote_label(&mut self) -> String {
        loop {
            self.counts.inline_footnotes += 1;
            let label = format!("{INLINE_FOOTNOTE}{}", self.counts.inline_footnotes);
            if self.definitions.footnote_labels.get(&label, &mut self.buffers[0]).is_none() {
                return label;
            }
        }
    }

    pub(super) fn add_script(&mut self, kind: Kind, span: Span) {
        let code = match kind {
            Kind::Esm => self.typed_script(span),
            _ => self.expression_value(span.inset(1)),
        };
        let value = self.store(&code);
        let is_last_in_heading = matches!(
            self.tables.records[self.parent as usize].value,
            Value::Heading { content, .. } if content.end() == span.end()
        );
        if is_last_in_heading
            && let Some(id) = found(comment_id(input_at(self.source.as_bytes(), span.start())))
        {
            let attribute = Attribute::implied("id", Some(&self.source[id.value]));
            self.tables.element_mut(self.parent).attributes.insert(0, attribute.typed_at(id.value));
            self.tables.may_have_attributes = true;
        }
        self.add(Value::Script { kind, value }, span);
    }

    fn typed_script(&self, span: Span) -> String {
        let (segments, indents) = (&self.outline.segments, &self.outline.indents);
        without_nul(&typed_lines(self.source, segments, indents, span)).into_owned()
    }

    /// As in remark-mdx, each later line of an expression loses two columns.
    fn expression_value(&self, code: Span) -> String {
        let typed = self.typed_script(code);
        let mut lines = typed.split('\n');
        let first = lines.next().unwrap_or_default().to_owned();
        lines.fold(first, |code, line| match *line.as_bytes() {
            [b' ', b' ', ..] => code + "\n" + &line[2..],
            [b' ', b'\t', ..] => code + "\n  " + &line[2..],
            [b'\t', ..] => code + "\n  " + &line[1..],
            [b' ', ..] => code + "\n" + &line[1..],
            _ => code + "\n" + line,
        })
    }

    /// Keeps a closing tag that closes nothing as a paragraph.
    pub(super) fn add_stray_tag(&mut self, span: Span) {
        let first_line = self.source[span].split(['\n', '\r']).next().unwrap_or_default();
        let (value, text) =
            (self.store(first_line), span.with_end(span.start() + first_line.len()));
        self.tables.faults.push(Fault { span, cause: Cause::StrayClosingTag });
        self.open(Value::Paragraph, span);
        self.add(Value::Text { value, plain: false }, text);
        self.close();
    }

    /// Gives the code block that has just been added the attributes that end its `info` string.
    #[inline]
    pub(super) fn add_fence_attributes(&mut self, info: Span) {
        if self.options.rules.has(Extension::Attributes)
            && let Some(list) = fence_attributes(&self.source[..info.end()], info.start())
        {
            self.set_attributes(Element::default().with_attributes(Some(list), self.source));
        }
    }

    /// Gives the attributes of `element` to the last child of the open node.
    pub(super) fn set_attributes(&mut self, element: Element) {
        let span = &mut self.tables.records[self.last as usize].span;
        *span = span.with_end(span.end().max(element.typed.attributes.unwrap_or_default().end()));
        self.tables.elements.insert(self.last, element);
    }
}

impl Tables {
    /// Gives the tabs of a `set` the ids that pymdown-extensions does, and checks one of them.
    #[cold]
    pub(super) fn number_tabs(&mut self, set: u32) {
        let (records, elements) = (&self.records, &mut self.elements);
        let linked = |node: u32| (node != ROOT).then_some(node);
        let first = linked(records[set as usize].first_child);
        let tabs = Vec::from_iter(successors(first, |&tab| linked(records[tab as usize].next)));
        let is_selected = |tab: &u32| elements.get(tab).is_some_and(|it| it.has_flag("select"));
        let checked = tabs.iter().copied().rfind(is_selected).or(first);
        let set = elements.entry(set).or_default();
        let number = set.attribute("data-tabs").and_then(|it| it.split(':').next());
        let number = number.unwrap_or_default().to_owned();
        set.replace_attributes("data-tabs", [&*format!("{number}:{}", tabs.len())]);
        for (nth, tab) in (1..).zip(tabs) {
            let element = elements.entry(tab).or_default();
            element.replace_attributes("id", [&*format!("__tabbed_{number}_{nth}")]);
            let flag = (Some(tab) == checked).then(|| Attribute::implied("checked", None));
            element.put_attributes("checked", flag);
        }
    }
}
