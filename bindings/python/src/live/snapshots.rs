//! Keeps a block's HTML as it was at one change, at a cost that does not grow with the block.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use spanmark::{BlockId, Patch};

/// A snapshot copies this many bytes at the end, which is where a growing block changes.
const TAIL: usize = 2048;

/// The start of a long block's HTML.
#[derive(Clone, Default)]
struct Head {
    /// The block's snapshots share it, and it is only ever added to.
    shared: Arc<Mutex<String>>,
    /// How much of that is this head.
    bytes: usize,
    characters: usize,
}

impl Head {
    fn shared(&self) -> MutexGuard<'_, String> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn push(&mut self, text: &str) {
        self.shared().push_str(text);
        self.bytes += text.len();
        self.characters += text.chars().count();
    }
}

pub(super) struct Snapshot {
    head: Head,
    tail: String,
    /// How many characters at the start the change has kept.
    pub(super) kept: usize,
}

impl Snapshot {
    pub(super) fn html(&self) -> String {
        [&self.head.shared()[..self.head.bytes], &self.tail].concat()
    }
}

/// The heads of a document's long blocks.
#[derive(Default)]
pub(super) struct Snapshots(HashMap<BlockId, Head>);

impl Snapshots {
    /// `patch` has just given its block this `html`.
    pub(super) fn take(&mut self, patch: &Patch, html: &str) -> Snapshot {
        let head = self.0.remove(&patch.id()).filter(|head| head.bytes <= patch.kept());
        let mut head = head.unwrap_or_default();
        let kept = head.characters + html[head.bytes..patch.kept()].chars().count();
        let settled = head.bytes..=html.len().saturating_sub(TAIL);
        if let Some(end) = settled.rev().find(|&at| html.is_char_boundary(at)) {
            head.push(&html[head.bytes..end]);
        }
        if head.bytes > 0 {
            self.0.insert(patch.id(), head.clone());
        }
        Snapshot { tail: html[head.bytes..].to_owned(), head, kept }
    }

    pub(super) fn forget(&mut self, id: BlockId) {
        self.0.remove(&id);
    }
}
