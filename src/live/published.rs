//! The HTML that the page has been told of, against which new HTML is compared.

use super::chunk::{Key, Map};
use super::chunks::Chunks;
use super::{BlockId, Changes, Patch};

/// What one edit has written.
#[derive(Default)]
pub(super) struct Output {
    /// The chunks that started a block, and may no longer do so.
    pub(super) replaced: Vec<Key>,
    /// The place and the new HTML of each chunk that may have changed, in document order.
    pub(super) chunks: Vec<(usize, String)>,
    pub(super) footnote_section: Option<String>,
}

#[derive(Default)]
pub(super) struct Published {
    /// By the key of each block's first chunk.
    blocks: Map<Key, (BlockId, String)>,
    keys: Map<BlockId, Key>,
    last_id: u64,
}

impl Published {
    pub(super) fn get(&self, key: Key) -> Option<(BlockId, &str)> {
        self.blocks.get(&key).map(|(id, html)| (*id, html.as_str()))
    }

    pub(super) fn key_of(&self, id: BlockId) -> Option<Key> {
        self.keys.get(&id).copied()
    }

    pub(super) fn apply(&mut self, output: Output, chunks: &mut Chunks) -> Changes {
        let mut changes = Changes::default();
        for key in output.replaced {
            if chunks.place_of(key).is_none_or(|place| chunks[place].block != key) {
                self.remove(key, &mut changes);
            }
        }
        let mut written = output.chunks.into_iter().peekable();
        while let Some((first, mut end)) = written.next() {
            let (key, block) = (chunks[first].block, chunks.block_at(first));
            let start = if first == block.start { 0 } else { chunks[first - 1].html.end };
            chunks[first].html = start..start + end.len();
            for place in first + 1..block.end {
                let before = start + end.len();
                match written.next_if(|it| it.0 == place) {
                    Some((_, html)) => end += &html,
                    None => end += &self.blocks[&key].1[chunks[place].html.clone()],
                }
                chunks[place].html = before..start + end.len();
            }
            self.replace_end(key, start, end, &mut changes);
        }
        if let Some(html) = output.footnote_section {
            self.replace_end(Key::FOOTNOTES, 0, html, &mut changes);
        }
        changes
    }

    fn remove(&mut self, key: Key, changes: &mut Changes) {
        if let Some((id, _)) = self.blocks.remove(&key) {
            self.keys.remove(&id);
            changes.removed.push(id);
        }
    }

    /// Puts `end` in place of a block's HTML from `start` on. What has no HTML is no block.
    fn replace_end(&mut self, key: Key, start: usize, mut end: String, changes: &mut Changes) {
        if start == 0 && end.is_empty() {
            return self.remove(key, changes);
        }
        let (id, html) = self.blocks.entry(key).or_insert_with(|| {
            self.last_id += 1;
            self.keys.insert(self.last_id.into(), key);
            (self.last_id.into(), String::new())
        });
        if html[start..] != end {
            let kept = start + common_start(&html[start..], &end);
            end.drain(..kept - start);
            let removed = html[kept..].to_owned();
            html.replace_range(kept.., &end);
            changes.patches.push(Patch { id: *id, kept, removed, added: end });
        }
    }
}

/// The length of the characters with which both texts start.
fn common_start(one: &str, other: &str) -> usize {
    let bytes = one.bytes().zip(other.bytes()).take_while(|(one, other)| one == other).count();
    (0..=bytes).rfind(|&at| one.is_char_boundary(at)).unwrap_or(0)
}
