//! All that is broken among one page's links.

use super::includes::has_includes;
use super::{Anchor, Link, Origin, Resolution};
use crate::links::rules;
use crate::{Destination, Document, Finding, Project};

impl Project {
    /// `document` is the text of the origin, read with its [options](Self::options).
    pub(crate) fn link_findings(
        &self,
        document: &Document<'_>,
        origin: Origin<'_>,
    ) -> Vec<Finding> {
        let links = document.links();
        self.remember(origin.file, document, &links);
        let mut findings: Vec<_> =
            links.destinations().iter().filter_map(|it| self.follow(it, origin)).collect();
        let is_whole = !has_includes(document);
        let gets_labels = self.site_of(origin.file).rules.supplies_labels;
        let is_certain = |finding: &&Finding| match finding.rule {
            rules::UNDEFINED_REFERENCE => is_whole && !gets_labels,
            rules::UNDEFINED_FOOTNOTE | rules::UNUSED_DEFINITION => is_whole,
            _ => true,
        };
        findings.extend(links.label_findings().iter().filter(is_certain).cloned());
        findings.sort_by_key(|finding| finding.span().start());
        findings
    }

    fn follow(&self, destination: &Destination, origin: Origin<'_>) -> Option<Finding> {
        let link = Link::of(destination).filter(|link| !self.ignores(link.url, origin.file))?;
        match self.resolve(destination, link, origin) {
            Resolution::Found(file) => match self.anchor(destination, &file, origin) {
                Anchor::Missing(finding) => Some(finding),
                Anchor::Found { .. } | Anchor::Unchecked => None,
            },
            Resolution::WrongCase(_, finding) | Resolution::Missing(finding) => Some(finding),
            Resolution::Elsewhere => None,
        }
    }
}
