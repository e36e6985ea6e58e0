//! Finds what the `#fragment` of a link names.

use std::path::Path;

use super::Origin;
use super::page_anchors::PageAnchors;
use crate::links::ids::Id;
use crate::project::files::is_markdown;
use crate::{Destination, Document, Finding, Project};

/// Where the fragment of a link leads.
pub(crate) enum Anchor {
    /// To the element with this id.
    Found {
        id: String,
        is_heading: bool,
    },
    Missing(Finding),
    /// There is no fragment, or it names the top, or the page's anchors cannot be known.
    Unchecked,
}

impl Project {
    /// Spares reading a page a second time for its anchors, which standard input does not allow.
    pub(super) fn remember(&self, file: &Path, document: &Document<'_>, given: &[Id]) {
        let anchors = || Some(PageAnchors::of(document, given, &self.site_of(file)));
        self.known.links.page_anchors.get(file, anchors);
    }

    /// The anchor that `destination` names in `file`, which is where its path leads.
    pub(crate) fn anchor(
        &self,
        destination: &Destination,
        file: &Path,
        origin: Origin<'_>,
    ) -> Anchor {
        // With `?plain=1`, github.com shows the source, and `#L3` is a line.
        if destination.fragment().is_none()
            || !(is_markdown(file) || file == origin.file)
            || destination.url().contains("?plain=")
        {
            return Anchor::Unchecked;
        }
        let of_page = |it: &Document<'_>| PageAnchors::of(it, &it.given_ids(), &self.site_of(file));
        let page =
            self.known.links.page_anchors.get(file, || self.with_document(file, of_page).ok());
        let Some(page) = &*page else { return Anchor::Unchecked };
        // A link from a README leads to the file on GitHub, and not to its page in the site.
        let site = self.site_of(origin.file);
        let ids = site.rules.ids.as_ref().filter(|_| self.conversion.is_none());
        let anchors = ids.and(page.generated.as_ref()).unwrap_or(&page.own);
        let in_our_page = || self.conversion.as_ref().and(page.own_id_of_heading(destination));
        if let Some(id) = in_our_page().or_else(|| anchors.id_for(destination)) {
            return Anchor::Found { id: id.to_owned(), is_heading: page.heading_ids.contains(id) };
        }
        let name = destination.fragment().unwrap_or_default();
        let may_be_unseen = page.has_unseen_ids
            || page.targets.contains(name)
            || ids.is_some_and(|ids| !ids.are_known() || ids.adds(name))
            || destination.url().starts_with('#') && site.rules.has_global_targets;
        let finding = anchors.check(destination).filter(|_| !may_be_unseen);
        finding.map_or(Anchor::Unchecked, Anchor::Missing)
    }
}
