//! Finds the next byte that matters, 64 bytes at a time. All of the crate's `unsafe` is here.

#[cfg(target_arch = "x86_64")]
mod x86;

const WINDOW: usize = 64;

/// A set of ASCII bytes. Entry `n` has bit `m` set when byte `m << 4 | n` is a member, so that a
/// vector is classified with two shuffles.
#[derive(Clone, Copy)]
pub(crate) struct ByteSet([u8; 16]);

impl ByteSet {
/// The bytes below the space, and DEL.
pub(crate) const CONTROLS: Self = Self([0b11; 16]).with(b"\x7f");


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
    pub(crate) const fn union_if(self, condition: bool, other: Self) -> Self {
        let added = if condition { u128::from_ne_bytes(other.0) } else { 0 };
        Self((u128::from_ne_bytes(self.0) | added).to_ne_bytes())
    }

    /// The set in the form that is fastest for one byte at a time.
pub(crate) const fn table(self) -> [bool; 256] {
 let (mut table, mut byte) = ([false; 256], 0);
 while byte < 0x80 { table[byte as usize] = self.contains(byte); byte += 1; }
 table
}

#[inline]
pub(crate) const fn contains(&self, byte: u8) -> bool {
        (self.0[(byte & 15) as usize] as u16) >> (byte >> 4) & 1 != 0
    }
}

/// The members among the 64 bytes from `start`: bit `n` stands for the byte at `start + n`.
#[derive(Clone, Copy)]
struct Window {
    start: usize,
    members: u64,
}

/// Looks for members of a set in one text, and keeps what the last vector found.
pub(crate) struct Scanner<'a> {
    bytes: &'a [u8],
    set: ByteSet,
    window: Window,
}

impl<'a> Scanner<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], set: ByteSet) -> Self {
        let window = Window { start: usize::MAX / 2, members: 0 };
        Self { bytes, set, window }
    }

    /// The offset of the first member at or after `from`.
    #[inline(always)]
    pub(crate) fn find(&mut self, mut from: usize) -> Option<usize> {
        let within = from.wrapping_sub(self.window.start);
        if within < WINDOW {
            let ahead = self.window.members >> within;
            if ahead != 0 {
                return Some(from + ahead.trailing_zeros() as usize);
            }
            from = self.window.start + WINDOW;
        }
        if from >= self.bytes.len() {
            return None;
        }
        self.window = next_window(self.bytes, from, &self.set);
        let Window { start, members } = self.window;
        (members != 0).then(|| start + members.trailing_zeros() as usize)
    }
}

#[inline(always)]
fn next_window(bytes: &[u8], from: usize, set: &ByteSet) -> Window {
    #[cfg(target_arch = "x86_64")]
    if let Some(window) = x86::avx2(bytes, from, set).or_else(|| x86::ssse3(bytes, from, set)) {
        return window;
    }
    portable(bytes, from, set)
}

#[inline(never)]
fn portable(bytes: &[u8], from: usize, set: &ByteSet) -> Window {
    search(bytes, from, |chunk| {
        let mark = |members: u64, &byte: &u8| members << 1 | u64::from(set.contains(byte));
        chunk.iter().rev().fold(0, mark)
    })
}

/// The first window from `start` on that holds a member, or else the last one.
#[inline(always)]
fn search(bytes: &[u8], mut start: usize, classify: impl Fn(&[u8; WINDOW]) -> u64) -> Window {
    let mut rest = &bytes[start..];
    while let Some((chunk, after)) = rest.split_first_chunk() {
        let members = classify(chunk);
        if members != 0 {
            return Window { start, members };
        }
        start += WINDOW;
        rest = after;
    }
    let members = if rest.is_empty() {
        0
    } else if let Some(last) = bytes.last_chunk() {
        classify(last) >> (WINDOW - rest.len())
    } else {
        // No set holds a byte beyond ASCII.
        let mut padded = [0x80; WINDOW];
        padded[..rest.len()].copy_from_slice(rest);
        classify(&padded)
    };
    Window { start, members }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MEMBERS: &[u8] = b"\0\n*<`~\x7f";
    const SET: ByteSet = ByteSet::of(MEMBERS);

    fn scalar(bytes: &[u8], from: usize) -> Option<usize> {
        (from..bytes.len()).find(|&at| MEMBERS.contains(&bytes[at]))
    }

    fn assert_every_path_agrees(bytes: &[u8], from: usize) {
        let windows = [
            Some(portable(bytes, from, &SET)),
            #[cfg(target_arch = "x86_64")]
            x86::avx2(bytes, from, &SET),
            #[cfg(target_arch = "x86_64")]
            x86::ssse3(bytes, from, &SET),
        ];
        for Window { start, members } in windows.into_iter().flatten() {
            let found = (members != 0).then(|| start + members.trailing_zeros() as usize);
            assert_eq!(found, scalar(bytes, from), "{bytes:?} from {from}");
        }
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
        let bytes: Vec<u8> = (0..700_u32).map(|n| (n * n % 251) as u8).collect();
        let mut scanner = Scanner::new(&bytes, SET);
        for from in (0..=700).chain((0..=700).rev()) {
            assert_eq!(scanner.find(from), scalar(&bytes, from));
        }
    }
}
