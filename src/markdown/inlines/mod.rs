//! Writes the inlines of one leaf.
//!
//! Inlines that no edit has touched are copied from the source, and only [retouched](retouch). Any
//! others are first written as a [sketch](sketch), with the plainest [spelling](spelling) and no
//! escapes. That is parsed and corrected until it gives the same inlines: it is then [settled](settle).

mod line_starts;
mod lookalikes;
mod retouch;
mod sentences;
mod settle;
mod sketch;
mod spelling;
mod strings;
mod wrap;

pub(super) use strings::{definition, destination, info_string, link_target, title_within};
pub(super) use wrap::Margins;

use super::target::Target;
use crate::{Kind, Node};
use sketch::Sketch;

/// Where the inlines stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    /// `after_bullet` is the symbol of the list marker on its first line.
    Paragraph {
        after_bullet: Option<u8>,
    },
    /// A paragraph whose first line already holds something, such as a task's checkbox.
    AfterLead,
    Heading,
    /// The title of a container, or the label of a leaf element.
    Title,
    Cell,
}

impl Setting {
    /// That of a change within `leaf`, which need not be at the start of a line.
    pub(super) fn within(leaf: Node<'_>) -> Option<Self> {
        match leaf.kind() {
            Kind::Paragraph | Kind::Term => Some(Self::AfterLead),
            Kind::Heading => Some(Self::Heading),
            Kind::ContainerTitle | Kind::LeafElement => Some(Self::Title),
            Kind::TableCell => Some(Self::Cell),
            _ => None,
        }
    }

    /// `text`, with `\|` for each `|` in a cell.
    pub(super) fn escaped(self, text: String) -> String {
        if self == Self::Cell && text.contains('|') { text.replace('|', "\\|") } else { text }
    }

    /// `typed`, with `|` for each `\|` in a cell. The writer of tables escapes every pipe itself.
    pub(super) fn unescaped(self, typed: String) -> String {
        if self == Self::Cell && typed.contains('|') { typed.replace("\\|", "|") } else { typed }
    }

    /// `text`, with spaces for its line endings where no line can end.
    fn on_its_lines(self, text: String) -> String {
        if self.is_one_line() { text.replace('\n', " ") } else { text }
    }

    pub(super) fn is_one_line(self) -> bool {
        matches!(self, Self::Heading | Self::Title | Self::Cell)
    }
}

impl<'d> Target<'d> {
    pub(super) fn inlines(&mut self, leaf: Node<'d>, setting: Setting) -> String {
        let text = self.retouched(leaf, setting).unwrap_or_else(|| self.settled(leaf, setting));
        self.placed(text, setting)
    }

    /// The same for a paragraph, whose lines may be wrapped.
    pub(super) fn paragraph(
        &mut self,
        leaf: Node<'d>,
        setting: Setting,
        margins: Margins,
    ) -> String {
        let text = self.retouched(leaf, setting).unwrap_or_else(|| self.settled(leaf, setting));
        self.placed(self.wrapped(leaf, text, margins), setting)
    }

    /// The Markdown of one inline, to be put among others.
    pub(super) fn inline_alone(&mut self, inline: Node<'d>, setting: Setting) -> String {
        let sketch = Sketch::of(inline, setting, self);
        setting.escaped(self.settle(sketch, inline, setting))
    }

    /// The same for `text`, which is a part of the value of `node`.
    pub(super) fn text_alone(&mut self, text: &str, node: Node<'d>, setting: Setting) -> String {
        let mut sketch = Sketch::new(self);
        sketch.add_plain(text, setting);
        setting.escaped(self.settle(sketch, node, setting))
    }

    fn placed(&self, text: String, setting: Setting) -> String {
        if setting.is_one_line() { text } else { self.indent_misread_paragraph(text, setting) }
    }
}
