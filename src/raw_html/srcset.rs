//! The URLs in a `srcset` attribute.

use std::ops::Range;

/// Where each URL lies. A URL may hold commas, though it cannot start or end with one.
pub(crate) fn urls(srcset: &str) -> impl Iterator<Item = Range<usize>> {
    let mut read = 0;
    std::iter::from_fn(move || {
        let start = read + srcset[read..].find(|c: char| c != ',' && !c.is_ascii_whitespace())?;
        let word = srcset[start..].split_ascii_whitespace().next()?;
        let url = word.trim_end_matches(',');
        let end = start + url.len();
        read = srcset[end..].find(',').map_or(srcset.len(), |comma| end + comma);
        Some(start..end)
    })
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    #[rstest]
    #[case::descriptors("a.png 1x,b.png 2x", &["a.png", "b.png"])]
    #[case::no_descriptor(" a.png,\n b.png ", &["a.png", "b.png"])]
    #[case::comma_in_url("w_1,h_2/a.png 100w", &["w_1,h_2/a.png"])]
    #[case::empty(" , ", &[])]
    fn urls_are(#[case] srcset: &str, #[case] expected: &[&str]) {
        assert_eq!(super::urls(srcset).map(|url| &srcset[url]).collect::<Vec<_>>(), expected);
    }
}
