//! The dialect table. The parser and the writers ask for a rule, never for a dialect.

use crate::text::encode::Urls;
use crate::{Dialect, Extension};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rules {
    /// The columns allowed before `>`, `#`, an opening fence or a thematic break.
    pub(crate) marker_indent: u16,
    /// The columns allowed before a closing fence.
    pub(crate) closing_fence_indent: u16,
    pub(crate) lazy_continuation: bool,
    pub(crate) indented_code: bool,
    /// An item of an open list may be indented as far as code is.
    pub(crate) deep_sibling_items: bool,
    /// One tab continues a list item, however wide its marker.
    pub(crate) tab_continues_item: bool,
    pub(crate) plus_bullets: bool,
    pub(crate) tilde_fences: bool,
    pub(crate) longer_closing_fence: bool,
    /// Escapes and entities work in an info string, and one after tildes may hold backticks.
    pub(crate) rich_info_strings: bool,
    pub(crate) setext_headings: bool,
    /// A heading loses the blanks around it and its closing `#`s, and may be `#` alone.
    pub(crate) trimmed_headings: bool,
    /// A thematic break may hold blanks, and may be made of `_`.
    pub(crate) spaced_breaks: bool,
    pub(crate) html_blocks: HtmlBlocks,
    /// HTML is parsed even when it is not allowed; the writer then escapes it.
    pub(crate) always_parses_html: bool,
    /// HTML that is not allowed, and so is shown as text, still starts a block.
    pub(crate) escaped_html_blocks: bool,
    /// `<` starts JSX and not HTML, `{` starts JavaScript, and so do `import` and `export`.
    pub(crate) mdx: bool,
    /// A `$` that looks like a price or a shell variable starts no formula.
    pub(crate) wary_dollars: bool,
    /// A `|` within a formula ends no table cell.
    pub(crate) pipes_in_formulas: bool,
    pub(crate) inline_html: InlineHtml,
    pub(crate) entities: Entities,
    pub(crate) emphasis: Emphasis,
    pub(crate) code_spans: CodeSpans,
    pub(crate) references: bool,
    /// A target may have a title, padding, and a destination that is empty or in `<>`.
    pub(crate) rich_targets: bool,
    /// A link with no text shows its destination.
    pub(crate) empty_link_shows_destination: bool,
    pub(crate) angle_autolinks: bool,
    /// Spaces before a line ending are dropped, and two of them make a hard break.
    pub(crate) space_breaks: bool,
    pub(crate) markup: Markup,
    pub(crate) slugs: Slugs,
    /// Bit `n` stands for the extension whose discriminant is `n`.
    extensions: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HtmlBlocks {
    /// A tag alone on its line is a block of one line, and `<nomd>` guards anything longer.
    ByLine,
    /// Known block-level tags start a block that runs to a blank line.
    ByTagName,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InlineHtml {
    /// Tags, upper-case declarations, and comments without `--`.
    StrictComments,
    /// The same, but a comment may hold `--`.
    LooseComments,
    /// Also processing instructions, CDATA sections, `<!-->` and any declaration.
    Everything,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entities {
    Text,
    /// Anything shaped like an entity is raw HTML.
    RawHtml,
    Decoded,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Emphasis {
    /// One slot for `em` and one for `strong`. `uneven_pair` lets `**a*` make an `em`.
    Slots { uneven_pair: bool },
    /// A stack of flanking runs of `*` and `_`. `triples_pair` exempts two runs whose lengths
    /// are both multiples of three from the rule of three.
    Stack { triples_pair: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CodeSpans {
    /// Between two backticks, with `\\` and `` \` `` as escapes.
    Single,
    /// Between two runs of backticks of the same length.
    Runs,
}

/// How HTML is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Markup {
    /// `<hr />`, and a newline after `<br />`.
    pub(crate) self_closing: bool,
    pub(crate) urls: Urls,
    pub(crate) code_keeps_line_endings: bool,
    pub(crate) alt_keeps_line_endings: bool,
    /// A language that starts with `language-` does not get that prefix again.
    pub(crate) single_language_prefix: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slugs {
    AnyScript,
    /// Only `a-z`, `0-9` and `-`, where that leaves something.
    AsciiFirst,
}

pub(crate) const SANEMARK: Rules = Rules {
    marker_indent: 0,
    closing_fence_indent: 0,
    lazy_continuation: false,
    indented_code: false,
    deep_sibling_items: false,
    tab_continues_item: false,
    plus_bullets: true,
    tilde_fences: false,
    longer_closing_fence: false,
    rich_info_strings: false,
    setext_headings: false,
    trimmed_headings: false,
    spaced_breaks: false,
    html_blocks: HtmlBlocks::ByLine,
    always_parses_html: false,
    escaped_html_blocks: true,
    mdx: false,
    wary_dollars: false,
    pipes_in_formulas: false,
    inline_html: InlineHtml::StrictComments,
    entities: Entities::Text,
    emphasis: Emphasis::Slots { uneven_pair: true },
    code_spans: CodeSpans::Single,
    references: false,
    rich_targets: false,
    empty_link_shows_destination: true,
    angle_autolinks: false,
    space_breaks: false,
    markup: Markup {
        self_closing: false,
        urls: Urls::PercentEncoded { stray_percent: true },
        code_keeps_line_endings: false,
        alt_keeps_line_endings: true,
        single_language_prefix: false,
    },
    slugs: Slugs::AnyScript,
    extensions: 0,
};

pub(crate) const SANEMARK_DRAFT: Rules = Rules {
    closing_fence_indent: 3,
    lazy_continuation: true,
    indented_code: true,
    deep_sibling_items: true,
    tilde_fences: true,
    emphasis: Emphasis::Stack { triples_pair: false },
    references: true,
    ..SANEMARK
};

pub(crate) const SANEMARK_0_3: Rules = Rules {
    tab_continues_item: true,
    plus_bullets: false,
    inline_html: InlineHtml::LooseComments,
    entities: Entities::RawHtml,
    emphasis: Emphasis::Slots { uneven_pair: false },
    markup: Markup { urls: Urls::HtmlEscaped, code_keeps_line_endings: true, ..SANEMARK.markup },
    slugs: Slugs::AsciiFirst,
    ..SANEMARK
};

pub(crate) const COMMONMARK: Rules = Rules {
    marker_indent: 3,
    closing_fence_indent: 3,
    lazy_continuation: true,
    indented_code: true,
    tilde_fences: true,
    longer_closing_fence: true,
    rich_info_strings: true,
    setext_headings: true,
    trimmed_headings: true,
    spaced_breaks: true,
    html_blocks: HtmlBlocks::ByTagName,
    always_parses_html: true,
    inline_html: InlineHtml::Everything,
    entities: Entities::Decoded,
    emphasis: Emphasis::Stack { triples_pair: true },
    code_spans: CodeSpans::Runs,
    references: true,
    rich_targets: true,
    empty_link_shows_destination: false,
    angle_autolinks: true,
    space_breaks: true,
    markup: Markup { self_closing: true, single_language_prefix: true, ..SANEMARK.markup },
    ..SANEMARK
};

pub(crate) const GFM: Rules = Rules {
    markup: Markup {
        urls: Urls::PercentEncoded { stray_percent: false },
        alt_keeps_line_endings: false,
        single_language_prefix: false,
        ..COMMONMARK.markup
    },
    ..COMMONMARK
}
.with(Extension::Tables)
.with(Extension::Strikethrough)
.with(Extension::TaskLists)
.with(Extension::Autolinks)
.with(Extension::TagFilter)
.with(Extension::Footnotes);

pub(crate) const GITHUB: Rules = GFM
    .with(Extension::Math)
    .with(Extension::Alerts)
    .with(Extension::Emoji)
    .with(Extension::FrontMatter);

pub(crate) const MDX: Rules = Rules {
    marker_indent: u16::MAX,
    closing_fence_indent: u16::MAX,
    indented_code: false,
    angle_autolinks: false,
    mdx: true,
    ..GFM
}
.with(Extension::FrontMatter);

pub(crate) const CHAT: Rules =
    Rules { escaped_html_blocks: false, wary_dollars: true, pipes_in_formulas: true, ..GFM }
        .with(Extension::Alerts)
        .with(Extension::Cjk)
        .with(Extension::Math)
        .with(Extension::MathBrackets);

const _: () = assert!(Extension::ALL.len() <= u32::BITS as usize);

impl Rules {
    pub(crate) const fn of(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Sanemark => SANEMARK,
            Dialect::SanemarkDraft => SANEMARK_DRAFT,
            Dialect::Sanemark03 => SANEMARK_0_3,
            Dialect::CommonMark => COMMONMARK,
            Dialect::Gfm => GFM,
            Dialect::GitHub => GITHUB,
            Dialect::Mdx => MDX,
            Dialect::Chat => CHAT,
        }
    }

    pub(crate) const fn with(self, extension: Extension) -> Self {
        Self { extensions: self.extensions | 1 << extension as u32, ..self }
    }

    pub(crate) const fn without(self, extension: Extension) -> Self {
        Self { extensions: self.extensions & !(1 << extension as u32), ..self }
    }

    #[inline]
    pub(crate) const fn has(&self, extension: Extension) -> bool {
        self.extensions >> extension as u32 & 1 == 1
    }

    #[inline]
    pub(crate) const fn has_any<const N: usize>(&self, extensions: [Extension; N]) -> bool {
        let (mut bits, mut index) = (0, 0);
        while index < N {
            bits |= 1 << extensions[index] as u32;
            index += 1;
        }
        self.extensions & bits != 0
    }

    /// Whether it reads elements other than alerts and `containers`.
    #[inline]
    pub(crate) const fn has_elements(&self) -> bool {
        use Extension::{Admonitions, Attributes, Callouts, Directives, InlineFootnotes};
        self.mdx || self.has_any([Admonitions, Attributes, Callouts, Directives, InlineFootnotes])
    }

    /// Whether `text` starts with an HTML comment that MDX is to read as one.
    pub(crate) fn reads_comment_at(&self, text: &[u8]) -> bool {
        self.has(Extension::HtmlComments) && text.starts_with(b"<!--")
    }

    #[inline]
    pub(crate) const fn has_extensions(&self) -> bool {
        self.extensions != 0
    }

    /// Whether the tree depends on whether HTML is allowed.
    pub(crate) const fn has_optional_html(&self) -> bool {
        !self.always_parses_html || !self.escaped_html_blocks
    }

    pub(crate) const fn underscore_emphasis(&self) -> bool {
        matches!(self.emphasis, Emphasis::Stack { .. })
    }
}
