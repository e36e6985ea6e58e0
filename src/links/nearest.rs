//! Suggests the name that an author meant.

/// How many names on each side of a misspelt one, in alphabetical order, are compared with it. This
/// and `LONGEST` keep the cost of one suggestion constant.
const NEIGHBOURS: usize = 64;
const LONGEST: usize = 128;

/// The name that is most like `wanted`, if any is like it. `names` are sorted.
pub(super) fn nearest<'a>(wanted: &str, names: &'a [String]) -> Option<&'a str> {
    let place = names.partition_point(|name| name.as_str() < wanted);
    let first = place.saturating_sub(NEIGHBOURS).min(names.len().saturating_sub(2 * NEIGHBOURS));
    let candidates = names[first..].iter().take(2 * NEIGHBOURS);
    let scored = candidates.filter(|name| name.len().max(wanted.len()) <= LONGEST).map(|name| {
        let longer = wanted.chars().count().max(name.chars().count()).max(1);
        let likeness = 1.0 - strsim::osa_distance(wanted, name) as f64 / longer as f64;
        // A heading that has gained or lost words keeps few of its letters in place.
        let is_part = wanted.len().min(name.len()) >= 4
            && (name.contains(wanted) || wanted.contains(name.as_str()));
        (if is_part { likeness.max(0.5 + likeness / 4.0) } else { likeness }, name.as_str())
    });
    let best = scored.filter(|&(likeness, _)| likeness >= 0.5).max_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, name)| name)
}
