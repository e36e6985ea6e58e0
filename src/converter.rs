//! Converts many documents with one set of buffers.

use std::borrow::Cow;
use std::fmt;

use crate::block::{self, Outline};
use crate::html::{self, Buffers};
use crate::{Error, Options};

/// A larger source or output gets buffers of its own, whose cost no longer shows.
const LARGEST_KEPT: usize = 64 << 10;

/// Converts one document after another, and keeps its buffers between them. That pays for many short
/// texts, such as comments or messages. It keeps no buffer of a document over 64 KiB.
///
/// ```
/// use spanmark::{Converter, Options};
///
/// let (mut converter, options) = (Converter::new(), Options::default());
/// assert_eq!(converter.to_html("*a*", &options)?, "<p><em>a</em></p>\n");
/// assert_eq!(converter.to_html("# b", &options)?, "<h1>b</h1>\n");
/// # Ok::<(), spanmark::Error>(())
/// ```
#[derive(Default)]
pub struct Converter {
    outline: Outline,
    buffers: Buffers,
}

impl Converter {
    /// It allocates nothing before its first document.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same HTML as [`to_html`](crate::to_html) gives.
    ///
    /// # Errors
    ///
    /// If the document goes past a [`Limit`](crate::Limit).
    pub fn to_html(&mut self, source: &str, options: &Options) -> Result<Cow<'_, str>, Error> {
        if source.len() > LARGEST_KEPT {
            return crate::to_html(source, options).map(Cow::Owned);
        }
        let Self { outline, buffers } = self;
        outline.clear();
        let write = |outline: &mut Outline| html::whole(source, outline, options, Some(buffers));
        let html = block::with_outline_in(outline, source, options, write)?;
        if html.len() > LARGEST_KEPT {
            return Ok(Cow::Owned(html));
        }
        self.buffers.out = html;
        Ok(Cow::Borrowed(&self.buffers.out))
    }
}

impl fmt::Debug for Converter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Converter").finish_non_exhaustive()
    }
}
