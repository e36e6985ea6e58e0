//! Looks things up by label, as CommonMark compares labels.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use crate::growth::push_sparingly;
use crate::unicode::push_label_key;

/// Labels and their numbers. The hash is keyed, so no document can make labels collide.
#[derive(Default)]
pub(crate) struct Labels(Option<Box<Table>>);

/// Most documents have no label, and so pay for no table.
#[derive(Default)]
struct Table {
    /// Only indices into `entries`, since a hash table may be three times their number as it grows.
    indices: HashTable<u32>,
    entries: Vec<Entry>,
    keys: String,
    hasher: RandomState,
}

#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    /// Its key starts where that of the entry before it ends.
    key_end: u32,
    number: u32,
}

impl Labels {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The first number given to a label is the one that it keeps.
    pub(crate) fn insert(&mut self, label: &str, number: u32) {
        self.insert_with(label, || number);
    }

    /// Asks for the number only if the label is new.
    pub(crate) fn insert_with(&mut self, label: &str, number: impl FnOnce() -> u32) {
        let table = self.0.get_or_insert_default();
        let start = table.keys.len();
        push_label_key(&mut table.keys, label);
        let hash = table.hash(&table.keys[start..]);
        if table.find(hash, &table.keys[start..]).is_some() {
            return table.keys.truncate(start);
        }
        let Table { indices, entries, keys, .. } = &mut **table;
        let hash_of = |&index: &u32| widen(entries[index as usize].hash);
        indices.insert_unique(widen(hash), entries.len() as u32, hash_of);
        push_sparingly(entries, Entry { hash, key_end: keys.len() as u32, number: number() });
    }

    /// `key` is a buffer to work in.
    pub(crate) fn get(&self, label: &str, key: &mut String) -> Option<u32> {
        let table = self.0.as_ref()?;
        key.clear();
        push_label_key(key, label);
        table.find(table.hash(key), key)
    }
}

impl Table {
    fn hash(&self, key: &str) -> u32 {
        self.hasher.hash_one(key) as u32
    }

    fn find(&self, hash: u32, key: &str) -> Option<u32> {
        let key_of = |index: usize| {
            let start = index.checked_sub(1).map_or(0, |last| self.entries[last].key_end);
            &self.keys[start as usize..self.entries[index].key_end as usize]
        };
        let index = self.indices.find(widen(hash), |&index| key_of(index as usize) == key)?;
        Some(self.entries[*index as usize].number)
    }
}

/// The table takes a bucket from the low bits of a hash, and a tag from the high ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
