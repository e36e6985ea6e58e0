//! Writes the inlines of one leaf.
//!
//! What no edit has touched is only [retouched](retouch). Anything else is [sketched](sketch) in
//! its plainest [spelling](spelling), read back, and changed until it [settles](settle).

mod line_starts;
mod lookalikes;
mod retouch;
mod sentences;
mod settle;
mod sketch;
mod spelling;
mod wrap;

pub(super) use spelling::{definition, info_string};
pub(super) use wrap::Margins;

use super::target::Target;
use crate::Node;

/// Where the inlines stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    /// `after_bullet` is the symbol of the list marker on its first line.
    Paragraph {
        after_bullet: Option<u8>,
    },
    /// A paragraph whose first line has already been started.
    AfterLead,
    Heading,
    /// The title of a named container.
    Title,
    Cell,
}

impl Setting {
    /// A table escapes every pipe as it is written, so those that were typed so must not be yet.
    pub(super) fn unescaped(self, typed: String) -> String {
        if self == Self::Cell && typed.contains('|') { typed.replace("\\|", "|") } else { typed }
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
        self.placed(self.wrapped(text, margins), setting)
    }

    fn placed(&self, text: String, setting: Setting) -> String {
        if setting.is_one_line() { text } else { self.indent_misread_paragraph(text, setting) }
    }
}
