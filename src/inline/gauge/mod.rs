//! Checks content against the limits without keeping its tokens. Where they take up to 32 bytes for
//! each byte of content, this takes little more than four.

mod steps;

use steps::{Step, Steps};

use super::emphasis::Delimiter;
use super::scan::Reader;
use super::sink::{LooseEnds, Runs, Sink};
use super::token::{Leads, Link, TokenKind};
use crate::block::Outline;
use crate::error::Exceeded;
use crate::growth::push_sparingly;
use crate::{Limit, Options, Span};

/// From this length on, a run is not counted again each time that it is looked at.
const LONG_RUN: u32 = 16;

/// Once this many elements have closed, and again each time that their number has doubled, the depth
/// is checked without waiting for the rest.
const MANY_ELEMENTS: usize = 1 << 16;

/// Measures one leaf after another.
pub(crate) struct Gauge<'a> {
    reader: Reader<'a>,
    buffers: Buffers,
    /// The bytes of output that a reference to each definition adds.
    costs: &'a [usize],
}

#[derive(Default)]
struct Buffers {
    steps: Steps,
    /// For each run, an offset above two bits that tell whether it can open and close. The text and
    /// the steps tell the rest. If neither bit is set, it is an index into `long_runs` instead.
    runs: Vec<u32>,
    long_runs: Vec<Delimiter>,
}

impl<'a> Gauge<'a> {
    pub(crate) fn new(outline: &'a Outline, options: &'a Options, costs: &'a [usize]) -> Self {
        Self { reader: Reader::new(outline, options), buffers: Buffers::default(), costs }
    }

    /// Checks that `text[start..]` nests `levels` deep at most, and takes its references from
    /// `budget`. An error has an offset into `text`.
    pub(crate) fn check(
        &mut self,
        text: &str,
        start: usize,
        levels: usize,
        budget: &mut usize,
    ) -> Result<(), Exceeded> {
        self.buffers.steps.reset(start, text.len());
        self.buffers.long_runs.clear();
        let mut measure = Measure {
            bytes: text.as_bytes(),
            end: None,
            buffers: &mut self.buffers,
            costs: self.costs,
            budget,
            levels,
            elements: 0,
            fault: None,
        };
        // Spaces before a line ending do not change what nests.
        self.reader.scan(text, start, false, &mut measure);
        measure.fault.map_or(Ok(()), Err)
    }
}

/// The sink for one leaf. A token's number is its offset.
struct Measure<'m> {
    bytes: &'m [u8],
    end: Option<usize>,
    buffers: &'m mut Buffers,
    costs: &'m [usize],
    budget: &'m mut usize,
    levels: usize,
    elements: usize,
    fault: Option<Exceeded>,
}

impl Measure<'_> {
    #[inline]
    fn open(&mut self, offset: usize) {
        self.buffers.steps.set(offset, Step::Open);
    }

    #[inline]
    fn close(&mut self, offset: usize) {
        self.buffers.steps.set(offset, Step::Close);
        self.elements += 1;
        if self.elements >= MANY_ELEMENTS && self.elements.is_power_of_two() {
            self.check_depth();
        }
    }

    #[inline(never)]
    fn check_depth(&mut self) {
        if self.fault.is_none() && self.elements > self.levels {
            let offset = self.buffers.steps.deeper_than(self.levels);
            self.fault = offset.map(|offset| Exceeded(Limit::Depth, offset));
        }
    }
}

impl Sink for Measure<'_> {
    /// Neither loose end changes the depth.
    fn finish(&mut self, _: &str, _: usize, _: LooseEnds) {
        self.check_depth();
    }

    #[inline]
    fn next_token(&self, at: usize) -> u32 {
        at as u32
    }

    #[inline]
    fn start_of(&self, token: u32) -> usize {
        token as usize
    }

    #[inline]
    fn end(&self) -> Option<usize> {
        self.end
    }

    #[inline]
    fn push(&mut self, _: TokenKind, span: Span) {
        self.end = Some(span.end());
    }

    #[inline]
    fn push_delimiter(&mut self, delimiter: Delimiter, span: Span) {
        let Buffers { runs, long_runs, .. } = self.buffers;
        let run = if delimiter.length < LONG_RUN {
            delimiter.left << 2
                | u32::from(delimiter.can_open) << 1
                | u32::from(delimiter.can_close)
        } else {
            long_runs.push(delimiter);
            (long_runs.len() as u32 - 1) << 2
        };
        push_sparingly(runs, run);
        self.end = Some(span.end());
    }

    fn push_autolink(&mut self, _: Link, span: Span, _: Span) {
        self.end = Some(span.end());
    }

    #[inline]
    fn make_link(&mut self, link: Link, bracket: u32, tail: Span, shows_destination: bool) {
        self.open(bracket as usize);
        self.close(tail.start());
        self.end = Some(tail.end());
        if let Leads::Reference { definition, .. } = link.leads {
            let copies = 1 + usize::from(shows_destination);
            match self.budget.checked_sub(self.costs[definition as usize].saturating_mul(copies)) {
                Some(rest) => *self.budget = rest,
                None => self.fault = Some(Exceeded(Limit::Expansion, bracket as usize)),
            }
        }
    }

    fn forget_from(&mut self, _: u32) {}
}

impl Runs for Measure<'_> {
    #[inline]
    fn count(&self) -> usize {
        self.buffers.runs.len()
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Delimiter {
        let Buffers { steps, runs, long_runs } = &*self.buffers;
        let (start, can_open, can_close) =
            (runs[index] >> 2, runs[index] & 2 != 0, runs[index] & 1 != 0);
        if !can_open && !can_close {
            return long_runs[start as usize];
        }
        let mut run = match self.bytes[start as usize..] {
            [marker @ (b'*' | b'_' | b'~'), ref rest @ ..] => {
                let length = 1 + rest.iter().take_while(|&&byte| byte == marker).count() as u32;
                Delimiter {
                    marker,
                    can_open,
                    can_close,
                    length,
                    left: start,
                    right: start + length,
                }
            }
            _ => Delimiter::of_spoiler(can_open, start),
        };
        while run.left < run.right && steps.is_used(run.left as usize) {
            run.left += 1;
        }
        while run.left + 1 < run.right && steps.is_used(run.right as usize - 1) {
            run.right -= 1;
        }
        run
    }

    /// For a short run, the steps have it already.
    #[inline]
    fn update(&mut self, index: usize, run: Delimiter) {
        if run.length >= LONG_RUN {
            self.buffers.long_runs[self.buffers.runs[index] as usize >> 2] = run;
        }
    }

    #[inline]
    fn copy(&mut self, from: usize, to: usize) {
        self.buffers.runs[to] = self.buffers.runs[from];
    }

    #[inline]
    fn truncate(&mut self, count: usize) {
        self.buffers.runs.truncate(count);
    }

    #[inline(always)]
    fn mark(&mut self, first: u32, width: u32, kind: TokenKind) {
        if width == 2 {
            self.buffers.steps.set(first as usize + 1, Step::Level);
        }
        match kind {
            TokenKind::Open(_) => self.open(first as usize),
            _ => self.close(first as usize),
        }
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.fault.is_some()
    }
}
