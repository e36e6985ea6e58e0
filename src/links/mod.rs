//! Where a document's links lead, where they can lead in it, and which of them are broken.

mod anchors;
mod brackets;
pub(crate) mod destination;
pub(crate) mod ids;
mod in_html;
pub(crate) mod labels;
mod rewrite;
pub(crate) mod rules;

pub use anchors::Anchors;
pub use destination::Destination;

use crate::{Document, Finding, parse};
use ids::Id;
use in_html::InHtml;
use labels::Labels;

/// A document's destinations and anchors, and what is wrong among them: see [`Document::links`].
#[derive(Clone, Debug)]
pub struct Links {
    destinations: Vec<Destination>,
    anchors: Anchors,
    label_findings: Vec<Finding>,
}

/// What is the same about a document's links in any generator's page.
pub(crate) struct Typed {
    pub(crate) destinations: Vec<Destination>,
    /// The ids that the author gave to anything but a heading.
    pub(crate) given_ids: Vec<Id>,
    /// About references and definitions.
    pub(crate) label_findings: Vec<Finding>,
}

impl Document<'_> {
    /// Reads the links of the document, those in raw HTML too, whether or not that is allowed. It
    /// touches no file and no network. Nodes that an edit made have no position, and are left out.
    ///
    /// ```
    /// use spanmark::{Dialect, Options};
    ///
    /// let source = "# Set up\n\n[How](#setup) <img src=\"a.png\">";
    /// let links = spanmark::parse(source, &Options::new(Dialect::Gfm))?.links();
    /// assert_eq!(&source[links.destinations()[1].span()], "a.png");
    /// let findings = links.findings();
    /// assert_eq!(findings[0].rule(), "missing-anchor");
    /// assert_eq!(findings[0].suggestion(), Some("did you mean `#set-up`?"));
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn links(&self) -> Links {
        let Typed { destinations, given_ids, label_findings } = self.typed_links();
        let anchors = Anchors::of(self, &self.headings(), &given_ids);
        Links { destinations, anchors, label_findings }
    }

    pub(crate) fn typed_links(&self) -> Typed {
        let (labels, html) = (Labels::of(self), self.in_html());
        Typed {
            destinations: self.with_those_in_markdown(html.destinations, &labels),
            given_ids: [html.ids, ids::given(self)].concat(),
            label_findings: labels.findings(self),
        }
    }

    /// One part of its [typed links](Self::typed_links), for less.
    #[cfg(feature = "project")]
    pub(crate) fn destinations(&self) -> Vec<Destination> {
        self.with_those_in_markdown(self.in_html().destinations, &Labels::of(self))
    }

    /// Likewise.
    #[cfg(feature = "project")]
    pub(crate) fn given_ids(&self) -> Vec<Id> {
        [self.in_html().ids, ids::given(self)].concat()
    }

    fn in_html(&self) -> InHtml {
        // Some dialects read raw HTML only where it is allowed.
        let with_html = (!self.options().parses_html() && self.source().contains('<'))
            .then(|| parse(self.source(), &self.options().clone().allow_html(true)).ok())
            .flatten();
        InHtml::of(with_html.as_ref().unwrap_or(self), self.options())
    }

    fn with_those_in_markdown(
        &self,
        in_html: Vec<Destination>,
        labels: &Labels,
    ) -> Vec<Destination> {
        let mut all = destination::in_markdown(self, labels);
        all.extend(in_html);
        all.sort_by_key(|destination| destination.span().start());
        all
    }
}

impl Links {
    /// Every destination, in the order of the source. A reference has none: its definition has.
    /// One that holds a template tag, such as `{{ site.url }}`, is left out.
    pub fn destinations(&self) -> &[Destination] {
        &self.destinations
    }

    /// The places in the document that a link can lead to.
    pub fn anchors(&self) -> &Anchors {
        &self.anchors
    }

    /// What is broken within the document, in the order of the source.
    ///
    /// | Rule | Finds |
    /// |---|---|
    /// | `missing-anchor` | a `#fragment` that names nothing |
    /// | `letter-case` | one that names something only if case is ignored |
    /// | `undefined-reference` | `[text][label]` or `[label][]` without a definition |
    /// | `undefined-footnote` | `[^label]` without one |
    /// | `unused-definition` | a definition or a footnote that nothing refers to |
    /// | `repeated-definition` | one whose label an earlier one has |
    pub fn findings(&self) -> Vec<Finding> {
        let own = self.destinations.iter().filter(|it| it.url().starts_with('#'));
        let mut findings: Vec<_> = own.filter_map(|it| self.anchors.check(it)).collect();
        findings.extend_from_slice(&self.label_findings);
        findings.sort_by_key(|finding| finding.span().start());
        findings
    }
}
