//! The content of a leaf block: pieces of lines, read as one text that maps back to the source.

use std::borrow::Cow;

use crate::Span;
use crate::simd::find_near;

const REPLACEMENT: &str = "\u{fffd}";

/// One line of content, or several that only a bare LF separates. The last line ending is left out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub(crate) span: Span,
    /// The columns left of a tab that a container took a part of.
    pub(crate) padding: u8,
}

/// A stretch of derived text from `at` on, and where it came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) at: u32,
    pub(crate) source: Span,
    /// The two match byte for byte. Otherwise the stretch is one unit, such as LF for CRLF, even if
    /// their lengths happen to agree.
    pub(crate) is_exact: bool,
}

/// Maps offsets of a derived text to the source. Without runs, the text is the source.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SourceMap<'a> {
    pub(crate) runs: &'a [Run],
    /// Where the last run ends.
    pub(crate) end: usize,
}

impl SourceMap<'_> {
    /// Where the byte at `offset` starts in the source.
    #[inline]
    pub(crate) fn start_of(&self, offset: usize) -> usize {
        if self.runs.is_empty() { offset } else { self.within_run(offset, offset, Span::start) }
    }

    #[inline]
    pub(crate) fn span_of(&self, span: Span) -> Span {
        if self.runs.is_empty() {
            return span;
        }
        let start = self.start_of(span.start());
        if span.is_empty() {
            return Span::empty_at(start);
        }
        Span::new(start, self.within_run(span.end() - 1, span.end(), Span::end))
    }

    /// Calls `visit` with each part of `span` that lies in one run, and with its source.
    pub(crate) fn for_each_part(&self, span: Span, mut visit: impl FnMut(Span, Span)) {
        if self.runs.is_empty() {
            return visit(span, span);
        }
        let mut start = span.start();
        for index in self.run_at(start)..self.runs.len() {
            if start >= span.end() {
                break;
            }
            let (covered, Run { source, is_exact, .. }) = self.run(index);
            let part = Span::new(start, covered.end().min(span.end()));
            let shifted = |offset| source.start() + offset - covered.start();
            visit(
                part,
                if is_exact { Span::new(shifted(start), shifted(part.end())) } else { source },
            );
            start = part.end();
        }
    }

    /// Maps `offset` by the run that holds `byte`. In a run that is one unit, it gives its `edge`.
    fn within_run(&self, byte: usize, offset: usize, edge: fn(Span) -> usize) -> usize {
        let (covered, Run { source, is_exact, .. }) = self.run(self.run_at(byte));
        if offset >= covered.end() {
            source.end()
        } else if is_exact {
            source.start() + offset - covered.start()
        } else {
            edge(source)
        }
    }

    fn run_at(&self, offset: usize) -> usize {
        self.runs.partition_point(|run| run.at as usize <= offset).saturating_sub(1)
    }

    fn run(&self, index: usize) -> (Span, Run) {
        let end = self.runs.get(index + 1).map_or(self.end, |next| next.at as usize);
        (Span::new(self.runs[index].at as usize, end), self.runs[index])
    }
}

/// Content as one text with LF line endings and no NUL. It is `text[start..]`, so that offsets
/// into content that is read in place are those of the source.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) text: &'a str,
    pub(crate) start: usize,
    pub(crate) map: SourceMap<'a>,
}

impl<'a> View<'a> {
    /// The view of content that needs no joining.
    #[inline]
    pub(crate) fn in_place(
        source: &'a str,
        segments: &[Segment],
        rewrites: Rewrites,
    ) -> Option<Self> {
        match segments {
            [Segment { span, padding: 0 }] if !rewrites.nul && !rewrites.escaped_pipes => {
                let map = SourceMap { runs: &[], end: span.end() };
                Some(Self { text: &source[..span.end()], start: span.start(), map })
            }
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &'a str {
        &self.text[self.start..]
    }

    #[inline]
    pub(crate) fn is_in_place(&self) -> bool {
        self.map.runs.is_empty()
    }
}

/// What keeps even one segment from being read in place.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rewrites {
    pub(crate) nul: bool,
    /// In a table cell, `\|` is `|` before any inline is read.
    pub(crate) escaped_pipes: bool,
}

/// The buffers in which content is joined, reused from leaf to leaf.
#[derive(Default)]
pub(crate) struct Joiner {
    text: String,
    runs: Vec<Run>,
}

impl Joiner {
    #[inline]
    pub(crate) fn view<'a>(
        &'a mut self,
        source: &'a str,
        segments: &[Segment],
        rewrites: Rewrites,
    ) -> View<'a> {
        View::in_place(source, segments, rewrites).unwrap_or_else(|| {
            self.join(source, segments, rewrites);
            let map = SourceMap { runs: &self.runs, end: self.text.len() };
            View { text: &self.text, start: 0, map }
        })
    }

    fn join(&mut self, source: &str, segments: &[Segment], rewrites: Rewrites) {
        self.text.clear();
        self.runs.clear();
        let (Some(first), Some(last)) = (segments.first(), segments.last()) else { return };
        self.text.reserve(last.span.end() - first.span.start() + 3);
        self.runs.reserve(2 * segments.len());
        for (index, &Segment { mut span, padding }) in segments.iter().enumerate() {
            if padding > 0 {
                self.push(
                    &"   "[..usize::from(padding)],
                    Span::new(span.start() - 1, span.start()),
                );
            }
            if rewrites.nul || rewrites.escaped_pipes {
                span = self.push_rewritten(source, span, rewrites);
            }
            match &source.as_bytes()[span.end()..] {
                _ if index + 1 == segments.len() => self.push(&source[span], span),
                [b'\n', ..] => {
                    let line = span.with_end(span.end() + 1);
                    self.push(&source[line], line);
                }
                [b'\r', b'\n', ..] if !span.is_empty() => self.push_with_crlf(source, span),
                ending => {
                    self.push(&source[span], span);
                    let length = if ending.starts_with(b"\r\n") { 2 } else { 1 };
                    self.push("\n", Span::new(span.end(), span.end() + length));
                }
            }
        }
    }

    /// What two pushes would do, in one step, since every line of a file from Windows takes it.
    #[inline]
    fn push_with_crlf(&mut self, source: &str, line: Span) {
        let (at, ending) = (self.text.len() as u32, Span::new(line.end(), line.end() + 2));
        self.runs.extend([
            Run { at, source: line, is_exact: true },
            Run { at: at + line.len() as u32, source: ending, is_exact: false },
        ]);
        self.text.push_str(&source[line]);
        self.text.push('\n');
    }

    /// Pushes `span` up to the last NUL or escaped pipe in it, and returns the rest.
    #[cold]
    fn push_rewritten(&mut self, source: &str, span: Span, rewrites: Rewrites) -> Span {
        let (bytes, mut start) = (&source.as_bytes()[..span.end()], span.start());
        let mut from = start;
        while let Some(at) = find_near(bytes, from, *b"\0|") {
            from = at + 1;
            let (replacement, typed) = match bytes[start..=at] {
                [.., 0] => (REPLACEMENT, at),
                [.., b'\\', b'|'] if rewrites.escaped_pipes => ("|", at - 1),
                _ => continue,
            };
            if start < typed {
                self.push(&source[start..typed], Span::new(start, typed));
            }
            self.push(replacement, Span::new(typed, from));
            start = from;
        }
        Span::new(start, span.end())
    }

    #[inline]
    fn push(&mut self, text: &str, source: Span) {
        if !text.is_empty() || self.runs.is_empty() {
            // Joining replaces single characters, so equal lengths mean a match.
            let is_exact = text.len() == source.len();
            self.runs.push(Run { at: self.text.len() as u32, source, is_exact });
            self.text.push_str(text);
        }
    }
}

/// For the few things that are cut from a line without being content.
pub(crate) fn without_nul(text: &str) -> Cow<'_, str> {
    if text.contains('\0') { text.replace('\0', REPLACEMENT).into() } else { text.into() }
}
