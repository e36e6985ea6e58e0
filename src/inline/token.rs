//! What the inline scan produces. Plain text has no token: it is whatever lies between them.

use super::production::autolink::Prefix;
use super::production::link::Target;
use crate::constructs::Cause;
use crate::{Kind, Span};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    /// In the [`View`](crate::text::content::View) that was scanned.
    pub(crate) span: Span,
}

const _: () = assert!(size_of::<Token>() == 16);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    /// A bracket or a run of markers that nothing has used, and so is plain text.
    Unused,
    /// One of the four characters that HTML must escape.
    Reserved,
    /// Text that was not scanned, and so may hold those characters. No other text does.
    Verbatim,
    Escape,
    Entity,
    /// A short code.
    Emoji,
    /// A straight quote, until the [quotes](super::smart) are paired.
    Quote {
        can_open: bool,
        can_close: bool,
    },
    /// What smart punctuation has put in place of quotes, hyphens or periods.
    Punctuation(char),
    /// The spaces before a soft line break.
    Dropped,
    HardBreak,
    /// `inset` is the width of the syntax at each end.
    Code {
        inset: u32,
    },
    /// `inset` is the width of the marker at each end.
    Literal {
        kind: Kind,
        inset: u8,
    },
    Html,
    /// Holds the index of the footnote.
    FootnoteReference(u32),
    /// The markers of a style.
    Open(Kind),
    Close(Kind),
    /// Both hold the index of the [`Link`].
    OpenLink(u32),
    CloseLink(u32),
    /// Stands for the text of a link that shows its destination.
    Destination(u32),
    /// Both hold the index of the [element](super::Tokens::elements).
    OpenElement(u32),
    CloseElement(u32),
    /// The attributes of the link or code that it follows, by the index of their element.
    Attributes(u32),
    /// MDX's JavaScript in braces.
    Expression,
    /// MDX that is kept as text.
    Broken(Cause),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) image: bool,
    /// The link has no text, and the dialect shows its destination instead.
    pub(crate) shows_destination: bool,
    pub(crate) leads: Leads,
}

impl Link {
    /// A link whose text is its address.
    pub(super) fn auto(prefix: Prefix, text: Span, escapes: bool) -> Self {
        Self {
            image: false,
            shows_destination: false,
            leads: Leads::Auto { prefix, text, escapes },
        }
    }
}

/// How a link says where it leads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Leads {
    Inline(Target),
    Reference {
        definition: u32,
        label: Span,
        form: ReferenceForm,
    },
    /// The span is that of the target.
    Wiki(Span),
    /// The text is the destination. Only a bare email address has its `escapes` decoded.
    Auto {
        prefix: Prefix,
        text: Span,
        escapes: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReferenceForm {
    /// `[text][label]`
    Full,
    /// `[label][]`
    Collapsed,
    /// `[label]`
    Shortcut,
}
