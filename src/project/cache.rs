//! Remembers what has been worked out for a path.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub(crate) struct Cache<T>(Mutex<HashMap<PathBuf, Arc<OnceLock<Arc<T>>>>>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Cache<T> {
    /// `make` runs once for a path. Only threads that ask for the same path wait for it.
    pub(crate) fn get(&self, path: &Path, make: impl FnOnce() -> T) -> Arc<T> {
        let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = slots.get(path).cloned();
        let slot = known.unwrap_or_else(|| slots.entry(path.to_owned()).or_default().clone());
        drop(slots);
        slot.get_or_init(|| Arc::new(make())).clone()
    }

    /// What is known already.
    pub(crate) fn peek(&self, path: &Path) -> Option<Arc<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get(path)?.get().cloned()
    }

    pub(crate) fn remove(&mut self, path: &Path) {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner).remove(path);
    }
}
