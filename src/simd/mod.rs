//! Finds the next byte that matters, 64 bytes at a time. All of the crate's `unsafe` is here,
//! which is why the advice on [huge pages](huge_pages) is too.

mod huge_pages;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use huge_pages::output_buffer;

use std::hint::select_unpredictable;

/// The bytes that one `u64` of marks stands for, and the windows that are marked at a time.
const WINDOW: usize = 64;
const WINDOWS: usize = 16;

/// A set of ASCII bytes. Entry `n` has bit `m` set when byte `m << 4 | n` is a member, so that a
/// vector is classified with two shuffles.
#[derive(Clone, Copy)]
pub(crate) struct ByteSet([u8; 16]);

impl ByteSet {
    pub(crate) const fn of(members: &[u8]) -> Self {
        Self([0; 16]).with(members)
    }

    #[inline]
    pub(crate) const fn with(mut self, mut members: &[u8]) -> Self {
        while let [byte, rest @ ..] = members {
            self.0[(*byte & 15) as usize] |= 1 << (*byte >> 4);
            members = rest;
        }
        self
    }

    #[inline]
    pub(crate) const fn union(self, other: Self) -> Self {
        self.union_if(true, other)
    }

    #[inline]
    pub(crate) const fn union_if(self, condition: bool, other: Self) -> Self {
        let added = if condition { u128::from_ne_bytes(other.0) } else { 0 };
        Self((u128::from_ne_bytes(self.0) | added).to_ne_bytes())
    }

    /// The set in the form that is fastest for one byte at a time.
    pub(crate) const fn table(self) -> [bool; 256] {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < 0x80 {
            table[byte as usize] = self.contains(byte);
            byte += 1;
        }
        table
    }

    #[inline]
    pub(crate) const fn contains(&self, byte: u8) -> bool {
        (self.0[(byte & 15) as usize] as u16) >> (byte >> 4) & 1 != 0
    }
}

/// The members in a stretch of text. Bit `n` of a window stands for its byte `n`.
struct Marks {
    /// One more than are marked, which stays empty.
    windows: [u64; WINDOWS + 1],
    /// Bit `n` is set if window `n` has a member.
    occupied: u32,
}

/// Visits the members of a set in one text. It marks a kilobyte at a time, so that a step from one
/// member to the next takes no branch that depends on how far apart they are.
pub(crate) struct Scanner<'a> {
    bytes: &'a [u8],
    set: ByteSet,
    start: usize,
    marks: Marks,
}

impl<'a> Scanner<'a> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'a [u8], set: ByteSet) -> Self {
        Self {
            bytes,
            set,
            start: usize::MAX / 2,
            marks: Marks { windows: [0; WINDOWS + 1], occupied: 0 },
        }
    }

    /// The offset of the first member at or after `from`, which is not past the end.
    #[inline(always)]
    pub(crate) fn find(&mut self, mut from: usize) -> Option<usize> {
        loop {
            let within = from.wrapping_sub(self.start);
            if within < WINDOW * WINDOWS {
                let (window, Marks { windows, occupied }) = (within / WINDOW, &self.marks);
                let here = windows[window] & u64::MAX << (within % WINDOW);
                let later = (occupied & !1 << window | 1 << WINDOWS).trailing_zeros() as usize;
                let (window, members) =
                    select_unpredictable(here != 0, (window, here), (later, windows[later]));
                if members != 0 {
                    return Some(self.start + window * WINDOW + members.trailing_zeros() as usize);
                }
                from = self.start + WINDOW * WINDOWS;
            }
            if from >= self.bytes.len() {
                return None;
            }
            self.start = from;
            mark(self.bytes, from, &self.set, &mut self.marks);
        }
    }
}

#[inline(always)]
fn mark(bytes: &[u8], from: usize, set: &ByteSet, marks: &mut Marks) {
    #[cfg(target_arch = "x86_64")]
    if x86::avx2(bytes, from, set, marks) || x86::ssse3(bytes, from, set, marks) {
        return;
    }
    portable(bytes, from, set, marks);
}

#[inline(never)]
fn portable(bytes: &[u8], from: usize, set: &ByteSet, marks: &mut Marks) {
    mark_with(bytes, from, marks, |chunk| {
        let mark = |members: u64, &byte: &u8| members << 1 | u64::from(set.contains(byte));
        chunk.iter().rev().fold(0, mark)
    });
}

#[inline(always)]
fn mark_with(
    bytes: &[u8],
    from: usize,
    marks: &mut Marks,
    classify: impl Fn(&[u8; WINDOW]) -> u64,
) {
    let (chunks, rest) = bytes[from..bytes.len().min(from + WINDOW * WINDOWS)].as_chunks();
    let mut occupied = 0;
    for (index, (chunk, window)) in chunks.iter().zip(&mut marks.windows).enumerate() {
        *window = classify(chunk);
        occupied |= u32::from(*window != 0) << index;
    }
    if chunks.len() < WINDOWS {
        let last = match bytes.last_chunk() {
            Some(last) => classify(last) >> 1 >> (WINDOW - 1 - rest.len()),
            None => {
                // No set holds a byte beyond ASCII.
                let mut padded = [0x80; WINDOW];
                padded[..rest.len()].copy_from_slice(rest);
                classify(&padded)
            }
        };

        marks.windows[chunks.len()] = last;
        occupied |= u32::from(last != 0) << chunks.len();
    }
    marks.occupied = occupied;
}

/// The offset of the first of `needles` at or after `from`, where that is expected to be near.
#[inline(always)]
pub(crate) fn find_near<const N: usize>(
    bytes: &[u8],
    mut from: usize,
    needles: [u8; N],
) -> Option<usize> {
    #[cfg(target_arch = "x86_64")]
    {
        while let Some(chunk) = bytes[from..].first_chunk() {
            let found = x86::equal_to_any(chunk, needles);
            if found != 0 {
                return Some(from + found.trailing_zeros() as usize);
            }
            from += chunk.len();
        }
        if let Some(last) = bytes.last_chunk() {
            let found = x86::equal_to_any(last, needles) >> (from + last.len() - bytes.len());
            return (found != 0).then(|| from + found.trailing_zeros() as usize);
        }
    }
    while !needles.contains(bytes.get(from)?) {
        from += 1;
    }
    Some(from)
}

#[cfg(test)]
mod tests {
    use super::*;

    const MEMBERS: [u8; 7] = *b"\0\n*<`~\x7f";
    const SET: ByteSet = ByteSet::of(&MEMBERS);

    fn scalar(bytes: &[u8], from: usize) -> Option<usize> {
        (from..bytes.len()).find(|&at| MEMBERS.contains(&bytes[at]))
    }

    fn assert_every_path_agrees(bytes: &[u8], from: usize) {
        type Path = fn(&[u8], usize, &ByteSet, &mut Marks) -> bool;
        let paths: &[Path] = &[
            |bytes, from, set, marks| {
                portable(bytes, from, set, marks);
                true
            },
            #[cfg(target_arch = "x86_64")]
            x86::avx2,
            #[cfg(target_arch = "x86_64")]
            x86::ssse3,
        ];
        let expected = scalar(bytes, from);
        for path in paths {
            let mut scanner = Scanner { start: from, ..Scanner::new(bytes, SET) };
            if path(bytes, from, &SET, &mut scanner.marks) {
                assert_eq!(scanner.find(from), expected, "{bytes:?} from {from}");
            }
        }
        assert_eq!(find_near(bytes, from, MEMBERS), expected, "{bytes:?} from {from}");
    }

    #[test]
    fn every_byte_value_is_classified_as_by_a_scalar_search() {
        for byte in 0..=255 {
            assert_every_path_agrees(&[byte; 70], 0);
        }
    }

    #[test]
    fn every_length_alignment_and_position_agrees_with_a_scalar_search() {
        let mut buffer = [b'*'; 256];
        for alignment in 0..32 {
            for length in 0..140 {
                let bytes = &mut buffer[alignment..alignment + length];
                bytes.fill(b'a');
                assert_every_path_agrees(bytes, 0);
                for position in 0..length {
                    bytes[position] = b'<';
                    assert_every_path_agrees(bytes, alignment.min(length));
                    bytes[position] = b'a';
                }
                bytes.fill(b'*');
            }
        }
    }

    #[test]
    fn a_scanner_answers_in_any_order() {
        let bytes: Vec<u8> = (0..2500_u32).map(|n| (n * n % 251) as u8).collect();
        let mut scanner = Scanner::new(&bytes, SET);
        for from in (0..=2500).chain((0..=2500).rev()) {
            assert_eq!(scanner.find(from), scalar(&bytes, from));
        }
    }
}
