//! MkDocs' admonitions and tabs, whose content is indented, and its blocks between slashes.

use super::driver::{CODE_INDENT, Driver};
use super::line::Line;
use super::open::OpenKind;
use super::production::admonition::{Admonition, admonition, options, slashes_opening};
use super::production::fence::Fence;
use crate::Span;
use crate::constructs::{Attribute, Element, Notation};
use crate::options::error::Exceeded;
use crate::text::grammar::found;

impl<'a> Driver<'a> {
    /// Returns whether the line opens `!!! note`, `??? note` or `=== "tab"`.
    pub(super) fn open_admonition(
        &mut self,
        line: &Line<'a>,
        matched: usize,
    ) -> Result<bool, Exceeded> {
        let Some(opening) = found(admonition(line.input())) else { return Ok(false) };
        let Admonition { notation, signs, words, title } = opening.value;
        let mut element = match words.first() {
            Some(&name) => Element::named_in_lower_case(notation, self.source, name),
            None => Element::new(notation),
        };
        for &word in words.iter().skip(1) {
            let class = Attribute::implied("class", Some(&self.source[word].to_lowercase()));
            element.attributes.push(class.typed_at(word));
        }
        for sign in self.source[signs].chars() {
            let key = match (notation, sign) {
                (Notation::Details, _) => "open",
                (_, '+') => "select",
                _ => "new",
            };
            element.attributes.push(Attribute::implied(key, None));
        }
        self.make_way(matched);
        let kind = OpenKind::Admonition { width: line.indent() + CODE_INDENT };
        self.open_element(kind, element, line.content())?;
        self.push_title(title);
        Ok(true)
    }

    /// Returns whether the line opens `/// name | title`.
    pub(super) fn open_slashes(
        &mut self,
        line: &Line<'a>,
        matched: usize,
    ) -> Result<bool, Exceeded> {
        let Some(opening) = found(slashes_opening(line.input())) else { return Ok(false) };
        let (length, name, title) = opening.value;
        let mut element = Element::named_in_lower_case(Notation::Slashes, self.source, name);
        let span = self.read_options(line, matched, &mut element);
        self.make_way(matched);
        self.open_named(element, span, Some(Fence { marker: b'/', length }), 0)?;
        self.push_title(title);
        self.take_lines(span);
        Ok(true)
    }

    /// Gives `element` the options that are indented right below its opening `line`. Returns the span
    /// of all those lines.
    fn read_options(&self, line: &Line<'a>, matched: usize, element: &mut Element) -> Span {
        let is_option =
            |it: &Line<'_>| !it.is_blank() && it.indent() >= line.indent() + CODE_INDENT;
        let mut span = line.content();
        for line in self.lines_after(line, matched).take_while(is_option) {
            let typed = found(options(line.input())).into_iter().flat_map(|it| it.value);
            element.attributes.extend(typed.map(|it| it.read(self.source)));
            span = span.with_end(line.end());
        }
        span
    }
}
