//! The table of foreign syntax.

use super::Owner::{self, Math, MkDocs, Site, Template};
use super::production::{
    admonition, block_id, directive, keyed_braces, object_path, tab, whole_line,
};
use crate::simd::{ByteSet, Marks};
use crate::text::grammar::Matched;

pub(super) struct Syntax {
    pub(super) opener: &'static str,
    pub(super) shape: Shape,
    pub(super) owner: Owner,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// It runs up to a closer, as a part of its paragraph.
    Inline(&'static str),
    /// It runs up to a closer, and is a block where it is alone on its lines.
    Enclosed(&'static str, Reach),
    /// An enclosed template tag that starts with the name of a command, and may have an end tag.
    Command(&'static str, Reach),
    /// A template tag that is too easily something else in prose, so it counts only in a URL.
    OnlyInUrls,
    /// It starts the file, and runs up to a closer.
    AtFileStart(&'static str),
    /// A formula between single dollar signs, which may as well be two prices.
    Dollars,
    WikiLink,
    /// A name such as `__init__.py`, which only looks like emphasis.
    Identifier,
    /// What the production matches, which is a block where it is alone on its line.
    Anywhere(Production),
    /// A line that the production matches.
    Line(Production),
    /// The same, with the lines below it that are indented further.
    LineWithBody(Production),
    /// A description with its indented lines, where the dialect reads none.
    Description,
    /// A table of Pandoc whose columns a line of dashes marks.
    RuledTable,
    /// A table of Pandoc that is drawn with `+`, `-` and `|`.
    GridTable,
}

type Production = fn(&[u8]) -> Matched<'_>;

/// How far away a closer may be.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    Line,
    /// Before the next blank line, unless the opener starts or ends a line and the closer ends one.
    Paragraph,
    File,
}

/// The first row that matches counts, so an opener comes before those that start it.
pub(super) const TABLE: &[Syntax] = {
    use Reach::{File, Paragraph};
    use Shape::{
        Anywhere, AtFileStart, Command, Description, Dollars, Enclosed, GridTable, Identifier,
        Inline, Line, LineWithBody, OnlyInUrls, RuledTable, WikiLink,
    };
    &[
        // MathJax and KaTeX. Authors double a backslash to get it past Markdown.
        row("$$", Enclosed("$$", Paragraph), Math),
        row("$", Dollars, Math),
        row("\\\\(", Inline("\\)"), Math),
        row("\\(", Inline("\\)"), Math),
        row("\\\\[", Enclosed("\\]", Paragraph), Math),
        row("\\[", Enclosed("\\]", Paragraph), Math),
        row("\\begin{", Enclosed("\\end{", Paragraph), Math),
        // Hugo, Liquid, Jinja, Vue, mdBook, ERB, PHP and JavaScript.
        row("{{<", Command(">}}", File), Template),
        row("{{%", Command("%}}", File), Template),
        row("{{#", Command("}}", Paragraph), Template),
        row("{{{", Enclosed("}}}", Paragraph), Template),
        row("{{", Enclosed("}}", Paragraph), Template),
        row("{%", Command("%}", File), Template),
        row("{# ", Enclosed("#}", Paragraph), Template),
        row("<%", Enclosed("%>", Paragraph), Template),
        row("<?", OnlyInUrls, Template),
        row("${", OnlyInUrls, Template),
        // Attributes, in kramdown, Python-Markdown, Hugo and markdown-it.
        row("{:", Enclosed("}", Paragraph), Site),
        row("{#", Enclosed("}", Reach::Line), Site),
        row("{.", Enclosed("}", Reach::Line), Site),
        row("{ #", Enclosed("}", Reach::Line), Site),
        row("{ .", Enclosed("}", Reach::Line), Site),
        // Hugo's front matter in JSON. The tree has that in YAML and TOML.
        row("{\n", AtFileStart("\n}"), Site),
        row("{\r", AtFileStart("\n}"), Site),
        // Attributes that start with a key.
        row("{", Anywhere(keyed_braces), Site),
        // Obsidian and wikis.
        row("[[", WikiLink, Site),
        row("^", Line(block_id), Site),
        row("%%", Enclosed("%%", Paragraph), Site),
        // MkDocs and mkdocstrings.
        row(":::", LineWithBody(object_path), MkDocs),
        row("!!!", LineWithBody(admonition), MkDocs),
        row("???", LineWithBody(admonition), MkDocs),
        row("===", LineWithBody(tab), MkDocs),
        row("///", LineWithBody(whole_line), MkDocs),
        row("--8<--\n", Enclosed("--8<--", Paragraph), MkDocs),
        row("--8<--\r", Enclosed("--8<--", Paragraph), MkDocs),
        row("--8<--", Line(whole_line), MkDocs),
        // MyST, VitePress and Docusaurus.
        row(":::", LineWithBody(directive), Site),
        row(":::", LineWithBody(whole_line), Site),
        row("<<< ", Line(whole_line), Site),
        // Pandoc, kramdown and Python-Markdown.
        row(":   ", Description, Site),
        row("---", RuledTable, Site),
        row("+-", GridTable, Site),
        row("+=", GridTable, Site),
        row("+:", GridTable, Site),
        row("_", Identifier, Site),
    ]
};

/// The template tags that own all up to their end tag, as `{% raw %}` does.
pub(super) const PAIRED_TAGS: &[&str] = &[
    "raw",
    "highlight",
    "verbatim",
    "comment",
    "codeblock",
    "rawhtml",
    "katex",
    "math",
    "mermaid",
];

/// The template tags that only choose or repeat Markdown. Any other pair may hold code, and owns all
/// up to its end tag if a line of that is indented.
pub(super) const CONTROL_TAGS: &[&str] = &["if", "unless", "case", "for", "with", "block"];

/// Whether `text`, such as a URL or a label, holds a tag that a template engine will replace.
pub(crate) fn has_template_tag(text: &str) -> bool {
    let opens_tag = |rest: &[u8]| {
        TABLE.iter().any(|row| row.owner == Template && rest.starts_with(row.opener.as_bytes()))
    };
    let (bytes, mut marks) = (text.as_bytes(), Marks::default());
    let mut next = |from| marks.find(bytes, &TEMPLATE_STARTS, from, bytes.len());
    std::iter::successors(next(0), |&at| next(at + 1)).any(|at| opens_tag(&bytes[at..]))
}

/// The first bytes of the template tags.
const TEMPLATE_STARTS: ByteSet = {
    let (mut starts, mut rows) = (ByteSet::of(b""), TABLE);
    while let [row, rest @ ..] = rows {
        if matches!(row.owner, Template) {
            starts = starts.with(&[row.opener.as_bytes()[0]]);
        }
        rows = rest;
    }
    starts
};

const fn row(opener: &'static str, shape: Shape, owner: Owner) -> Syntax {
    Syntax { opener, shape, owner }
}
