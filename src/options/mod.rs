//! How a document is read and written.

pub(crate) mod custom;
pub(crate) mod dialects;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod names;

use crate::{Dialect, Extension, Unit};
pub use custom::{CustomSyntax, CustomSyntaxError};
use dialects::Rules;

const MIB: usize = 1 << 20;

/// The dialect, the limits and the choices for output. The default is Sanemark, safe for
/// strangers' input.
///
/// ```
/// use spanmark::{Dialect, Extension, Options};
///
/// let options = Options::new(Dialect::CommonMark).extension(Extension::Strikethrough);
/// assert_eq!(spanmark::to_html("~~old~~", &options)?, "<p><del>old</del></p>\n");
/// # Ok::<(), spanmark::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) rules: Rules,
    pub(crate) custom_syntax: Vec<CustomSyntax>,
    /// Raw HTML is markup and not text, because it is trusted or because it is sanitised.
    pub(crate) allow_html: bool,
    trusts_html: bool,
    pub(crate) sanitize: bool,
    pub(crate) highlight: bool,
    pub(crate) mathml: bool,
    pub(crate) heading_ids: bool,
    pub(crate) id_prefix: String,
    pub(crate) hardbreaks: bool,
    pub(crate) sourcepos: bool,
    pub(crate) units: Option<Unit>,
    pub(crate) max_size: usize,
    pub(crate) max_depth: usize,
    pub(crate) max_expansion: Option<usize>,
    #[cfg(feature = "parallel")]
    pub(crate) parallel: bool,
}

impl Options {
    /// The default for [`max_size`](Self::max_size): 256 MiB.
    pub const DEFAULT_MAX_SIZE: usize = 256 * MIB;

    /// The most that [`max_size`](Self::max_size) can allow: 1 GiB. Offsets have 32 bits, and
    /// must hold a text in which every NUL has grown to three bytes.
    pub const LARGEST_MAX_SIZE: usize = 1024 * MIB;

    /// The defaults for a dialect.
    pub const fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            rules: Rules::of(dialect),
            custom_syntax: Vec::new(),
            allow_html: false,
            trusts_html: false,
            sanitize: false,
            highlight: false,
            mathml: false,
            heading_ids: false,
            id_prefix: String::new(),
            hardbreaks: false,
            sourcepos: false,
            units: None,
            max_size: Self::DEFAULT_MAX_SIZE,
            max_depth: 1000,
            max_expansion: None,
            #[cfg(feature = "parallel")]
            parallel: false,
        }
    }

    /// Adds an extension to the dialect.
    pub fn extension(self, extension: Extension) -> Self {
        Self { rules: self.rules.with(extension), ..self }
    }

    /// Passes raw HTML and every destination through. For trusted input only.
    pub fn allow_html(self, allow_html: bool) -> Self {
        Self { allow_html: allow_html || self.sanitize, trusts_html: allow_html, ..self }
    }

    /// Keeps the raw HTML that GitHub keeps, such as `<details>` and `<img width>`, and drops
    /// scripts, styles, handlers, forms, comments and classes. Its ids and names get the
    /// [id prefix](Self::id_prefix). This is safe for strangers' input, and overrides
    /// [`allow_html`](Self::allow_html).
    ///
    /// The whole page is sanitised, with the HTML that a hook gives, which may have classes. Other
    /// formats than HTML and plain text hold the raw HTML as it was typed.
    ///
    /// ```
    /// use spanmark::{Dialect, Options};
    ///
    /// let options = Options::new(Dialect::Gfm).sanitize(true);
    /// let html = spanmark::to_html("<kbd onclick=\"a()\">Esc</kbd><script>b()</script>", &options)?;
    /// assert_eq!(html, "<p><kbd>Esc</kbd></p>\n");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    #[cfg(feature = "sanitize")]
    pub fn sanitize(self, sanitize: bool) -> Self {
        Self { allow_html: self.trusts_html || sanitize, sanitize, ..self }
    }

    /// Colours fenced code in HTML, with classes such as `hl-keyword`.
    ///
    /// A block stays plain if its language is unknown, and a line if it has over 400 bytes. So does
    /// the rest of a block after 1 MiB, after 256 levels of nesting, or after a line that was crafted
    /// to be slow.
    ///
    /// ```
    /// let options = spanmark::Options::default().highlight(true);
    /// let html = spanmark::to_html("```rust\nloop {}\n```", &options)?;
    /// assert!(html.contains("<span class=\"hl-keyword\">loop</span>"));
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    #[cfg(feature = "highlight")]
    pub fn highlight(self, highlight: bool) -> Self {
        Self { highlight, ..self }
    }

    /// Writes formulas as MathML in HTML. One that does not convert stays TeX, and
    /// [`Document::warnings`](crate::Document::warnings) says why.
    ///
    /// A formula may have 16 KiB and 64 levels of nesting, and cannot define macros.
    ///
    /// ```
    /// use spanmark::{Dialect, Options};
    ///
    /// let html = spanmark::to_html("$x^2$", &Options::new(Dialect::GitHub).mathml(true))?;
    /// assert!(html.contains("<msup><mi>x</mi><mn>2</mn></msup>"));
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    #[cfg(feature = "mathml")]
    pub fn mathml(self, mathml: bool) -> Self {
        Self { mathml, ..self }
    }

    /// Gives each heading an `id` in HTML: the one that [`headings`](crate::Document::headings)
    /// lists.
    pub fn heading_ids(self, heading_ids: bool) -> Self {
        Self { heading_ids, ..self }
    }

    /// Starts the ids of headings and footnotes with `prefix`. Links to the document's own
    /// headings get it too, so that they keep working.
    pub fn id_prefix(self, prefix: impl Into<String>) -> Self {
        Self { id_prefix: prefix.into(), ..self }
    }

    /// Writes each line ending within a paragraph as `<br>` in HTML.
    pub fn hardbreaks(self, hardbreaks: bool) -> Self {
        Self { hardbreaks, ..self }
    }

    /// Adds positions to HTML and XML, as `line:column-line:column` with an inclusive end.
    pub fn sourcepos(self, sourcepos: bool) -> Self {
        Self { sourcepos, ..self }
    }

    /// Overrides the unit of columns in every format.
    pub fn units(self, unit: Unit) -> Self {
        Self { units: Some(unit), ..self }
    }

    /// The largest input, in bytes, up to [`LARGEST_MAX_SIZE`](Self::LARGEST_MAX_SIZE).
    pub fn max_size(self, bytes: usize) -> Self {
        Self { max_size: bytes.min(Self::LARGEST_MAX_SIZE), ..self }
    }

    /// The deepest nesting: 1,000 by default. Each quote, list item, footnote, link, image and
    /// kind of emphasis is one level. An autolink is none, since it holds no other inline.
    pub fn max_depth(self, levels: usize) -> Self {
        Self { max_depth: levels, ..self }
    }

    /// The most bytes that reused definitions and padded table cells may add to the output. The
    /// default is the larger of 16 MiB and 16 times the input.
    pub fn max_expansion(self, bytes: usize) -> Self {
        Self { max_expansion: Some(bytes), ..self }
    }

    /// Lets [`to_html`](crate::to_html) and [`write_html`](crate::write_html) convert a large
    /// document on the current rayon pool. Otherwise the library starts no thread.
    #[cfg(feature = "parallel")]
    pub fn parallel(self, parallel: bool) -> Self {
        Self { parallel, ..self }
    }

    /// The same dialect and limits, without the choices that add to the output.
    pub(crate) fn plain(&self) -> Self {
        let options = Self { sanitize: false, highlight: false, mathml: false, ..self.clone() };
        let options = options.allow_html(self.allow_html);
        options.heading_ids(false).id_prefix("").hardbreaks(false).sourcepos(false)
    }

    /// The name of an option that is on, and that makes one block's HTML depend on the whole page.
    /// Only the walk over a tree follows these.
    #[inline]
    pub(crate) fn whole_page_option(&self) -> Option<&'static str> {
        // The bound on highlighting is shared by all the blocks.
        self.sanitize.then_some("sanitize").or(self.highlight.then_some("highlight"))
    }

    /// Whether HTML is written from a tree, and not straight from the passes. Only nodes have
    /// positions, and only the walk over a tree knows the elements beyond alerts and `containers`.
    #[inline]
    pub(crate) fn needs_tree(&self) -> bool {
        self.sourcepos || self.whole_page_option().is_some() || self.reads_elements()
    }

    /// Whether the dialect [has elements](Rules::has_elements), or there is syntax of one's own.
    #[inline]
    pub(crate) fn reads_elements(&self) -> bool {
        self.rules.has_elements() || !self.custom_syntax.is_empty()
    }

    pub(crate) fn parses_html(&self) -> bool {
        self.allow_html || self.rules.always_parses_html
    }

    /// What the prefixes of all lines may take when Markdown is written.
    pub(crate) fn prefix_limit(&self, input_size: usize) -> usize {
        self.expansion_limit(input_size).saturating_add(input_size)
    }

    pub(crate) fn expansion_limit(&self, input_size: usize) -> usize {
        self.max_expansion.unwrap_or_else(|| input_size.max(MIB).saturating_mul(16))
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Dialect::default())
    }
}
