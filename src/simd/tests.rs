//! Every path that this processor can run is held against a search of one byte at a time.

use super::marks::Set;
use super::*;

const MEMBERS: [u8; 7] = *b"\0\n*<`~\x7f";
const SET: ByteSet = ByteSet::of(&MEMBERS);
const FEW: FewBytes = FewBytes::of(*b"\0\n<\x7f");

/// One way to mark `SET` or `FEW`.
struct Path(fn(&[u8], &mut Marks));

impl Set for Path {
    fn mark(&self, bytes: &[u8], marks: &mut Marks) {
        self.0(bytes, marks);
    }
}

const PATHS: &[(Path, &[u8])] = &[
    (Path(|bytes, marks| processor::mark_set(bytes, &SET, marks)), &MEMBERS),
    (Path(|bytes, marks| processor::mark_few(bytes, &FEW, marks)), &FEW.members),
    (Path(|bytes, marks| portable::mark_set(bytes, &SET, marks)), &MEMBERS),
    (Path(|bytes, marks| portable::mark_few(bytes, &FEW, marks)), &FEW.members),
    #[cfg(target_arch = "x86_64")]
    (Path(|bytes, marks| x86::mark_set_without_avx2(bytes, &SET, marks)), &MEMBERS),
    #[cfg(target_arch = "x86_64")]
    (Path(|bytes, marks| x86::mark_few_without_avx2(bytes, &FEW, marks)), &FEW.members),
];

fn scalar(bytes: &[u8], from: usize, members: &[u8]) -> Option<usize> {
    (from..bytes.len()).find(|&at| members.contains(&bytes[at]))
}

fn assert_every_path_agrees(bytes: &[u8], from: usize) {
    for (path, members) in PATHS {
        let mut marks = Marks::default();
        assert_eq!(
            marks.find(bytes, path, from, bytes.len()),
            scalar(bytes, from, members),
            "{bytes:?} from {from}"
        );
    }
    assert_eq!(
        find_near(bytes, from, MEMBERS),
        scalar(bytes, from, &MEMBERS),
        "{bytes:?} from {from}"
    );
}

#[test]
fn every_byte_is_classified_beside_every_other() {
    for (byte, neighbour) in (0..=u16::MAX).map(|pair| pair.to_le_bytes().into()) {
        let mut piece = [neighbour; 16];
        piece[usize::from(byte ^ neighbour) % 16] = byte;
        let is_wanted = |&byte: &u8| u16::from(byte <= b' ' || MEMBERS.contains(&byte));
        let expected = piece.iter().rev().fold(0, |later, byte| later << 1 | is_wanted(byte));
        assert_eq!(processor::matches(&piece, MEMBERS, b' ' + 1), expected);
        assert_eq!(portable::matches(&piece, MEMBERS, b' ' + 1), expected);
        assert_every_path_agrees(&piece, 0);
    }
}

#[test]
fn every_length_alignment_and_position_agrees() {
    let mut buffer = [b'<'; 256];
    for alignment in (0..32).step_by(3) {
        for length in 0..140 {
            let bytes = &mut buffer[alignment..alignment + length];
            bytes.fill(b'a');
            assert_every_path_agrees(bytes, 0);
            for position in 0..length {
                bytes[position] = b'<';
                assert_every_path_agrees(bytes, alignment.min(length));
                bytes[position] = b'a';
            }
            bytes.fill(b'<');
        }
    }
}

#[test]
fn marks_answer_in_any_order() {
    let bytes: Vec<u8> = (0..2500_u32).map(|n| (n * n % 251) as u8).collect();
    for (path, members) in PATHS {
        let mut marks = Marks::default();
        for from in (0..=2500).chain((0..=2500).rev()) {
            assert_eq!(marks.find(&bytes, path, from, bytes.len()), scalar(&bytes, from, members));
        }
    }
}
