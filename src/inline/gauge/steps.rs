//! Where elements open and close, in two bits for each byte of content.

const WORD: usize = u64::BITS as usize;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Open,
    Close,
    /// The second byte of a marker that has two.
    Level,
}

#[derive(Default)]
pub(super) struct Steps {
    start: usize,
    words: Vec<Word>,
}

/// A byte that is in both sets is used, and leaves the depth as it is.
#[derive(Clone, Copy, Default)]
struct Word {
    up: u64,
    down: u64,
}

impl Steps {
    /// Clears the steps for content from `start` to `end`.
    #[inline]
    pub(super) fn reset(&mut self, start: usize, end: usize) {
        self.start = start;
        self.words.clear();
        self.words.resize((end - start).div_ceil(WORD), Word::default());
    }

    #[inline]
    pub(super) fn set(&mut self, offset: usize, step: Step) {
        let at = offset - self.start;
        let word = &mut self.words[at / WORD];
        word.up |= u64::from(!matches!(step, Step::Close)) << (at % WORD);
        word.down |= u64::from(!matches!(step, Step::Open)) << (at % WORD);
    }

    #[inline]
    pub(super) fn is_used(&self, offset: usize) -> bool {
        let at = offset - self.start;
        let Word { up, down } = self.words[at / WORD];
        (up | down) >> (at % WORD) & 1 == 1
    }

    /// Where the first element starts that lies more than `levels` deep.
    pub(super) fn deeper_than(&self, levels: usize) -> Option<usize> {
        let mut depth = 0;
        for (index, &Word { up, down }) in self.words.iter().enumerate() {
            let count = |bits: u64| bits.count_ones() as usize;
            let is_too_deep = |bit: &usize| {
                let up_to_it = u64::MAX >> (WORD - 1 - bit);
                depth + count(up & up_to_it) - count(down & up_to_it) > levels
            };
            if depth + count(up & !down) > levels
                && let Some(bit) = ones(up & !down).find(is_too_deep)
            {
                return Some(self.start + index * WORD + bit);
            }
            depth = depth + count(up) - count(down);
        }
        None
    }
}

fn ones(bits: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}
