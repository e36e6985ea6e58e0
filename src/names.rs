//! The choices that users make by name: dialects, extensions and units.

use std::fmt;
use std::str::FromStr;

/// Defines an enum with the names that the command line and `FromStr` know it by.
macro_rules! named_choices {
    ($(#[$doc:meta])* $type:ident, $noun:literal,
     { $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $type {
            #[doc = concat!("Every ", $noun, ".")]
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name that the command line and [`FromStr`] take.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $type {
            type Err = UnknownName;

            fn from_str(name: &str) -> Result<Self, UnknownName> {
                match name {
                    $($name => Ok(Self::$variant),)*
                    _ => Err(UnknownName { noun: $noun, given: name.into(), valid: &[$($name),*] }),
                }
            }
        }
    };
}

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
    }
}

named_choices! {
    /// What a column counts.
    Unit, "unit", {
        /// Bytes of UTF-8.
        Bytes = "bytes",
        /// Unicode scalar values.
        Chars = "chars",
        /// UTF-16 code units, as JavaScript and the Language Server Protocol count.
        Utf16 = "utf16",
        /// Extended grapheme clusters: what a reader takes for one character.
        Graphemes = "graphemes",
    }
}

/// A string that names no [`Dialect`], [`Extension`] or [`Unit`]. Its message lists those that do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    noun: &'static str,
    given: String,
    valid: &'static [&'static str],
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { noun, given, valid } = self;
        write!(f, "unknown {noun} {given:?}; choose from {}", valid.join(", "))
    }
}

impl std::error::Error for UnknownName {}
