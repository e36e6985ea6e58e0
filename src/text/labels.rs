//! Looks things up by label, as CommonMark compares labels.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use crate::Span;
use crate::text::unicode::{label_key, push_label_key};

/// Labels and their numbers. The hash is keyed, so no document can make labels collide.
#[derive(Default)]
pub(crate) struct Labels(Option<Box<Table>>);

/// Most documents have no label, and so pay for no table.
#[derive(Default)]
struct Table {
    entries: HashTable<Entry>,
    /// The labels in the form in which they are compared.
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

    /// A table that does not count as empty, so that the scan looks every label up.
    pub(crate) fn growing() -> Self {
        Self(Some(Box::default()))
    }

    /// Returns the number that the label had.
    pub(crate) fn remove(&mut self, label: &str) -> Option<u32> {
        let (Table { entries, keys, hasher }, key) = (&mut **self.0.as_mut()?, label_key(label));
        let entry =
            entries.find_entry(hasher.hash_one(key.as_str()), |entry| keys[entry.key] == key);
        Some(entry.ok()?.remove().0.number)
    }

    /// Returns whether the label is new. The first number given to a label is the one that it keeps.
    pub(crate) fn insert(&mut self, label: &str, number: u32) -> bool {
        let Table { entries, keys, hasher } = &mut **self.0.get_or_insert_default();
        let start = keys.len();
        push_label_key(keys, label);
        let key = Span::new(start, keys.len());
        let hash = hasher.hash_one(&keys[key]);
        let is_new = entries.find(hash, |entry| keys[entry.key] == keys[key]).is_none();
        if is_new {
            entries.insert_unique(hash, Entry { hash, key, number }, |entry| entry.hash);
        } else {
            keys.truncate(start);
        }
        is_new
    }

    /// It leaves the form in which the label was compared in `key`.
    pub(crate) fn get(&self, label: &str, key: &mut String) -> Option<u32> {
        let table = self.0.as_ref()?;
        key.clear();
        push_label_key(key, label);
        let hash = table.hasher.hash_one(key.as_str());
        table.entries.find(hash, |entry| table.keys[entry.key] == **key).map(|entry| entry.number)
    }
}
