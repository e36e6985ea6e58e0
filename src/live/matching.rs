//! Tells which new chunks are old ones, so that blocks keep their ids.

use std::collections::{HashMap, VecDeque};

use super::chunk::{Chunk, Read};

/// For each of `new`, the index of the old chunk that it carries on. The indices ascend. Chunks with
/// the same text pair first, and those between two such pairs do so in order.
pub(super) fn predecessors(old: &[Chunk], new: &[Read]) -> Vec<Option<usize>> {
    if let ([_], [_]) = (old, new) {
        return vec![Some(0)];
    }
    let mut by_text: HashMap<&str, VecDeque<usize>> = HashMap::new();
    for (index, chunk) in old.iter().enumerate() {
        by_text.entry(chunk.read.text().trim_ascii_end()).or_default().push_back(index);
    }
    let (mut pairs, mut unused) = (Vec::with_capacity(new.len()), 0);
    for (index, read) in new.iter().enumerate() {
        let equal = by_text.get_mut(read.text().trim_ascii_end());
        if let Some(equal) = equal
            .and_then(|equal| std::iter::from_fn(|| equal.pop_front()).find(|&it| it >= unused))
        {
            pairs.extend((unused..equal).map(Some).take(index - pairs.len()));
            pairs.resize(index, None);
            pairs.push(Some(equal));
            unused = equal + 1;
        }
    }
    pairs.extend((unused..old.len()).map(Some));
    pairs.resize(new.len(), None);
    pairs
}
