//! The HTML that the page has been told of, against which new HTML is compared.

use super::chunk::{Key, Map};
use super::{BlockId, Changes};

#[derive(Default)]
pub(super) struct Published {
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

    /// Takes the new HTML of some chunks. One that has none is no block.
    pub(super) fn apply(&mut self, written: Vec<(Key, String)>) -> Changes {
        let mut changes = Changes::default();
        for (key, html) in written {
            match self.blocks.get_mut(&key) {
                Some(&mut (id, _)) if html.is_empty() => {
                    self.blocks.remove(&key);
                    self.keys.remove(&id);
                    changes.removed.push(id);
                }
                Some((id, old)) if *old != html => {
                    *old = html;
                    changes.updated.push(*id);
                }
                None if !html.is_empty() => {
                    self.last_id += 1;
                    let id = BlockId::from(self.last_id);
                    self.blocks.insert(key, (id, html));
                    self.keys.insert(id, key);
                    changes.updated.push(id);
                }
                _ => {}
            }
        }
        changes
    }
}
