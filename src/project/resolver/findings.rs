//! All that is broken among one page's links.

use std::cell::LazyCell;

use super::includes::has_includes;
use super::{Anchor, Link, Origin, Resolution};
use crate::links::{Typed, rules};
use crate::{Destination, Document, Finding, Project};

impl Project {
    /// `document` is the text of the origin, read with its [options](Self::options).
    pub(crate) fn link_findings(
        &self,
        document: &Document<'_>,
        origin: Origin<'_>,
    ) -> Vec<Finding> {
        let Typed { destinations, given_ids, mut label_findings } = document.typed_links();
        self.remember(origin.file, document, &given_ids);
        let mut findings: Vec<_> =
            destinations.iter().filter_map(|it| self.follow(it, origin)).collect();
        let is_whole = LazyCell::new(|| !has_includes(document));
        label_findings.retain(|finding| match finding.rule {
            rules::UNDEFINED_REFERENCE => {
                *is_whole && !self.site_of(origin.file).rules.supplies_labels
            }
            rules::UNDEFINED_FOOTNOTE | rules::UNUSED_DEFINITION => *is_whole,
            _ => true,
        });
        findings.append(&mut label_findings);
        findings.sort_by_key(|finding| finding.span().start());
        findings
    }

    fn follow(&self, destination: &Destination, origin: Origin<'_>) -> Option<Finding> {
        let link = Link::of(destination)?;
        let finding = match self.resolve(destination, link, origin) {
            Resolution::Found(file) => match self.anchor(destination, &file, origin) {
                Anchor::Missing(finding) => Some(finding),
                Anchor::Found { .. } | Anchor::Unchecked => None,
            },
            Resolution::WrongCase(_, finding) | Resolution::Missing(finding) => Some(finding),
            Resolution::Elsewhere => None,
        };
        finding.filter(|_| !self.ignores(link.url, origin.file))
    }
}
