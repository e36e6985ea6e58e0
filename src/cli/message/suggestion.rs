//! Finds the name that someone probably meant.

/// Comparing takes the product of two lengths, so only this many characters of a name count.
const COMPARED: usize = 100;

/// The most similar name, if one has at least half in common with `given`, or starts or ends it.
pub(crate) fn nearest<'a>(
    given: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let folded = |name: &str| name.chars().take(COMPARED).collect::<String>().to_lowercase();
    let given = folded(given);
    let extends = |long: &str, short: &str| {
        short.len() > 2 && (long.starts_with(short) || long.ends_with(short))
    };
    let scored = names.into_iter().filter_map(|name| {
        let other = folded(name);
        let edits = strsim::osa_distance(&given, &other);
        let length = given.chars().count().max(other.chars().count());
        let is_near = 2 * edits <= length || extends(&given, &other) || extends(&other, &given);
        is_near.then_some((edits, name))
    });
    scored.min().map(|(_, name)| name)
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
