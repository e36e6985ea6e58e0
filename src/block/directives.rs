//! Directives that have a line to themselves: `::leaf` and `:::container`.

use super::driver::Driver;
use super::line::Line;
use super::outline::BlockKind;
use super::production::directive::{Directive, directive};
use super::production::fence::Fence;
use crate::constructs::{Element, Notation};
use crate::options::error::Exceeded;
use crate::text::grammar::{found, trim_end};
use crate::{Extension, Span};

impl<'a> Driver<'a> {
    /// Returns whether the line is a leaf directive, or opens a container.
    pub(super) fn start_directive(
        &mut self,
        line: &Line<'a>,
        matched: usize,
    ) -> Result<bool, Exceeded> {
        let directive = self.rules.has(Extension::Directives).then(|| directive(line.input()));
        let Some(directive) = directive.and_then(found) else { return Ok(false) };
        let (Directive { colons, name, label, attributes }, span) =
            (directive.value, directive.span);
        let mut element = Element::named(Notation::Directive, self.source, name)
            .with_attributes(attributes, self.source);
        self.make_way(matched);
        if colons > 2 {
            let fence = Fence { marker: b':', length: colons };
            self.open_named(element, span, Some(fence), line.indent())?;
            self.push_title(label);
            return Ok(true);
        }
        let end = trim_end(&self.source.as_bytes()[..span.end()]).len();
        let children = label.unwrap_or(Span::empty_at(name.end()));
        element.typed.opening = Some(span.with_end(children.start()));
        element.typed.closing = Some(Span::new(children.end(), end)).filter(|it| !it.is_empty());
        let (element, content) = (self.outline.add_element(element), self.one_segment(children));
        self.push_block(BlockKind::LeafElement { element, content }, span);
        Ok(true)
    }
}
