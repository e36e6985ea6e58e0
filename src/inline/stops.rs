//! Finds the bytes at which the scan stops. Leaves that are read in place share the marks of the
//! source, so that a short one sets nothing up.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::{elements, markers};
use crate::options::dialects::Rules;
use crate::simd::{ByteSet, Marks};
use crate::{Extension, Options};

pub(super) struct Stops<'a> {
    /// The bytes that may start syntax, and those that HTML must escape.
    usual: ByteSet,
    source: &'a [u8],
    /// No `www.` lies between the last leaf's start in the source and this offset.
    next_www: usize,
    marks: Marks,
}

/// How the stops of one leaf are found.
pub(super) struct Search<'t> {
    bytes: &'t [u8],
    end: usize,
    set: ByteSet,
    /// `None` for a leaf that uses the source's marks.
    marks: Option<&'t mut Marks>,
}

fn find_www(text: &[u8]) -> Option<usize> {
    static WWW: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("www."));
    WWW.find(text)
}

impl<'a> Stops<'a> {
    /// Leaves of `source` must come in its order.
    #[inline(always)]
    pub(super) fn new(source: &'a str, options: &Options) -> Self {
        let rules = &options.rules;
        let mut usual = const { ByteSet::of(b"\\`*[]<>&\"") }
            .union_if(rules.underscore_emphasis(), const { ByteSet::of(b"_") });
        if rules.has_extensions() {
            usual = (usual.union(markers::stops(rules)))
                .union_if(rules.has(Extension::Autolinks), const { ByteSet::of(b":@") })
                .union_if(rules.has(Extension::Emoji), const { ByteSet::of(b":") })
                .union_if(rules.has(Extension::Smart), const { ByteSet::of(b"'-.") });
        }
        if options.reads_elements() {
            usual = usual.union(elements::stops(options));
        }
        Self { usual, source: source.as_bytes(), next_www: 0, marks: Marks::default() }
    }

    /// Prepares for `text[start..]`, which is `ragged` if a line ends in a space.
    #[inline(always)]
    pub(super) fn search<'t>(
        &mut self,
        text: &'t [u8],
        start: usize,
        ragged: bool,
        rules: &Rules,
        own_marks: &'t mut Option<Marks>,
    ) -> Search<'t>
    where
        'a: 't,
    {
        let is_in_place = text.as_ptr() == self.source.as_ptr();
        let has_www = rules.has(Extension::Autolinks) && self.has_www(text, start, is_in_place);
        let has_breaks = ragged && rules.space_breaks;
        if is_in_place && !has_www && !has_breaks {
            return Search { bytes: self.source, end: text.len(), set: self.usual, marks: None };
        }

        let set = (self.usual.union_if(has_breaks, const { ByteSet::of(b"\n") }))
            .union_if(has_www, const { ByteSet::of(b"w") });
        Search {
            bytes: text,
            end: text.len(),
            set,
            marks: Some(own_marks.insert(Marks::default())),
        }
    }

    #[inline]
    fn has_www(&mut self, text: &[u8], start: usize, is_in_place: bool) -> bool {
        if !is_in_place {
            return find_www(&text[start..]).is_some();
        }
        if self.next_www <= start {
            self.next_www = find_www(&self.source[start..]).map_or(usize::MAX, |at| start + at);
        }
        self.next_www < text.len()
    }

    /// The first stop of the leaf at or after `from`.
    #[inline(always)]
    pub(super) fn next(&mut self, search: &mut Search<'_>, from: usize) -> Option<usize> {
        let marks = search.marks.as_deref_mut().unwrap_or(&mut self.marks);
        marks.find(search.bytes, &search.set, from, search.end).filter(|&at| at < search.end)
    }
}
