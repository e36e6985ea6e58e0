//! Where links lead: a file, and an anchor in it.

use std::path::PathBuf;

use super::Page;
use crate::links::ids::Id;
use crate::project::resolver::{self, Link, Origin};
use crate::{Destination, NodeId, Project, Span};

#[derive(Clone)]
pub(super) struct Target {
    pub(super) file: PathBuf,
    /// `None` too if the fragment names nothing.
    pub(super) anchor: Option<Name>,
}

/// A page of a site has two sets of ids: its generator's, and those that it has on GitHub, where the
/// links of a README lead.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub(super) id: String,
    pub(super) is_from_site: bool,
}

/// Something that a fragment can name.
pub(super) struct Anchor {
    pub(super) name: Name,
    pub(super) span: Span,
    pub(super) heading: Option<NodeId>,
}

impl Target {
    pub(super) fn of(
        destination: &Destination,
        origin: Origin<'_>,
        project: &Project,
    ) -> Option<Self> {
        let file = project.file_of(Link::of(destination)?, origin)?;
        let anchor = match project.anchor(destination, &file, origin) {
            resolver::Anchor::Found { id, .. } => {
                Some(Name { id, is_from_site: project.has_generated_ids(origin.file) })
            }
            _ => None,
        };
        Some(Self { file, anchor })
    }
}

impl Page<'_> {
    pub(super) fn target(&self, destination: &Destination) -> Option<Target> {
        Target::of(destination, self.origin(), self.project())
    }

    /// Those that the links of `origin` can name, in the order of the source.
    pub(super) fn anchors_for(&self, origin: &Page<'_>) -> Vec<Anchor> {
        self.anchors(self.project().has_generated_ids(&origin.file))
    }

    /// Under all their names.
    pub(super) fn all_anchors(&self) -> Vec<Anchor> {
        [false, true].into_iter().flat_map(|is_from_site| self.anchors(is_from_site)).collect()
    }

    pub(super) fn anchor_named(&self, name: &Name) -> Option<Anchor> {
        self.anchors(name.is_from_site).into_iter().find(|anchor| anchor.name == *name)
    }

    pub(super) fn heading_text(&self, anchor: &Anchor) -> Option<String> {
        Some(self.document.node(anchor.heading?)?.text())
    }

    fn anchors(&self, is_from_site: bool) -> Vec<Anchor> {
        let anchor = |Id { name, span, heading, .. }| {
            Some(Anchor { name: Name { id: name, is_from_site }, span: span?, heading })
        };
        let ids = self.project().ids_in(&self.file, &self.document, is_from_site);
        ids.into_iter().filter_map(anchor).collect()
    }
}

impl Anchor {
    /// Where the author typed the id, as in `{#id}` or `id="id"`, unless it is made from other text.
    pub(super) fn typed(&self, source: &str) -> Option<Span> {
        let (id, text) = (&self.name.id, &source[self.span]);
        let is_typed = |&at: &usize| {
            let (before, after) = (&text[..at], &text[at + id.len()..]);
            let key = before.trim_end_matches(['"', '\'']).strip_suffix('=');
            let is_value = key.is_some_and(|key| key.ends_with("id") || key.ends_with("name"));
            let opener = before.strip_suffix('#').map(|it| it.trim_end_matches([' ', ':']));
            let is_in_braces = opener.is_some_and(|it| it.ends_with('{') || after.starts_with('}'));
            (is_value || is_in_braces) && after.starts_with([' ', '}', '"', '\'', '>'])
        };
        let at = self.span.start() + text.match_indices(id).map(|(at, _)| at).find(is_typed)?;
        Some(Span::new(at, at + id.len()))
    }
}
