//! Applies the rules to one document.

use super::comments::Comments;
use super::survey::Survey;
use super::{LintOptions, mistakes};
use crate::options::dialects::Rules;
use crate::text::order;
use crate::{Dialect, Document, Error, Extension, Finding, Options};

impl Document<'_> {
    /// What will not look as the author meant, in the order of the source. Comments such as
    /// `<!-- spanmark-disable-next-line RULE -->` are honoured, and
    /// [`apply_fixes`](crate::apply_fixes) applies the safe fixes.
    ///
    /// It reads no other file, and is for a document as it was parsed, without edits. Anchors,
    /// labels and raw HTML are checked with the feature `links`, front matter with `metadata`, and
    /// formulas with `mathml`.
    ///
    /// ```
    /// use spanmark::{LintOptions, Options};
    ///
    /// let source = "See (the docs)[https://example.org].";
    /// let findings = spanmark::parse(source, &Options::default())?.lint(&LintOptions::default())?;
    /// assert_eq!(findings[0].rule(), "reversed-link");
    /// assert_eq!(spanmark::apply_fixes(source, &findings), "See [the docs](https://example.org).");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the dialect to check [against](LintOptions::against) goes past a [`Limit`](crate::Limit).
    pub fn lint(&self, options: &LintOptions) -> Result<Vec<Finding>, Error> {
        #[cfg(feature = "links")]
        let of_links = self.links().findings();
        #[cfg(not(feature = "links"))]
        let of_links = Vec::new();
        Survey::of(self).lint(of_links, options)
    }
}

impl Survey<'_> {
    /// The caller has checked the links, within the document or within its project.
    pub(crate) fn lint(
        &self,
        of_links: Vec<Finding>,
        options: &LintOptions,
    ) -> Result<Vec<Finding>, Error> {
        let (comments, mut findings) = (Comments::of(self.document), of_links);
        for mistake in mistakes::ALL {
            if options.is_on(mistake.rule.name()) || comments.enable(mistake.rule.name()) {
                findings.extend((mistake.find)(self));
            }
        }
        if let Some(dialect) = options.against {
            let own = self.document.options();
            findings.extend(crate::check(self.source, own, &in_dialect(own, dialect))?);
        }
        findings.extend_from_slice(&comments.unknown_rules);
        order::sort_by_key(&mut findings, |finding| finding.span().start());
        Ok(comments.filter(findings, options))
    }
}

/// `options` with another dialect. The extensions that were added to the old one stay.
fn in_dialect(options: &Options, dialect: Dialect) -> Options {
    let built_in = Rules::of(options.dialect);
    let is_added = |it: &Extension| options.rules.has(*it) && !built_in.has(*it);
    let mut bare = options.clone();
    (bare.dialect, bare.rules) = (dialect, Rules::of(dialect));
    Extension::ALL.iter().copied().filter(is_added).fold(bare, Options::extension)
}
