//! Visits the members of a set in a text. A kilobyte is marked at a time, so that a step from one
//! member to the next takes no branch that depends on how far apart they are.

use std::hint::select_unpredictable;

use super::{ByteSet, FewBytes, processor};

/// The bytes that one `u64` of marks stands for, and the windows that are marked at a time.
pub(super) const WINDOW: usize = 64;
const WINDOWS: usize = 16;
pub(super) const STRETCH: usize = WINDOW * WINDOWS;

/// What can be searched for.
pub(crate) trait Set {
    /// Marks the members in the stretch of `bytes` that `marks` stands for.
    fn mark(&self, bytes: &[u8], marks: &mut Marks);
}

impl Set for ByteSet {
    #[inline]
    fn mark(&self, bytes: &[u8], marks: &mut Marks) {
        processor::mark_set(bytes, self, marks);
    }
}

impl Set for FewBytes {
    #[inline]
    fn mark(&self, bytes: &[u8], marks: &mut Marks) {
        processor::mark_few(bytes, self, marks);
    }
}

/// The members in one stretch of a text. Bit `n` of a window stands for its byte `n`.
#[derive(Default)]
pub(crate) struct Marks {
    /// Where the stretch ends, which may be past the text's end. It is 0 if nothing is marked.
    end: usize,
    /// One more than are marked, which stays empty.
    windows: [u64; WINDOWS + 1],
    /// Bit `n` is set if window `n` has a member.
    occupied: u32,
}

impl Marks {
    /// The offset of the first member from `from` on. It marks nothing anew from `end` on, but may
    /// give a member there.
    #[inline]
    pub(crate) fn find(
        &mut self,
        bytes: &[u8],
        set: &impl Set,
        mut from: usize,
        end: usize,
    ) -> Option<usize> {
        loop {
            let within = (from + STRETCH).wrapping_sub(self.end);
            if within < STRETCH {
                let window = within / WINDOW;
                let here = self.windows[window] & u64::MAX << (within % WINDOW);
                let later = (self.occupied & !1 << window | 1 << WINDOWS).trailing_zeros() as usize;
                let (window, members) =
                    select_unpredictable(here != 0, (window, here), (later, self.windows[later]));
                if members != 0 {
                    return Some(
                        from - within + window * WINDOW + members.trailing_zeros() as usize,
                    );
                }
                from = self.end;
            }
            if from >= end {
                return None;
            }
            self.end = from + STRETCH;
            set.mark(bytes, self);
        }
    }

    /// Marks the stretch with a processor's way to `classify` one window.
    #[inline]
    pub(super) fn fill(&mut self, bytes: &[u8], classify: impl Fn(&[u8; WINDOW]) -> u64) {
        let (pieces, rest) = bytes[self.end - STRETCH..].as_chunks();
        // With a fixed number of windows, the loops unroll.
        if let Some(pieces) = pieces.first_chunk::<WINDOWS>() {
            for (piece, window) in pieces.iter().zip(&mut self.windows) {
                *window = classify(piece);
            }
            let windows = self.windows[..WINDOWS].iter().rev();
            self.occupied = windows.fold(0, |later, &window| later * 2 + u32::from(window != 0));
            return;
        }
        let last = match bytes.last_chunk() {
            Some(last) => classify(last) >> 1 >> (WINDOW - 1 - rest.len()),
            None => {
                // No set holds a byte beyond ASCII.
                let mut padded = [0x80; WINDOW];
                padded[..rest.len()].copy_from_slice(rest);
                classify(&padded)
            }
        };
        self.windows[pieces.len()] = last;
        let mut occupied = u32::from(last != 0);
        for (piece, window) in pieces.iter().zip(&mut self.windows).rev() {
            *window = classify(piece);
            occupied = occupied * 2 + u32::from(*window != 0);
        }
        self.occupied = occupied;
    }

    /// Marks the stretch with a way to classify 16 bytes, which is a quarter of a window.
    #[inline]
    #[cfg(any(
        test,
        not(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))
    ))]
    pub(super) fn fill_by_quarters(&mut self, bytes: &[u8], classify: impl Fn(&[u8; 16]) -> u16) {
        self.fill(bytes, |window| {
            let quarters = window.as_chunks().0.iter().rev();
            quarters.fold(0, |later, quarter| later << 16 | u64::from(classify(quarter)))
        });
    }
}

/// The marks of one set in one text.
pub(crate) struct Scanner<'a, S = ByteSet> {
    bytes: &'a [u8],
    set: S,
    marks: Marks,
}

impl<'a, S: Set> Scanner<'a, S> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], set: S) -> Self {
        Self { bytes, set, marks: Marks::default() }
    }

    /// The offset of the first member at or after `from`, which is not past the end.
    #[inline]
    pub(crate) fn find(&mut self, from: usize) -> Option<usize> {
        self.marks.find(self.bytes, &self.set, from, self.bytes.len())
    }
}
