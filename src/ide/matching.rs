//! Narrows a list of names by what the user has typed.

/// An editor narrows a list further itself, and asks again if it was cut.
pub(super) const MOST: usize = 500;

/// Keeps the items whose name has the typed characters in order, in any letter case. Those that start
/// with them come first, and then those that hold them together. Returns whether the list was cut.
pub(super) fn narrow<T>(items: &mut Vec<T>, typed: &str, name: impl Fn(&T) -> &str) -> bool {
    let typed = typed.to_lowercase();
    let rank = |item: &T| {
        let name = name(item).to_lowercase();
        let mut letters = name.chars();
        let is_in_order = typed.chars().all(|wanted| letters.any(|c| c == wanted));
        is_in_order.then(|| (name != typed, !name.starts_with(&typed), !name.contains(&typed)))
    };
    items.retain(|item| rank(item).is_some());
    items.sort_by_cached_key(rank);
    let is_cut = items.len() > MOST;
    items.truncate(MOST);
    is_cut
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_closest_names_come_first() {
        let mut names = vec!["Steps to take", "Usage", "Reset", "Set up", "SET"];
        assert!(!super::narrow(&mut names, "set", |name| name));
        assert_eq!(names, ["SET", "Set up", "Reset", "Steps to take"]);
    }
}
