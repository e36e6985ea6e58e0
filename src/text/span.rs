//! Byte ranges of the source.

use std::fmt;
use std::ops::{Index, Range};

/// A range of bytes in the source, on character boundaries.
///
/// ```
/// use spanmark::Options;
///
/// let source = "> *hi*";
/// let document = spanmark::parse(source, &Options::default())?;
/// let span = document.node_at(2).and_then(|node| node.span()).unwrap();
/// assert_eq!(&source[span], "*hi*");
/// # Ok::<(), spanmark::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The size limit keeps every offset within 32 bits.
    #[inline]
    pub(crate) const fn new(start: usize, end: usize) -> Self {
        debug_assert!(start <= end && end <= u32::MAX as usize);
        Self { start: start as u32, end: end as u32 }
    }

    #[inline]
    pub(crate) const fn empty_at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// The offset of the first byte.
    #[inline]
    pub const fn start(self) -> usize {
        self.start as usize
    }

    /// The offset just past the last byte.
    #[inline]
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// The same bytes as a standard range.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    #[inline]
    pub(crate) const fn len(self) -> usize {
        self.end() - self.start()
    }

    #[inline]
    pub(crate) const fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub(crate) const fn with_end(self, end: usize) -> Self {
        Self::new(self.start(), end)
    }

    /// Without `by` bytes at each end.
    #[inline]
    pub(crate) const fn inset(self, by: usize) -> Self {
        Self::new(self.start() + by, self.end() - by)
    }

    pub(crate) const fn contains(self, offset: usize) -> bool {
        self.start() <= offset && offset < self.end()
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.range().fmt(f)
    }
}

impl Index<Span> for str {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self[span.range()]
    }
}

impl Index<Span> for String {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self[span.range()]
    }
}
