//! The hooks that a live document writes its blocks with.

use std::panic::AssertUnwindSafe;

use crate::{Document, Hooks, Node};

/// The wrapper keeps a document that has no hooks fit for `catch_unwind`.
#[derive(Default)]
pub(super) struct LiveHooks(AssertUnwindSafe<Option<Box<dyn Hooks + Send + Sync>>>);

impl LiveHooks {
    pub(super) fn new(hooks: impl Hooks + Send + Sync + 'static) -> Self {
        Self(AssertUnwindSafe(Some(Box::new(hooks))))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }
}

impl Hooks for LiveHooks {
    fn begin(&mut self, document: &Document<'_>) {
        self.0.iter_mut().for_each(|hooks| hooks.begin(document));
    }

    fn wants(&self, node: Node<'_>) -> bool {
        self.0.as_ref().is_some_and(|hooks| hooks.wants(node))
    }

    fn html(&mut self, node: Node<'_>, inner: &str, default: &str) -> Option<String> {
        self.0.as_mut()?.html(node, inner, default)
    }

    fn has_failed(&self) -> bool {
        self.0.as_ref().is_some_and(|hooks| hooks.has_failed())
    }
}
