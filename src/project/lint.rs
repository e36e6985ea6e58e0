//! Applies the rules to a page, with what its project knows.

use std::path::Path;

use super::resolver::Origin;
use crate::rules::Survey;
use crate::{Document, Finding, LintOptions, Project, ProjectError};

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
        let (site, mut survey) = (self.site_of(origin.file), Survey::of(document));
        survey.code_holds_bars = site.rules.code_holds_bars;
        survey.is_outline = site.is_outline(origin.file);
        let findings = survey.lint(self.link_findings(document, origin), rules);
        findings
            .map_err(|error| ProjectError::past_limit(self.shown(origin.file).display(), &error))
    }
}
