//! The kinds of node.

/// Defines the enum and the list of its variants from one source, so that the list misses none.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident,)*) => {
        /// What a node is. Each kind names the [`Node`](crate::Node) methods that tell more about it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$doc])* $kind,)*
        }

        impl Kind {
            /// Every kind.
            pub const ALL: &'static [Self] = &[$(Self::$kind),*];
        }
    };
}

kinds! {
    /// The root. It holds blocks.
    Document,
    /// It holds inlines.
    Paragraph,
    /// It holds inlines, and has a `level`.
    Heading,
    /// A horizontal rule.
    ThematicBreak,
    /// It holds blocks.
    BlockQuote,
    /// It holds list items. See `start` and `is_tight`.
    List,
    /// It holds blocks. A task is `checked` or not.
    ListItem,
    /// Fenced or indented code, with a `value`, and an `info` string and its `language`.
    CodeBlock,
    /// Raw HTML among blocks, with a `value`.
    HtmlBlock,
    /// A link reference definition, with a `label`, a `destination` and a `title`.
    Definition,
    /// It holds blocks, and has a `label`.
    FootnoteDefinition,
    /// YAML or TOML that starts the document, with a `value` and a `language`.
    FrontMatter,
    /// It holds rows, of which the first is the header, and has `alignments`.
    Table,
    /// It holds the cells that were typed, which may be more or fewer than the header's.
    TableRow,
    /// It holds inlines.
    TableCell,
    /// Plain text, with a `value`. A soft line break is a `\n` in it.
    Text,
    /// `*text*`. It holds inlines, as do the next three.
    Emphasis,
    /// `**text**`.
    Strong,
    /// `~~text~~`.
    Strikethrough,
    /// `>!text!<`.
    Spoiler,
    /// A code span, with a `value`.
    Code,
    /// Raw HTML among inlines, with a `value`.
    Html,
    /// A hard line break.
    HardBreak,
    /// It holds inlines, and has a `destination` and a `title`; a reference also has a `label`.
    Link,
    /// Like a link. Its inlines are its description.
    Image,
    /// `[^label]`, with a `label`.
    FootnoteReference,
}

impl Kind {
    /// Whether nodes of this kind stand within a line of text.
    pub const fn is_inline(self) -> bool {
        matches!(
            self,
            Self::Text
                | Self::Emphasis
                | Self::Strong
                | Self::Strikethrough
                | Self::Spoiler
                | Self::Code
                | Self::Html
                | Self::HardBreak
                | Self::Link
                | Self::Image
                | Self::FootnoteReference
        )
    }

    /// Whether its children are inlines.
    pub(crate) const fn holds_inlines(self) -> bool {
        matches!(
            self,
            Self::Paragraph
                | Self::Heading
                | Self::TableCell
                | Self::Emphasis
                | Self::Strong
                | Self::Strikethrough
                | Self::Spoiler
                | Self::Link
                | Self::Image
        )
    }

    pub(crate) fn can_hold(self, child: Self) -> bool {
        match child {
            Self::Document => false,
            Self::FrontMatter => self == Self::Document,
            Self::ListItem => self == Self::List,
            Self::TableRow => self == Self::Table,
            Self::TableCell => self == Self::TableRow,
            _ if child.is_inline() => self.holds_inlines(),
            _ => matches!(
                self,
                Self::Document | Self::BlockQuote | Self::ListItem | Self::FootnoteDefinition
            ),
        }
    }
}

/// How a table's column is aligned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alignment {
    /// `:--`
    Left,
    /// `:-:`
    Center,
    /// `--:`
    Right,
}

impl Alignment {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Center => "center",
            Self::Right => "right",
        }
    }
}
