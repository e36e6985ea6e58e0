//! The table of constructs.

use super::Holds::{self, Blocks, Inlines, Nothing, Parts};
use super::{Construct, Pairing, Stands, Syntax};
use crate::Extension;

/// Defines the enum, the list of its variants and the table from one source.
macro_rules! constructs {
    ($($(#[$doc:meta])* $kind:ident = $row:expr;)*) => {
        /// What a node is. Each kind names the [`Node`](crate::Node) methods that tell more about it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$doc])* $kind,)*
        }

        impl Kind {
            /// Every kind.
            pub const ALL: &'static [Self] = &[$(Self::$kind),*];

            #[inline]
            pub(crate) const fn construct(self) -> &'static Construct {
                const TABLE: &[Construct] = &[$($row),*];
                &TABLE[self as usize]
            }
        }
    };
}

// The three names of each are its type in JSON, its element in XML, and its description.
constructs! {
    /// The root. It holds blocks.
    Document = row(Stands::Nowhere, Blocks, ["root", "document", "nothing"]);
    /// It holds inlines.
    Paragraph = block(Inlines, ["paragraph", "paragraph", "plain text"]);
    /// It holds inlines, and has a `level`.
    Heading = block(Inlines, ["heading", "heading", "a heading"]);
    /// A horizontal rule.
    ThematicBreak = block(Nothing, ["thematicBreak", "thematic_break", "a thematic break"]);
    /// It holds blocks.
    BlockQuote = block(Blocks, ["blockquote", "block_quote", "a block quote"]);
    /// It holds list items. See `start` and `is_tight`.
    List = block(Parts, ["list", "list", "a list"]);
    /// It holds blocks. A task is `checked` or not.
    ListItem = part(Kind::List, Blocks, ["listItem", "item", "a list item"]);
    /// Fenced or indented code, with a `value`, and an `info` string and its `language`.
    CodeBlock = block(Nothing, ["code", "code_block", "a code block"]);
    /// Raw HTML among blocks, with a `value`.
    HtmlBlock = block(Nothing, ["html", "html_block", "an HTML block"]);
    /// A link reference definition, with a `label`, a `destination` and a `title`.
    Definition = block(Nothing, ["definition", "definition", "a link definition"]);
    /// It holds blocks, and has a `label`.
    FootnoteDefinition = block(Blocks, ["footnoteDefinition", "footnote_definition", "a footnote"])
        .needs(Extension::Footnotes, "footnote");
    /// YAML or TOML that starts the document, with a `value` and a `language`.
    FrontMatter = part(Kind::Document, Nothing, ["yaml", "front_matter", "front matter"])
        .needs(Extension::FrontMatter, "front-matter");
    /// It holds rows, of which the first is the header, and has `alignments`.
    Table = block(Parts, ["table", "table", "a table"]).needs(Extension::Tables, "table");
    /// It holds the cells that were typed, which may be more or fewer than the header's.
    TableRow = part(Kind::Table, Parts, ["tableRow", "table_row", "a table"]);
    /// It holds inlines.
    TableCell = part(Kind::TableRow, Inlines, ["tableCell", "table_cell", "a table"]);
    /// Plain text, with a `value`. A soft line break is a `\n` in it.
    Text = inline(Nothing, ["text", "text", "plain text"]);
    /// `*text*`. It holds inlines.
    Emphasis = style(Pairing::Emphasis, ["emphasis", "emph", "emphasis"])
        .spelled(&[("*", "*"), ("_", "_")], ("<em>", "</em>"));
    /// `**text**`. It holds inlines.
    Strong = style(Pairing::Emphasis, ["strong", "strong", "strong emphasis"])
        .spelled(&[("**", "**"), ("__", "__")], ("<strong>", "</strong>"));
    /// `~~text~~`. It holds inlines.
    Strikethrough = style(Pairing::Flanking, ["delete", "strikethrough", "strikethrough"])
        .spelled(&[("~~", "~~"), ("~", "~")], ("<del>", "</del>"))
        .needs(Extension::Strikethrough, "strikethrough");
    /// `>!text!<`. It holds inlines.
    Spoiler = style(Pairing::Slot, ["spoiler", "spoiler", "a spoiler"])
        .spelled(&[(">!", "!<")], ("<span class=\"spoiler\">", "</span>"))
        .needs(Extension::Spoilers, "spoiler");
    /// A code span, with a `value`.
    Code = inline(Nothing, ["inlineCode", "code", "a code span"]);
    /// Raw HTML among inlines, with a `value`.
    Html = inline(Nothing, ["html", "html_inline", "raw HTML"]);
    /// A hard line break.
    HardBreak = inline(Nothing, ["break", "linebreak", "a line break"]);
    /// It holds inlines, and has a `destination` and a `title`; a reference also has a `label`.
    Link = inline(Inlines, ["link", "link", "a link"]);
    /// Like a link. Its inlines are its description.
    Image = inline(Inlines, ["image", "image", "an image"]);
    /// `[^label]`, with a `label`.
    FootnoteReference =
        inline(Nothing, ["footnoteReference", "footnote_reference", "a footnote reference"])
            .needs(Extension::Footnotes, "footnote");
    /// `$x$`, a formula within a line. Its `value` is TeX.
    Math = literal(["inlineMath", "math", "a formula"])
        .spelled(&[("$", "$"), ("$`", "`$")], ("<span class=\"math inline\">\\(", "\\)</span>"))
        .needs(Extension::Math, "math");
    /// `$$x$$`, a formula among inlines that is shown on a line of its own. Its `value` is TeX.
    DisplayMath = literal(["inlineMath", "display_math", "a displayed formula"])
        .spelled(&[("$$", "$$")], ("<span class=\"math display\">\\[", "\\]</span>"))
        .needs(Extension::Math, "math");
    /// A formula among blocks, between `$$` or in a `math` fence. Its `value` is TeX.
    MathBlock = block(Nothing, ["math", "math_block", "a math block"])
        .needs(Extension::Math, "math");
    /// `> [!NOTE]`. It holds blocks, and has a `name`.
    Alert = part(Kind::Document, Blocks, ["blockquote", "alert", "an alert"])
        .needs(Extension::Alerts, "alert");
    /// An element that holds blocks, which a title may precede: `::: name`, an admonition, a tab, a
    /// callout or JSX. An element has a `notation`, and may have a `name` and `attributes`.
    Container = block(Blocks, ["containerDirective", "container", "a container"])
        .needs(Extension::Containers, "container");
    /// The first child of a container that has a title. It holds inlines.
    ContainerTitle =
        part(Kind::Container, Inlines, ["paragraph", "container_title", "a container"]);
    /// It holds terms, each before its descriptions. See `is_tight`.
    DefinitionList = block(Parts, ["defList", "definition_list", "a definition list"])
        .needs(Extension::DefinitionLists, "definition-list");
    /// It holds inlines.
    Term = part(Kind::DefinitionList, Inlines, ["defListTerm", "term", "a definition list"]);
    /// `: meaning`. It holds blocks.
    Description = part(
        Kind::DefinitionList,
        Blocks,
        ["defListDescription", "description", "a definition list"],
    );
    /// `^text^`. It holds inlines.
    Superscript = style(Pairing::Word, ["superscript", "superscript", "a superscript"])
        .spelled(&[("^", "^")], ("<sup>", "</sup>"))
        .needs(Extension::Superscript, "superscript");
    /// `~text~`. It holds inlines.
    Subscript = style(Pairing::Word, ["subscript", "subscript", "a subscript"])
        .spelled(&[("~", "~")], ("<sub>", "</sub>"))
        .needs(Extension::Subscript, "subscript");
    /// `==text==`. It holds inlines.
    Mark = style(Pairing::Flanking, ["mark", "mark", "marked text"])
        .spelled(&[("==", "==")], ("<mark>", "</mark>"))
        .needs(Extension::Mark, "mark");
    /// An element among blocks that holds inlines, such as `::name[label]`.
    LeafElement = block(Inlines, ["leafDirective", "leaf_element", "a directive"]);
    /// An element within a line, such as `:name[label]`, `[text]{.class}` or JSX. It holds inlines.
    InlineElement = inline(Inlines, ["textDirective", "inline_element", "an inline element"]);
    /// MDX's `import` and `export` statements. Its `value` is JavaScript.
    Esm = block(Nothing, ["mdxjsEsm", "esm", "an import or export"]);
    /// MDX's `{expression}` among blocks. Its `value` is JavaScript.
    ExpressionBlock = block(Nothing, ["mdxFlowExpression", "expression_block", "an expression"]);
    /// MDX's `{expression}` within a line. Its `value` is JavaScript.
    Expression = inline(Nothing, ["mdxTextExpression", "expression", "an expression"]);
}

type Names = [&'static str; 3];
type Ends = (&'static str, &'static str);

const fn row(stands: Stands, holds: Holds, [json, xml, description]: Names) -> Construct {
    Construct {
        stands,
        holds,
        json,
        xml,
        description,
        extension: None,
        syntax: Syntax::Own,
        markers: &[],
        tags: ("", ""),
    }
}

const fn block(holds: Holds, names: Names) -> Construct {
    row(Stands::AmongBlocks, holds, names)
}

const fn part(parent: Kind, holds: Holds, names: Names) -> Construct {
    row(Stands::In(parent), holds, names)
}

const fn inline(holds: Holds, names: Names) -> Construct {
    row(Stands::AmongInlines, holds, names)
}

const fn style(pairing: Pairing, names: Names) -> Construct {
    Construct { syntax: Syntax::Style(pairing), ..inline(Inlines, names) }
}

const fn literal(names: Names) -> Construct {
    Construct { syntax: Syntax::Literal, ..inline(Nothing, names) }
}

impl Construct {
    const fn spelled(self, markers: &'static [Ends], tags: Ends) -> Self {
        Self { markers, tags, ..self }
    }

    const fn needs(self, extension: Extension, rule: &'static str) -> Self {
        Self { extension: Some((extension, rule)), ..self }
    }
}
