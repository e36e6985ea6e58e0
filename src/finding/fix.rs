//! Changes to a source that mend a finding.

use std::collections::BTreeMap;

use crate::{Finding, Span};

/// New text for a span of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    text: String,
}

impl Edit {
    pub(crate) fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    /// What is replaced. It is empty where text is only inserted.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What takes its place.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// One way to mend a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    title: String,
    edits: Vec<Edit>,
    is_safe: bool,
}

impl Fix {
    /// `edits` are in the order of the source, and do not overlap.
    pub(crate) fn safe(title: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        Self { title: title.into(), edits: edits.into(), is_safe: true }
    }

    /// A fix that may not be what the author meant.
    pub(crate) fn guess(title: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        Self { is_safe: false, ..Self::safe(title, edits) }
    }

    /// What it does, for a menu.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Its edits, in the order of the source. They do not overlap, and belong together.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// Whether it can be applied without asking. Otherwise it is a guess at what the author meant.
    pub fn is_safe(&self) -> bool {
        self.is_safe
    }
}

/// `source` with the first safe fix of each finding applied, and no other byte changed.
///
/// A fix is left out if it overlaps that of an earlier finding, or does not fit `source`.
pub fn apply_fixes(source: &str, findings: &[Finding]) -> String {
    let mut taken = BTreeMap::<usize, &Edit>::new();
    for fix in findings.iter().filter_map(|finding| finding.fixes.iter().find(|it| it.is_safe)) {
        let fits = |edit: &Edit| {
            let (start, end) = (edit.span.start(), edit.span.end());
            let nearest = taken.range(..end.max(start + 1)).next_back();
            source.get(start..end).is_some()
                && nearest.is_none_or(|(&at, other)| at < start && other.span.end() <= start)
        };
        if fix.edits.iter().all(fits) {
            taken.extend(fix.edits.iter().map(|edit| (edit.span.start(), edit)));
        }
    }
    apply_edits(source, taken.into_values())
}

/// `edits` are in the order of the source, and do not overlap.
pub(crate) fn apply_edits<'e>(source: &str, edits: impl IntoIterator<Item = &'e Edit>) -> String {
    let (mut edited, mut copied) = (String::with_capacity(source.len()), 0);
    for Edit { span, text } in edits {
        edited.extend([&source[copied..span.start()], text]);
        copied = span.end();
    }
    edited + &source[copied..]
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::Rule;

    #[rstest]
    #[case::in_any_order(&[(3, 4, "D"), (0, 1, "A")], "AbcDé")]
    #[case::side_by_side(&[(0, 2, "-"), (2, 3, "+")], "-+dé")]
    #[case::overlapping(&[(1, 3, "-"), (2, 4, "+"), (0, 2, "*")], "a-dé")]
    #[case::inserted_twice(&[(1, 1, "-"), (1, 1, "+")], "a-bcdé")]
    #[case::of_another_source(&[(4, 5, "-"), (9, 9, "+")], "abcdé")]
    fn fixes_that_fit_are_applied(#[case] edits: &[(usize, usize, &str)], #[case] fixed: &str) {
        let finding = |&(start, end, text): &(usize, usize, &str)| {
            let span = Span::new(start, end);
            let fixes = vec![
                Fix::guess("", [Edit::new(span, "?")]),
                Fix::safe("", [Edit::new(span, text)]),
            ];
            Finding { fixes, ..Finding::new(&Rule::warning("", ""), span, "") }
        };
        assert_eq!(apply_fixes("abcdé", &edits.iter().map(finding).collect::<Vec<_>>()), fixed);
    }
}
