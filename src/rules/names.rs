//! The names by which settings and comments choose rules: ours, and markdownlint's.

use std::sync::LazyLock;

use crate::{Rule, UnknownName};

/// Each of markdownlint's rules that we have: its code, its alias and its tags, then our rules.
const MARKDOWNLINT: &[(&[&str], &[&str])] = &[
    (&["MD001", "heading-increment", "header-increment", "headings"], &["heading-increment"]),
    (&["MD011", "no-reversed-links", "links"], &["reversed-link"]),
    (&["MD018", "no-missing-space-atx", "headings", "atx", "spaces"], &["heading-without-space"]),
    (&["MD020", "no-missing-space-closed-atx", "atx_closed"], &["heading-without-space"]),
    (&["MD024", "no-duplicate-heading", "no-duplicate-header", "headings"], &["repeated-heading"]),
    (&["MD025", "single-title", "single-h1", "headings"], &["several-titles"]),
    (&["MD036", "no-emphasis-as-heading", "headings"], &["emphasis-as-heading"]),
    (&["MD037", "no-space-in-emphasis", "whitespace"], &["spaced-emphasis"]),
    (&["MD042", "no-empty-links", "links"], &["link-without-destination"]),
    (&["MD045", "no-alt-text", "accessibility", "images"], &["picture-without-text"]),
    (&["MD051", "link-fragments", "links"], &["missing-anchor", "letter-case"]),
    (
        &["MD052", "reference-links-images", "images", "links"],
        &["undefined-reference", "undefined-footnote"],
    ),
    (
        &["MD053", "link-image-reference-definitions", "images", "links"],
        &["unused-definition", "repeated-definition"],
    ),
    (&["MD056", "table-column-count"], &["table-columns"]),
    (&["MD059", "descriptive-link-text", "accessibility", "links"], &["vague-link-text"]),
];

/// Our rules' names, sorted.
static OURS: LazyLock<Vec<&str>> = LazyLock::new(|| Rule::all().iter().map(Rule::name).collect());

/// The names of the rules that `name` stands for, in any letter case.
pub(super) fn rules_named(name: &str) -> Result<Vec<&'static str>, UnknownName> {
    let is_it = |other: &&str| other.eq_ignore_ascii_case(name);
    if let Some(ours) = OURS.iter().copied().find(is_it) {
        return Ok(vec![ours]);
    }
    let rows = MARKDOWNLINT.iter().filter(|(theirs, _)| theirs.iter().any(is_it));
    let rules: Vec<_> = rows.flat_map(|(_, ours)| *ours).copied().collect();
    if rules.is_empty() { Err(UnknownName::new("rule", name, &OURS)) } else { Ok(rules) }
}

/// Whether `name` has the form of the code of one of markdownlint's rules.
pub(super) fn is_markdownlint_code(name: &str) -> bool {
    matches!(name.as_bytes(), [b'M' | b'm', b'D' | b'd', b'0', b'0'..=b'6', b'0'..=b'9'])
}

/// The code and the alias of each of markdownlint's rules that stands for ours.
#[cfg(feature = "cli")]
pub(super) fn markdownlint_names(rule: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = MARKDOWNLINT.iter().filter(move |(_, ours)| ours.contains(&rule));
    rows.map(|(theirs, _)| (theirs[0], theirs[1]))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::ours("reversed-link", &["reversed-link"])]
    #[case::code("md011", &["reversed-link"])]
    #[case::alias("link-fragments", &["missing-anchor", "letter-case"])]
    #[case::tag("accessibility", &["picture-without-text", "vague-link-text"])]
    #[case::of_style("MD013", &[])]
    fn a_name_stands_for_rules(#[case] name: &str, #[case] rules: &[&str]) {
        assert_eq!(rules_named(name).unwrap_or_default(), rules);
    }

    #[test]
    #[cfg(feature = "links")]
    fn the_table_names_only_rules_that_exist() {
        for rule in MARKDOWNLINT.iter().flat_map(|(_, ours)| *ours) {
            assert!(OURS.contains(rule), "{rule}");
        }
    }
}
