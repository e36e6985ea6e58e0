//! Looks things up by label, as CommonMark compares labels.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use crate::Span;
use crate::unicode::push_label_key;

/// Labels and their numbers. The hash is keyed, so no document can make labels collide.
#[derive(Clone, Default)]
pub(crate) struct Labels {
    table: HashTable<Entry>,
    keys: String,
    hasher: RandomState,
}

#[derive(Clone, Copy)]
struct Entry {
    hash: u64,
    key: Span,
    number: u32,
}

impl Labels {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.table.is_empty()
    }

    /// The first number given to a label is the one that it keeps.
    pub(crate) fn insert(&mut self, label: &str, number: u32) {
        let start = self.keys.len();
        push_label_key(&mut self.keys, label);
        let key = Span::new(start, self.keys.len());
        let hash = self.hasher.hash_one(&self.keys[key]);
        if self.find(hash, &self.keys[key]).is_none() {
            self.table.insert_unique(hash, Entry { hash, key, number }, |entry| entry.hash);
        }
    }

    /// `key` is a buffer to work in.
    pub(crate) fn get(&self, label: &str, key: &mut String) -> Option<u32> {
        key.clear();
        push_label_key(key, label);
        self.find(self.hasher.hash_one(key.as_str()), key)
    }

    fn find(&self, hash: u64, key: &str) -> Option<u32> {
        self.table.find(hash, |entry| &self.keys[entry.key] == key).map(|entry| entry.number)
    }
}
