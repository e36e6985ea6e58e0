//! What is wrong in a page, and how to mend it.

use super::formatting::small_edits;
use super::{Answer, Page};
use crate::{Edit, Finding, apply_fixes};

/// What `spanmark lint` finds.
pub(crate) fn findings(page: &Page<'_>) -> Answer<Vec<Finding>> {
    if page.is_excluded()? {
        return Ok(Vec::new());
    }
    let rules = &page.project().config_of(&page.file)?.lint;
    Ok(page.project().lint_page(&page.document, page.origin(), rules)?)
}

/// The safe fixes of `findings` as one change.
pub(crate) fn all_safe_fixes(page: &Page<'_>, findings: &[Finding]) -> Vec<Edit> {
    small_edits(page.source(), &apply_fixes(page.source(), findings))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::finding::apply_edits;
    use crate::ide::testing::Fixture;

    fn rules(fixture: &Fixture) -> Vec<&'static str> {
        findings(&fixture.page()).unwrap().iter().map(Finding::rule).collect()
    }

    #[test]
    fn they_follow_the_text_of_other_files() {
        let mut fixture = Fixture::of(&[("a.md", "‸[b](b.md#c) [d](e/f.md)"), ("b.md", "# C")]);
        assert_eq!(rules(&fixture), ["missing-file"]);
        fixture.set("b.md", "# D");
        fixture.set("e/f.md", "");
        assert_eq!(rules(&fixture), ["missing-anchor"]);
        fixture.set("spanmark.toml", "[lint]\ndisable = ['MD051']");
        assert_eq!(rules(&fixture), [""; 0]);
    }

    #[test]
    fn an_excluded_page_has_none() {
        let fixture = Fixture::of(&[("a.md", "‸[b]()"), ("spanmark.toml", "exclude = ['a.md']")]);
        assert_eq!(rules(&fixture), [""; 0]);
    }

    #[test]
    fn all_safe_fixes_are_one_change() {
        let fixture = Fixture::of(&[("a.md", "‸##A\n\n(b)[#a] and (c)[d.org]")]);
        let (page, fixed) = (fixture.page(), "## A\n\n[b](#a) and (c)[d.org]");
        assert_eq!(
            apply_edits(page.source(), &all_safe_fixes(&page, &findings(&page).unwrap())),
            fixed
        );
    }
}
