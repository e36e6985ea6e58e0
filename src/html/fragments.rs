//! The HTML of single nodes, for comparing readings and for saying what a dialect cannot.

use super::from_tree::{CustomHtml, Walk};
use crate::{Document, Node, Options};

type NoHook<'d> = fn(Node<'d>) -> Option<CustomHtml>;

pub(crate) struct Fragments<'d>(Walk<'d, NoHook<'d>>);

impl<'d> Fragments<'d> {
    pub(crate) fn new(document: &'d Document<'d>, options: &'d Options) -> Self {
        Self(Walk::<NoHook<'d>>::new(document, options, 0, |_| None))
    }

    /// `node` is not a row or a cell, which need their table.
    pub(crate) fn of(&mut self, node: Node<'d>) -> String {
        self.0.write(node);
        self.take()
    }

    pub(crate) fn opening_tag(&mut self, link: Node<'d>) -> String {
        self.0.writer.open_link(link.destination().unwrap_or_default(), link.title(), false);
        self.take()
    }

    pub(crate) fn url(&mut self, url: &str) -> String {
        self.0.writer.url(url);
        self.take()
    }

    pub(crate) fn checkbox(&mut self, checked: bool) -> String {
        self.0.writer.checkbox(checked);
        self.take()
    }

    pub(crate) fn footnotes(&mut self) -> String {
        self.0.write_footnotes();
        self.take()
    }

    fn take(&mut self) -> String {
        std::mem::take(&mut self.0.writer.out)
    }
}
