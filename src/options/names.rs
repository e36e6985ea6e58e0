//! The names of the dialects and the extensions.

use crate::text::choices::named_choices;

named_choices! {
    /// A kind of Markdown.
    #[derive(Default)]
    Dialect, "dialect", {
        /// Sanemark of September 2020: a smaller, stricter Markdown.
        #[default]
        Sanemark = "sanemark",
        /// Sanemark's draft of August 2020.
        SanemarkDraft = "sanemark-draft",
        /// Sanemark as release 0.3 of the Crystal library reads it.
        Sanemark03 = "sanemark-0.3",
        /// CommonMark 0.31.2.
        CommonMark = "commonmark",
        /// CommonMark with GitHub's extensions.
        Gfm = "gfm",
        /// A file as github.com reads it: `gfm` with math, alerts, emoji and front matter.
        GitHub = "github",
        /// MDX 3 with GFM's extensions and front matter. Its JavaScript is read, and never run.
        Mdx = "mdx",
        /// What language models write: `gfm` with alerts, `cjk` and both kinds of math.
        Chat = "chat",
    }
}

impl Dialect {
    /// The dialect to [`check`](crate::check) this one against when the user names none: `gfm` for
    /// a Sanemark, and otherwise `sanemark`.
    pub const fn counterpart(self) -> Self {
        match self {
            Self::Sanemark | Self::SanemarkDraft | Self::Sanemark03 => Self::Gfm,
            Self::CommonMark | Self::Gfm | Self::GitHub | Self::Mdx | Self::Chat => Self::Sanemark,
        }
    }
}

named_choices! {
    /// Syntax that can be added to any dialect.
    Extension, "extension", {
        /// Tables of cells between pipes.
        Tables = "tables",
        /// `~~deleted~~` text.
        Strikethrough = "strikethrough",
        /// `[ ]` and `[x]` at the start of a list item.
        TaskLists = "tasklists",
        /// Links from bare URLs and email addresses.
        Autolinks = "autolinks",
        /// Escapes `<script>`, `<iframe>` and seven more tags even where HTML is allowed.
        TagFilter = "tagfilter",
        /// `[^note]` references and their definitions.
        Footnotes = "footnotes",
        /// A leading block of YAML between `---` lines, or of TOML between `+++` lines.
        FrontMatter = "front-matter",
        /// `>!hidden!<` text.
        Spoilers = "spoilers",
        /// TeX between `$` or `$$`, and in `math` fences.
        Math = "math",
        /// Quotes that start with `[!NOTE]` or one of GitHub's four other markers.
        Alerts = "alerts",
        /// Short codes such as `:tada:`.
        Emoji = "emoji",
        /// Curly quotes, dashes and ellipses.
        Smart = "smart",
        /// Emphasis beside Chinese, Japanese and Korean punctuation, which also ends a bare URL.
        Cjk = "cjk",
        /// `{#id .class}` at the end of a heading. It lets an author choose classes.
        HeadingAttributes = "heading-attributes",
        /// Blocks between `::: name title` and `:::`. It lets an author choose classes.
        Containers = "containers",
        /// `[[target]]`, `[[target|label]]` and `![[picture]]`.
        WikiLinks = "wikilinks",
        /// A term, and `: meaning` below it.
        DefinitionLists = "definition-lists",
        /// `x^2^`.
        Superscript = "superscript",
        /// `H~2~O`. Strikethrough then needs two tildes.
        Subscript = "subscript",
        /// `==highlighted==` text.
        Mark = "mark",
        /// MkDocs' `!!! note`, `??? note`, `=== "tab"` and `/// name` blocks.
        Admonitions = "admonitions",
        /// `:name[label]{key=value}`, `::name` and `:::name`, as remark-directive reads them.
        Directives = "directives",
        /// `{#id .class key=value}` on headings, links, images, code, fences and `[spans]`.
        Attributes = "attributes",
        /// Obsidian's `> [!any-name]- Title`.
        Callouts = "callouts",
        /// `^[text]`.
        InlineFootnotes = "inline-footnotes",
        /// TeX between `\(` and `\)`, or `\[` and `\]`.
        MathBrackets = "math-brackets",
        /// `<!-- comments -->` in `mdx`, as Docusaurus reads them. Other dialects read them anyway.
        HtmlComments = "html-comments",
    }
}
