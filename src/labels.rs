//! Looks things up by label, as CommonMark compares labels.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use crate::Span;
use crate::unicode::push_label_key;

/// Labels and their numbers. The hash is keyed, so no document can make labels collide.
#[derive(Default)]
pub(crate) struct Labels(Option<Box<Table>>);

/// Most documents have no label, and so pay for no table.
#[derive(Default)]
struct Table {
    entries: HashTable<Entry>,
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
        self.0.is_none()
    }

    /// The first number given to a label is the one that it keeps.
    pub(crate) fn insert(&mut self, label: &str, number: u32) {
        let table = self.0.get_or_insert_default();
        let start = table.keys.len();
        push_label_key(&mut table.keys, label);
        let key = Span::new(start, table.keys.len());
        let hash = table.hasher.hash_one(&table.keys[key]);
        if table.find(hash, &table.keys[key]).is_none() {
            table.entries.insert_unique(hash, Entry { hash, key, number }, |entry| entry.hash);
        }
    }

    /// `key` is a buffer to work in.
    pub(crate) fn get(&self, label: &str, key: &mut String) -> Option<u32> {
        let table = self.0.as_ref()?;
        key.clear();
        push_label_key(key, label);
        table.find(table.hasher.hash_one(key.as_str()), key)
    }
}

impl Table {
    fn find(&self, hash: u64, key: &str) -> Option<u32> {
        self.entries.find(hash, |entry| &self.keys[entry.key] == key).map(|entry| entry.number)
    }
}
