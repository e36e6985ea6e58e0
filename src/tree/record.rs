//! How nodes are stored.

use super::Kind;
use crate::Span;
use crate::block::{Indices, Item, List};
use crate::constructs::Notation;
use crate::inline::ReferenceForm;
use crate::text::definitions::LinkParts;

/// The root is no node's child or sibling, so its index also stands for "none".
pub(super) const ROOT: u32 = 0;
pub(super) const NO_PARENT: u32 = u32::MAX;
/// The span of a node that an edit made.
pub(super) const NOWHERE: Span = Span::empty_at(u32::MAX as usize);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    pub(super) parent: u32,
    pub(super) first_child: u32,
    pub(super) next: u32,
    /// For a first child, the last child.
    pub(super) previous: u32,
    pub(super) span: Span,
    pub(crate) value: Value,
}

const _: () = assert!(size_of::<Record>() == 36);

/// A string of a document. Its offsets run through the source, and on through the strings that
/// the document owns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stored(pub(super) Span);

/// A `u32` is an index into the document's table of code blocks or of links.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Document,
    Paragraph,
    Heading {
        level: u8,
        content: Span,
    },
    ThematicBreak,
    BlockQuote,
    List(List),
    ListItem(Item),
    CodeBlock(u32),
    HtmlBlock(Stored),
    Definition(u32),
    FootnoteDefinition(Stored),
    FrontMatter {
        value: Stored,
        toml: bool,
    },
    Table(Indices),
    TableRow,
    TableCell,
    /// `plain` text holds nothing that HTML must escape.
    Text {
        value: Stored,
        plain: bool,
    },
    Styled(Kind),
    Code(Stored),
    Html(Stored),
    HardBreak,
    Link(u32),
    Image(u32),
    FootnoteReference(Stored),
    /// `inset` is the width of the marker at each end.
    Literal {
        kind: Kind,
        inset: u8,
        value: Stored,
    },
    MathBlock(u32),
    Alert,
    Container,
    ContainerTitle,
    DefinitionList(List),
    Term,
    Description,
    LeafElement,
    InlineElement,
    /// MDX's JavaScript.
    Script {
        kind: Kind,
        value: Stored,
    },
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CodeRecord {
    pub(super) info: Stored,
    pub(super) value: Stored,
    pub(super) typed_info: Option<Span>,
    pub(super) typed_body: Option<Span>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LinkRecord {
    pub(super) form: LinkForm,
    pub(super) label: Stored,
    pub(super) destination: Stored,
    pub(super) title: Option<Stored>,
    pub(super) typed: LinkParts,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum LinkForm {
    #[default]
    Inline,
    /// It leads where the link record `definition` does.
    Reference {
        definition: u32,
        form: ReferenceForm,
    },
    /// Its text is its destination, in angle brackets or bare.
    Auto,
    /// `[[target]]` or `[[target|label]]`.
    Wiki,
    Definition,
}

impl Record {
    #[inline]
    pub(super) const fn detached(value: Value, span: Span) -> Self {
        Self { parent: NO_PARENT, first_child: ROOT, next: ROOT, previous: ROOT, span, value }
    }
}

impl Value {
    /// The notation of an element that an edit has made.
    pub(super) const fn usual_notation(&self) -> Option<Notation> {
        match self {
            Self::Alert => Some(Notation::Alert),
            Self::Container => Some(Notation::Colons),
            Self::LeafElement | Self::InlineElement => Some(Notation::Directive),
            _ => None,
        }
    }

    #[inline]
    pub(crate) const fn kind(&self) -> Kind {
        match self {
            Self::Document => Kind::Document,
            Self::Paragraph => Kind::Paragraph,
            Self::Heading { .. } => Kind::Heading,
            Self::ThematicBreak => Kind::ThematicBreak,
            Self::BlockQuote => Kind::BlockQuote,
            Self::List(_) => Kind::List,
            Self::ListItem(_) => Kind::ListItem,
            Self::CodeBlock(_) => Kind::CodeBlock,
            Self::HtmlBlock(_) => Kind::HtmlBlock,
            Self::Definition(_) => Kind::Definition,
            Self::FootnoteDefinition(_) => Kind::FootnoteDefinition,
            Self::FrontMatter { .. } => Kind::FrontMatter,
            Self::Table(_) => Kind::Table,
            Self::TableRow => Kind::TableRow,
            Self::TableCell => Kind::TableCell,
            Self::Text { .. } => Kind::Text,
            Self::Styled(style) => *style,
            Self::Code(_) => Kind::Code,
            Self::Html(_) => Kind::Html,
            Self::HardBreak => Kind::HardBreak,
            Self::Link(_) => Kind::Link,
            Self::Image(_) => Kind::Image,
            Self::FootnoteReference(_) => Kind::FootnoteReference,
            Self::Literal { kind, .. } | Self::Script { kind, .. } => *kind,
            Self::LeafElement => Kind::LeafElement,
            Self::InlineElement => Kind::InlineElement,
            Self::MathBlock(_) => Kind::MathBlock,
            Self::Alert => Kind::Alert,
            Self::Container => Kind::Container,
            Self::ContainerTitle => Kind::ContainerTitle,
            Self::DefinitionList(_) => Kind::DefinitionList,
            Self::Term => Kind::Term,
            Self::Description => Kind::Description,
        }
    }
}
