//! Applies the rules to a page, with what its project knows.

use std::path::Path;

use super::LintOptions;
use super::survey::Survey;
use crate::project::resolver::Origin;
use crate::{Document, Error, Finding, Project, ProjectError};

/// A fix can uncover another mistake. Only a contrived text has a longer chain of those.
#[cfg(feature = "cli")]
const MOST_PASSES: usize = 16;

impl Project {
    /// What `spanmark lint` finds in `file`, in the order of its source: its
    /// [broken links](Self::broken_links) and its [mistakes](Document::lint), by the rules that its
    /// `spanmark.toml` chooses.
    ///
    /// # Errors
    ///
    /// If it cannot be read or goes past a limit, or if its `spanmark.toml` is faulty.
    pub fn lint(&self, file: &Path) -> Result<Vec<Finding>, ProjectError> {
        let (config, scope) = (self.config_of(file)?, self.scope_of_file(file));
        let origin = Origin { file, scope: &scope };
        self.with_document(file, |document| self.lint_page(document, origin, &config.lint))?
    }

    /// `document` is the text of the origin, read with its [options](Self::options).
    pub(crate) fn lint_page(
        &self,
        document: &Document<'_>,
        origin: Origin<'_>,
        rules: &LintOptions,
    ) -> Result<Vec<Finding>, ProjectError> {
        let findings =
            self.survey(document, origin).lint(self.link_findings(document, origin), rules);
        findings.map_err(|error| self.refusal(origin, &error))
    }

    /// `source` after all safe fixes, and how many there were. No broken link has one, so this reads
    /// no other page.
    #[cfg(feature = "cli")]
    pub(crate) fn fixed(
        &self,
        source: &str,
        origin: Origin<'_>,
        rules: &LintOptions,
    ) -> Result<(String, usize), ProjectError> {
        let (options, mut text, mut count) = (self.options(origin.file)?, source.to_owned(), 0);
        for _ in 0..MOST_PASSES {
            let findings = crate::parse(&text, &options)
                .and_then(|document| self.survey(&document, origin).lint(Vec::new(), rules))
                .map_err(|error| self.refusal(origin, &error))?;
            match findings.iter().filter(|finding| finding.has_safe_fix()).count() {
                0 => break,
                fixable => (text, count) = (crate::apply_fixes(&text, &findings), count + fixable),
            }
        }
        Ok((text, count))
    }

    fn survey<'d>(&self, document: &'d Document<'d>, origin: Origin<'_>) -> Survey<'d> {
        let mut survey = Survey::of(document);
        survey.code_holds_bars = self.site_of(origin.file).rules.code_holds_bars;
        survey
    }

    fn refusal(&self, origin: Origin<'_>, error: &Error) -> ProjectError {
        ProjectError::refusal(self.shown(origin.file).display(), error)
    }
}
