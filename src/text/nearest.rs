//! Finds the name that someone probably meant.

/// Comparing takes the product of two lengths, so only this many characters of a name count.
const COMPARED: usize = 100;
/// How many of the [`Candidates`] count on each side of a name.
const NEIGHBOURS: usize = 32;

/// The most similar name, if one has at least half in common with `given`, or holds it or is
/// a part of it, as a heading does that has gained or lost words.
pub(crate) fn nearest<'a>(
    given: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let folded = |name: &str| name.chars().take(COMPARED).collect::<String>().to_lowercase();
    let given = folded(given);
    let extends = |long: &str, short: &str| {
        short.len() > 2 && (long.starts_with(short) || long.ends_with(short))
            || short.len() > 3 && long.contains(short)
    };
    let scored = names.into_iter().filter_map(|name| {
        let other = folded(name);
        let is_extended = extends(&given, &other) || extends(&other, &given);
        let [one, another] = [&given, &other].map(|it| it.chars().count());
        let is_near = |edits: &usize| is_extended || 2 * edits <= one.max(another);
        // The difference in length is a bound that costs nothing.
        let edits = is_near(&one.abs_diff(another)).then(|| strsim::osa_distance(&given, &other));
        Some((edits.filter(is_near)?, name))
    });
    scored.min().map(|(_, name)| name)
}

/// Many names, of which a bounded number is compared with each misspelt one: those that start most
/// like it, and those that end most like it.
#[derive(Clone, Debug)]
pub(crate) struct Candidates {
    by_start: Vec<String>,
    by_end: Vec<String>,
}

impl Candidates {
    pub(crate) fn new(mut by_start: Vec<String>) -> Self {
        by_start.sort_unstable();
        let mut by_end = by_start.clone();
        by_end.sort_unstable_by(|one, other| one.bytes().rev().cmp(other.bytes().rev()));
        Self { by_start, by_end }
    }

    pub(crate) fn nearest(&self, given: &str) -> Option<&str> {
        let start = self.by_start.partition_point(|name| name.as_str() < given);
        let end = self.by_end.partition_point(|name| name.bytes().rev().lt(given.bytes().rev()));
        let near =
            [(&self.by_start, start), (&self.by_end, end)].into_iter().flat_map(|(names, at)| {
                names[at.saturating_sub(NEIGHBOURS)..].iter().take(2 * NEIGHBOURS)
            });
        nearest(given, near.map(String::as_str))
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("dailect", Some("dialect"))]
    #[case("EXTENSION", Some("extensions"))]
    #[case("ext", Some("extensions"))]
    #[case("colour", None)]
    fn the_nearest_name(#[case] given: &str, #[case] expected: Option<&str>) {
        assert_eq!(nearest(given, ["dialect", "extensions", "exclude"]), expected);
    }
}
